import {
  type Rule,
  type SchematicContext,
  type Tree,
  chain,
  strings,
} from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import ts from 'typescript';
import { joinPaths } from '../../model/routes/routes';
import { type Importable, specifierFor } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { headingOf } from '../shared/generation/labels';
import { quote } from '../shared/generation/literals';
import { checkAppPath, checkEndpoint, invalidOption } from '../shared/generation/options';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { addRoute, routesAt } from '../shared/wiring/add-route';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { addRouterFeature } from '../shared/wiring/router-features';
import { renderOnClient } from '../shared/wiring/server-routes';
import { readApplication } from '../shared/workspace/bootstrap';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { type Project, treePath } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

export interface FeatureRoutesOptions extends FileOptions {
  readonly name: string;
  readonly route?: string;
  readonly endpoint?: string;
  readonly preload: boolean;
}

function routeCode(
  path: string,
  module: string,
  preload: boolean,
  quoted = (text: string) => quote(text),
): string {
  return `{\n  path: ${quoted(path)},\n  loadChildren: () => import(${quoted(module)}),\n${preload ? '  data: { preload: true },\n' : ''}}`;
}

function addFeatureRoute(
  tree: Tree,
  project: Project,
  path: string,
  file: string,
  preload: boolean,
): void {
  const app = readApplication(tree, project);
  const present = routesAt(app, path);
  if (present.some(({ node }) => node.getSourceFile().fileName === file)) return;
  if (present[0])
    throw invalidOption('--route', path, `is taken by the route at ${placeOf(present[0].node)}.`);
  addRoute(tree, app, path, (edit) =>
    routeCode(path, specifierFor(file, edit.file.fileName), preload, (text) => edit.quote(text)),
  );
}

function bindInputs(project: Project): Rule {
  return editOrExplain(
    {
      goal: 'bind route parameters to inputs',
      lines: 'provideRouter(routes, withComponentInputBinding())',
    },
    (tree, { logger }) => {
      const present = addRouterFeature(tree, project, {
        feature: 'withComponentInputBinding',
        option: 'bindToComponentInputs',
      });
      if (present?.kind === ts.SyntaxKind.FalseKeyword)
        logger.warn(`The detail page needs input binding, which ${placeOf(present)} turns off.`);
      if (!present)
        logger.info(
          "Input binding is now on. The router sets every routed component's inputs, to undefined where the route has no value.",
        );
    },
  );
}

function providePreloading(project: Project, strategy: Importable): Rule {
  const step = {
    goal: 'turn preloading on',
    lines: `provideRouter(routes, withPreloading(${strategy.name}))`,
  };
  return editOrExplain(step, (tree: Tree, { logger }: SchematicContext) => {
    const present = addRouterFeature(tree, project, {
      feature: 'withPreloading',
      option: 'preloadingStrategy',
      value: (edit) => edit.use(strategy),
    });
    if (present && present.getText() !== strategy.name)
      logger.warn(
        `The preloading strategy at ${placeOf(present)} was kept, and decides what is preloaded.`,
      );
  });
}

export function featureRoutes(options: FeatureRoutesOptions): Rule {
  return async (tree) => {
    const target = await resolveTarget(tree, options);
    const { project, name } = target;
    const path = joinPaths(checkAppPath('--route', options.route ?? name));
    if (path === '' || /[:*]/.test(path))
      throw invalidOption(
        '--route',
        options.route ?? '',
        'must be a fixed path, such as shop/orders.',
      );
    const item = singular(name) || name;
    const [list, detail] = [
      componentNames(project, `${item}-list`),
      componentNames(project, `${item}-detail`),
    ];
    const source = serviceNames(project, `${name}-source`);
    const routesFile = treePath(target.directory, `${name}.routes.ts`);
    const service = serviceDecorator(project);

    const shared = (file: string, symbol: string): Shared =>
      ensureSharedFile(tree, target, {
        name: file,
        declaration: new RegExp(`export (?:class|function) (${symbol})\\b`),
        folder: 'routing',
        symbol,
        templates: __dirname,
        values: { service },
        hasSpec: symbol !== 'loadResource',
      });
    // `rxResource` is stable from Angular 22 on. Before, a small stand-in has its shape.
    const standIn = project.angularMajor < 22 ? shared('load-resource', 'loadResource') : undefined;
    const preloading = options.preload
      ? shared('selective-preloading', 'SelectivePreloading')
      : undefined;
    const files = {
      'routes.ts': `${name}.routes.ts`,
      'routes.spec.ts': `${name}.routes.spec.ts`,
      'source.ts': `${source.file}.ts`,
      'list.ts': `${list.file}.ts`,
      'detail.ts': `${detail.file}.ts`,
    };
    const step = {
      goal: `add the route /${path}`,
      lines: routeCode(path, `./${name}/${name}.routes`, options.preload),
    };
    return chain([
      ...[standIn, preloading].flatMap((file) => file?.rule ?? []),
      writeTemplates(__dirname, target, files, {
        name,
        list,
        detail,
        source,
        service,
        model: `${strings.classify(item)}Entry`,
        heading: headingOf(name),
        endpoint: checkEndpoint(options.endpoint ?? `/api/${name}`),
        resource: standIn
          ? { name: standIn.symbol.name, from: specifierFor(standIn.symbol.from, routesFile) }
          : { name: 'rxResource', from: '@angular/core/rxjs-interop' },
      }),
      editOrExplain(step, (draft) => {
        addFeatureRoute(draft, project, path, routesFile, options.preload);
      }),
      bindInputs(project),
      ...(preloading ? [providePreloading(project, preloading.symbol)] : []),
      ensureHttpClient(project),
      // A route with a parameter cannot be prerendered, which a new app's server routes ask for.
      renderOnClient(project, path),
    ]);
  };
}

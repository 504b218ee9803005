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
import { type ManualStep, editOrExplain } from '../shared/edits/manual-step';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import type { Code } from '../shared/edits/source-edit';
import { headingOf } from '../shared/generation/labels';
import { quote } from '../shared/generation/literals';
import { checkAppPath, checkEndpoint, invalidOption } from '../shared/generation/options';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { routesAt } from '../shared/wiring/add-route';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { type Placement, addPlacedRoute, placeRoute } from '../shared/wiring/route-parent';
import { addRouterFeature } from '../shared/wiring/router-features';
import { renderOnClient } from '../shared/wiring/server-routes';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { type Project, treePath } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

export interface FeatureRoutesOptions extends FileOptions {
  readonly name: string;
  readonly route?: string;
  readonly parent?: string;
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

/** Whether the app already loads the routes file at the path. Any other route there is an error. */
function isRouted(app: Application, path: string, file: string): boolean {
  const present = routesAt(app, path);
  if (present.some(({ node }) => node.getSourceFile().fileName === file)) return true;
  if (!present[0]) return false;
  throw invalidOption('--route', path, `is taken by the route at ${placeOf(present[0].node)}.`);
}

function addFeatureRoute(
  project: Project,
  placement: Placement,
  file: string,
  preload: boolean,
  step: ManualStep,
): Rule {
  return editOrExplain(step, (tree, context) => {
    if (isRouted(readApplication(tree, project), placement.fullPath, file)) return;
    const code: Code = (edit) => {
      const module = specifierAcrossProjects(
        tree,
        { name: 'default', from: file },
        edit.file.fileName,
      );
      return routeCode(placement.path, module, preload, (text) => edit.quote(text));
    };
    addPlacedRoute(tree, project, placement, code, context);
  });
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
  return async (tree, context) => {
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
    const placement = await placeRoute(tree, project, path, options.parent, context);
    const step = {
      goal: `add the route /${placement.fullPath}`,
      lines: routeCode(placement.path, `./${name}/${name}.routes`, options.preload),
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
      addFeatureRoute(project, placement, routesFile, options.preload, step),
      bindInputs(project),
      ...(preloading ? [providePreloading(project, preloading.symbol)] : []),
      ensureHttpClient(project),
      // A route with a parameter cannot be prerendered, which a new app's server routes ask for.
      renderOnClient(project, placement.fullPath),
    ]);
  };
}

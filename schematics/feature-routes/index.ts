import { type Rule, type SchematicContext, type Tree, chain } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import ts from 'typescript';
import { type Importable, specifierFor } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { headingOf } from '../shared/generation/labels';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { addFeatureRoute, featurePath } from '../shared/wiring/feature-route';
import { placeRoute } from '../shared/wiring/route-parent';
import { addRouterFeature } from '../shared/wiring/router-features';
import { renderOnClient } from '../shared/wiring/server-routes';
import { componentNames, serviceDecorator } from '../shared/workspace/conventions';
import { type Project, treePath } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';
import { sourceOf } from './source';

export interface FeatureRoutesOptions extends FileOptions {
  readonly name: string;
  readonly route?: string;
  readonly parent?: string;
  readonly model?: string;
  readonly idKey?: string;
  readonly endpoint?: string;
  readonly preload: boolean;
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
    const path = featurePath(options.route ?? name);
    const item = singular(name) || name;
    const [list, detail] = [
      componentNames(project, `${item}-list`),
      componentNames(project, `${item}-detail`),
    ];
    const source = sourceOf(tree, context, target, options);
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
      'list.ts': `${list.file}.ts`,
      'detail.ts': `${detail.file}.ts`,
    };
    const placement = await placeRoute(tree, project, path, options.parent, context);
    return chain([
      ...[standIn, preloading].flatMap((file) => file?.rule ?? []),
      source.rule,
      writeTemplates(__dirname, target, files, {
        ...source.values,
        name,
        list,
        detail,
        heading: headingOf(name),
        resource: standIn
          ? { name: standIn.symbol.name, from: specifierFor(standIn.symbol.from, routesFile) }
          : { name: 'rxResource', from: '@angular/core/rxjs-interop' },
      }),
      addFeatureRoute(project, placement, routesFile, options.preload ? { preload: true } : {}),
      bindInputs(project),
      ...(preloading ? [providePreloading(project, preloading.symbol)] : []),
      ensureHttpClient(project),
      // A route with a parameter cannot be prerendered, which a new app's server routes ask for.
      renderOnClient(project, placement.fullPath),
    ]);
  };
}

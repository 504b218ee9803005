import {
  type Rule,
  type SchematicContext,
  type Tree,
  chain,
  strings,
} from '@angular-devkit/schematics';
import ts from 'typescript';
import { type Route, joinPaths } from '../../model/routes/routes';
import { findProperty, propertyValue } from '../../model/syntax/nodes';
import type { Importable } from '../shared/edits/importable';
import { insertItems } from '../shared/edits/list-edit';
import { CannotEdit, editOrExplain } from '../shared/edits/manual-step';
import { SourceEdit } from '../shared/edits/source-edit';
import { checkAppPath, invalidOption } from '../shared/generation/options';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { type Redirect, refuseLoops, warnIfNowhere } from '../shared/wiring/redirect-check';
import { editOwnRoute, findRoutes, outermostRoutes } from '../shared/wiring/route-edit';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import { roleFile } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';
import { handOver } from './hand-over';
import { loaderOf } from './loader';

export interface RouteResolverOptions extends FileOptions {
  readonly name: string;
  readonly route?: string;
  readonly param?: string;
  readonly model?: string;
  readonly idKey?: string;
  readonly endpoint?: string;
  readonly redirectTo: string;
}

function paramOf({ route, param }: RouteResolverOptions): string {
  const declared = route
    ?.split('/')
    .filter((segment) => segment.startsWith(':'))
    .map((segment) => segment.slice(1));
  const chosen = param ?? declared?.at(-1) ?? 'id';
  if (!/^[\w$-]+$/.test(chosen))
    throw invalidOption('--param', chosen, 'must be the name of a route parameter, such as id.');
  if (route !== undefined && !declared?.includes(chosen))
    throw invalidOption('--route', route, `has no parameter :${chosen} to take the id from.`);
  return chosen;
}

function checkRedirect(
  app: Application,
  route: Route,
  url: string,
  context: SchematicContext,
): void {
  const redirect: Redirect = {
    url,
    key: 'resolve',
    routes: [route.node],
    visitor: 'signed in',
    subject: `--redirect-to "${url}"`,
    advice: 'Pass a --redirect-to that this resolver does not load, or add a route for this one.',
  };
  refuseLoops(app, [redirect], context);
  warnIfNowhere(app, url, 'A 404 leads', context);
}

function attach(
  tree: Tree,
  app: Application,
  route: Route,
  key: string,
  resolver: Importable,
): void {
  const [present] = [...app.evaluator.membersOf(route.node, 'resolve')].flatMap((map) => [
    ...app.evaluator.membersOf(map, key),
  ]);
  if (present && app.evaluator.refersTo(present, resolver)) return;
  if (present)
    throw new CannotEdit(`the route already resolves \`${key}\`, at ${placeOf(present)}.`);

  const edit = new SourceEdit(route.node.getSourceFile());
  const entry = `${key}: ${edit.use(resolver)}`;
  const own = findProperty(route.node, 'resolve') && propertyValue(route.node, 'resolve');
  if (own && ts.isObjectLiteralExpression(own)) insertItems(edit, own, [entry]);
  else if (!route.has('resolve')) insertItems(edit, route.node, [`resolve: { ${entry} }`]);
  else
    throw new CannotEdit(
      `the resolvers of the route at ${placeOf(route.node)} are written elsewhere, and may be shared.`,
    );
  edit.apply(tree);
}

export function routeResolver(options: RouteResolverOptions): Rule {
  return async (tree, context) => {
    const target = await resolveTarget(tree, options, 'resolver');
    const { project, name } = target;
    const { route } = options;
    const key = strings.camelize(name);
    const file = roleFile(project, name, 'resolver');
    const resolver = { name: `${key}Resolver`, from: treePath(target.directory, `${file}.ts`) };
    const redirectTo = checkAppPath('--redirect-to', options.redirectTo);
    const lines = `resolve: { ${key}: ${resolver.name} }`;
    if (route === undefined)
      context.logger.info(`No --route was given, so add \`${lines}\` to the route that needs it.`);

    const wiring = (path: string): Rule =>
      editOrExplain(
        { goal: `attach ${resolver.name} to /${joinPaths(path)}`, lines },
        (draft, context) => {
          const app = readApplication(draft, project);
          const [found] = findRoutes(app, path, outermostRoutes);
          if (!found) return;
          checkRedirect(app, found, redirectTo, context);
          editOwnRoute(path, () => {
            attach(draft, app, found, key, resolver);
          });
        },
      );
    const param = paramOf(options);
    const loader = loaderOf(tree, context, target, options);
    const files = { 'resolver.ts': `${file}.ts`, 'resolver.spec.ts': `${file}.spec.ts` };
    const values = { ...loader.values, file, redirectTo, param, resolver: resolver.name };
    return chain([
      loader.rule,
      writeTemplates(__dirname, target, files, values),
      ...(route === undefined
        ? []
        : [
            wiring(route),
            handOver(project, route, { key, resolver, param, endpoint: loader.endpoint }),
          ]),
      ensureHttpClient(project),
    ]);
  };
}

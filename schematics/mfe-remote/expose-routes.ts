import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { importOf } from '../../model/syntax/imports';
import { removeUnusedImport } from '../shared/edits/import-edit';
import { type Importable, specifierFor } from '../shared/edits/importable';
import { CannotEdit, editOrExplain, ifReadable } from '../shared/edits/manual-step';
import { type Code, SourceEdit } from '../shared/edits/source-edit';
import { MFE_FOLDER } from '../shared/federation/roles';
import { writeTemplates } from '../shared/generation/templates';
import { addRoute, routesAt } from '../shared/wiring/add-route';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { type Project, treePath } from '../shared/workspace/project';
import { findRouterCall } from '../shared/workspace/routes';
import { placeOf, readSource } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import { warnOfBootstrapProviders } from './bootstrap-providers';

export function exposedFileOf(project: Project): string {
  return treePath(project.codeRoot, 'remote.routes.ts');
}

/** The app's routes, if they are the named export of a file of their own, as in app.routes.ts. */
function ownRoutesOf(app: Application): Importable | undefined {
  const [routes] = findRouterCall(app).arguments;
  if (!routes || !ts.isIdentifier(routes)) return undefined;
  const declaration = app.evaluator.declarationOf(routes);
  const name = importOf(routes)?.name;
  if (!declaration || name === undefined || name === 'default') return undefined;
  const own = { name, from: declaration.getSourceFile().fileName };
  return app.evaluator.refersTo(routes, own) ? own : undefined;
}

/** Gives the router the exposed routes, so that the app has their providers when it runs alone. */
function routeThroughExposed(project: Project, own: Importable): Rule {
  const exposed = { name: 'routes', from: exposedFileOf(project) };
  const replaceRoutes = (tree: Tree, code: Code): string => {
    const router = findRouterCall(readApplication(tree, project));
    const [routes] = router.arguments;
    if (!routes) throw new CannotEdit(`${placeOf(router)} is given no routes.`);
    const edit = new SourceEdit(router.getSourceFile());
    edit.replace(routes.getStart(), routes.end, code(edit));
    edit.apply(tree);
    return edit.file.fileName;
  };
  const step = {
    goal: `use ${displayPath(exposed.from)} when ${project.name} runs alone`,
    lines: "import { routes } from './remote.routes';\nprovideRouter(routes)",
  };
  return editOrExplain(step, (tree) => {
    // The old import goes first, which frees its name.
    const edit = new SourceEdit(
      readSource(
        tree,
        replaceRoutes(tree, () => '[]'),
      ),
    );
    removeUnusedImport(edit, own.name);
    edit.apply(tree);
    replaceRoutes(tree, (next) => next.use(exposed));
  });
}

function addStartRoute(project: Project, page: Importable): Rule {
  const step = { goal: 'route to the start page', lines: `{ path: '', component: ${page.name} }` };
  return editOrExplain(step, (tree) => {
    const code: Code = (edit) => `{ path: ${edit.quote('')}, component: ${edit.use(page)} }`;
    addRoute(tree, readApplication(tree, project), '', code);
  });
}

/** For an app whose routes cannot be imported: it gets the exposed ones as one more route. */
function mountExposed(project: Project): Rule {
  const exposed = exposedFileOf(project);
  const route = (path: string, file: string): string =>
    `{ path: ${path}, loadChildren: () => import(${file}).then((m) => m.routes) }`;
  const step = {
    goal: `show the exposed routes when ${project.name} runs alone`,
    lines: route(`'${project.name}'`, "'./remote.routes'"),
  };
  return chain([
    (_, { logger }) => {
      logger.warn(
        `The routes of ${project.name} are not exported from a file of their own, so only the new start page is exposed. Add the routes that a shell should show to ${displayPath(exposed)}.`,
      );
    },
    editOrExplain(step, (tree) => {
      const app = readApplication(tree, project);
      const [taken] = routesAt(app, project.name);
      if (taken) throw new CannotEdit(`${placeOf(taken.node)} has that path.`);
      addRoute(tree, app, project.name, (edit) =>
        route(edit.quote(project.name), edit.quote(specifierFor(exposed, edit.file.fileName))),
      );
    }),
  ]);
}

/** Writes the file that is exposed as `./Routes`, and a start page unless the app has one. */
export function exposeRoutes(project: Project, skipTests: boolean): Rule {
  return (tree) => {
    const app = ifReadable(() => readApplication(tree, project));
    const own = app && ifReadable(() => ownRoutesOf(app));
    const hasStartPage = own !== undefined && app !== undefined && routesAt(app, '').length > 0;
    const client = serviceNames(project, 'shell-client');
    const page = componentNames(project, `${strings.dasherize(project.name)}-page`);
    const files = {
      'remote.routes.ts': 'remote.routes.ts',
      'shell-client.ts': `${MFE_FOLDER}/${client.file}.ts`,
      'shell-client.spec.ts': `${MFE_FOLDER}/${client.file}.spec.ts`,
      ...(!hasStartPage && {
        'page.ts': `${page.file}.ts`,
        'page.spec.ts': `${page.file}.spec.ts`,
      }),
    };
    const pageClass = { name: page.symbol, from: treePath(project.codeRoot, `${page.file}.ts`) };
    return chain([
      writeTemplates(__dirname, { project, directory: project.codeRoot, skipTests }, files, {
        name: project.name,
        client,
        page,
        service: serviceDecorator(project),
        own: own && { ...own, from: specifierFor(own.from, exposedFileOf(project)) },
      }),
      own && !hasStartPage ? addStartRoute(project, pageClass) : noop(),
      own ? routeThroughExposed(project, own) : mountExposed(project),
      warnOfBootstrapProviders(project, exposedFileOf(project)),
    ]);
  };
}

import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { AppRoute } from '../../model/routes/app-routes';
import { findProperty, walk } from '../../model/syntax/nodes';
import { insertItems } from '../shared/edits/list-edit';
import { CannotEdit, editOrExplain, ifReadable, reportOutcome } from '../shared/edits/manual-step';
import { type Code, SourceEdit } from '../shared/edits/source-edit';
import { manifestPathOf, readManifest } from '../shared/federation/manifest';
import { MFE_FOLDER } from '../shared/federation/roles';
import { addToServeScript, serveScriptOf } from '../shared/federation/serve-script';
import { isIdentifier, propertyKey, quote } from '../shared/generation/literals';
import { invalidOption } from '../shared/generation/options';
import { findSharedFile } from '../shared/generation/shared-files';
import { routesAt } from '../shared/wiring/add-route';
import { addPlacedRoute, isPlacedUnder, placeRoute } from '../shared/wiring/route-parent';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import { setJson } from '../shared/workspace/json-file';
import { readRoutes } from '../shared/workspace/routes';
import { placeOf } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import type { MfeRemoteOptions, Shell } from './options';

export interface Remote {
  readonly name: string;
  readonly port: number;
  readonly route: string;
}

const entryOf = ({ port }: Remote): string => `http://localhost:${port}/remoteEntry.json`;
const pathLine = ({ name, route }: Remote): string => `${propertyKey(name)}: ${quote(`/${route}`)}`;
const routeCode = ({ name, route }: Remote, loader = 'remoteRoutes', text = quote): string =>
  `{ path: ${text(route)}, loadChildren: () => ${loader}(${text(name)}) }`;

/** The route that already loads the remote, wherever the user has moved it. */
function findMount(app: Application, shell: Shell, name: string): AppRoute | undefined {
  const { evaluator } = app;
  return readRoutes(app).routes.find(({ node }) => {
    const names: (string | undefined)[] = [];
    for (const loader of evaluator.membersOf(node, 'loadChildren')) {
      walk(loader, (call) => {
        if (ts.isCallExpression(call) && evaluator.refersTo(call.expression, shell.remoteRoutes))
          names.push(evaluator.stringOf(call.arguments[0]));
      });
    }
    return names.includes(name);
  });
}

function checkFree(app: Application, shell: Shell, route: string): void {
  const [taken] = routesAt(app, route);
  if (!taken) return;
  throw invalidOption(
    '--route',
    route,
    `is taken in ${shell.project.name} (${placeOf(taken.node)}). Choose another.`,
  );
}

function addRemotePath(tree: Tree, { project }: Shell, remote: Remote): void {
  const paths = findSharedFile(tree, project, {
    name: 'shell-bridge',
    folder: MFE_FOLDER,
    declaration: /export const (REMOTE_PATHS)\b/,
  });
  const { evaluator } = readApplication(tree, project);
  const [object] = evaluator.valuesOf(paths && evaluator.exportOf(paths));
  if (!object || !ts.isObjectLiteralExpression(object))
    throw new CannotEdit(`the shell bridge of ${project.name} has no REMOTE_PATHS object.`);
  if (findProperty(object, remote.name)) return;
  const edit = new SourceEdit(object.getSourceFile());
  const key = isIdentifier(remote.name) ? remote.name : edit.quote(remote.name);
  insertItems(edit, object, [`${key}: ${edit.quote(`/${remote.route}`)}`]);
  edit.apply(tree);
}

/** Adds the remote to a shell's manifest, routes, intents and serve script. What is there stays. */
export function joinShell(shell: Shell, wanted: Remote, options: MfeRemoteOptions): Rule {
  const { project } = shell;
  const { name } = wanted;
  return async (tree, context) => {
    const mounted = ifReadable(() => findMount(readApplication(tree, project), shell, name));
    const placement = await placeRoute(
      tree,
      project,
      wanted.route,
      options.parent,
      context,
      !mounted,
    );
    const { fullPath } = placement;
    const isGiven = options.route !== undefined || options.parent !== undefined;
    if (mounted && isGiven && mounted.fullPath !== fullPath) {
      const problem = `differs from /${mounted.fullPath}, where ${project.name} already shows ${name}.`;
      throw invalidOption('--route', fullPath, problem);
    }
    if (mounted && placement.parent !== undefined && !isPlacedUnder(mounted, placement.parent)) {
      const problem = `does not hold the route for ${name}. Move that by hand, from ${placeOf(mounted.node)}.`;
      throw invalidOption('--parent', options.parent ?? '', problem);
    }
    if (!mounted && fullPath.includes(':')) {
      const problem = 'has a parameter, and intents need a fixed path to the remote.';
      throw invalidOption('--parent', options.parent ?? '', problem);
    }
    if (!mounted)
      ifReadable(() => {
        checkFree(readApplication(tree, project), shell, fullPath);
      });

    const remote = { ...wanted, route: mounted?.fullPath ?? fullPath };
    const entry = { ...wanted, route: placement.path };
    const routeStep = { goal: `route to ${name} in ${project.name}`, lines: routeCode(entry) };
    const pathStep = { goal: `map the intents for ${name}`, lines: pathLine(remote) };
    const code: Code = (edit) =>
      routeCode(entry, edit.use(shell.remoteRoutes), (text) => edit.quote(text));
    return chain([
      addToManifest(shell, remote),
      mounted
        ? noop()
        : editOrExplain(routeStep, (draft) => {
            addPlacedRoute(draft, project, placement, code, context);
          }),
      editOrExplain(pathStep, (draft) => {
        addRemotePath(draft, shell, remote);
      }),
      addToServeScript(project.name, name),
      () => {
        reportOutcome(
          context,
          `Run \`npm run ${serveScriptOf(project.name)}\` and open /${remote.route}.`,
        );
      },
    ]);
  };
}

function addToManifest({ project }: Shell, remote: Remote): Rule {
  const path = manifestPathOf(project);
  const step = {
    goal: `list ${remote.name} in the manifest`,
    lines: `"${remote.name}": "${entryOf(remote)}"`,
  };
  return editOrExplain(step, (tree) => {
    const manifest = readManifest(tree, project);
    if (!manifest) throw new CannotEdit(`${displayPath(path)} does not exist.`);
    if (!Object.hasOwn(manifest, remote.name)) setJson(tree, path, [remote.name], entryOf(remote));
  });
}

/** For a shell in another repository. */
export function printShellSteps(remote: Remote): Rule {
  return (_, { logger }) => {
    logger.info(
      [
        `To show ${remote.name} in a shell made by mfe-shell, add there:`,
        `  to federation.manifest.json:\n    "${remote.name}": "${entryOf(remote)}"`,
        `  to the routes, before any wildcard:\n    ${routeCode(remote)}`,
        `  to REMOTE_PATHS in the shell bridge:\n    ${pathLine(remote)}`,
      ].join('\n'),
    );
  };
}

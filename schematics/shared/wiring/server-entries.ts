import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findFeatures, providersIn, rootProviders } from '../../../model/injection/providers';
import { serverPatternOf } from '../../../model/routes/server-routes';
import { asCallTo } from '../../../model/syntax/imports';
import { findProperty, isFunction, propertyValue } from '../../../model/syntax/nodes';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { removeListed } from '../edits/remove-listed';
import { SourceEdit } from '../edits/source-edit';
import { type Application, readApplication, serverEntryOf } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';

const SSR = '@angular/ssr';
const RENDER_MODE = { name: 'RenderMode', from: SSR };

export interface ServerEntry {
  readonly node: ts.Node;
  readonly path: string;
  /** The member of `RenderMode`, when it is always the same. */
  readonly mode: string | undefined;
}

interface ServerRoutes {
  readonly list: ts.ArrayLiteralExpression;
  /** By pattern. Of two entries with one pattern, Angular keeps the later. */
  readonly entries: ReadonlyMap<string, ServerEntry>;
}

/** The server of an NgModule app makes no bootstrap call: its entry exports the module. */
function serverProviders(app: Application): ts.Node[] {
  const bootstrap = app.server();
  if (bootstrap) return [...rootProviders(app, bootstrap)];
  const from = serverEntryOf(app.project);
  const module = from === undefined ? undefined : app.evaluator.exportOf({ name: 'default', from });
  return module ? [...providersIn(app.evaluator, [module])] : [];
}

export function readServerRoutes(tree: Tree, project: Project): ServerRoutes {
  const app = readApplication(tree, project);
  const { evaluator } = app;
  const providers = serverProviders(app).flatMap(
    (provider) => asCallTo(provider, SSR, 'provideServerRendering') ?? [],
  );
  const [feature] = providers.flatMap((provider) => findFeatures(app, provider, SSR, 'withRoutes'));
  const [list] = evaluator.valuesOf(feature?.arguments[0]);
  if (!list || !ts.isArrayLiteralExpression(list)) {
    throw new CannotEdit(
      'the server has no list of server routes (`withRoutes` of @angular/ssr). Add one, or have your server skip this path.',
    );
  }
  const entries = new Map<string, ServerEntry>();
  for (const item of evaluator.itemsOf(list)) {
    const [written] = evaluator.membersOf(item, 'path');
    const path = evaluator.stringOf(written);
    if (path === undefined) throw new CannotEdit(`the path at ${placeOf(item)} cannot be read.`);
    const [mode, ...otherModes] = evaluator.membersOf(item, 'renderMode');
    const [node = item, ...others] = evaluator.valuesOf(item);
    entries.set(serverPatternOf(path), {
      node: others.length > 0 ? item : node,
      path,
      mode: otherModes.length > 0 ? undefined : /^[\w.]+\.(\w+)$/.exec(mode?.getText() ?? '')?.[1],
    });
  }
  return { list, entries };
}

/** The new entry keeps the headers of the one that it takes pages from. */
export function addClientEntry(
  tree: Tree,
  list: ts.ArrayLiteralExpression,
  path: string,
  former: ServerEntry | undefined,
): void {
  const headers =
    former && ts.isObjectLiteralExpression(former.node) && findProperty(former.node, 'headers');
  if (headers && former.node.parent !== list)
    throw new CannotEdit(`its entry needs the headers at ${placeOf(headers)} too.`);
  const edit = new SourceEdit(list.getSourceFile());
  const properties = [
    `path: ${edit.quote(path)}`,
    `renderMode: ${edit.use(RENDER_MODE)}.Client`,
    ...(headers ? [headers.getText()] : []),
  ];
  insertItems(edit, list, [`{ ${properties.join(', ')} }`], 0);
  edit.apply(tree);
}

/** Gives the names of the properties that had to go. */
export function switchToClient(tree: Tree, project: Project, pattern: string): string[] {
  const read = (): { node: ts.ObjectLiteralExpression; mode: ts.Expression } => {
    const { list, entries } = readServerRoutes(tree, project);
    const node = entries.get(pattern)?.node ?? list;
    if (ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment)) {
      const mode = propertyValue(node, 'renderMode');
      // A helper's object stands for other entries too.
      const isShared = ts.findAncestor(node, isFunction) !== ts.findAncestor(list, isFunction);
      if (mode && ts.isPropertyAssignment(mode.parent) && !isShared) return { node, mode };
    }
    throw new CannotEdit(`the entry at ${placeOf(node)} decides that, and is not a plain object.`);
  };
  const removed = ['getPrerenderParams', 'fallback'].filter((name) => {
    const property = findProperty(read().node, name);
    if (property) removeListed(tree, property);
    return property !== undefined;
  });
  const { mode } = read();
  const edit = new SourceEdit(mode.getSourceFile());
  edit.replace(mode.getStart(), mode.end, `${edit.use(RENDER_MODE)}.Client`);
  edit.apply(tree);
  return removed;
}

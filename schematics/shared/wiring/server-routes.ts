import { type Rule, type Tree, noop } from '@angular-devkit/schematics';
import { type Route, joinPaths } from '../../../model/routes/routes';
import { serverPatternOf, winningPattern } from '../../../model/routes/server-routes';
import { editOrExplain, ifReadable } from '../edits/manual-step';
import { quote } from '../generation/literals';
import { readApplication, serverEntryOf } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { readRoutes } from '../workspace/routes';
import { displayPath } from '../workspace/text-file';
import { type Pages, planClientPaths } from './render-plan';
import {
  type ServerEntry,
  addClientEntry,
  readServerRoutes,
  switchToClient,
} from './server-entries';

function pagesAround(tree: Tree, project: Project, path: string): Pages {
  const isInside = (route: Route | undefined): boolean =>
    route !== undefined && (route.fullPath === path || isInside(route.parent));
  const search = ifReadable(() => readRoutes(readApplication(tree, project)));
  const within = search?.routes.filter(isInside) ?? [];
  const inside = new Set([path, ...within.map(({ fullPath }) => fullPath)]);
  const all = new Set(search?.routes.map(({ fullPath }) => fullPath));
  return {
    path,
    inside: [...inside],
    outside: [...all].filter((page) => !inside.has(page)),
    hasUnseen:
      within.length === 0 ||
      within.some(({ children, lazyChildren }) =>
        [...children, ...lazyChildren].some(({ node }) => search?.unreadable.has(node)),
      ),
  };
}

function entryFor(
  entries: ReadonlyMap<string, ServerEntry>,
  path: string,
): ServerEntry | undefined {
  const pattern = winningPattern([...entries.keys()], path);
  return pattern === undefined ? undefined : entries.get(pattern);
}

/** Gives what it did, for the user. */
function setClientMode(tree: Tree, project: Project, path: string): string {
  const { list, entries } = readServerRoutes(tree, project);
  const pattern = serverPatternOf(path);
  const entry = entries.get(pattern);
  const file = displayPath((entry?.node ?? list).getSourceFile().fileName);
  if (!entry) {
    addClientEntry(tree, list, path, entryFor(entries, path));
    return `Added the server route ${quote(path)} with RenderMode.Client (${file}).`;
  }
  const removed = switchToClient(tree, project, pattern);
  const loss = removed.length > 0 ? `, and removed its ${removed.join(' and ')}` : '';
  return `Changed the server route ${quote(entry.path)} to RenderMode.Client${loss} (${file}).`;
}

/**
 * In a server-rendered app, leaves a route and those below it to the browser. With `keepsServerMode`,
 * pages that are rendered for each request stay so.
 */
export function renderOnClient(project: Project, path: string, keepsServerMode = false): Rule {
  if (serverEntryOf(project) === undefined) return noop();
  const step = {
    goal: `keep /${path} from being rendered on the server`,
    lines: [
      `// A more exact entry wins. So give each one for /${path} or a path below it`,
      '// RenderMode.Client too, and remove its getPrerenderParams and fallback.',
      `{ path: ${quote(joinPaths(path, '**'))}, renderMode: RenderMode.Client }`,
    ].join('\n'),
  };
  const canStay = ({ mode }: ServerEntry): boolean =>
    mode === 'Client' || (keepsServerMode && mode === 'Server');

  return editOrExplain(step, (tree, { logger }) => {
    const before = readServerRoutes(tree, project).entries;
    const pages = pagesAround(tree, project, path);
    const verdicts = new Map([...before].map(([pattern, entry]) => [pattern, canStay(entry)]));
    const notes = planClientPaths(verdicts, pages).map((it) => setClientMode(tree, project, it));
    for (const note of notes) logger.info(note);

    const after = readServerRoutes(tree, project).entries;
    const caught = pages.outside.filter(
      (page) => entryFor(before, page)?.mode !== entryFor(after, page)?.mode,
    );
    if (caught.length === 0) return;
    logger.warn(
      `That leaves these to the browser too, until they get server routes of their own: ${caught.map((page) => `/${page}`).join(', ')}.`,
    );
  });
}

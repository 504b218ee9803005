import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { breadcrumbsIn } from '../breadcrumbs/index';
import type { Importable } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { quote } from '../shared/generation/literals';
import { ensureSharedFile, findSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { ensureLook } from '../shared/look';
import { addRoute } from '../shared/wiring/add-route';
import { PAGE_HEADER, rootTemplateOf, showInRoot } from '../shared/wiring/root-component';
import { readApplication } from '../shared/workspace/bootstrap';
import { componentNames } from '../shared/workspace/conventions';
import { type Project, treePath } from '../shared/workspace/project';
import { readRoutes } from '../shared/workspace/routes';

export interface Crumbs {
  /** The component, if the feature has to show it above its own pages. */
  readonly own?: Importable & { readonly selector: string };
  readonly rule: Rule;
}

/** Whether the app's frame is the one that took the place of its welcome page. Any other is left alone. */
export function hasOwnHeader(tree: Tree, project: Project): boolean {
  return rootTemplateOf(tree, project).includes(PAGE_HEADER);
}

export function ensureCrumbs(tree: Tree, target: Target): Crumbs {
  const { project } = target;
  const directory = treePath(project.codeRoot, 'breadcrumbs');
  const fresh = breadcrumbsIn(tree, { ...target, directory });
  const found = findSharedFile(tree, project, {
    name: 'breadcrumbs',
    folder: 'breadcrumbs',
    declaration: /\bfunction crumbsOf\([^]*export class (\w+)/,
  });
  const { selector } = fresh;
  const isShown = new RegExp(`<${selector}[\\s/>]`).test(rootTemplateOf(tree, project));
  const isAppsOwn = !found && tree.exists(fresh.symbol.from);
  if (isShown || isAppsOwn) return { rule: noop() };
  const [symbol, rule] = found ? [found, noop()] : [fresh.symbol, fresh.rule];
  return hasOwnHeader(tree, project)
    ? { rule: chain([rule, showInRoot(project, symbol, selector)]) }
    : { own: { ...symbol, selector }, rule };
}

function redirectFromEmptyHome(project: Project, path: string): Rule {
  const code = (quoted = (text: string) => quote(text)): string =>
    `{ path: ${quoted('')}, pathMatch: ${quoted('full')}, redirectTo: ${quoted(path)} }`;
  return editOrExplain({ goal: `lead from / to /${path}`, lines: code() }, (tree) => {
    const app = readApplication(tree, project);
    const { routes, unreadable } = readRoutes(app, '');
    const mayHaveHome =
      unreadable.size > 0 || routes.some(({ fullPath }) => /^(\*\*)?$/.test(fullPath));
    if (!mayHaveHome) addRoute(tree, app, path, (edit) => code((text) => edit.quote(text)));
  });
}

/** Gives the header a menu of the features, and an app without a home page this one. */
export function leadToFeature(tree: Tree, target: Target, path: string): Rule {
  const { project } = target;
  const page = componentNames(project, 'main-menu');
  const menu = ensureSharedFile(tree, target, {
    ...page,
    name: 'main-menu',
    declaration: /\bfunction entriesOf\([^]*export class (\w+)/,
    folder: 'ui',
    templates: __dirname,
    template: 'shared/main-menu',
    hasSpec: false,
    values: { page, look: ensureLook(tree, target).urlFrom(treePath(project.codeRoot, 'ui')) },
  });
  return chain([
    menu.rule,
    showInRoot(project, menu.symbol, page.selector, 'after title'),
    redirectFromEmptyHome(project, path),
  ]);
}

import { join, posix } from 'node:path';
import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { keepHistoryOnCancel } from '../functional-guard/history';
import type { Importable } from '../shared/edits/importable';
import { quote } from '../shared/generation/literals';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { directiveNames, roleFile } from '../shared/workspace/conventions';
import { findFiles } from '../shared/workspace/find-files';
import { treePath } from '../shared/workspace/project';

const PAGE_STYLES = 'feature-page.css';
const UNSAVED_GUARD = /export const (\w+): CanDeactivateFn<\s*Partial<HasUnsavedChanges>/;

/** What the pages of all features share. */
export interface PageParts {
  readonly guard: Importable;
  readonly heading: Importable & { readonly selector: string };
  readonly keepInUrl: Importable;
  /** The items of a page's `styleUrls`, as code. */
  readonly styleUrls: string;
  readonly rule: Rule;
}

/** The one that `functional-guard` wrote, under any name, or else a new one. */
function ensureUnsavedGuard(tree: Tree, target: Target): Pick<Shared, 'symbol' | 'rule'> {
  const { project } = target;
  for (const from of findFiles(tree, project.sourceRoot, (name) => name.endsWith('guard.ts'))) {
    const name = UNSAVED_GUARD.exec(tree.read(from)?.toString() ?? '')?.[1];
    if (name !== undefined) return { symbol: { name, from }, rule: noop() };
  }
  const guard = 'unsavedChangesGuard';
  return ensureSharedFile(tree, target, {
    name: roleFile(project, 'unsaved-changes', 'guard'),
    declaration: UNSAVED_GUARD,
    folder: 'routing',
    symbol: guard,
    templates: join(__dirname, '../functional-guard'),
    template: 'unsaved-changes',
    values: { guard },
  });
}

export function ensurePageParts(tree: Tree, target: Target): PageParts {
  const { project, directory } = target;
  const guard = ensureUnsavedGuard(tree, target);
  const look = ensureLook(tree, target);
  const { selector, ...names } = directiveNames(project, 'page-heading');
  const heading = ensureSharedFile(tree, target, {
    ...names,
    name: 'page-heading',
    declaration: /export class (PageHeading\w*)[^]*\bisFirstPage\b/,
    folder: 'routing',
    templates: __dirname,
    template: 'shared/page-heading',
    hasSpec: false,
    values: { selector, angularMajor: project.angularMajor },
  });
  const listUrl = ensureSharedFile(tree, target, {
    name: 'list-url',
    declaration: /export function (keepInUrl)\b/,
    folder: 'routing',
    symbol: 'keepInUrl',
    templates: __dirname,
    template: 'shared/list-url',
    hasSpec: false,
  });
  const home = { ...target, directory: treePath(project.codeRoot, 'ui') };
  const [found] = findFiles(tree, project.sourceRoot, (name) => name === PAGE_STYLES);
  const styles = posix.relative(directory, found ?? treePath(home.directory, PAGE_STYLES));
  return {
    guard: guard.symbol,
    heading: { ...heading.symbol, selector },
    keepInUrl: listUrl.symbol,
    styleUrls: [look.urlFrom(directory), styles].map((url) => quote(url)).join(', '),
    rule: chain([
      ...[guard, look, heading, listUrl].map(({ rule }) => rule),
      found ? noop() : writeTemplates(__dirname, home, { 'shared/page.css': PAGE_STYLES }, {}),
      keepHistoryOnCancel(project),
    ]),
  };
}

import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { type Importable, importsFor } from '../shared/edits/importable';
import { ensureErrors } from '../shared/entity/errors';
import {
  type Shared,
  type SharedFile,
  ensureSharedFile,
  findSharedFile,
} from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import type { Look } from '../shared/look';
import { componentNames, directiveNames, serviceDecorator } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

const FOLDER = 'virtual-grid';
/** The files that only the view imports. */
const VIEW_PARTS = [
  'row-filter.ts',
  'row-filter.spec.ts',
  'row-links.ts',
  'row-selection.ts',
  'table-memory.ts',
];

/** What all of a project's tables share, as a table imports it. */
export interface SharedParts {
  readonly view: Importable & { readonly selector: string };
  /** The file of `Column` and `Sort`. */
  readonly columns: Importable;
  readonly rule: Rule;
}

export interface PagingParts {
  readonly source: Importable;
  readonly pagedRows: Importable;
  readonly rule: Rule;
}

function part(
  tree: Tree,
  target: Target,
  name: string,
  symbol: string,
  more: Partial<SharedFile> = {},
): Shared {
  const declaration = new RegExp(`export (?:class|function) (${symbol}\\w*)`);
  return ensureSharedFile(tree, target, {
    name,
    declaration,
    folder: FOLDER,
    symbol,
    templates: __dirname,
    ...more,
  });
}

/** The user may have renamed it. */
function selectorIn(tree: Tree, { from }: Importable): string | undefined {
  return /selector: ['"]\[?([\w-]+)/.exec(tree.read(from)?.toString() ?? '')?.[1];
}

/** 0.1.0's grid lacks keys that the view needs. It stays for its tables, and a newer one goes beside it. */
function ensureGrid(tree: Tree, target: Target): Shared & { readonly selector: string } {
  const { project } = target;
  const declaration = /export class (VirtualGrid\w*)/;
  const found = findSharedFile(tree, project, {
    name: 'virtual-grid',
    folder: FOLDER,
    declaration,
  });
  const isEarlier = found && !tree.read(found.from)?.includes('pointAt(');
  const name = isEarlier ? 'virtual-table-grid' : 'virtual-grid';
  const { selector, symbol, file } = directiveNames(project, name);
  const strategy = part(tree, target, 'row-scroll-strategy', 'RowScrollStrategy');
  const grid = part(tree, target, name, symbol, {
    declaration: isEarlier ? /export class (VirtualTableGrid\w*)/ : declaration,
    file,
    template: 'virtual-grid',
    hasSpec: false,
    values: { selector },
    imports: { strategy: strategy.symbol },
  });
  return {
    ...grid,
    selector: selectorIn(tree, grid.symbol) ?? selector,
    rule: chain([strategy.rule, grid.rule]),
  };
}

function writeView(tree: Tree, target: Target, columns: Importable, look: Look): Rule {
  const { project } = target;
  const directory = treePath(project.codeRoot, FOLDER);
  const view = componentNames(project, 'virtual-table-view');
  const resizer = directiveNames(project, 'column-resizer');
  const grid = ensureGrid(tree, target);
  const sortRows = part(tree, target, 'sort-rows', 'sortRows');
  const imports = importsFor(treePath(directory, 'view.ts'), {
    columns,
    grid: grid.symbol,
    sortRows: sortRows.symbol,
  });
  const files = {
    ...componentFiles('view', view),
    ...Object.fromEntries(VIEW_PARTS.map((file) => [file, file])),
    'column-resizer.ts': `${resizer.file}.ts`,
  };
  return chain([
    grid.rule,
    sortRows.rule,
    writeTemplates(__dirname, { ...target, directory }, files, {
      ...imports,
      grid: { ...imports.grid, selector: grid.selector },
      view,
      resizer,
      service: serviceDecorator(project),
      lookUrl: look.urlFrom(directory),
    }),
  ]);
}

export function ensureSharedParts(tree: Tree, target: Target, look: Look): SharedParts {
  const { project } = target;
  const columns = part(tree, target, 'table-columns', 'injectColumnFormat');
  const names = componentNames(project, 'virtual-table-view');
  const found = findSharedFile(tree, project, {
    name: 'virtual-table-view',
    folder: FOLDER,
    declaration: /export class (VirtualTableView\w*)/,
  });
  const view = found ?? {
    name: names.symbol,
    from: treePath(project.codeRoot, FOLDER, `${names.file}.ts`),
  };
  return {
    view: { ...view, selector: selectorIn(tree, view) ?? names.selector },
    columns: columns.symbol,
    rule: chain([columns.rule, found ? noop() : writeView(tree, target, columns.symbol, look)]),
  };
}

export function ensurePagingParts(tree: Tree, target: Target, columns: Importable): PagingParts {
  const errors = ensureErrors(tree, target);
  const pagedRows = part(tree, target, 'paged-rows', 'PagedRows');
  const source = part(tree, target, 'paged-source', 'PagedSource', {
    declaration: /export interface RowQuery<[^]*export class (PagedSource)\b/,
    hasSpec: false,
    imports: { columns, errors: errors.symbol, pagedRows: pagedRows.symbol },
  });
  return {
    source: source.symbol,
    pagedRows: pagedRows.symbol,
    rule: chain([errors.rule, pagedRows.rule, source.rule]),
  };
}

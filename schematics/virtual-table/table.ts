import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import { type Importable, importLines, specifierFor } from '../shared/edits/importable';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import type { Entity } from '../shared/entity/entity';
import { ensureSamples } from '../shared/entity/samples';
import { headingOf } from '../shared/generation/labels';
import { quote } from '../shared/generation/literals';
import type { Target } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { ensureCdk } from '../shared/workspace/cdk';
import { type ComponentNames, componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { type Column, columnCode, columnsOfEntity } from './columns';
import { ensurePagingParts, ensureSharedParts } from './shared-parts';

const DEFAULT_ROW_HEIGHT = 48;
/** What a table and its spec import besides the row's type, which a model may be called too. */
const IMPORTED_NAMES = /^(Column|ComponentFixture|PagedSource|RowLink|Sort|Subject)$/;

/** What a table lists. */
export interface Rows {
  readonly type: Importable;
  readonly idKey: string;
  readonly mayLackId: boolean;
  readonly columns: readonly Column[];
  /** Makes a row for the spec. Without one, the spec has its own. */
  readonly sample?: Importable;
  /** Writes what of that is new. */
  readonly rule: Rule;
}

/** The service that a table asks for its pages. */
export interface PagingApi {
  readonly service: Importable;
  readonly endpoint: string;
  /** Whether it is the table's alone, and takes `(page, query)`. */
  readonly isOwn: boolean;
  /** Writes it, given the file of `PAGE_SIZE`. */
  readonly rule: (pagedRows: Importable) => Rule;
}

export interface TableOptions {
  readonly selection?: boolean;
  readonly rowHeight?: number;
  readonly paged?: PagingApi;
}

export interface Table {
  readonly names: ComponentNames;
  readonly component: Importable;
  /** Its list of columns, whose keys are those that it can be sorted by. */
  readonly columns: Importable;
  /** The types `Sort<Row>` and `RowLink<Row>`. */
  readonly sort: Importable;
  readonly link: Importable;
  readonly rule: Rule;
}

/** `list` is a `--columns` that picks among the members. */
export function rowsOfEntity(tree: Tree, entity: Entity, list?: string): Rows {
  const samples = ensureSamples(tree, entity);
  return {
    type: entity.type,
    idKey: entity.id.name,
    mayLackId: entity.id.isOptional || entity.id.isNullable,
    columns: columnsOfEntity(entity, list),
    sample: samples.sample,
    rule: chain([entity.rule, samples.rule]),
  };
}

/** A column whose sample values rise from row to row, so that a spec can sort and filter by it. */
function risingColumn(columns: readonly Column[]): Column | undefined {
  return columns.find(({ type, member }) => {
    if (member?.kind === 'text') return type === 'string';
    if (member?.kind === 'number') return type !== 'date';
    return type !== 'boolean' && member?.kind !== 'choice';
  });
}

/** The component `<target.name>-table`, in `target.directory`, and the shared files that it needs. */
export function planTable(tree: Tree, target: Target, rows: Rows, options: TableOptions): Table {
  const { project, name, directory } = target;
  const { selection = false, rowHeight = DEFAULT_ROW_HEIGHT, paged } = options;
  const names = componentNames(project, `${name}-table`);
  const path = treePath(directory, `${names.file}.ts`);
  const look = ensureLook(tree, target);
  const parts = ensureSharedParts(tree, target, look);
  const paging = paged && ensurePagingParts(tree, target, parts.columns);
  const columnsName = `${strings.underscore(name).toUpperCase()}_COLUMNS`;
  const [sort, link] = [
    { ...parts.columns, name: 'Sort' },
    { name: 'RowLink', from: parts.view.from },
  ];

  const isTaken = IMPORTED_NAMES.test(rows.type.name) || rows.type.name === names.symbol;
  const Row = isTaken ? `${rows.type.name}Row` : rows.type.name;
  const spelled = (symbol: Importable, isType = false): Importable & { isType: boolean } => ({
    name: symbol.name,
    from: specifierAcrossProjects(tree, symbol, path),
    isType,
  });
  const rowImport = {
    ...spelled(rows.type, true),
    ...(isTaken && { name: `${rows.type.name} as ${Row}` }),
  };
  const id = `${Row}[${quote(rows.idKey)}]`;
  const values = {
    ...rows,
    table: names,
    view: parts.view,
    Row,
    Id: rows.mayLackId ? `NonNullable<${id}>` : id,
    label: headingOf(name),
    lookUrl: look.urlFrom(directory),
    selection,
    rowHeight,
    paged,
    columnsName,
    columnCode,
    rising: risingColumn(rows.columns),
    imports: importLines([
      ...(paging && !paged.isOwn ? [spelled({ ...paging.pagedRows, name: 'PAGE_SIZE' })] : []),
      ...(paging ? [spelled(paging.source)] : []),
      spelled({ ...parts.columns, name: 'Column' }, true),
      spelled(sort, true),
      spelled(link, true),
      spelled(parts.view),
      rowImport,
      ...(paged ? [spelled(paged.service)] : []),
    ]),
    specImports: importLines([
      rowImport,
      ...(rows.sample ? [{ ...rows.sample, from: specifierFor(rows.sample.from, path) }] : []),
    ]),
    sample: rows.sample,
  };
  return {
    names,
    component: { name: names.symbol, from: path },
    columns: { name: columnsName, from: path },
    sort,
    link,
    rule: chain([
      ensureCdk(project),
      look.rule,
      parts.rule,
      rows.rule,
      paging ? chain([paging.rule, paged.rule(paging.pagedRows)]) : noop(),
      writeTemplates(__dirname, target, componentFiles('table', names), values),
    ]),
  };
}

/**
 * The table that presents an entity's rows, for a page to show. `item` is the type of its rows, if
 * not the model's own.
 */
export function presentingTable(
  tree: Tree,
  target: Target,
  entity: Entity,
  { item, ...options }: Omit<TableOptions, 'paged'> & { readonly item?: Importable } = {},
): Table {
  const rows = rowsOfEntity(tree, entity);
  return planTable(tree, target, { ...rows, type: item ?? rows.type }, options);
}

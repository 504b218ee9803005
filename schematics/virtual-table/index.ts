import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
  chain,
  strings,
} from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { specifierFor } from '../shared/edits/importable';
import { ensureApi } from '../shared/entity/api';
import { resolveEntity } from '../shared/entity/entity';
import { isTemplateName } from '../shared/generation/labels';
import { checkEndpoint, invalidOption } from '../shared/generation/options';
import { askText } from '../shared/generation/prompt';
import { type FileOptions, type Target, resolveComponentTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { parseColumns, typeTextOf } from './columns';
import { type PagingApi, type Rows, planTable, rowsOfEntity } from './table';

const DEFAULT_COLUMNS = 'id:number,name:string';

export interface VirtualTableOptions extends FileOptions {
  readonly name: string;
  readonly model?: string;
  readonly columns?: string;
  readonly idKey?: string;
  readonly rowHeight: number;
  readonly source: 'input' | 'paged';
  readonly endpoint?: string;
  readonly selection: boolean;
}

interface Source {
  readonly rows: Rows;
  readonly paged?: PagingApi;
}

function checkOptions({ idKey, rowHeight, source, endpoint }: VirtualTableOptions): void {
  if (idKey !== undefined && !isTemplateName(idKey)) {
    throw invalidOption(
      '--id-key',
      idKey,
      'must be a property name of ASCII letters, digits and underscores.',
    );
  }
  // 24 px is the smallest pointer target that WCAG allows.
  if (!Number.isInteger(rowHeight) || rowHeight < 24 || rowHeight > 400) {
    throw invalidOption(
      '--row-height',
      String(rowHeight),
      'must be a whole number from 24 to 400.',
    );
  }
  if (endpoint !== undefined && source !== 'paged')
    throw new SchematicsException('--endpoint needs --source paged.');
}

/** The user's type, and the feature's API service. */
function sourceOfModel(
  tree: Tree,
  context: SchematicContext,
  target: Target,
  { model, idKey, columns, source, endpoint }: VirtualTableOptions,
): Source {
  const entity = resolveEntity(tree, context, target, { model, idKey });
  const rows = rowsOfEntity(tree, entity, columns);
  if (source !== 'paged') return { rows };
  const api = ensureApi(tree, entity, { endpoint, methods: ['page'] });
  return { rows, paged: { ...api, isOwn: false, rule: () => api.rule } };
}

/** A row type and an API service of the table's own. */
function sourceOfColumns(target: Target, list: string, options: VirtualTableOptions): Source {
  const { project, name, directory } = target;
  const { idKey = 'id' } = options;
  const columns = parseColumns(list, idKey);
  const file = `${singular(name) || name}-row`;
  const symbol = strings.classify(file);
  const rows: Rows = {
    type: { name: symbol, from: treePath(directory, `${file}.ts`) },
    idKey,
    mayLackId: false,
    columns,
    rule: writeTemplates(
      __dirname,
      target,
      { 'row.ts': `${file}.ts` },
      { symbol, idKey, columns, typeTextOf },
    ),
  };
  if (options.source !== 'paged') return { rows };

  const api = serviceNames(project, `${name}-table-api`);
  const service = { name: api.symbol, from: treePath(directory, `${api.file}.ts`) };
  const endpoint = checkEndpoint(options.endpoint ?? `/api/${name}`);
  const values = { api, endpoint, row: { file, symbol }, service: serviceDecorator(project) };
  const rule: PagingApi['rule'] = (pagedRows) =>
    chain([
      writeTemplates(
        __dirname,
        target,
        { 'api.ts': `${api.file}.ts` },
        {
          ...values,
          dataModule: specifierFor(pagedRows.from, service.from),
        },
      ),
      ensureHttpClient(project),
    ]);
  return { rows, paged: { service, endpoint, isOwn: true, rule } };
}

export function virtualTable(options: VirtualTableOptions): Rule {
  return async (tree, context) => {
    checkOptions(options);
    const target = await resolveComponentTarget(tree, options, 'table');
    const question = 'Which columns (name:type, separated by commas)?';
    const { rows, paged } =
      options.model === undefined
        ? sourceOfColumns(
            target,
            options.columns ?? (await askText(context, question, DEFAULT_COLUMNS)),
            options,
          )
        : sourceOfModel(tree, context, target, options);
    const { names, rule } = planTable(tree, target, rows, { ...options, paged });
    return chain([
      rule,
      () => {
        context.logger.info(
          `Import ${names.symbol} and show it with <${names.selector}${paged ? '' : ' [rows]="…"'} />.`,
        );
      },
    ]);
  };
}

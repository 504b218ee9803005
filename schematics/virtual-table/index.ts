import {
  type Rule,
  SchematicsException,
  type Tree,
  chain,
  strings,
} from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { specifierFor } from '../shared/edits/importable';
import { headingOf, isTemplateName } from '../shared/generation/labels';
import { checkEndpoint, invalidOption } from '../shared/generation/options';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import { type FileOptions, type Target, resolveComponentTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import {
  componentNames,
  directiveNames,
  serviceDecorator,
  serviceNames,
} from '../shared/workspace/conventions';
import { scheduleInstall } from '../shared/workspace/install';
import { addPackage } from '../shared/workspace/packages';
import { treePath } from '../shared/workspace/project';
import { parseColumns } from './columns';

export interface VirtualTableOptions extends FileOptions {
  readonly name: string;
  readonly columns: string;
  readonly idKey: string;
  readonly rowHeight: number;
  readonly source: 'input' | 'paged';
  readonly endpoint?: string;
  readonly selection: boolean;
}

function checkOptions({ idKey, rowHeight, source, endpoint }: VirtualTableOptions): void {
  if (!isTemplateName(idKey)) {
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

/** The parts that know nothing of a table's columns, and that all of a project's tables share. */
function sharedParts(
  tree: Tree,
  target: Target,
  paged: boolean,
): Record<'strategy' | 'grid' | 'data', Shared> {
  const part = (name: string, symbol: string, more: object = {}): Shared =>
    ensureSharedFile(tree, target, {
      name,
      declaration: new RegExp(`export (?:class|function) (${symbol}\\w*)`),
      folder: 'virtual-grid',
      symbol,
      templates: __dirname,
      ...more,
    });
  const strategy = part('row-scroll-strategy', 'RowScrollStrategy');
  const { selector, ...names } = directiveNames(target.project, 'virtual-grid');
  const gridPath = treePath(target.project.codeRoot, 'virtual-grid', 'grid.ts');
  const values = { selector, strategyModule: specifierFor(strategy.symbol.from, gridPath) };
  return {
    strategy,
    grid: part('virtual-grid', 'VirtualGrid', { ...names, values, hasSpec: false }),
    data: paged ? part('paged-rows', 'PagedRows') : part('sort-rows', 'sortRows'),
  };
}

export function virtualTable(options: VirtualTableOptions): Rule {
  return async (tree, context) => {
    checkOptions(options);
    const columns = parseColumns(options.columns, options.idKey);
    const target = await resolveComponentTarget(tree, options, 'table');
    const { project, name } = target;
    const paged = options.source === 'paged';
    const table = componentNames(project, `${name}-table`);
    const rowName = `${singular(name) || name}-row`;
    const row = { file: rowName, symbol: strings.classify(rowName) };
    const api = serviceNames(project, `${name}-table-api`);
    const endpoint = checkEndpoint(options.endpoint ?? `/api/${name}`);

    const parts = sharedParts(tree, target, paged);
    const moduleOf = ({ symbol }: Shared): string =>
      specifierFor(symbol.from, treePath(target.directory, 'table.ts'));
    if (addPackage(tree, 'dependencies', '@angular/cdk', `^${project.angularMajor}.0.0`)) {
      scheduleInstall(context);
    }

    const files = {
      'row.ts': `${row.file}.ts`,
      ...(paged && { 'api.ts': `${api.file}.ts` }),
      'table.ts': `${table.file}.ts`,
      'table.html': `${table.file}.html`,
      'table.css': `${table.file}.${table.style}`,
      'table.spec.ts': `${table.file}.spec.ts`,
    };
    return chain([
      ...Object.values(parts).map(({ rule }) => rule),
      writeTemplates(__dirname, target, files, {
        ...options,
        table,
        api,
        service: serviceDecorator(project),
        row,
        columns,
        paged,
        endpoint,
        label: headingOf(name),
        grid: {
          name: parts.grid.symbol.name,
          from: moduleOf(parts.grid),
          selector: directiveNames(project, 'virtual-grid').selector,
        },
        dataModule: moduleOf(parts.data),
      }),
      ...(paged ? [ensureHttpClient(project)] : []),
      () => {
        context.logger.info(
          `Import ${table.symbol} and show it with <${table.selector}${paged ? '' : ' [rows]="…"'} />.`,
        );
      },
    ]);
  };
}

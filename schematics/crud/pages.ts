import { posix } from 'node:path';
import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import type { Importable } from '../shared/edits/importable';
import { parsedId } from '../shared/entity/api';
import { type Entity, titleMember } from '../shared/entity/entity';
import { ensureErrors } from '../shared/entity/errors';
import { importsIn } from '../shared/entity/imports';
import { ensureSamples } from '../shared/entity/samples';
import { headingOf } from '../shared/generation/labels';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { type ComponentNames, componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { type EntityStore, ensurePager } from '../signal-store/entity-store';
import { presentingForm } from '../typed-form/presenting-form';
import { presentingTable } from '../virtual-table/table';
import { ensureCrumbs } from './navigation';
import { ensurePageParts } from './page-parts';

type Symbols = readonly (Importable | false | undefined)[];

export function routesFileOf({ directory, name }: Target): string {
  return treePath(directory, `${name}.routes.ts`);
}

/** Code for what `item` is called. Without a text to go by, that is its kind and its id. */
function titleCodeOf(entity: Entity, noun: string): string {
  const { id } = entity;
  const title = titleMember(entity);
  const idText = id.kind === 'number' ? `String(item.${id.name})` : `item.${id.name}`;
  const fallback = `\`${strings.capitalize(noun)} \${${idText}}\``;
  if (title === id) return fallback;
  const text = `item.${title.name}`;
  return `${title.isOptional || title.isNullable ? `(${text} ?? '')` : text} || ${fallback}`;
}

/** The feature's routes and pages, and the table and the form that they hold. */
export function writePages(
  tree: Tree,
  entity: Entity,
  { store, api }: EntityStore,
  paged: boolean,
): Rule {
  const { home, id } = entity;
  const { project, directory, name } = home;
  const item = singular(name) || name;
  const [noun, Noun] = [headingOf(item).toLowerCase(), strings.classify(item)];
  const below = (own: string, role: string): Target => ({
    ...home,
    name: own,
    directory: treePath(directory, `${own}-${role}`),
  });
  const table = presentingTable(tree, below(name, 'table'), entity, {
    item: api.item,
    selection: true,
  });
  const form = presentingForm(tree, below(item, 'form'), entity, api);
  const pager = paged ? ensurePager(tree, home) : undefined;
  const parts = ensurePageParts(tree, home);
  const crumbs = ensureCrumbs(tree, home);
  const errors = ensureErrors(tree, home);
  const samples = ensureSamples(tree, entity);

  const pageNamed = (role: string): ComponentNames =>
    componentNames(project, `${item}-${role}-page`);
  const [list, detail, edit, missing] = [
    pageNamed('list'),
    pageNamed('detail'),
    pageNamed('edit'),
    pageNamed('not-found'),
  ];
  const layout = crumbs.own && componentNames(project, `${name}-layout`);
  const exportOf = ({ symbol, file }: ComponentNames): Importable => ({
    name: symbol,
    from: treePath(directory, `${file}.ts`),
  });
  const opened = (symbol: string): Importable => ({
    name: symbol,
    from: treePath(directory, `opened-${item}.ts`),
  });
  const values = {
    name,
    noun,
    Noun,
    heading: headingOf(name),
    paged,
    api,
    store,
    table,
    form,
    list,
    detail,
    edit,
    missing,
    layout,
    crumbs: crumbs.own,
    pager: pager && { ...pager.symbol, selector: pager.selector },
    guard: parts.guard,
    pageHeading: parts.heading,
    styleUrls: parts.styleUrls,
    sample: samples.sample.name,
    idKey: id.name,
    hasNumberId: id.kind === 'number',
    parsedId: parsedId(entity, api, `(paramMap.get('id') ?? '')`),
    titleCode: titleCodeOf(entity, noun),
  };
  const write = (
    template: string,
    file: string | ComponentNames,
    uses: Symbols,
    types: Symbols = [],
  ): Rule =>
    writeTemplates(
      __dirname,
      home,
      { [template]: typeof file === 'string' ? file : `${file.file}.ts` },
      {
        ...values,
        page: file,
        imports: importsIn(tree, directory, uses, types),
      },
    );
  const onItemPage = [store, parts.heading, exportOf(missing), opened(`injectOpened${Noun}`)];
  const pages = [list, detail, edit, missing, ...(layout ? [layout] : [])].map(exportOf);

  return chain([
    ...[table, form, parts, crumbs, errors, samples].map(({ rule }) => rule),
    pager?.rule ?? noop(),
    write('routes.ts', posix.basename(routesFileOf(home)), [
      ...pages,
      parts.guard,
      opened(`open${Noun}`),
      opened('titleIn'),
    ]),
    write(
      'routes.spec.ts',
      `${name}.routes.spec.ts`,
      [table.component, form.component, samples.sample, opened('titleOf')],
      [api.id],
    ),
    write(
      'opened.ts',
      `opened-${item}.ts`,
      [store, errors.symbol, { ...errors.symbol, name: 'isNotFound' }],
      [api.item, api.id],
    ),
    write(
      'list-page.ts',
      list,
      [
        store,
        paged && { ...store, name: 'FIRST_PAGE' },
        table.component,
        table.columns,
        pager?.symbol,
        parts.heading,
        parts.keepInUrl,
        opened('titleOf'),
      ],
      [api.item, api.id, !paged && { ...parts.keepInUrl, name: 'ListQuery' }],
    ),
    write(
      'detail-page.ts',
      detail,
      [
        ...onItemPage,
        table.columns,
        { ...table.sort, name: 'injectColumnFormat' },
        opened('titleOf'),
      ],
      [api.item],
    ),
    write('edit-page.ts', edit, [...onItemPage, form.component], [api.item, api.draft]),
    write('not-found-page.ts', missing, [parts.heading]),
    layout ? write('layout.ts', layout, [crumbs.own]) : noop(),
  ]);
}

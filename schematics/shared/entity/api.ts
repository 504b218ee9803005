import { posix } from 'node:path';
import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import { specifierFor } from '../edits/importable';
import { specifierAcrossProjects } from '../edits/project-imports';
import { quote } from '../generation/literals';
import { checkEndpoint, invalidOption } from '../generation/options';
import { type Shared, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { renderTemplate, writeTemplates } from '../generation/templates';
import { ensureSkipErrorMessage } from '../http/skip-error-message';
import { ensureHttpClient } from '../wiring/ensure-http-client';
import { serviceDecorator, serviceNames } from '../workspace/conventions';
import { treePath } from '../workspace/project';
import { displayPath } from '../workspace/text-file';
import { type Entity, editableMembers } from './entity';
import { type ApiNames, addMethods, findApis } from './existing-api';

export type ApiMethod = 'list' | 'page' | 'search' | 'get' | 'create' | 'update' | 'remove';

export interface Api extends ApiNames {
  /** Whether the server answers with pages. */
  readonly isPaged: boolean;
  /** Writes the model and the service, or adds the methods that it lacks. It also provides HttpClient. */
  readonly rule: Rule;
}

export interface ApiOptions {
  readonly endpoint?: string;
  /** What the caller's code calls. A new service has all methods, but `search` only when asked, and `page` only in place of `list`. */
  readonly methods: readonly ApiMethod[];
  /** Whether the model's file has the types of the id and the draft, as a plain store's does. */
  readonly hasTypes?: boolean;
}

/** The file that exports `Page<Item>` and `PageQuery`. */
export function ensurePageTypes(tree: Tree, target: Target): Shared {
  return ensureSharedFile(tree, target, {
    name: 'page',
    declaration: /export interface (Page)<[^]*export interface PageQuery\b/,
    folder: 'paging',
    symbol: 'Page',
    templates: __dirname,
    hasSpec: false,
  });
}

/** Members are picked by name, so that one which the model gains later breaks no form. */
function typesOf(entity: Entity): { id: string; draft: string } {
  const { type, id, others } = entity;
  const pick = (members: readonly { name: string }[]): string =>
    `Pick<${type.name}, ${members.map(({ name }) => quote(name)).join(' | ') || 'never'}>`;
  const unshown = others.filter(({ isReadonly }) => !isReadonly);
  const key = `${type.name}[${quote(id.name)}]`;
  return {
    id: id.isOptional || id.isNullable ? `NonNullable<${key}>` : key,
    draft:
      pick(editableMembers(entity)) + (unshown.length > 0 ? ` & Partial<${pick(unshown)}>` : ''),
  };
}

function newNames({ type, id, home }: Entity, { endpoint, hasTypes }: ApiOptions): ApiNames {
  const { file, symbol } = serviceNames(home.project, `${home.name}-api`);
  const path = treePath(home.directory, `${file}.ts`);
  const declared = (name: string): Importable => ({ name, from: hasTypes ? type.from : path });
  return {
    service: { name: symbol, from: path },
    item: id.isOptional || id.isNullable ? declared(`Saved${type.name}`) : type,
    id: declared(`${type.name}Id`),
    draft: declared(`${type.name}Draft`),
    endpoint: endpoint ?? `/api/${encodeURIComponent(home.name)}`,
  };
}

/** The one service that speaks to the server about this model. It is found, or else written. */
export function ensureApi(tree: Tree, entity: Entity, options: ApiOptions): Api {
  const { home, type } = entity;
  const endpoint = options.endpoint === undefined ? undefined : checkEndpoint(options.endpoint);
  const fresh = newNames(entity, options);
  const present = options.hasTypes ? [] : findApis(tree, entity);
  const inPlace = present.find(({ service }) => service.from === fresh.service.from);
  const found =
    endpoint === undefined
      ? (inPlace ?? present[0])
      : present.find((api) => api.endpoint === endpoint);
  if (!found && inPlace) {
    const other = `${inPlace.endpoint}, which ${displayPath(inPlace.service.from)} has for ${type.name}`;
    throw invalidOption('--endpoint', fresh.endpoint, `differs from ${other}. Leave it out.`);
  }

  if (found?.idKey !== undefined && found.idKey !== entity.id.name) {
    const other = `${found.idKey}, which ${displayPath(found.service.from)} goes by`;
    throw invalidOption('--id-key', entity.id.name, `differs from ${other}. Leave it out.`);
  }

  const names = found ?? fresh;
  const path = names.service.from;
  const skip = options.methods.includes('search') ? ensureSkipErrorMessage(tree, home) : undefined;
  const isPaged = options.methods.includes('page') || (found?.isPaged ?? false);
  const needsPages = options.methods.includes('page') || (isPaged && skip);
  const paging = needsPages ? ensurePageTypes(tree, home) : undefined;
  const values = {
    ...names,
    symbol: names.service.name,
    service: serviceDecorator(home.project),
    model: { name: type.name, from: specifierAcrossProjects(tree, type, path) },
    idKey: entity.id.name,
    types: options.hasTypes ? undefined : typesOf(entity),
    methods: paging ? options.methods : ['list'],
    paging: paging && specifierFor(paging.symbol.from, path),
    skip: skip && { ...skip.symbol, from: specifierFor(skip.symbol.from, path) },
    dates: found?.revivesDates === false ? [] : entity.members.filter((one) => one.isDateObject),
  };
  const imports = [
    ...(paging ? [paging.symbol, { ...paging.symbol, name: 'PageQuery' }] : []),
    ...(skip ? [skip.symbol, { name: 'HttpContext', from: '@angular/common/http' }] : []),
    { name: 'map', from: 'rxjs' },
  ];
  return {
    ...names,
    isPaged,
    rule: chain([
      entity.rule,
      paging?.rule ?? noop(),
      skip?.rule ?? noop(),
      found
        ? addMethods(
            found.service,
            options.methods,
            renderTemplate(__dirname, 'api.ts', values),
            imports,
          )
        : writeTemplates(__dirname, home, { 'api.ts': posix.basename(path) }, values),
      ensureHttpClient(home.project),
    ]),
  };
}

/** Code that makes an id of the route parameter `text`. For a branded id, it names `api.id`. */
export function parsedId({ id }: Entity, api: ApiNames, text: string): string {
  const value = id.kind === 'number' ? `Number(${text})` : text;
  return id.isBranded ? `${value} as ${api.id.name}` : value;
}

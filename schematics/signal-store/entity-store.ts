import { posix } from 'node:path';
import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import { type Api, ensureApi } from '../shared/entity/api';
import { type Entity, editableMembers } from '../shared/entity/entity';
import { ensureErrors } from '../shared/entity/errors';
import type { ApiNames } from '../shared/entity/existing-api';
import { importsIn } from '../shared/entity/imports';
import { ensureSamples } from '../shared/entity/samples';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import {
  type Named,
  componentNames,
  roleFile,
  serviceDecorator,
} from '../shared/workspace/conventions';
import { findFiles } from '../shared/workspace/find-files';
import { treePath } from '../shared/workspace/project';

export interface EntityStoreOptions {
  readonly endpoint?: string;
  readonly paged: boolean;
  readonly scope?: 'root' | 'component';
  readonly selection?: boolean;
  readonly optimistic?: boolean;
}

export interface EntityStore {
  readonly store: Importable;
  readonly api: Api;
  readonly rule: Rule;
}

export function storeNames({ project, name }: Target): Named {
  return { file: roleFile(project, name, 'store'), symbol: `${strings.classify(name)}Store` };
}

export function ensurePager(tree: Tree, target: Target): Shared & { readonly selector: string } {
  const component = componentNames(target.project, 'pager');
  const look = ensureLook(tree, target);
  const pager = ensureSharedFile(tree, target, {
    ...component,
    name: 'pager',
    declaration: /export class (Pager\w*)[^]*\bpageChange = output<[^]*\bsizeChange = output</,
    folder: 'paging',
    templates: __dirname,
    values: { component, look: look.urlFrom(treePath(target.project.codeRoot, 'paging')) },
  });
  return { ...pager, selector: component.selector, rule: chain([look.rule, pager.rule]) };
}

/**
 * The store of an entity, in its home. With `isStarter`, the model is one for the user to fill in:
 * its file has the id and draft types, and the spec has its own sample.
 */
export function entityStore(
  tree: Tree,
  entity: Entity,
  { endpoint, paged, scope, selection = false, optimistic = false }: EntityStoreOptions,
  isStarter = false,
): EntityStore {
  const { home, id } = entity;
  const store = storeNames(home);
  const api = ensureApi(tree, entity, {
    endpoint,
    methods: [paged ? 'page' : 'list', 'get', 'create', 'update', 'remove'],
    hasTypes: isStarter,
  });
  const errors = ensureErrors(tree, home);
  const samples = isStarter ? undefined : ensureSamples(tree, entity);
  const files = {
    'entity/store.ts': `${store.file}.ts`,
    'entity/store.spec.ts': `${store.file}.spec.ts`,
  };
  const values = {
    store,
    api,
    paged,
    selection,
    optimistic,
    scoped: scope === 'component',
    service: serviceDecorator(home.project),
    Query: `${strings.classify(home.name)}Query`,
    endpoint: api.endpoint,
    idKey: id.name,
    hasTextId: id.kind === 'text' && !id.isBranded,
    edited: editableMembers(entity)[0]?.name,
    isStarter,
    sample: samples?.sample.name ?? 'sample',
    imports: importsIn(
      tree,
      home.directory,
      [api.service, errors.symbol, { ...errors.symbol, name: 'isNotFound' }],
      [api.item, api.draft, api.id],
    ),
    specImports: importsIn(tree, home.directory, [samples?.sample], [api.item, api.id]),
  };
  return {
    store: { name: store.symbol, from: treePath(home.directory, `${store.file}.ts`) },
    api,
    rule: chain([
      api.rule,
      errors.rule,
      samples?.rule ?? noop(),
      paged ? ensurePager(tree, home).rule : noop(),
      writeTemplates(__dirname, home, files, values),
    ]),
  };
}

/** The app-wide store that is beside the API service and built on it, if it has `fetch` and `save`. */
export function findStore(
  tree: Tree,
  { service }: ApiNames,
): { readonly symbol: Importable; readonly isPaged: boolean } | undefined {
  const isCandidate = (name: string): boolean => /[-.]store\.ts$/.test(name);
  const declaration =
    /@(?:Service\(\)|Injectable\(\{ providedIn: .root. \}\))\s+export class (\w+)[^]*\bfetch\(id[^]*\bsave\(/;
  for (const from of findFiles(tree, posix.dirname(service.from), isCandidate)) {
    const text = tree.read(from)?.toString() ?? '';
    const name = declaration.exec(text)?.[1];
    if (name !== undefined && text.includes(`inject(${service.name})`))
      return { symbol: { name, from }, isPaged: text.includes('FIRST_PAGE') };
  }
  return undefined;
}

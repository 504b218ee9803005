import { type Rule, type Tree, chain, strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { type Importable, importsFor } from '../shared/edits/importable';
import { ensureApi } from '../shared/entity/api';
import { type Entity, titleMember } from '../shared/entity/entity';
import { ensureSamples } from '../shared/entity/samples';
import { checkEndpoint } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureSkipErrorMessage } from '../shared/http/skip-error-message';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

/** Where a typeahead's options come from. */
export interface Source {
  readonly service: Importable;
  readonly method: 'find' | 'search';
  readonly item: Importable;
  readonly idKey: string;
  readonly textKey: string;
  /** The code for that member as a string, given the code for its item. */
  readonly textOf: (item: string) => string;
  /** For the spec: what makes an item, and whether the server answers with a page of them. */
  readonly sample?: Importable;
  readonly isPaged: boolean;
  readonly rule: Rule;
}

/** A service of the typeahead's own, for items with an `id` and a `name`. */
export function ownSource(tree: Tree, target: Target, endpoint?: string): Source {
  const { project, name } = target;
  const api = serviceNames(project, `${name}-search`);
  const from = treePath(target.directory, `${api.file}.ts`);
  const item = `${strings.classify(singular(name) || name)}Suggestion`;
  const skip = ensureSkipErrorMessage(tree, target);
  const values = {
    api,
    item,
    endpoint: checkEndpoint(endpoint ?? `/api/${name}`),
    service: serviceDecorator(project),
    ...importsFor(from, { skip: skip.symbol }),
  };
  return {
    service: { name: api.symbol, from },
    method: 'find',
    item: { name: item, from },
    idKey: 'id',
    textKey: 'name',
    textOf: (code) => `${code}.name`,
    isPaged: false,
    rule: chain([
      skip.rule,
      writeTemplates(__dirname, target, { 'api.ts': `${api.file}.ts` }, values),
      ensureHttpClient(project),
    ]),
  };
}

/** The feature's API service, which gains a `search` method. */
export function entitySource(tree: Tree, entity: Entity, endpoint?: string): Source {
  const { service, item, isPaged, rule } = ensureApi(tree, entity, {
    endpoint,
    methods: ['search'],
  });
  const samples = ensureSamples(tree, entity);
  const title = titleMember(entity);
  const mayBeMissing = title !== entity.id && (title.isOptional || title.isNullable);
  return {
    service,
    method: 'search',
    item,
    idKey: entity.id.name,
    textKey: title.name,
    textOf: (code) => {
      const value = `${code}.${title.name}`;
      if (title.kind !== 'text') return `String(${value})`;
      return mayBeMissing ? `${value} ?? ''` : value;
    },
    sample: samples.sample,
    isPaged,
    rule: chain([rule, samples.rule]),
  };
}

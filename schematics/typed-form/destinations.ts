import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import { type Importable, importsFor } from '../shared/edits/importable';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import { ensureApi } from '../shared/entity/api';
import type { Entity, Model } from '../shared/entity/entity';
import { typeTextOf } from '../shared/entity/fields';
import { checkEndpoint } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureSkipErrorMessage } from '../shared/http/skip-error-message';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import type { Field } from './fields';
import type { Destination } from './form-plan';

export interface Sending {
  readonly destination: Destination;
  /** The one of its services that has `isTaken`. */
  readonly checker: string;
  readonly rule: Rule;
}

interface Request {
  readonly fields: readonly Field[];
  readonly unique?: Field;
  readonly endpoint?: string;
  readonly idKey?: string;
}

function formService(
  tree: Tree,
  target: Target,
  values: object,
): { symbol: Importable; rule: Rule } {
  const { project, directory, name } = target;
  const api = serviceNames(project, `${name}-form-api`);
  const file = `${api.file}.ts`;
  const service = serviceDecorator(project);
  const from = treePath(directory, file);
  const skip = ensureSkipErrorMessage(tree, target);
  const all = { ...values, ...importsFor(from, { skip: skip.symbol }), api, service };
  return {
    symbol: { name: api.symbol, from },
    rule: chain([skip.rule, writeTemplates(__dirname, target, { 'api.ts': file }, all)]),
  };
}

/** A service of the form's own: for `--fields`, and for a model without an id, which no feature keeps. */
export function toOwnService(tree: Tree, target: Target, request: Request, model?: Model): Sending {
  const { fields, unique, idKey = 'id' } = request;
  const prefix = strings.classify(target.name);
  const [value, item] = [`${prefix}Value`, `${prefix}Item`];
  const from =
    model && specifierAcrossProjects(tree, model.type, treePath(target.directory, 'api.ts'));
  const { symbol, rule } = formService(tree, target, {
    unique,
    endpoint: checkEndpoint(request.endpoint ?? `/api/${target.name}`),
    saves: {
      value,
      item,
      idKey,
      fields,
      typeTextOf,
      model: model && { name: model.type.name, from },
    },
  });
  return {
    checker: 'api',
    rule: chain([model?.rule ?? noop(), rule, ensureHttpClient(target.project)]),
    destination: {
      item: { ...symbol, name: item },
      value: { ...symbol, name: value },
      idKey,
      services: { api: symbol },
      send: `this.#api.save(value, existing?.${idKey})`,
      updateMethod: 'PUT',
      emits: 'value',
    },
  };
}

/** The feature's one API service. Only the check of a unique field is the form's own. */
export function toFeatureService(
  tree: Tree,
  target: Target,
  { unique, endpoint }: Request,
  entity: Entity,
): Sending {
  const api = ensureApi(tree, entity, { endpoint, methods: ['create', 'update'] });
  const check =
    unique && formService(tree, target, { unique, endpoint: api.endpoint, saves: undefined });
  const idKey = entity.id.name;
  return {
    checker: 'check',
    rule: chain([api.rule, check?.rule ?? noop()]),
    destination: {
      item: api.item,
      value: api.draft,
      idKey,
      services: { api: api.service, ...(check && { check: check.symbol }) },
      send: `(existing ? this.#api.update(existing.${idKey}, value) : this.#api.create(value))`,
      updateMethod: 'PATCH',
      emits: 'item',
    },
  };
}

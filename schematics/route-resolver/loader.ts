import { posix } from 'node:path';
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
  chain,
  noop,
  strings,
} from '@angular-devkit/schematics';
import { plural } from 'pluralize';
import ts from 'typescript';
import { lookUp } from '../../model/syntax/scope';
import { importsFor } from '../shared/edits/importable';
import { ifReadable } from '../shared/edits/manual-step';
import { ensureApi, parsedId } from '../shared/entity/api';
import { type EntityOptions, resolveEntity } from '../shared/entity/entity';
import { isApiFile } from '../shared/entity/existing-api';
import { importsIn } from '../shared/entity/imports';
import { ensureSamples } from '../shared/entity/samples';
import { checkEndpoint } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { findRoutes, outermostRoutes } from '../shared/wiring/route-edit';
import { readApplication } from '../shared/workspace/bootstrap';
import { findFiles } from '../shared/workspace/find-files';
import { treePath } from '../shared/workspace/project';
import { readSource } from '../shared/workspace/source-file';
import { findStore } from '../signal-store/entity-store';

interface LoaderOptions extends EntityOptions {
  readonly route?: string;
  readonly endpoint?: string;
}

/** How a resolver gets its item, and what its templates say of that. */
export interface Loader {
  readonly endpoint: string;
  readonly values: object;
  readonly rule: Rule;
}

/** The `--model` of the API service for that endpoint, if one is beside the route. */
function modelAtRoute(
  tree: Tree,
  { project }: Target,
  route: string,
  endpoint: string,
): string | undefined {
  const app = readApplication(tree, project);
  const [found] = findRoutes(app, route, outermostRoutes);
  const folder = posix.dirname(found?.node.getSourceFile().fileName ?? '');
  for (const path of findFiles(tree, folder, isApiFile)) {
    const file = readSource(tree, path);
    const constant = lookUp('ENDPOINT', file);
    const value = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
    const name = /export type (\w+)Draft\b/.exec(file.text)?.[1];
    if (posix.dirname(path) !== folder || !name || app.evaluator.stringOf(value) !== endpoint)
      continue;
    const model = app.evaluator.resolver.modules.follow(lookUp(name, file));
    if (model) return `${model.getSourceFile().fileName}#${name}`;
  }
  return undefined;
}

export function loaderOf(
  tree: Tree,
  context: SchematicContext,
  target: Target,
  options: LoaderOptions,
): Loader {
  const { route, idKey } = options;
  const endpoint = checkEndpoint(
    options.endpoint ?? `/api/${encodeURIComponent(plural(target.name))}`,
  );
  const model =
    options.model ??
    (route === undefined
      ? undefined
      : ifReadable(() => modelAtRoute(tree, target, route, endpoint)));
  if (model === undefined) {
    if (idKey !== undefined) throw new SchematicsException('--id-key needs --model.');
    const model = `Resolved${strings.classify(target.name)}`;
    return {
      endpoint,
      values: { endpoint, model, loading: undefined, sample: undefined },
      rule: noop(),
    };
  }

  const entity = resolveEntity(tree, context, target, { model, idKey });
  const api = ensureApi(tree, entity, {
    endpoint: options.model === undefined ? endpoint : options.endpoint,
    methods: ['get'],
  });
  // A store shares one request among all who ask, its feature's own pages among them.
  const store = findStore(tree, api)?.symbol;
  const { sample, rule } = ensureSamples(tree, entity);
  const id = parsedId(entity, api, 'id');
  const types = [api.item, entity.id.isBranded && api.id];
  return {
    endpoint: api.endpoint,
    rule: chain([api.rule, rule]),
    values: {
      ...importsFor(treePath(target.directory, 'resolver.ts'), { sample }),
      model: api.item.name,
      loading: {
        imports: importsIn(tree, target.directory, [store ?? api.service], types),
        code: store
          ? `from(inject(${store.name}).fetch(${id}))`
          : `inject(${api.service.name}).get(${id})`,
        isPromise: store !== undefined,
        hasNumberId: entity.id.kind === 'number',
      },
    },
  };
}

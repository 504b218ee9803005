import { type Rule, SchematicsException, chain, strings } from '@angular-devkit/schematics';
import { checkEndpoint, checkIdKey } from '../shared/generation/options';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import {
  type Named,
  type ServiceDecorator,
  roleFile,
  serviceDecorator,
  serviceNames,
} from '../shared/workspace/conventions';
import { modelNames } from '../shared/entity/model-names';

export interface SignalStoreOptions extends FileOptions {
  readonly name: string;
  readonly kind: 'entity' | 'state';
  readonly idKey?: string;
  readonly endpoint?: string;
  readonly scope: 'root' | 'component';
  readonly selection: boolean;
  readonly optimistic: boolean;
  readonly persist: 'none' | 'local' | 'session';
}

interface SharedValues {
  readonly store: Named;
  readonly service: ServiceDecorator;
  readonly scoped: boolean;
}

export function signalStore(options: SignalStoreOptions): Rule {
  return async (tree) => {
    rejectOptionsOfOtherKind(options);
    const target = await resolveTarget(tree, options, 'store');
    return options.kind === 'entity'
      ? chain([entityStore(target, options), ensureHttpClient(target.project)])
      : stateStore(target, options);
  };
}

function rejectOptionsOfOtherKind(options: SignalStoreOptions): void {
  const misplaced =
    options.kind === 'entity'
      ? { '--persist': options.persist !== 'none' }
      : {
          '--id-key': options.idKey !== undefined,
          '--endpoint': options.endpoint !== undefined,
          '--selection': options.selection,
          '--optimistic': options.optimistic,
        };
  const option = Object.entries(misplaced).find(([, isGiven]) => isGiven)?.[0];
  if (option) {
    throw new SchematicsException(
      `${option} needs --kind ${options.kind === 'entity' ? 'state' : 'entity'}.`,
    );
  }
}

function sharedValues({ project, name }: Target, options: SignalStoreOptions): SharedValues {
  return {
    store: { file: roleFile(project, name, 'store'), symbol: `${strings.classify(name)}Store` },
    service: serviceDecorator(project),
    scoped: options.scope === 'component',
  };
}

function entityStore(target: Target, options: SignalStoreOptions): Rule {
  const { project, name } = target;
  const shared = sharedValues(target, options);
  const idKey = checkIdKey(options.idKey ?? 'id');
  const api = serviceNames(project, `${name}-api`);
  const model = modelNames(project, name);
  const errorFile = `${name}-error`;
  const files = {
    'entity/model.ts': `${model.file}.ts`,
    'entity/api.ts': `${api.file}.ts`,
    'entity/error.ts': `${errorFile}.ts`,
    'entity/store.ts': `${shared.store.file}.ts`,
    'entity/store.spec.ts': `${shared.store.file}.spec.ts`,
  };
  return writeTemplates(__dirname, target, files, {
    ...shared,
    api,
    model,
    errorFile,
    idKey,
    // The sample model's one other property.
    label: idKey === 'name' ? 'title' : 'name',
    endpoint: checkEndpoint(options.endpoint ?? `/api/${encodeURIComponent(name)}`),
    selection: options.selection,
    optimistic: options.optimistic,
  });
}

function stateStore(target: Target, options: SignalStoreOptions): Rule {
  const { project, name } = target;
  const shared = sharedValues(target, options);
  const persisted = options.persist !== 'none';
  const storage = { file: `${name}-storage`, symbol: `${strings.classify(name)}Storage` };
  const files = {
    'state/store.ts': `${shared.store.file}.ts`,
    'state/store.spec.ts': `${shared.store.file}.spec.ts`,
    ...(persisted && { 'state/storage.ts': `${storage.file}.ts` }),
  };
  return writeTemplates(__dirname, target, files, {
    ...shared,
    state: `${strings.classify(name)}State`,
    persisted,
    storage,
    storageArea: `${options.persist}Storage`,
    storageKey: `${project.name}:${name}`,
  });
}

import { type Rule, SchematicsException, strings } from '@angular-devkit/schematics';
import { resolveEntity } from '../shared/entity/entity';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { serviceDecorator } from '../shared/workspace/conventions';
import { entityStore, storeNames } from './entity-store';
import { starterStore } from './starter-store';

export interface SignalStoreOptions extends FileOptions {
  readonly name: string;
  readonly kind: 'entity' | 'state';
  readonly model?: string;
  readonly paged: boolean;
  readonly idKey?: string;
  readonly endpoint?: string;
  readonly scope: 'root' | 'component';
  readonly selection: boolean;
  readonly optimistic: boolean;
  readonly persist: 'none' | 'local' | 'session';
  readonly syncTabs: boolean;
}

export function signalStore(options: SignalStoreOptions): Rule {
  return async (tree, context) => {
    rejectOptionsOfOtherKind(options);
    const target = await resolveTarget(tree, options, 'store');
    if (options.kind === 'state') return stateStore(target, options);
    if (options.model === undefined) return starterStore(tree, target, options);
    return entityStore(tree, resolveEntity(tree, context, target, options, target), options).rule;
  };
}

function rejectOptionsOfOtherKind(options: SignalStoreOptions): void {
  const misplaced =
    options.kind === 'entity'
      ? { '--persist': options.persist !== 'none', '--sync-tabs': options.syncTabs }
      : {
          '--model': options.model !== undefined,
          '--paged': options.paged,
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

function stateStore(target: Target, options: SignalStoreOptions): Rule {
  const { project, name } = target;
  const store = storeNames(target);
  const persisted = options.persist !== 'none';
  const storage = { file: `${name}-storage`, symbol: `${strings.classify(name)}Storage` };
  const tabs = { file: `${name}-tabs`, symbol: `${strings.classify(name)}Tabs` };
  const files = {
    [options.syncTabs ? 'synced/store.ts' : 'state/store.ts']: `${store.file}.ts`,
    'state/store.spec.ts': `${store.file}.spec.ts`,
    ...(persisted && { 'state/storage.ts': `${storage.file}.ts` }),
    ...(options.syncTabs && {
      'synced/tabs.ts': `${tabs.file}.ts`,
      'synced/tabs.spec.ts': `${tabs.file}.spec.ts`,
    }),
  };
  return writeTemplates(__dirname, target, files, {
    store,
    service: serviceDecorator(project),
    scoped: options.scope === 'component',
    state: `${strings.classify(name)}State`,
    persisted,
    storage,
    tabs,
    storageArea: `${options.persist}Storage`,
    storageKey: `${project.name}:${name}`,
  });
}

import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import { importsFor } from '../shared/edits/importable';
import type { Entity } from '../shared/entity/entity';
import { ensureErrors } from '../shared/entity/errors';
import type { Member } from '../shared/entity/member';
import { TAKEN_BY_PAGING, TAKEN_IN_STORE, modelNames } from '../shared/entity/model-names';
import { checkIdKey } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { treePath } from '../shared/workspace/project';
import { type EntityStoreOptions, entityStore } from './entity-store';

function textMember(name: string): Member {
  return {
    name,
    label: name,
    kind: 'text',
    isOptional: false,
    isNullable: false,
    isReadonly: false,
  };
}

/** An entity store without `--model`, over a model of two members for the user to fill in. */
export function starterStore(
  tree: Tree,
  target: Target,
  options: EntityStoreOptions & { readonly idKey?: string },
): Rule {
  const idKey = checkIdKey(options.idKey ?? 'id');
  const label = idKey === 'name' ? 'title' : 'name';
  const taken = [...TAKEN_IN_STORE, ...(options.paged ? TAKEN_BY_PAGING : [])];
  const model = modelNames(target.project, target.name, taken);
  const path = treePath(target.directory, `${model.file}.ts`);
  const id = textMember(idKey);
  const entity: Entity = {
    type: { name: model.symbol, from: path },
    item: model.file,
    id,
    members: [id, textMember(label)],
    others: [],
    home: target,
    rule: writeTemplates(
      __dirname,
      target,
      { 'entity/model.ts': `${model.file}.ts` },
      { model, idKey, label },
    ),
  };
  return chain([
    entityStore(tree, entity, options, true).rule,
    // A released file name, which other code may import.
    writeTemplates(
      __dirname,
      target,
      { 'entity/error.ts': `${target.name}-error.ts` },
      importsFor(path, { errors: ensureErrors(tree, target).symbol }),
    ),
  ]);
}

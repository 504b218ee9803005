import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { type Entity, type Model, editableMembers } from '../shared/entity/entity';
import type { ApiNames } from '../shared/entity/existing-api';
import type { Target } from '../shared/generation/target';
import { type Field, fieldOf } from './fields';
import type { FormApi } from './form-plan';
import { type Form, chooseApi, writeForm } from './write-form';

export function fieldsOfModel(model: Model): Field[] {
  const fields = editableMembers(model).map(fieldOf);
  if (fields.length > 0) return fields;
  throw new SchematicsException(
    `${model.type.name} has nothing for a form to edit. --model or --fields needs a member that is neither the id nor read-only.`,
  );
}

/** An item is seldom the user themselves, so the browser must not fill in their own password. */
export function autocompleteInItem({ type }: Field): string | undefined {
  return type === 'password' ? 'new-password' : undefined;
}

/**
 * A form for the entity that makes no request of its own: the component `<name>-form`, in the
 * target's folder.
 *
 * - `[item]` is the item to edit, or nothing for a new one.
 * - `[save]` is `(draft, existing) => Observable | Promise`. It gives the saved item or nothing,
 *   and fails with the `HttpErrorResponse`, whose messages the form shows.
 * - `(saved)` gives the saved item, once `hasUnsavedChanges()` is false.
 * - Its content, such as a link to cancel, goes beside the Save button.
 */
export function presentingForm(
  tree: Tree,
  target: Target,
  entity: Entity,
  { item, draft }: Pick<ApiNames, 'item' | 'draft'>,
  api?: FormApi,
): Form {
  return writeForm(tree, target, {
    api: chooseApi(target.project, api),
    fields: fieldsOfModel(entity),
    hasModel: true,
    autocompleteOf: autocompleteInItem,
    destination: {
      item,
      value: draft,
      idKey: entity.id.name,
      services: {},
      send: 'this.save()(value, existing)',
      updateMethod: 'PATCH',
      emits: 'item',
      isPresenting: true,
    },
  });
}

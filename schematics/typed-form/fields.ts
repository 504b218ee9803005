import { strings } from '@angular-devkit/schematics';
import { membersFromFields } from '../shared/entity/fields';
import type { Member } from '../shared/entity/member';
import { invalidOption } from '../shared/generation/options';

/** A member, as a form asks for it. */
export interface Field extends Member {
  /** The `type` of its input, or the name of its element. */
  readonly type:
    | 'text'
    | 'textarea'
    | 'email'
    | 'password'
    | 'number'
    | 'date'
    | 'datetime-local'
    | 'checkbox'
    | 'select';
  /** A checkbox never is: unticked is an answer too. */
  readonly isRequired: boolean;
}

function typeOf({ kind, format }: Member): Field['type'] {
  switch (kind) {
    case 'text':
      return format === 'textarea' || format === 'email' || format === 'password' ? format : 'text';
    case 'date':
      return format === 'date-time' ? 'datetime-local' : 'date';
    case 'number':
      return 'number';
    case 'boolean':
      return 'checkbox';
    case 'choice':
      return 'select';
  }
}

export function fieldOf(member: Member): Field {
  const isRequired = !member.isOptional && !member.isNullable && member.kind !== 'boolean';
  return { ...member, type: typeOf(member), isRequired };
}

/** Without a model, empty text is sent as it is, and any number may be null. */
export function parseFields(list: string): Field[] {
  return membersFromFields(list).map((member) => ({
    ...fieldOf(member),
    isNullable: member.kind === 'number' || (member.kind === 'choice' && member.isNullable),
  }));
}

/** The field in which `original` is typed again. It is checked, but not sent. */
export function confirmationOf(original: Field, fields: readonly Field[]): Field {
  const name = confirmationName(original);
  if (fields.some((field) => field.name === name)) {
    throw invalidOption(
      '--fields: the field',
      name,
      `is added by --confirm. Leave it out, or pass --confirm none.`,
    );
  }
  return { ...original, name, label: `Confirm ${original.label.toLowerCase()}`, isRequired: false };
}

export function confirmationName({ name }: Field): string {
  return `confirm${strings.capitalize(name)}`;
}

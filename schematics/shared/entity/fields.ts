import { choiceLabel, headingOf, isTemplateName } from '../generation/labels';
import { quote } from '../generation/literals';
import { invalidOption } from '../generation/options';
import type { Choice, Member } from './member';

const TYPES: Readonly<Record<string, Pick<Member, 'kind' | 'format'>>> = {
  text: { kind: 'text' },
  string: { kind: 'text' },
  textarea: { kind: 'text', format: 'textarea' },
  email: { kind: 'text', format: 'email' },
  password: { kind: 'text', format: 'password' },
  date: { kind: 'date' },
  number: { kind: 'number' },
  currency: { kind: 'number', format: 'currency' },
  checkbox: { kind: 'boolean' },
  boolean: { kind: 'boolean' },
  select: { kind: 'choice' },
};
const MAX_FIELDS = 50;

/** `select(a|b)`, or `select:a+b`, which needs no quotes in a shell. */
const SELECT = /^select\s*(?:\((.*)\)|[:=](.*))$/s;

function problemWith(field: string, text: string): Error {
  return invalidOption('--fields: the field', field.trim(), text);
}

function choicesIn(entry: string, list: string): Choice[] {
  const values = list.split(list.includes('|') ? '|' : '+').map((value) => value.trim());
  if (values.includes('') || new Set(values).size < values.length)
    throw problemWith(entry, 'must list each of its choices once, as in status:select:open+done.');
  return values.map((value) => ({ value, label: choiceLabel(value), code: quote(value) }));
}

function parseField(entry: string): Member {
  const [head = '', ...tail] = entry.split(':');
  const name = head.trim().replace(/\?$/, '');
  const given = tail.length > 0 ? tail.join(':').trim() : 'text';
  const select = SELECT.exec(given);
  const type = select ? 'select' : given;
  if (!isTemplateName(name) || name.includes('$') || type.includes(':')) {
    throw problemWith(
      entry,
      'must be name:type, with a name of ASCII letters, digits and underscores.',
    );
  }
  const shape = Object.hasOwn(TYPES, type) ? TYPES[type] : undefined;
  if (!shape) {
    const types = Object.keys(TYPES).join(', ');
    throw problemWith(entry, `has an unknown type. The types are ${types}.`);
  }
  return {
    ...shape,
    name,
    label: headingOf(name),
    isOptional: false,
    // An emptied field is sent as null: left out of a PATCH, it would keep its value.
    isNullable: name !== head.trim() && shape.kind !== 'boolean',
    isReadonly: false,
    ...(type === 'select' && { choices: choicesIn(entry, select?.[1] ?? select?.[2] ?? '') }),
  };
}

/** `title,pages?:number,status:select:open+done` */
export function membersFromFields(list: string): Member[] {
  const members = list.split(/,(?![^(]*\))/).map(parseField);
  for (const [index, { name }] of members.entries()) {
    if (index === MAX_FIELDS) throw problemWith(name, `is past the limit of ${MAX_FIELDS} fields.`);
    if (members.findIndex((other) => other.name === name) < index)
      throw problemWith(name, 'is listed twice.');
  }
  return members;
}

/** The member's type, in a model that is written from `--fields`. */
export function typeTextOf({ kind, choices, isNullable }: Member): string {
  const plain = kind === 'number' || kind === 'boolean' ? kind : 'string';
  const types = choices?.map(({ code }) => code) ?? [plain];
  return [...types, ...(isNullable ? ['null'] : [])].join(' | ');
}

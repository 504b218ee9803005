import { strings } from '@angular-devkit/schematics';
import { headingOf, isTemplateName } from '../shared/generation/labels';
import { invalidOption } from '../shared/generation/options';

/** For each type: its value in TypeScript, its empty value, and a valid one for the spec. */
const TYPES = {
  text: { tsType: 'string', empty: "''", sample: "'Text'" },
  textarea: { tsType: 'string', empty: "''", sample: "'Text'" },
  email: { tsType: 'string', empty: "''", sample: "'ada@example.test'" },
  password: { tsType: 'string', empty: "''", sample: "'a long secret'" },
  date: { tsType: 'string', empty: "''", sample: "'2024-03-01'" },
  number: { tsType: 'number | null', empty: 'null', sample: '7' },
  checkbox: { tsType: 'boolean', empty: 'false', sample: 'true' },
};
const MAX_FIELDS = 50;

type FieldType = keyof typeof TYPES;

export type Field = (typeof TYPES)[FieldType] & {
  readonly name: string;
  readonly type: FieldType;
  readonly label: string;
  /** A checkbox never is: unticked is an answer too. */
  readonly isRequired: boolean;
};

function parseField(entry: string): Field {
  const [given = '', type = 'text', ...rest] = entry.split(':').map((part) => part.trim());
  const name = given.replace(/\?$/, '');
  const problem = (text: string): Error => invalidOption('--fields: the field', entry.trim(), text);
  if (!isTemplateName(name) || name.includes('$') || rest.length > 0)
    throw problem('must be name:type, with a name of ASCII letters, digits and underscores.');
  if (!Object.hasOwn(TYPES, type))
    throw problem(`has an unknown type. The types are ${Object.keys(TYPES).join(', ')}.`);
  return {
    ...TYPES[type as FieldType],
    name,
    type: type as FieldType,
    label: headingOf(name),
    isRequired: name === given && type !== 'checkbox',
  };
}

export function parseFields(list: string): Field[] {
  const fields = list.split(',').map(parseField);
  for (const [index, { name }] of fields.entries()) {
    if (index === MAX_FIELDS)
      throw invalidOption(
        '--fields: the field',
        name,
        `is past the limit of ${MAX_FIELDS} fields.`,
      );
    if (fields.findIndex((other) => other.name === name) < index)
      throw invalidOption('--fields: the field', name, 'is listed twice.');
  }
  return fields;
}

/** The field that an option names, or by default the first of a type. */
export function chooseField(
  fields: readonly Field[],
  option: string,
  given: string | undefined,
  type: FieldType,
): Field | undefined {
  if (given === undefined) return fields.find((field) => field.type === type);
  const field = fields.find(({ name, tsType }) => name === given && tsType === 'string');
  if (field ?? given === 'none') return field;
  throw invalidOption(option, given, 'must be `none`, or one of the fields that hold text.');
}

/** The field in which `original` is typed again. It is checked, but not sent. */
export function confirmationOf(original: Field, fields: readonly Field[]): Field {
  const name = `confirm${strings.capitalize(original.name)}`;
  if (fields.some((field) => field.name === name)) {
    throw invalidOption(
      '--fields: the field',
      name,
      `is added by --confirm. Leave it out, or pass --confirm none.`,
    );
  }
  return { ...original, name, label: `Confirm ${original.label.toLowerCase()}`, isRequired: false };
}

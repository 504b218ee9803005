import { type Entity, shownMembers, titleMember } from '../shared/entity/entity';
import type { Member } from '../shared/entity/member';
import { headingOf, isTemplateName } from '../shared/generation/labels';
import { propertyKey, quote } from '../shared/generation/literals';
import { invalidOption } from '../shared/generation/options';

const TYPES = {
  string: 'string',
  number: 'number',
  currency: 'number',
  date: 'Date | string',
  boolean: 'boolean',
};
const MAX_COLUMNS = 50;

type ColumnType = keyof typeof TYPES;

/** The types that a member of each kind can be shown as. The first is the default. */
const TYPES_OF_KIND: Record<Member['kind'], readonly [ColumnType, ...ColumnType[]]> = {
  text: ['string', 'number', 'currency', 'date'],
  number: ['number', 'currency', 'date'],
  boolean: ['boolean'],
  date: ['date'],
  choice: ['string'],
};

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly heading: string;
  readonly currency?: string;
  readonly namesRow?: boolean;
  /** An id or a year, which has no thousands separator. */
  readonly isUngrouped?: boolean;
  readonly member?: Member;
}

/** One entry of `--columns`. */
interface Entry {
  readonly name: string;
  readonly type?: ColumnType;
  readonly currency?: string;
}

function problemWith(column: string, text: string): Error {
  return invalidOption('--columns: the column', column.trim(), text);
}

function isType(type: string): type is ColumnType {
  return Object.hasOwn(TYPES, type);
}

function parseEntry(entry: string): Entry {
  const [name = '', type, currency, ...rest] = entry.split(':').map((part) => part.trim());
  if (!isTemplateName(name) || rest.length > 0 || (currency !== undefined && type !== 'currency')) {
    throw problemWith(
      entry,
      'must be name:type, with a name of ASCII letters, digits and underscores that a property can have.',
    );
  }
  if (type !== undefined && !isType(type))
    throw problemWith(
      entry,
      `has an unknown type. The types are ${Object.keys(TYPES).join(', ')}.`,
    );
  if (currency !== undefined && !/^[a-z]{3}$/i.test(currency))
    throw problemWith(entry, 'must end in a currency code of three letters, such as EUR.');
  return { name, type, currency: currency?.toUpperCase() };
}

function parseEntries(list: string): Entry[] {
  const texts = list.split(',');
  if (texts.length > MAX_COLUMNS)
    throw problemWith(texts[MAX_COLUMNS] ?? '', `is past the limit of ${MAX_COLUMNS} columns.`);
  const entries = texts.map(parseEntry);
  for (const [index, { name }] of entries.entries()) {
    if (entries.findIndex((other) => other.name === name) < index)
      throw problemWith(name, 'is listed twice.');
  }
  return entries;
}

function columnOf({ name, type = 'string', currency }: Entry, idKey: string): Column {
  if (name === idKey && type !== 'string' && type !== 'number')
    throw problemWith(name, 'is the --id-key, so it must be a string or a number.');
  const heading = headingOf(name);
  const isUngrouped = type === 'number' && (name === idKey || /\b(id|year|zip)$/i.test(heading));
  return { name, type, heading, currency, isUngrouped };
}

/** Marks the column that is `preferred`, or else the first one of text that is not the id. */
function withRowName(columns: readonly Column[], idKey: string, preferred?: string): Column[] {
  const named =
    columns.find(({ name }) => name === preferred) ??
    columns.find(({ name, type }) => type === 'string' && name !== idKey);
  return columns.map((column) => ({ ...column, namesRow: column === named }));
}

export function parseColumns(list: string, idKey: string): Column[] {
  return withRowName(
    parseEntries(list).map((entry) => columnOf(entry, idKey)),
    idKey,
  );
}

/** A column for each member that can be shown, or for those that `--columns` picks. */
export function columnsOfEntity(entity: Entity, list?: string): Column[] {
  const members = shownMembers(entity);
  const entries: Entry[] =
    list === undefined ? members.map(({ name }) => ({ name })) : parseEntries(list);
  const columns = entries.map((entry): Column => {
    const member = members.find(({ name }) => name === entry.name);
    if (!member) {
      const names = members.map(({ name }) => name).join(', ');
      throw problemWith(
        entry.name,
        `must be a member of ${entity.type.name} that can be shown: ${names}.`,
      );
    }
    const types = TYPES_OF_KIND[member.kind];
    const type = entry.type ?? (member.format === 'currency' ? 'currency' : types[0]);
    if (!types.includes(type))
      throw problemWith(entry.name, `cannot be shown as ${type}, only as ${types.join(' or ')}.`);
    return { ...columnOf({ ...entry, type }, entity.id.name), heading: member.label, member };
  });
  return withRowName(columns, entity.id.name, titleMember(entity).name);
}

/** The column's type in a row that is written from `--columns`. */
export function typeTextOf({ type }: Column): string {
  return TYPES[type];
}

/** The column's entry in the table's list. */
export function columnCode(column: Column): string {
  const { name, type, heading, currency, namesRow, isUngrouped, member } = column;
  const labels = (member?.choices ?? [])
    .filter(({ value, label }) => String(value) !== label)
    .map(({ value, label }) => `${propertyKey(String(value))}: ${quote(label)}`);
  const isDay = member?.isDateObject === true && member.format !== 'date-time';
  const properties = [
    `key: ${quote(name)}`,
    `type: '${type}'`,
    `heading: ${quote(heading)}`,
    namesRow && 'namesRow: true',
    isUngrouped && 'grouping: false',
    isDay && 'isDay: true',
    currency && `currency: '${currency}'`,
    labels.length > 0 && `labels: { ${labels.join(', ')} }`,
  ];
  return `{ ${properties.filter(Boolean).join(', ')} }`;
}

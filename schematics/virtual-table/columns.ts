import { headingOf, isTemplateName } from '../shared/generation/labels';
import { invalidOption } from '../shared/generation/options';

const TYPES = { string: 'string', number: 'number', date: 'Date | string', boolean: 'boolean' };
const MAX_COLUMNS = 50;

export interface Column {
  readonly name: string;
  readonly type: keyof typeof TYPES;
  readonly tsType: string;
  readonly heading: string;
}

function isType(type: string): type is Column['type'] {
  return Object.hasOwn(TYPES, type);
}

function parseColumn(entry: string): Column {
  const [name = '', type = 'string', ...rest] = entry.split(':').map((part) => part.trim());
  const problem = (text: string): Error =>
    invalidOption('--columns: the column', entry.trim(), text);
  if (!isTemplateName(name) || rest.length > 0) {
    throw problem(
      'must be name:type, with a name of ASCII letters, digits and underscores that a property can have.',
    );
  }
  if (!isType(type))
    throw problem(`has an unknown type. The types are ${Object.keys(TYPES).join(', ')}.`);
  return { name, type, tsType: TYPES[type], heading: headingOf(name) };
}

export function parseColumns(list: string, idKey: string): Column[] {
  const entries = list.split(',');
  if (entries.length > MAX_COLUMNS) {
    throw invalidOption(
      '--columns: the column',
      entries[MAX_COLUMNS] ?? '',
      `is past the limit of ${MAX_COLUMNS} columns.`,
    );
  }
  const columns = entries.map(parseColumn);
  for (const [index, { name, type }] of columns.entries()) {
    if (columns.findIndex((other) => other.name === name) < index) {
      throw invalidOption('--columns: the column', name, 'is listed twice.');
    }
    if (name === idKey && type !== 'string' && type !== 'number') {
      throw invalidOption(
        '--columns: the column',
        name,
        'is the --id-key, so it must be a string or a number.',
      );
    }
  }
  return columns;
}

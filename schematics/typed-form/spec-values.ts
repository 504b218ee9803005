import { quote } from '../shared/generation/literals';
import type { Field } from './fields';

const TEXTS: Partial<Record<Field['type'], string>> = {
  email: 'ada@example.test',
  password: 'a long secret',
  date: '2024-03-01',
  'datetime-local': '2024-03-01T09:30',
};

function literal(value: string | number): string {
  return typeof value === 'string' ? quote(value) : String(value);
}

/** Valid code for a spec: what is typed, what that sends, and something else to type. */
export function specValuesOf(field: Field): { typed: string; sent: string; other: string } {
  const { kind, type, choices = [] } = field;
  if (kind === 'boolean') return { typed: 'true', sent: 'true', other: 'false' };
  if (kind === 'number') return { typed: "'7'", sent: '7', other: "'8'" };
  if (kind === 'choice') {
    const [first = '', second = ''] = choices.map(({ value }) => value).filter((one) => one !== '');
    return { typed: quote(String(first)), sent: literal(first), other: quote(String(second)) };
  }
  const text = TEXTS[type] ?? 'Text';
  const typed = quote(text);
  const other = quote(kind === 'date' ? text.replace('2024', '2025') : `other-${text}`);
  if (field.isDateObject) return { typed, sent: `new Date(${typed})`, other };
  return {
    typed,
    sent: type === 'datetime-local' ? `new Date(${typed}).toISOString()` : typed,
    other,
  };
}

import { quote } from '../shared/generation/literals';
import type { Field } from './fields';

export function inputTypeOf({ kind }: Field): string {
  if (kind === 'number') return 'number | null';
  return kind === 'boolean' ? 'boolean' : 'string';
}

/** The function of `form-values.ts` that reads a model's member, where one is needed. */
export function readerOf({ kind, type }: Field): string | undefined {
  if (kind === 'date') return type === 'date' ? 'dayOf' : 'localTimeOf';
  return kind === 'text' || kind === 'choice' ? 'textOf' : undefined;
}

/** What the input holds for `item`, which may be missing. */
export function readCode({ name, kind }: Field, reader: string | undefined): string {
  if (reader !== undefined) return `${reader}(item?.${name})`;
  if (kind === 'number') return `item?.${name} ?? null`;
  return `item?.${name} ?? ${kind === 'boolean' ? 'false' : "''"}`;
}

function filledCode(field: Field, held: string, memberType: string): string {
  const { name, kind, type, choices = [] } = field;
  if (kind === 'choice') {
    const numbers = choices.filter(({ value }) => typeof value === 'number').length;
    if (numbers === 0) return `${held} as ${memberType}`;
    if (numbers === choices.length) return `Number(${held}) as ${memberType}`;
    return `CHOICES.${name}.find(({ value }) => String(value) === ${held})?.value as ${memberType}`;
  }
  if (field.isDateObject) return `new Date(${held})`;
  const plain = type === 'datetime-local' ? `new Date(${held}).toISOString()` : held;
  return field.isBranded ? `${plain} as ${memberType}` : plain;
}

/** The member of `valueType` for valid `fields`. */
export function writeCode(field: Field, valueType: string): string {
  const { name, kind, type, isNullable, isOptional } = field;
  const held = `fields.${name}`;
  const memberType = `${valueType}[${quote(name)}]`;
  if (kind === 'boolean') return held;
  if (kind === 'number') {
    const number = isNullable ? held : isOptional ? `${held} ?? undefined` : `Number(${held})`;
    return field.isBranded ? `(${number}) as ${memberType}` : number;
  }
  const filled = filledCode(field, held, memberType);
  if (!isNullable && !isOptional) return filled;
  const text = kind === 'text' && type !== 'password' ? `${held}.trim()` : held;
  return `${text} === '' ? ${isNullable ? 'null' : 'undefined'} : ${filled}`;
}

/** Under `exactOptionalPropertyTypes` a member may be missing, but not `undefined`. JSON makes the two the same. */
export function exactWriteCode(field: Field, valueType: string): string {
  const code = writeCode(field, valueType);
  return field.isOptional ? `(${code}) as Required<${valueType}>[${quote(field.name)}]` : code;
}

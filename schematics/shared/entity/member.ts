import type { Importable } from '../edits/importable';

export interface Choice {
  /** As it travels in JSON. */
  readonly value: string | number;
  readonly label: string;
  /** An expression of the member's type. It may name the model's type, and the member's `enumeration`. */
  readonly code: string;
}

/** A member of a model that a table can show and a form can edit. Templates can spell its name. */
export interface Member {
  readonly name: string;
  readonly label: string;
  readonly kind: 'text' | 'number' | 'boolean' | 'date' | 'choice';
  /** A finer kind. A date without `date-time` is a day, such as `2024-03-01`. */
  readonly format?: 'textarea' | 'email' | 'password' | 'currency' | 'date-time';
  readonly isOptional: boolean;
  readonly isNullable: boolean;
  /** Whether the server sets it. In a model whose members are all `readonly`, none is. */
  readonly isReadonly: boolean;
  /** Whether a date is typed as `Date`. Otherwise it is ISO text. */
  readonly isDateObject?: boolean;
  /** Whether plain text or a plain number needs a cast to be one, as for `string & { brand: 'Isbn' }`. */
  readonly isBranded?: boolean;
  readonly choices?: readonly Choice[];
  /** The enum to import, as a value, for the `code` of its choices. */
  readonly enumeration?: Importable;
}

/** A member that cannot be shown, such as a list or a nested object. */
export interface OtherMember {
  readonly name: string;
  readonly isReadonly: boolean;
  /** An expression of its type, where the model requires one. */
  readonly sample?: string;
}

/** What a text's name says of its format. */
export function formatOfText(name: string): Member['format'] {
  if (/^e?_?mail$|e_?mail(_?address)?$/i.test(name)) return 'email';
  if (/password$/i.test(name)) return 'password';
  return /^(bio|body|comments?|content|description|message|notes?|summary)$/i.test(name)
    ? 'textarea'
    : undefined;
}

/** The enums that the choices of these members name, each once. */
export function enumerationsOf(members: readonly Member[]): Importable[] {
  const all = members.flatMap(({ enumeration }) => enumeration ?? []);
  return [...new Map(all.map((symbol) => [symbol.name, symbol])).values()];
}

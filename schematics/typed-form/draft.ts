import { SchematicsException, strings } from '@angular-devkit/schematics';
import type { Field } from './fields';

const wordsLike = (pattern: string): RegExp => new RegExp(`(^|-)(${pattern})\\d*(-|$)`);

const SECRET = wordsLike('pass-?(word|phrase|code)|passwd|pwd|pin|otp|secret|token|api-key');
const PAYMENT = wordsLike(
  '(credit|debit)?card(number|num|no|holder)?|cc-?(number|num|no|name|exp)|cv[cvn]|csc|security-code|iban|account-number',
);
/** Part of a card only in a form that has one. */
const EXPIRY = wordsLike('exp|expiry|expiration|expires|valid-(thru|until)');

/** The fields that a draft may hold. A secret is one by its name too, whatever its input's type. */
export function draftedFields(fields: readonly Field[]): Field[] {
  const isNamed = ({ name }: Field, words: RegExp): boolean => words.test(strings.dasherize(name));
  const takesPayment = fields.some((field) => isNamed(field, PAYMENT));
  const secrets = takesPayment ? [SECRET, PAYMENT, EXPIRY] : [SECRET];
  const drafted = fields.filter(
    (field) => field.type !== 'password' && !secrets.some((words) => isNamed(field, words)),
  );
  if (drafted.length > 0) return drafted;
  throw new SchematicsException(
    '--draft never stores a password or another secret, and the form has no other field. Leave it out.',
  );
}

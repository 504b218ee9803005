import { SchematicsException, strings } from '@angular-devkit/schematics';
import type { Field } from './fields';

const SECRET =
  /(^|-)(pass-?(word|phrase|code)|passwd|pwd|pin|otp|secret|token|api-key|cv[cv]|card-number)\d*(-|$)/;

/** The fields that a draft may hold. A secret is one by its name too, whatever its input's type. */
export function draftedFields(fields: readonly Field[]): Field[] {
  const drafted = fields.filter(
    ({ name, type }) => type !== 'password' && !SECRET.test(strings.dasherize(name)),
  );
  if (drafted.length > 0) return drafted;
  throw new SchematicsException(
    '--draft never stores a password or another secret, and the form has no other field. Leave it out.',
  );
}

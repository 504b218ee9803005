import { invalidOption } from '../shared/generation/options';
import { type Field, confirmationName } from './fields';

const SETS_PASSWORD =
  /(^|-)(sign-?up|regist(er|ration)|join|(create|new)-(account|user)|(change|new|reset|set)-password|password-(change|reset))(-|$)/;
const KNOWS_ADDRESS = /(^|-)(log-?(in|on)|sign-?in|forgot|reset|recover)(-|$)/;

/** The field that an option names, or `usual`. */
function choose(
  fields: readonly Field[],
  option: string,
  given: string | undefined,
  usual: Field | undefined,
): Field | undefined {
  if (given === undefined) return usual;
  const field = fields.find(
    ({ name, kind }) => name === given && (kind === 'text' || kind === 'date'),
  );
  if (field ?? given === 'none') return field;
  throw invalidOption(option, given, 'must be `none`, or one of the fields that hold text.');
}

/** The password that the user makes up in the form `formName`, unlike one that they already have. */
export function newPasswordIn(fields: readonly Field[], formName: string): Field | undefined {
  const passwords = fields.filter(({ type }) => type === 'password');
  const candidates = passwords.filter(({ name }) => !/^(current|old)/i.test(name));
  const isNew = (field: Field): boolean =>
    /^new/i.test(field.name) || fields.some(({ name }) => name === confirmationName(field));
  const isSet = passwords.length > 1 || SETS_PASSWORD.test(formName);
  return candidates.find(isNew) ?? (isSet ? candidates[0] : undefined);
}

/** The field that is typed twice. */
export function confirmedField(
  fields: readonly Field[],
  formName: string,
  given?: string,
): Field | undefined {
  return choose(fields, '--confirm', given, newPasswordIn(fields, formName));
}

/** The field that the server checks. To someone who signs in, their address is rightly in use. */
export function uniqueField(
  fields: readonly Field[],
  formName: string,
  given?: string,
): Field | undefined {
  const email = fields.find(({ type }) => type === 'email');
  return choose(fields, '--unique', given, KNOWS_ADDRESS.test(formName) ? undefined : email);
}

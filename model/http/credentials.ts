import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { lastNameOf, wordsOf } from '../syntax/names';
import { piecesOf } from '../syntax/strings';

const CREDENTIAL =
  /(^| )((access|refresh|auth|id)?token|jwt|bearer|password|passwd|secret|credentials?|authorization|api ?key|private key|session (key|cookie))$/;
/** Tokens that sign nobody in. */
const OTHER_TOKEN =
  /(^| )(page|next|continuation|cursor|sync|push|fcm|firebase messaging|device|notification|design|theme|color|cancel|cancellation|captcha|recaptcha|turnstile|selected|search|cart|public)( \w+)? token$/;
const FLAG = /^(is|has|show|hide|remember|use|should|needs?|requires?) /;
/** Words that say how the value is kept, and not what it is. */
const PACKAGING = new Set(['key', 'name', 'storage', 'item', 'value', 'string', 'header', 'v']);

function phrasesOf(name: string): string[] {
  const words = wordsOf(name);
  return [words, words.filter((word) => !PACKAGING.has(word))].map((kept) => kept.join(' '));
}

/** Whether a name is about a credential without being one, as `nextPageToken` or `hasToken` is. */
export function namesLookalike(name: string): boolean {
  return (
    namesXsrfToken(name) ||
    phrasesOf(name).some((phrase) => OTHER_TOKEN.test(phrase) || FLAG.test(phrase))
  );
}

/** The last word decides: `accessToken` is a credential, `tokenExpiry` and `authorName` are not. */
export function namesCredential(name: string): boolean {
  return !namesLookalike(name) && phrasesOf(name).some((phrase) => CREDENTIAL.test(phrase));
}

/** As a storage key, `auth` may be a flag or a profile. As a header it is the credential. */
export function namesCredentialHeader(name: string): boolean {
  return namesCredential(name) || /^(x-)?auth(entication)?$/i.test(name);
}

export function namesXsrfToken(name: string): boolean {
  return /[cx]srf|verification-?token|anti-?forgery/i.test(name);
}

/** What a key or a header is called: its text when in sight, else the name of its constant. */
export function labelOf(resolver: Resolver, key: ts.Expression): string {
  return piecesOf(resolver.originOf(key).value)
    .map((piece) =>
      typeof piece === 'string'
        ? piece
        : (constantText(resolver, piece) ?? lastNameOf(piece) ?? ''),
    )
    .join('');
}

/** Whether the value starts with an authentication scheme, as `Bearer ${token}` does. */
export function hasAuthScheme(resolver: Resolver, value: ts.Expression): boolean {
  const [first] = piecesOf(resolver.originOf(value).value);
  return typeof first === 'string' && /^(Bearer|Basic|Token) /.test(first);
}

/** The name of a member of an object literal, computed ones included. */
export function labelOfProperty(resolver: Resolver, name: ts.PropertyName): string {
  return ts.isComputedPropertyName(name) ? labelOf(resolver, name.expression) : name.text;
}

import { invalidOption } from './options';

const EXAMPLE = 'such as https://api.example.com';

/** A host after `URL` has normalised it: a name, an IPv4 address, or an IPv6 one in brackets. */
const HOST = /^([\w-]+(\.[\w-]+)*\.?|\[[\da-f:]+\])$/;

function parseOrigin(option: string, text: string): string {
  const reject = (problem: string): never => {
    throw invalidOption(option, text, problem);
  };
  if (text.includes('*')) reject(`has a wildcard. List each origin in full, ${EXAMPLE}.`);
  // `URL` would quietly repair a backslash, a tab, or a wrong number of slashes.
  const authority = /^https?:\/\/([^/?#]+)/i.exec(text)?.[1];
  if (authority === undefined) return reject(`must start with https:// or http://, ${EXAMPLE}.`);
  if (authority.includes('@')) reject('must have no user name or password.');
  if (/[\s\\\p{Cc}]/u.test(text) || !URL.canParse(text) || !HOST.test(new URL(text).hostname))
    reject(`is not a valid origin, ${EXAMPLE}.`);

  const { origin } = new URL(text);
  if (!/^[^/]+\/\/[^/?#]+\/?$/.test(text))
    reject(`must have no path, query or fragment: an origin covers all of ${origin}.`);
  return origin;
}

/** Comma-separated http(s) origins, each once, and spelled as `new URL(url).origin` spells them. */
export function parseOrigins(option: string, list: string): string[] {
  const entries = list
    .split(',')
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '');
  if (entries.length === 0) throw invalidOption(option, list, `must list an origin, ${EXAMPLE}.`);
  return [...new Set(entries.map((entry) => parseOrigin(option, entry)))];
}

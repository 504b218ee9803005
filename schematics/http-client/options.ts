import { invalidOption } from '../shared/generation/options';
import { parseOrigins } from '../shared/generation/origins';
import type { FileOptions } from '../shared/generation/target';
import { BACKENDS, type XsrfNames } from './backends';

export interface HttpClientOptions extends FileOptions {
  readonly backend?: keyof typeof BACKENDS;
  readonly cookieName?: string;
  readonly headerName?: string;
  readonly trustedOrigins?: string;
}

/** What the options ask for. What they leave out stays as the app has it. */
export interface Wanted {
  readonly names: XsrfNames;
  readonly tokenSource: 'cookie' | 'meta' | undefined;
  readonly origins: readonly string[] | undefined;
}

/** HTTP's `token`, which both cookie names and header names are. */
const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** The Fetch standard's forbidden request headers, which a browser drops without an error. */
const FORBIDDEN_HEADER =
  /^(accept-(charset|encoding)|access-control-request-(headers|method)|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|via|(proxy|sec)-.*)$/i;

/** Any site may send these without a preflight, and they already mean something else. */
const SAFELISTED_HEADER = /^(accept|accept-language|content-language|content-type|range)$/i;

function checkName(option: string, name: string, example: string): string {
  if (HTTP_TOKEN.test(name)) return name;
  throw invalidOption(
    option,
    name,
    `must be a name such as ${example}: ASCII, without spaces or separators such as = ; : and ,.`,
  );
}

function checkHeaderName(name: string): string {
  const reject = (problem: string): Error => invalidOption('--header-name', name, problem);
  if (FORBIDDEN_HEADER.test(name)) throw reject('is a header that browsers let no script set.');
  if (SAFELISTED_HEADER.test(name)) throw reject('is a standard header with another meaning.');
  if (/^HTTP_[A-Z_]+$/.test(name)) {
    const sent = name.slice('HTTP_'.length).replaceAll('_', '-');
    throw reject(`is how the server spells it. The request's header is ${sent}.`);
  }
  return checkName('--header-name', name, 'X-XSRF-TOKEN');
}

export function checkOptions(options: HttpClientOptions): Wanted {
  const { backend, cookieName, headerName, trustedOrigins } = options;
  const names: XsrfNames = {
    ...(backend && BACKENDS[backend].names),
    ...(cookieName !== undefined && {
      cookieName: checkName('--cookie-name', cookieName, 'XSRF-TOKEN'),
    }),
    ...(headerName !== undefined && { headerName: checkHeaderName(headerName) }),
  };
  return {
    names,
    tokenSource: names.cookieName === undefined ? backend && 'meta' : 'cookie',
    origins:
      trustedOrigins === undefined ? undefined : parseOrigins('--trusted-origins', trustedOrigins),
  };
}

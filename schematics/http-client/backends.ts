/** What `withXsrfConfiguration` takes. */
export interface XsrfNames {
  readonly cookieName?: string;
  readonly headerName?: string;
}

interface Preset {
  /** Without a cookie, the token is in the page's `csrf-token` meta tag. */
  readonly names: XsrfNames;
  readonly serverMust: string;
}

export const ANGULAR_NAMES = { cookieName: 'XSRF-TOKEN', headerName: 'X-XSRF-TOKEN' };

export const BACKENDS = {
  angular: {
    names: ANGULAR_NAMES,
    serverMust: 'set the cookie without HttpOnly, and reject writes whose header does not match',
  },
  django: {
    names: { cookieName: 'csrftoken', headerName: 'X-CSRFToken' },
    serverMust: 'set the cookie before the first write, as a view with @ensure_csrf_cookie does',
  },
  laravel: {
    names: ANGULAR_NAMES,
    serverMust: 'set the cookie before the first write: with Sanctum, GET /sanctum/csrf-cookie',
  },
  rails: {
    names: { headerName: 'X-CSRF-Token' },
    serverMust:
      'hand out form_authenticity_token, as csrf_meta_tags does in the page that it serves',
  },
  spring: {
    names: ANGULAR_NAMES,
    serverMust: 'put the token in a readable cookie and accept it unmasked, as csrf.spa() does',
  },
} satisfies Record<string, Preset>;

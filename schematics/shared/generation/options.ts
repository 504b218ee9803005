import { SchematicsException } from '@angular-devkit/schematics';

/** The error for bad input: it names the option, repeats the value and says what is wrong. */
export function invalidOption(option: string, value: string, problem: string): SchematicsException {
  return new SchematicsException(`${option} ${JSON.stringify(value)} ${problem}`);
}

/** A path or an http(s) URL that ids and parameters can be added to. */
export function checkEndpoint(endpoint: string, option = '--endpoint'): string {
  if (endpoint.trim() === '' || /[\s\p{Cc}]/u.test(endpoint)) {
    throw invalidOption(
      option,
      endpoint,
      'must be a path or URL without spaces, such as /api/tasks.',
    );
  }
  if (/[?#]/.test(endpoint)) {
    throw invalidOption(option, endpoint, 'must have no query or fragment.');
  }
  if (
    /^[a-z][a-z\d+.-]*:/i.test(endpoint) &&
    !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint))
  ) {
    throw invalidOption(option, endpoint, 'is not a valid http or https URL.');
  }
  return endpoint;
}

export function checkIdKey(key: string): string {
  if (key.trim() === '' || key in Object.prototype) {
    throw invalidOption('--id-key', key, 'must name a property of the item, such as id or uuid.');
  }
  return key;
}

/** A plain path within the app, with its leading slash. */
export function checkAppPath(option: string, path: string): string {
  if (path === '' || /^[a-z][a-z\d+.-]*:|\/\/|[\\?#%;()\s\p{Cc}]|(^|\/)\.\.?(\/|$)/iu.test(path)) {
    throw invalidOption(option, path, 'must be a plain path within the app, such as /login.');
  }
  return `/${path.replace(/^\/|\/$/g, '')}`;
}

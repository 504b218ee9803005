import { SchematicsException } from '@angular-devkit/schematics';

/** The error for bad input: it names the option, repeats the value and says what is wrong. */
export function invalidOption(option: string, value: string, problem: string): SchematicsException {
  return new SchematicsException(`${option} ${JSON.stringify(value)} ${problem}`);
}

/** A path or an http(s) URL that ids and parameters can be added to. */
export function checkEndpoint(endpoint: string): string {
  if (endpoint.trim() === '' || /[\s\p{Cc}]/u.test(endpoint)) {
    throw invalidOption(
      '--endpoint',
      endpoint,
      'must be a path or URL without spaces, such as /api/tasks.',
    );
  }
  if (/[?#]/.test(endpoint)) {
    throw invalidOption('--endpoint', endpoint, 'must have no query or fragment.');
  }
  if (
    /^[a-z][a-z\d+.-]*:/i.test(endpoint) &&
    !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint))
  ) {
    throw invalidOption('--endpoint', endpoint, 'is not a valid http or https URL.');
  }
  return endpoint;
}

export function checkIdKey(key: string): string {
  if (key.trim() === '' || key in Object.prototype) {
    throw invalidOption('--id-key', key, 'must name a property of the item, such as id or uuid.');
  }
  return key;
}

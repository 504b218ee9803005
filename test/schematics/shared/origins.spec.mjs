import { parseOrigins } from '../../../dist/schematics/shared/generation/origins.js';

describe('parseOrigins', () => {
  it('spells each origin once, as a browser does', () => {
    const list =
      ' HTTPS://API.Example.test:443/ ,https://api.example.test,http://localhost:8000,https://bücher.test,http://[::1]:80,';
    expect(parseOrigins('--origins', list)).toEqual([
      'https://api.example.test',
      'http://localhost:8000',
      'https://xn--bcher-kva.test',
      'http://[::1]',
    ]);
  });

  for (const [problem, values] of Object.entries({
    'must list an origin': ['', ' , '],
    'has a wildcard': ['*', 'https://*.example.test'],
    'must start with https://': [
      'example.test',
      'localhost:8000',
      '//example.test',
      'ftp://example.test',
      'https:example.test',
      'https:///example.test',
      'null',
    ],
    'must have no user name': ['https://a.test@b.test', 'https://@b.test'],
    'is not a valid origin': [
      'https://a.test https://b.test',
      'https://a.test\\b',
      'https://a.\ttest',
      'https://a.test:99999',
      'https://a..test',
      "https://a'.test",
      'https://${a}.test',
    ],
    'must have no path': [
      'https://a.test/api',
      'https://a.test?',
      'https://a.test/#',
      'https://a.test/.',
    ],
  })) {
    it(`names the option and the value that ${problem}`, () => {
      for (const value of values) {
        expect(() => parseOrigins('--origins', value))
          .withContext(value)
          .toThrowMatching(({ message }) =>
            message.startsWith(`--origins ${JSON.stringify(value)} ${problem}`),
          );
      }
    });
  }
});

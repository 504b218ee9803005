import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';
import { APP_SHAPES } from './shared/apps.mjs';

const APP = '/src/app/app.config.ts';
const CONFIG = '/src/app/xsrf/xsrf.config.ts';
const CONFIG_SPEC = '/src/app/xsrf/xsrf.config.spec.ts';
const EXTRACTOR = '/src/app/xsrf/meta-token-extractor.ts';
const INTERCEPTOR = '/src/app/xsrf/trusted-origins-interceptor.ts';
const ORIGIN = '/src/app/http/request-origin.ts';
const API = 'https://api.example.test';
const EVERYTHING = { backend: 'rails', trustedOrigins: API };

const generate = async (options, tree) =>
  runSchematic('http-client', options, tree ?? (await createWorkspace()));

const namesIn = (text) => [...text.matchAll(/(?:cookie|header)Name: '(.*)'/g)].map(([, it]) => it);

/** An app with these providers, which imports what they use from Angular. */
function appWith(providers, declarations = '', files = {}) {
  const used = (pattern) => [...new Set(`${providers} ${declarations}`.match(pattern))].join(', ');
  const text = [
    `import { ${used(/\b(with[A-Z]\w+|provideHttpClient|Http[A-Z]\w+|HTTP_\w+)/g)} } from '@angular/common/http';`,
    `import { ${used(/importProvidersFrom/g)} } from '@angular/core';`,
    declarations,
    `export const appConfig = { providers: [${providers}] };`,
  ].join('\n');
  return createWorkspace({ files: { [APP]: text, ...files } });
}

describe('http-client', () => {
  for (const [options, names] of [
    [{}, ['XSRF-TOKEN', 'X-XSRF-TOKEN']],
    [{ backend: 'angular' }, ['XSRF-TOKEN', 'X-XSRF-TOKEN']],
    [{ backend: 'django' }, ['csrftoken', 'X-CSRFToken']],
    [{ backend: 'laravel' }, ['XSRF-TOKEN', 'X-XSRF-TOKEN']],
    [{ backend: 'spring' }, ['XSRF-TOKEN', 'X-XSRF-TOKEN']],
    [{ backend: 'django', cookieName: '__Host-csrf' }, ['__Host-csrf', 'X-CSRFToken']],
    [{ backend: 'rails', cookieName: 'CSRF-TOKEN' }, ['CSRF-TOKEN', 'X-CSRF-Token']],
    [{ cookieName: "a'`$b", headerName: 'X-Mine' }, ["a\\'`$b", 'X-Mine']],
  ]) {
    it(`configures a cookie and a header for ${JSON.stringify(options)}`, async () => {
      const { changed } = await generate(options);
      const sources = Object.keys(changed).filter((path) => !path.endsWith('.spec.ts'));
      expect(sources.sort()).toEqual([APP, ORIGIN, INTERCEPTOR, CONFIG]);
      expect(namesIn(changed[CONFIG])).toEqual(names);
      expect(changed[APP]).toContain(
        'provideHttpClient(withXsrfConfiguration(xsrfConfig), withInterceptors([trustedOriginsInterceptor]))',
      );
    });
  }

  it('reads the meta tag for Rails', async () => {
    const { changed } = await generate({ backend: 'rails' });
    expect(namesIn(changed[CONFIG])).toEqual(['X-CSRF-Token']);
    expect(changed[APP]).toMatch(/\[\s*metaTokenInterceptor,\s+trustedOriginsInterceptor,?\s*\]/);
    expect(changed[EXTRACTOR]).toContain('meta[name="csrf-token"]');
    expect(changed[APP]).toMatch(/provideHttpClient\(.*useClass: MetaTokenExtractor/s);
  });

  it("follows --path, --flat, --skip-tests and the workspace's conventions", async () => {
    const tree = await createWorkspace({ angular: 20 });
    editJson(tree, '/angular.json', (json) => {
      json.schematics = { '@schematics/angular:interceptor': { typeSeparator: '.' } };
    });
    const options = { ...EVERYTHING, path: 'src/app/core', flat: true, skipTests: true };
    const { changed } = await generate(options, tree);
    expect(Object.keys(changed).sort()).toEqual([
      APP,
      '/src/app/core/meta-token-extractor.ts',
      '/src/app/core/meta-token.interceptor.ts',
      '/src/app/core/trusted-origins.interceptor.ts',
      '/src/app/core/xsrf.config.ts',
      ORIGIN,
    ]);
    expect(changed['/src/app/core/meta-token-extractor.ts']).toContain('@Injectable()');
  });

  it('rejects bad names and origins, naming the option', async () => {
    for (const [options, message] of [
      [{ cookieName: '' }, /^--cookie-name "" must be a name/],
      [{ cookieName: 'a=b' }, /^--cookie-name "a=b" must be a name/],
      [{ headerName: 'X-A\n' }, /^--header-name "X-A\\n" must be a name/],
      [{ headerName: 'X Token' }, /^--header-name "X Token" must be a name/],
      [{ headerName: 'Cookie' }, /no script set/],
      [{ headerName: 'Sec-Token' }, /no script set/],
      [{ headerName: 'content-type' }, /another meaning/],
      [{ headerName: 'HTTP_X_CSRFTOKEN' }, /header is X-CSRFTOKEN/],
      [{ trustedOrigins: `${API}/v1` }, /^--trusted-origins .* must have no path/],
      [{ trustedOrigins: '' }, /^--trusted-origins "" must list/],
    ]) {
      await expectAsync(generate(options)).toBeRejectedWithError(message);
    }
  });

  it('wires every shape of app once, in code that compiles', async () => {
    const trees = [];
    for (const [shape, { home, files, compiles }] of Object.entries(APP_SHAPES)) {
      const { tree, changed, log } = await generate(EVERYTHING, await createWorkspace({ files }));
      expect(log).withContext(shape).not.toContain('Could not');
      expect(changed[home])
        .withContext(shape)
        .toMatch(/provideHttpClient\(.*trustedOriginsInterceptor.*useClass: MetaTokenExtractor/s);
      expect(changed[home]).withContext(shape).toContain('withXsrfConfiguration(xsrfConfig)');
      expect((await generate(EVERYTHING, tree)).changed)
        .withContext(shape)
        .toEqual({});
      if (compiles !== false) trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it('registers the interceptor after all others, classes included', async () => {
    for (const [features, ending] of [
      ['withInterceptorsFromDi(), withInterceptors([own])', '[own,trustedOriginsInterceptor,]'],
      [
        'withInterceptors([own]), withInterceptorsFromDi()',
        'withInterceptors([trustedOriginsInterceptor]))',
      ],
    ]) {
      const app = await appWith(`provideHttpClient(${features})`, "import { own } from './own';");
      const { changed, tree } = await generate({ trustedOrigins: API }, app);
      expect(changed[APP].replace(/\s/g, '')).toContain(ending);
      expect((await generate({ trustedOrigins: API }, tree)).changed).toEqual({});
    }
  });

  it('provides the extractor after a provideHttpClient() that only the browser has', async () => {
    const main = (providers) => `import { provideHttpClient } from '@angular/common/http';
import { mergeApplicationConfig } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { appConfig } from './app/app.config';
const client = provideHttpClient();
bootstrapApplication(App, mergeApplicationConfig(appConfig, { providers: [${providers}] }));`;
    const run = async (providers) =>
      generate(EVERYTHING, await createWorkspace({ files: { '/src/main.ts': main(providers) } }));

    const listed = await run('provideHttpClient()');
    expect(listed.changed['/src/main.ts']).toContain('useClass: MetaTokenExtractor');
    const named = await run('client');
    expect(named.log).toContain('must be provided after src/main.ts');
    expect(named.changed[APP]).toBeUndefined();
  });

  describe('in an app with XSRF settings', () => {
    const NAMES = "{ cookieName: 'c', /* ours */ headerName: 'X-H' }";

    for (const providers of [
      `provideHttpClient(withXsrfConfiguration(${NAMES}))`,
      `importProvidersFrom(HttpClientModule, HttpClientXsrfModule.withOptions(${NAMES}))`,
      `provideHttpClient(), importProvidersFrom(HttpClientXsrfModule.withOptions(${NAMES}))`,
    ]) {
      it(`takes over ${providers}`, async () => {
        const { changed, log, tree } = await generate({}, await appWith(providers));
        expect(namesIn(changed[CONFIG])).toEqual(['c', 'X-H']);
        expect(changed[APP].match(/withXsrfConfiguration\(\w*/g)).toEqual([
          'withXsrfConfiguration(xsrfConfig',
        ]);
        expect(changed[APP]).not.toMatch(/Module|importProvidersFrom/);
        expect(changed[APP]).toContain('/* ours */');
        expect(log).toContain('takes the place of');
        expect(compileErrorsIn(tree)).toEqual([]);
      });
    }

    it('changes only the names that the options give', async () => {
      const app = await appWith(`provideHttpClient(withXsrfConfiguration(${NAMES}))`);
      const namesAfter = async (options) => namesIn((await generate(options, app)).changed[CONFIG]);
      expect(await namesAfter({ headerName: 'X-New' })).toEqual(['c', 'X-New']);
      expect(await namesAfter({ backend: 'django' })).toEqual(['csrftoken', 'X-CSRFToken']);
    });

    for (const [providers, reason] of [
      ['provideHttpClient(withNoXsrfProtection())', 'turns XSRF protection off'],
      ['importProvidersFrom(HttpClientXsrfModule.disable())', 'turns XSRF protection off'],
      ['provideHttpClient(withXsrfConfiguration(env.xsrf))', 'not written out'],
      ['provideHttpClient(withXsrfConfiguration({ cookieName: env.c }))', 'not written out'],
      [`provideHttpClient(...(env.on ? [withXsrfConfiguration(${NAMES})] : []))`, 'conditional'],
      ['{ provide: HttpXsrfTokenExtractor, useValue: env }', 'provides another'],
    ]) {
      it(`explains, and leaves the app alone, at ${providers}`, async () => {
        const { changed, log } = await generate(EVERYTHING, await appWith(providers));
        expect(changed[APP]).toBeUndefined();
        expect(log).toMatch(new RegExp(`Could not .*app.config.ts:\\d+ .*${reason}`));
        expect(log).toContain('withInterceptors([trustedOriginsInterceptor])');
        expect(log).not.toContain('The server must');
      });
    }

    it("says that the app's own extractor decides where the token comes from", async () => {
      const app = await appWith('{ provide: HttpXsrfTokenExtractor, useValue: {} }');
      expect((await generate({}, app)).log).toContain('provides its own HttpXsrfTokenExtractor');
    });
  });

  it("names the app's own XSRF interceptors, and no others", async () => {
    const app = await appWith(
      'provideHttpClient(withInterceptors([secure, auth, packagedCsrf()])), { provide: HTTP_INTERCEPTORS, useClass: Legacy, multi: true }',
      "import { packagedCsrf } from 'library';\nimport { Legacy, auth, secure } from './own';",
      {
        '/src/app/own.ts': `
export const secure = (r, next) => next(r.clone({ setHeaders: { 'X-CSRFToken': read() } }));
export const auth = (r, next) =>
  // Not for CSRF.
  next(r.url === '/csrf-cookie' ? r : r.clone({ setHeaders: { Authorization: read() } }));
export class Legacy {
  intercept(r, next) { return next.handle(r.clone({ headers: r.headers.set(XSRF_HEADER, read()) })); }
}`,
      },
    );
    const { log } = await generate({ trustedOrigins: API }, app);
    expect(log.match(/^\w+(?= \(src\/app\/app.config.ts:\d+\) seems)/gm)).toEqual([
      'secure',
      'packagedCsrf',
      'Legacy',
    ]);
  });

  describe('run again', () => {
    it('keeps what the options leave out, wherever the files have moved', async () => {
      const first = await generate({ backend: 'django', path: 'src/app/core', flat: true });
      const { changed } = await generate({ trustedOrigins: API, skipTests: true }, first.tree);
      expect(Object.keys(changed)).toEqual(['/src/app/core/trusted-origins-interceptor.ts']);
    });

    it("changes the names and the origins, and keeps the user's edits", async () => {
      const { tree } = await generate({ trustedOrigins: `${API},https://a.test,https://b.test` });
      tree.overwrite(CONFIG, `// Mine.\n${tree.readText(CONFIG)}`);
      const trustedOrigins = `${API},https://c.test`;
      const { changed, log } = await generate({ backend: 'django', trustedOrigins }, tree);
      expect(Object.keys(changed).sort()).toEqual([INTERCEPTOR, CONFIG_SPEC, CONFIG]);
      expect(changed[CONFIG]).toContain('// Mine.');
      expect(namesIn(changed[CONFIG])).toEqual(['csrftoken', 'X-CSRFToken']);
      expect(namesIn(changed[CONFIG_SPEC])).toEqual(['csrftoken', 'X-CSRFToken']);
      expect(changed[INTERCEPTOR].match(/https:[^']+/g)).toEqual([API, 'https://c.test']);
      expect(log).toContain('No longer trusted: https://a.test, https://b.test.');
    });

    it('stops reading the meta tag for a backend with a cookie', async () => {
      const first = await generate({ backend: 'rails' });
      const { changed, log, tree } = await generate({ backend: 'django' }, first.tree);
      expect(changed[APP]).not.toContain('Extractor');
      expect(namesIn(changed[CONFIG]).sort()).toEqual(['X-CSRFToken', 'csrftoken']);
      expect(log).toContain('meta-token-interceptor.ts can be deleted');
      expect(compileErrorsIn(tree)).toEqual([]);
    });

    it('does not replace values that the user computes', async () => {
      const { tree } = await generate({ trustedOrigins: API });
      tree.overwrite(INTERCEPTOR, tree.readText(INTERCEPTOR).replace(`'${API}'`, 'env.api'));
      const { changed, log } = await generate({ headerName: 'X-A', trustedOrigins: API }, tree);
      expect(changed).toEqual({});
      expect(log).toMatch(/not a list of plain strings.*headerName: 'X-A'.*TRUSTED_ORIGINS = /s);
    });
  });
});

import { firstCollection } from '../support/first-release.mjs';
import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const CONFIG = '/src/app/app.config.ts';
const KINDS = ['loading', 'error', 'auth', 'cache', 'retry'];
const SHOWN = ['app.ts', 'app.html', 'ui/look.css'];
const ELSEWHERE = {
  auth: ['http/request-origin.ts', 'http/request-origin.spec.ts'],
  loading: SHOWN,
  error: [
    ...SHOWN,
    'errors/request-errors.ts',
    'errors/request-errors.spec.ts',
    'errors/skip-error-message.ts',
  ],
};

async function generate(options, tree) {
  return runSchematic('http-interceptor', options, tree ?? (await createWorkspace()));
}

async function generateAll(list, tree) {
  for (const options of list) ({ tree } = await generate(options, tree));
  return tree;
}

const chainOf = (tree) =>
  /withInterceptors\(\[(.*?)\]/s.exec(tree.readText(CONFIG))[1].match(/\w+/g);

const kindOf = ({ changed }) => /@interceptor ([\w-]+)/.exec(Object.values(changed).join())[1];

/** An app that registers `list`, out of the exports of `own.ts`. */
function appWith(own, imports, list) {
  const config = `import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ${imports} } from './own';

export const appConfig = { providers: [provideHttpClient(withInterceptors([${list}]))] };
`;
  return createWorkspace({ files: { [CONFIG]: config, '/src/app/own.ts': own } });
}

describe('http-interceptor', () => {
  for (const [name, companions] of Object.entries({
    auth: ['access-token'],
    retry: [],
    cache: ['response-cache'],
    error: ['api-error', 'failure-messages', 'failure-toasts', 'failure-toasts.spec'],
    loading: ['http-activity', 'http-progress-bar', 'http-progress-bar.spec'],
  })) {
    it(`writes and registers ${name} from its name alone`, async () => {
      const result = await generate({ name });
      const files = [...companions, `${name}-interceptor`, `${name}-interceptor.spec`];
      expect(Object.keys(result.changed)).toEqual(
        jasmine.arrayWithExactContents([
          CONFIG,
          ...files.map((file) => `/src/app/${name}/${file}.ts`),
          ...(ELSEWHERE[name] ?? []).map((file) => `/src/app/${file}`),
        ]),
      );
      expect(kindOf(result)).toBe(name);
      expect(chainOf(result.tree)).toEqual([`${name}Interceptor`]);
    });
  }

  for (const [options, kind] of [
    [{ name: 'core/JwtInterceptor' }, 'auth'],
    [{ name: 'retry-on-error' }, 'retry'],
    [{ name: 'api-breaker' }, 'circuit-breaker'],
    [{ name: 'author-cache' }, 'cache'],
    [{ name: 'api' }, 'error'],
    [{ name: 'api', origins: 'https://api.example.test' }, 'auth'],
  ]) {
    it(`takes ${JSON.stringify(options)} for ${kind}, and says so`, async () => {
      const result = await generate(options);
      expect(kindOf(result)).toBe(kind);
      expect(result.log).toContain(`of kind ${kind}`);
    });
  }

  it('lets --kind overrule the name', async () => {
    expect(kindOf(await generate({ name: 'auth', kind: 'retry' }))).toBe('retry');
  });

  it('takes --path, --flat and --skip-tests as the CLI does', async () => {
    const options = { name: 'retry', path: 'src/app/core', flat: true, skipTests: true };
    const { changed } = await generate(options);
    expect(Object.keys(changed).sort()).toEqual([CONFIG, '/src/app/core/retry-interceptor.ts']);
  });

  it("compiles with the workspace's suffixes and Angular version", async () => {
    const old = await createWorkspace({ angular: 20 });
    editJson(old, '/angular.json', (json) => {
      json.schematics = { '@schematics/angular:service': { type: 'service' } };
    });
    const all = KINDS.map((name) => ({ name }));
    const [suffixed, plain] = [await generateAll(all, old), await generateAll(all)];

    expect(suffixed.exists('/src/app/auth/auth.interceptor.ts')).toBeTrue();
    expect(suffixed.readText('/src/app/auth/access-token.service.ts')).toContain(
      "@Injectable({ providedIn: 'root' })\nexport class AccessTokenService",
    );
    expect(compileErrorsIn(suffixed, plain)).toEqual([]);
  });

  it('supplies structuredClone to the cache spec under Jest only', async () => {
    const spec = '/src/app/cache/cache-interceptor.spec.ts';
    const tree = await createWorkspace();
    expect((await generate({ name: 'cache' }, tree)).changed[spec]).not.toContain(
      'structuredClone',
    );
    editJson(tree, '/package.json', (json) => (json.devDependencies.jest = '^30.0.0'));
    expect((await generate({ name: 'cache' }, tree)).changed[spec]).toContain('structuredClone');
  });

  describe('--origins', () => {
    it('lists each origin as a URL spells it, and refreshes at the first', async () => {
      const origins = 'HTTPS://API.example.test:443/, http://localhost:3000';
      const { changed } = await generate({ name: 'auth', origins });
      expect(changed['/src/app/auth/auth-interceptor.ts']).toContain(
        "ORIGINS = ['https://api.example.test', 'http://localhost:3000']",
      );
      expect(changed['/src/app/auth/access-token.ts']).toContain(
        "'https://api.example.test/api/auth/refresh'",
      );
    });

    for (const origins of ['', '*', 'api.example.test', 'https://api.example.test/v1']) {
      it(`rejects "${origins}"`, async () => {
        await expectAsync(generate({ name: 'auth', origins })).toBeRejectedWithError(
          /^--origins "/,
        );
      });
    }

    it('is rejected for another kind', async () => {
      await expectAsync(
        generate({ name: 'retry', origins: 'https://api.example.test' }),
      ).toBeRejectedWithError('--origins needs --kind auth.');
    });
  });

  describe('the order', () => {
    // Stepping through the five by 1, 2, 3 and 4 generates each pair of kinds both ways round.
    for (const step of [1, 2, 3, 4]) {
      const sequence = KINDS.map((_, index) => ((index + 1) * step) % KINDS.length);
      it(`is the same for ${sequence.map((index) => KINDS[index]).join(', ')} under misleading names`, async () => {
        const names = ['retry', 'cache', 'loading', 'error', 'auth'];
        const tree = await generateAll(
          sequence.map((index) => ({ name: names[index], kind: KINDS[index] })),
          await appWith(
            'export const prefix = () => {};\nexport const trustedOriginsInterceptor = () => {};',
            'prefix, trustedOriginsInterceptor as trusted',
            'prefix, trusted',
          ),
        );
        expect(chainOf(tree)).toEqual([
          'prefix',
          ...names.map((name) => `${name}Interceptor`),
          'trusted',
        ]);
      });
    }

    for (const names of [
      ['circuit-breaker', 'retry', 'cache'],
      ['cache', 'retry', 'circuit-breaker'],
    ]) {
      it(`has the circuit breaker between cache and retry for ${names.join(', ')}`, async () => {
        const tree = await generateAll(names.map((name) => ({ name })));
        expect(chainOf(tree)).toEqual([
          'cacheInterceptor',
          'circuitBreakerInterceptor',
          'retryInterceptor',
        ]);
        const tokens = tree.files.filter((path) => tree.read(path).includes('const SKIP_RETRY'));
        expect(tokens.length).withContext('the token that both use').toBe(1);
        expect(compileErrorsIn(tree)).toEqual([]);
      });
    }

    it("heeds the tag on the app's own interceptor", async () => {
      const own = '/** @interceptor retry */\nexport function again() {}';
      const { tree } = await generate({ name: 'cache' }, await appWith(own, 'again', 'again'));
      expect(chainOf(tree)).toEqual(['cacheInterceptor', 'again']);
    });

    it('keeps an interceptor of the same name that the app has', async () => {
      const own = 'export const errorInterceptor = () => {};';
      const app = await appWith(own, 'errorInterceptor', 'errorInterceptor');
      const { tree } = await generate({ name: 'error' }, app);
      expect(chainOf(tree)).toEqual(['errorInterceptor', 'errorInterceptor2']);
    });
  });

  describe('what the user sees', () => {
    const shownIn = (tree) => tree.readText('/src/app/app.html').match(/(?<=<app-)[\w-]+/g);

    it('is there once, however many interceptors feed it', async () => {
      const names = ['error', 'loading', 'failures', 'spinner', 'error', 'loading'];
      const tree = await generateAll(names.map((name) => ({ name })));
      expect(shownIn(tree)).toEqual(['failure-toasts', 'http-progress-bar']);
      expect(chainOf(tree)).not.toContain('showFailures');
      expect(compileErrorsIn(tree)).toEqual([]);
    });

    it("is added beside 0.1.0's interceptors, which keep their edits", async () => {
      let tree = await createWorkspace();
      const both = [{ name: 'error' }, { name: 'loading' }];
      for (const options of both)
        ({ tree } = await runSchematic('http-interceptor', options, tree, firstCollection()));
      const paths = both.map(({ name }) => `/src/app/${name}/${name}-interceptor.ts`);
      for (const path of paths) tree.overwrite(path, `${tree.readText(path)}// Ours\n`);
      const before = paths.map((path) => tree.readText(path));
      tree = await generateAll([...both, ...both], tree);

      expect(paths.map((path) => tree.readText(path))).toEqual(before);
      expect(shownIn(tree)).toEqual(['failure-toasts', 'http-progress-bar']);
      expect(chainOf(tree)).toEqual(['loadingInterceptor', 'errorInterceptor', 'showFailures']);
      expect(compileErrorsIn(tree)).toEqual([]);
    });

    it("has no message for the session's own URL", async () => {
      const { tree } = await runSchematic('auth', {}, await createWorkspace());
      const api = '/src/app/auth/session-api.ts';
      tree.overwrite(api, tree.readText(api).replace('/api/session', '/v2/me'));
      const { changed } = await generate({ name: 'error' }, tree);
      expect(changed['/src/app/error/failure-messages.ts']).toContain("QUIET_PATHS = ['/v2/me']");
    });
  });

  it('changes nothing when run again', async () => {
    const { tree } = await generate({ name: 'auth' });
    expect((await generate({ name: 'auth' }, tree)).changed).toEqual({});
  });

  it('writes the files and prints the lines to add when it cannot register', async () => {
    const broken = await createWorkspace({ files: { '/src/main.ts': 'start();' } });
    const { changed, log } = await generate({ name: 'retry', skipTests: true }, broken);
    expect(Object.keys(changed)).toEqual(['/src/app/retry/retry-interceptor.ts']);
    expect(log).toContain('Could not register retryInterceptor');
    expect(log).toContain('withInterceptors([retryInterceptor])');
  });
});

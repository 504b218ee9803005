import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { scratchWorkspace } from '../support/scratch.mjs';
import { PACKAGE, countIn, expectSameBehaviour } from './support/compare.mjs';

const IMPORTS = `import { Injectable, inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, Route, Router, UrlTree } from '@angular/router';
import { map, of } from 'rxjs';
`;
const refusal = (target) => `router.navigate(['/${target}']); return false;`;
const IS_IN = "route.params['who'] === 'member'";

/** Each exports `guard` for routes, and is asked by other code with `call`. */
const GUARDS = [
  {
    code: `export const guard: CanActivateFn = (route) => { const router = inject(Router); if (${IS_IN}) return true; ${refusal('in')} };`,
  },
  {
    code: `export const guard: CanActivateFn = async (route) => { const router = inject(Router); await 0; if (${IS_IN}) return true; ${refusal('in')} };`,
  },
  {
    code: `export const guard: CanActivateFn = (route) => { const router = inject(Router); return of(${IS_IN}).pipe(map((yes) => { if (yes) return true; ${refusal('in')} })); };`,
  },
  {
    code: `const make = (): CanActivateFn => (route) => { const router = inject(Router); if (${IS_IN}) return true; ${refusal('in')} }; export const guard = make();`,
  },
  {
    code: `@Injectable({ providedIn: 'root' }) export class guard { router = inject(Router);
      canActivate(route: ActivatedRouteSnapshot, _?: unknown): boolean | UrlTree { const router = this.router; if (${IS_IN}) return true; ${refusal('in')} } }`,
    call: 'inject(guard).canActivate(route, state)',
  },
];

/** A route's guards, and what they need. */
const USES = [
  () => ['', 'guard'],
  () => ['', 'guard, () => true'],
  (call) => [`const on: CanActivateFn = (route, state) => ${call};`, 'on'],
  (call) => [`const both: CanActivateFn = (route, state) => ${call} && true;`, 'both'],
  (call) => [
    `const test: CanActivateFn = async (route, state) => (await ${call}) !== false;`,
    'test',
  ],
  (call) => [
    `const all = (...each: CanActivateFn[]): CanActivateFn => (route, state) => each.every((one) => one(route, state));`,
    `all((route, state) => ${call})`,
  ],
  () => ['', '() => false, guard'],
  () => [
    `const other: CanActivateFn = () => { const router = inject(Router); ${refusal('out')} };`,
    'guard, other',
  ],
];

function generate(pick) {
  const names = [...'abcdefghijkl'];
  const files = {};
  for (const name of names) {
    const { code, call = 'guard(route, state)' } = pick(GUARDS);
    const [helpers, guards] = pick(USES)(call);
    files[`src/app/${name}/guard.ts`] = IMPORTS + code;
    files[`src/app/${name}/index.ts`] = "export * from './guard';";
    files[`src/app/${name}/route.ts`] =
      `${IMPORTS}import { guard } from '${pick(['./guard', './index'])}';
${helpers} export const ${name}: Route = { path: '${name}/:who', canActivate: [${guards}], children: [] };`;
  }
  files['src/app/app.config.ts'] = `import { provideRouter } from '@angular/router';
${names.map((name) => `import { ${name} } from './${name}/route';`).join('\n')}
const open = ['', 'in', 'out'].map((path) => ({ path, children: [] }));
export const appConfig = { providers: [provideRouter([...open, ${names}])] };`;
  return { files, urls: names.flatMap((name) => ['/', `/${name}/guest`, `/${name}/member`]) };
}

/** As ESLint's command line does it: every file is fixed against the others as they were. */
function fix(files) {
  const { configs } = createRequire(import.meta.url)(join(PACKAGE, 'dist/eslint-plugin/index.js'));
  const cwd = scratchWorkspace(files);
  const linter = new Linter({ cwd });
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      path.endsWith('.ts')
        ? linter.verifyAndFix(text, configs.recommended, join(cwd, path)).output
        : text,
    ]),
  );
}

describe('--fix, in real Angular', () => {
  it('takes each visitor to the same page', async () => {
    const runs = await expectSameBehaviour({
      seeds: 5,
      generate,
      rewrite: fix,
      // A navigation that is redirected resolves to true, and one that is replaced to false.
      essenceOf: (event) => event.replace(/: (true|false),/, ','),
    });
    expect(
      countIn(
        runs.map(({ after }) => after),
        /createUrlTree/g,
      ),
    ).toBeGreaterThan(runs.length * 2);
    expect(runs.flatMap(({ events }) => events)).toContain(
      jasmine.stringMatching(/guest: .*at \/in /),
    );
  });
});

import { resolve } from 'node:path';
import { pickerFrom } from '../../support/router.mjs';
import { observe } from './observe.mjs';

/** The folder of the package under test: this one, or another build that finds its dependencies. */
export const PACKAGE = resolve(
  process.env.DIFFERENTIAL_PACKAGE ?? `${import.meta.dirname}/../../..`,
);

/** What every app has. It adds `src/app/app.config.ts`, which exports `appConfig`. */
const SHELL = {
  'package.json': JSON.stringify({ dependencies: { '@angular/core': '^22.0.0' } }),
  'angular.json': JSON.stringify({
    version: 1,
    projects: {
      app: {
        projectType: 'application',
        root: '',
        sourceRoot: 'src',
        architect: {
          build: {
            builder: '@angular/build:application',
            options: { browser: 'src/main.ts', tsConfig: 'tsconfig.json' },
          },
        },
      },
    },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      experimentalDecorators: true,
      target: 'ES2022',
      module: 'preserve',
      lib: ['ES2022'],
      types: [],
    },
    angularCompilerOptions: { strictTemplates: true },
  }),
  'src/main.ts': `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { RouterOutlet } from '@angular/router';
import { appConfig } from './app/app.config';

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class App {}

bootstrapApplication(App, appConfig);
`,
};

const listing = (files, known) =>
  Object.entries(files)
    .filter(([path, text]) => text !== known[path])
    .map(([path, text]) => `// ${path}\n${text}`)
    .join('\n');

/**
 * Expects each seed's app to behave the same after `rewrite`, which maps `{ path: text }` to the
 * same. `generate(pick, seed)` gives `{ files, urls }`. Returns each app's files before and after,
 * and its events, so that a spec can check that enough happened.
 */
export async function expectSameBehaviour({
  seeds,
  generate,
  rewrite,
  essenceOf = (event) => event,
}) {
  const runs = [];
  const count = Math.max(seeds, Number(process.env.DIFFERENTIAL_SEEDS ?? 0));
  for (let seed = 1; seed <= count; seed++) {
    const { files, urls } = generate(pickerFrom(seed), seed);
    const before = { ...SHELL, ...files };
    const app = `Seed ${seed}\n${listing(before, SHELL)}`;
    try {
      const events = await observe(before, urls);
      const after = await rewrite(before);
      const changes = listing(after, before);
      if (changes) {
        expect((await observe(after, urls).catch((error) => [error.stack])).map(essenceOf))
          .withContext(`${app}\nRewritten\n${changes}\nSeed ${seed}`)
          .toEqual(events.map(essenceOf));
      }
      runs.push({ before, after, events });
    } catch (error) {
      fail(`${app}\n${error.stack}`);
    }
  }
  return runs;
}

/** How often the pattern occurs in these apps' sources. */
export function countIn(apps, pattern) {
  return apps
    .flatMap((files) => Object.entries(files))
    .flatMap(([path, text]) => (path.startsWith('src/') ? (text.match(pattern) ?? []) : [])).length;
}

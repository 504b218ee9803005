import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { App, REPOSITORY } from '../lib/app.mts';
import { mediansOf } from '../lib/statistics.mts';

interface Manifest {
  readonly dependencies: Record<string, string>;
}

interface Schema {
  readonly required?: readonly string[];
  readonly properties: object;
}

const readOwn = (path: string): unknown => JSON.parse(readFileSync(join(REPOSITORY, path), 'utf8'));

/** A copy of the app with this checkout's build installed, so that the app itself stays as it is. */
function scratchCopyOf(original: App): App {
  const app = new App(mkdtempSync(join(tmpdir(), 'prep-patterns-bench-')));
  cpSync(original.root, app.root, {
    recursive: true,
    filter: (path) => !['node_modules', '.git', '.angular'].includes(basename(path)),
  });
  const installed = join(app.root, 'node_modules/@prep/patterns');
  mkdirSync(installed, { recursive: true });
  for (const name of readdirSync(join(original.root, 'node_modules'))) {
    if (name === '@prep') continue;
    symlinkSync(join(original.root, 'node_modules', name), join(app.root, 'node_modules', name));
  }
  const { dependencies } = readOwn('package.json') as Manifest;
  const packages = Object.keys(dependencies).map((name) => `node_modules/${name}`);
  for (const path of ['dist', 'collection.json', 'package.json', ...packages])
    cpSync(join(REPOSITORY, path), join(installed, path), { recursive: true });

  // A package that is declared already starts no install.
  const manifest = JSON.parse(app.read('package.json')) as Manifest;
  for (const name of ['@angular/cdk', '@angular/forms']) manifest.dependencies[name] ??= '*';
  app.write('package.json', JSON.stringify(manifest, null, 2));
  return app;
}

/** The arguments of each generator. `mfe-remote` is left out: it makes a whole application. */
function commandsFor(route: string | undefined): string[][] {
  const { schematics } = readOwn('collection.json') as {
    schematics: Record<string, { schema: string }>;
  };
  return Object.entries(schematics)
    .filter(([name]) => !/^(ng-add|migrate-|mfe-remote)/.test(name))
    .map(([name, { schema }]) => {
      const { required = [], properties } = readOwn(schema) as Schema;
      const attaches = name === 'functional-guard' && route !== undefined;
      return [
        `@prep/patterns:${name}`,
        ...(required.includes('name') ? [name === 'ui-directive' ? 'autofocus' : 'probe'] : []),
        ...('path' in properties ? ['--path', 'src/app/probe'] : []),
        ...(attaches ? ['--route', route] : []),
        ...('skipInstall' in properties ? ['--skip-install'] : []),
      ];
    });
}

function undo(output: string, app: App, original: App): void {
  for (const [, path = ''] of output.matchAll(
    /^(?:CREATE|UPDATE|DELETE) (.+?)(?: \(\d+ \w+\))?$/gm,
  )) {
    if (existsSync(join(original.root, path)))
      cpSync(join(original.root, path), join(app.root, path));
    else app.remove(path);
  }
}

/** Real runs, because a dry run leaves out the CLI's own work of writing and formatting. */
export async function reportGenerators(
  original: App,
  rounds: number,
  route: string | undefined,
): Promise<void> {
  const app = scratchCopyOf(original);
  const manifest = app.read('package.json');
  const refusals = new Map<string, string>();
  const time = (args: readonly string[]) => async () => {
    const start = performance.now();
    const { status, output } = await app.tryNg('generate', ...args);
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) refusals.set(args[0] ?? '', output.trim());
    undo(output, app, original);
    app.write('package.json', manifest);
    return seconds;
  };
  try {
    const commands = [['service', 'probe'], ['component', 'probe'], ...commandsFor(route)];
    const contenders = Object.fromEntries(commands.map((args) => [args[0] ?? '', time(args)]));
    // The first run fills Node's compile cache, which the CLI turns on.
    await mediansOf(1, contenders);
    const seconds = await mediansOf(rounds, contenders);
    for (const [name, value] of Object.entries(seconds)) {
      const figure = `${value.toFixed(2)} s (${(value / (seconds.service ?? NaN)).toFixed(2)})`;
      console.log(`ng g ${name}: ${refusals.get(name) ?? figure}`);
    }
  } finally {
    rmSync(app.root, { recursive: true });
  }
}

import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Outcome, attempt, run } from './commands.mts';

export const REPOSITORY = join(import.meta.dirname, '../..');

/** Exact versions, because the newest patch of one Angular package may need one that is missing. */
const CLI_VERSIONS = { 20: '20.3.42', 21: '21.2.31', 22: '22.3.1' };
const RELEASED_WITH_CLI = ['@angular/cli', '@angular/build', '@angular/ssr'];

export type AngularMajor = keyof typeof CLI_VERSIONS;

/** A real Angular workspace on disk, driven through its own CLI. */
export class App {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  /** `ng new` in `parent`, with its install. */
  static async create(
    parent: string,
    name: string,
    major: AngularMajor,
    flags: readonly string[] = [],
  ): Promise<App> {
    // @angular/ssr has no 22.3.1.
    const version = major === 22 && flags.includes('--ssr') ? '22.3.0' : CLI_VERSIONS[major];
    const ngNew = ['ng', 'new', name, '--defaults', '--skip-git', '--skip-install', ...flags];
    await run(parent, 'npm', [
      'exec',
      '--yes',
      `--package=@angular/cli@${version}`,
      '--',
      ...ngNew,
    ]);
    const app = new App(join(parent, name));
    app.edit('package.json', (text) =>
      RELEASED_WITH_CLI.reduce(
        (pinned, dependency) =>
          pinned.replace(new RegExp(`("${dependency}": ")[^"]+`), `$1${version}`),
        text,
      ),
    );
    await app.npm('install');
    return app;
  }

  ng(...args: string[]): Promise<string> {
    return run(this.root, process.execPath, ['node_modules/@angular/cli/bin/ng.js', ...args]);
  }

  tryNg(...args: string[]): Promise<Outcome> {
    return attempt(this.root, process.execPath, ['node_modules/@angular/cli/bin/ng.js', ...args]);
  }

  npm(...args: string[]): Promise<string> {
    return run(this.root, 'npm', args);
  }

  has(path: string): boolean {
    return existsSync(join(this.root, path));
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), 'utf8');
  }

  write(path: string, text: string): void {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), text);
  }

  copy(from: string, to: string): void {
    cpSync(join(this.root, from), join(this.root, to), { recursive: true });
  }

  remove(path: string): void {
    rmSync(join(this.root, path), { recursive: true });
  }

  /** Fails if the edit changes nothing, so that a stale pattern cannot pass unnoticed. */
  edit(path: string, change: (text: string) => string): void {
    const before = this.read(path);
    const after = change(before);
    if (after === before) throw new Error(`The edit changed nothing in ${path}.`);
    this.write(path, after);
  }
}

/** Packs the package as `npm publish` would, and gives the tarball's path. */
export async function pack(destination: string): Promise<string> {
  const output = await run(REPOSITORY, 'npm', ['pack', '--pack-destination', destination]);
  const name = /^prep-patterns-.*\.tgz$/m.exec(output)?.[0];
  if (!name) throw new Error(`npm pack named no tarball:\n${output}`);
  return join(destination, name);
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

describe('the built schematics', () => {
  it('do not expect @angular-devkit/core at the top of node_modules', () => {
    const built = join(import.meta.dirname, '../dist/schematics');
    const scripts = readdirSync(built, { recursive: true }).filter((path) => path.endsWith('.js'));
    const requiring = scripts.filter((path) =>
      /\brequire\(["']@angular-devkit\/core["']\)/.test(readFileSync(join(built, path), 'utf8')),
    );

    expect(scripts.length).toBeGreaterThan(0);
    expect(requiring).toEqual([]);
  });
});

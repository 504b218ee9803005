import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** A new folder in which the plugin finds its own dependencies, these packages, and nothing else. */
export function installPluginWith(...packages) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'patterns-')));
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const path of ['package.json', 'dist/eslint-plugin/index.js', 'dist/oxlint']) {
    cpSync(path, join(root, 'node_modules/@prep/patterns', path), { recursive: true });
  }
  for (const name of [...Object.keys(dependencies), ...packages]) {
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  return root;
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/** How `tsc` writes an import of one of our own files. */
const RELATIVE_REQUIRE = /^((?:const|var) \w+ = (?:__import\w+\()?)require\("(\.[^"]*)"\)/gm;

const LOADER = `
const loaded = new Map();
function bundled(id) {
  if (!loaded.has(id)) {
    const module = { exports: {} };
    loaded.set(id, module);
    modules[id](module.exports, module);
  }
  return loaded.get(id).exports;
}`;

/**
 * Rewrites a compiled CommonJS entry so that it holds every file of ours that it loads: for Node,
 * finding and opening a small file costs far more than running it. The other files stay in place.
 */
export function bundle(entry, exportNames) {
  const folder = posix.dirname(entry);
  const paths = new Set([entry]);
  const modules = [];
  for (const path of paths) {
    const code = readFileSync(path, 'utf8').replace(RELATIVE_REQUIRE, (_, start, specifier) => {
      const base = posix.join(posix.dirname(path), specifier);
      const target = existsSync(`${base}.js`) ? `${base}.js` : `${base}/index.js`;
      paths.add(target);
      return `${start}bundled('${target}')`;
    });
    const isMoved = posix.dirname(path) !== folder;
    if (/\brequire\("\./.test(code) || (isMoved && /\b__(dir|file)name\b/.test(code))) {
      throw new Error(`${path} depends on its own location, so it cannot be part of ${entry}.`);
    }
    // The parentheses make V8 compile the function at once, instead of scanning it first.
    modules.push(`'${path}': (function (exports, module) {\n${code}}),`);
  }
  // Never run: Node reads it to learn the names that an ES module may import.
  const names = `0 && (module.exports = { ${exportNames.join(', ')} });`;
  writeFileSync(
    entry,
    `'use strict';\nconst modules = {\n${modules.join('\n')}\n};${LOADER}\nmodule.exports = bundled('${entry}');\n${names}\n`,
  );
}

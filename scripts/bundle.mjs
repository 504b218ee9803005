import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

/**
 * Each export of `typescript` is a getter, which V8 cannot inline, and the rules call `ts.is…` for
 * most nodes. This has the bundle read the exports that it uses once.
 */
const directTypeScript = {
  name: 'direct-typescript',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(
        "import ts from 'typescript'",
        "import * as ts from 'typescript:direct'",
      ),
    }));
    bundler.onResolve({ filter: /^typescript:direct$/ }, () => ({
      namespace: 'typescript',
      path: 'direct',
    }));
    bundler.onLoad({ namespace: 'typescript', filter: /^direct$/ }, () => ({
      resolveDir: '.',
      contents: [
        "const typescript = require('typescript');",
        'const read = (name) => typescript[name];',
        ...Object.keys(ts).map((name) => `export const ${name} = /* @__PURE__ */ read('${name}');`),
      ].join('\n'),
    }));
  },
};

/** For Node, finding and opening a small file costs far more than running it. */
export async function bundlePlugin() {
  await build({
    entryPoints: ['eslint-plugin/index.ts'],
    outfile: 'dist/eslint-plugin/index.js',
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    plugins: [directTypeScript],
    // Never run: Node reads it to learn the names that an ES module may import.
    footer: { js: '0 && (module.exports = { meta, rules, configs, oxlint });' },
  });
  await writeOxlintConfigs();
}

/** An `.oxlintrc.json` can only extend files. */
async function writeOxlintConfigs() {
  const { oxlint } = await import('../dist/eslint-plugin/index.js');
  mkdirSync('dist/oxlint', { recursive: true });
  for (const [name, config] of Object.entries(oxlint)) {
    writeFileSync(`dist/oxlint/${name}.json`, `${JSON.stringify(config, null, 2)}\n`);
  }
}

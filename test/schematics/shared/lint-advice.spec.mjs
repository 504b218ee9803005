import { createWorkspace, editJson, runSchematic } from '../../support/workspace.mjs';

const FLAT = '/eslint.config.mjs';
const OURS = `import patterns from '@prep/patterns/eslint-plugin';\n`;
const STRICTER = `export default [{ rules: { curly: 'error' } }];`;

async function workspace(files, { eslint = '8.57.0' } = {}) {
  const tree = await createWorkspace({ files });
  editJson(tree, '/package.json', (json) => (json.devDependencies.eslint = eslint));
  return tree;
}

const adviceIn = ({ log }) => log.split('\n').filter((line) => line.includes('may break'));
const adviceFor = async (...given) =>
  adviceIn(await runSchematic('online-status', {}, await workspace(...given)));

describe('the advice for a stricter lint', () => {
  for (const [path, text] of [
    [FLAT, STRICTER],
    [FLAT, `export default [{ rules: { 'max-lines': [\n2, 50] } }];`],
    [FLAT, 'export default tseslint.configs.strictTypeChecked;'],
    [FLAT, 'export default angular.configs.tsAll;'],
    [FLAT, `export { default } from '@shop/eslint-config';`],
    ['/.eslintrc.json', '{ "rules": { "import/order": ["error"] } }'],
    ['/.eslintrc.json', '{ "extends": ["plugin:@typescript-eslint/strict"] }'],
    ['/.eslintrc.yml', 'rules:\n  curly:\n    - error\n'],
  ]) {
    it(`is given for ${JSON.stringify(text)}`, async () => {
      expect(await adviceFor({ [path]: text })).toEqual([
        `${path.slice(1)} has rules that the new code may break. If so, run \`npx eslint --fix <new files>\`, and mend the rest by hand.`,
      ]);
    });
  }

  for (const text of [
    null,
    `${OURS}export default [...patterns.configs.strict, { rules: { '@prep/patterns/no-early-read': 2 } }];`,
    `export default [{ rules: { curly: 'off', eqeqeq: ['warn'], 'prettier/prettier': 'error' } }];`,
    `import prettier from 'eslint-config-prettier';\n// curly: 'error'\nexport default [prettier];`,
    `export default [{ languageOptions: { ecmaVersion: 2022 } }];`,
  ]) {
    it(`is not given for ${JSON.stringify(text)}`, async () => {
      expect(await adviceFor({ [FLAT]: text })).toEqual([]);
    });
  }

  for (const preset of ['recommended', 'type-checked', 'strict']) {
    it(`is not given for angular-eslint's own config with our ${preset} preset`, async () => {
      const plain = await runSchematic(
        'ng-add',
        { skipInstall: true },
        await createWorkspace(),
        '@angular-eslint/schematics',
      );
      const { tree } = await runSchematic('ng-add', { preset }, plain.tree);
      expect(tree.readText('/eslint.config.js')).toContain('@prep/patterns');
      expect(adviceIn(await runSchematic('online-status', {}, tree))).toEqual([]);
    });
  }

  it('offers a baseline where our rules are on and ESLint can record one', async () => {
    const files = { [FLAT]: OURS + STRICTER };
    expect((await adviceFor(files, { eslint: '9.28.0' }))[0]).toContain(
      '`ng add @prep/patterns --baseline`',
    );
    expect((await adviceFor(files, { eslint: '9.20.0' }))[0]).toMatch(/by hand\.$/);
  });

  it("names the project's own config, and Nx's command", async () => {
    const own = 'apps/shop/eslint.config.mjs';
    const files = { [FLAT]: OURS, [`/${own}`]: STRICTER, '/nx.json': '{}' };
    const tree = await workspace(files, { eslint: '9.28.0' });
    editJson(tree, '/angular.json', ({ projects }) => (projects.shop.root = 'apps/shop'));
    expect(adviceIn(await runSchematic('online-status', {}, tree))).toEqual([
      `${own} has rules that the new code may break. If so, run \`npx eslint --fix --config ${own} <new files>\`, and mend the rest by hand or record it with \`nx g @prep/patterns:ng-add --baseline\`.`,
    ]);
  });

  it('has ESLint 9 read eslintrc files', async () => {
    const files = { '/.eslintrc.json': '{ "rules": { "curly": 2 } }' };
    expect((await adviceFor(files, { eslint: '9.28.0' }))[0]).toContain(
      '`ESLINT_USE_FLAT_CONFIG=false npx eslint --fix <new files>`',
    );
  });

  it('is given once by a generator that writes in several steps, and not when nothing is written', async () => {
    const options = { name: 'auth', kind: 'auth' };
    const first = await runSchematic(
      'functional-guard',
      options,
      await workspace({ [FLAT]: STRICTER }),
    );
    expect(adviceIn(first)).toHaveSize(1);
    expect(adviceIn(await runSchematic('functional-guard', options, first.tree))).toEqual([]);
  });
});

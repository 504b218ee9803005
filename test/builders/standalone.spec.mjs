import { lintStandalone } from '../../dist/builders/standalone/lint.js';
import { RULE, onDisk, service } from '../support/lint-workspace.mjs';
import { createWorkspace, runSchematic } from '../support/workspace.mjs';

const SUPPRESSIONS = 'eslint.patterns.suppressions.json';
const FOREIGN = `/* eslint-disable max-classes-per-file, import/no-namespace */
/* eslint no-debugger: error, theirs/rule: error */
// eslint-disable-next-line @typescript-eslint/no-shadow
debugger;
`;
const FEDERATION = `const { withNativeFederation } = require('@angular-architects/native-federation/config');
module.exports = withNativeFederation({ shared: { '@angular/core': { singleton: false } } });
`;

/** Calls `use` in an eslintrc workspace after ng-add. */
async function inWorkspace(files, use) {
  const input = await createWorkspace({ files: { '/.eslintrc.json': '{}', ...files } });
  const { tree } = await runSchematic('ng-add', {}, input);
  let output;
  for (const name of ['log', 'error'])
    spyOn(console, name).and.callFake((text) => (output += text));
  await onDisk(tree, (app) =>
    use(app, async (...args) => {
      output = '';
      return { passed: await lintStandalone(['src', ...args], app.root), output };
    }),
  );
}

describe('prep-patterns-lint', () => {
  it("ignores comments for other rules and the assets' scripts, and obeys comments for ours", () =>
    inWorkspace(
      {
        '/src/a.ts': FOREIGN,
        '/src/a.html': '<!-- eslint-disable-next-line @angular-eslint/template/eqeqeq -->\n<p></p>',
        '/src/assets/broken.js': '{{',
        '/src/b.ts': service('a').replace('(0);', `(0); // eslint-disable-line ${RULE}, x/y`),
      },
      async (app, lint) => {
        expect(await lint('--max-warnings=0')).toEqual({
          passed: true,
          output: 'All files pass linting.',
        });
      },
    ));

  it('reads the federation configs among the scripts', () =>
    inWorkspace({ '/src/federation.config.js': FEDERATION }, async (app, lint) => {
      expect((await lint()).output).toContain('require-strict-singletons');
    }));

  it('records, fails on one more, and prunes', () =>
    inWorkspace({ '/src/a.ts': service('a', 'b') }, async (app, lint) => {
      const count = () => JSON.parse(app.read(SUPPRESSIONS))['src/a.ts'][RULE].count;
      expect((await lint()).passed).toBeFalse();
      await lint('--suppress-all');
      expect([(await lint()).passed, count()]).toEqual([true, 2]);

      app.write('src/a.ts', service('a', 'b', 'c'));
      expect([(await lint('--prune-suppressions')).passed, count()]).toEqual([false, 2]);

      app.write('src/a.ts', '{{');
      expect([(await lint('--prune-suppressions')).passed, count()]).toEqual([false, 2]);

      app.write('src/a.ts', service('a'));
      expect(await lint()).toEqual({ passed: true, output: jasmine.stringMatching('--prune') });
      expect([(await lint('--prune-suppressions')).passed, count()]).toEqual([true, 1]);
    }));

  it('fixes what is suppressed, and leaves the comments for other rules', () => {
    const guard = `${FOREIGN}import { inject } from '@angular/core';
import { CanActivateFn, Router } from '@angular/router';
const guard: CanActivateFn = () => {
  const router = inject(Router);
  router.navigate(['/login']);
  return false;
};
export const routes = [{ path: 'a', canActivate: [guard], children: [] }];
`;
    return inWorkspace({ '/src/a.ts': guard }, async (app, lint) => {
      await lint('--suppress-all');
      await lint('--fix');
      expect(app.read('src/a.ts')).toContain('createUrlTree');
      expect(app.read('src/a.ts')).toContain(FOREIGN);
    });
  });

  it('refuses bad input, and keeps a broken suppressions file', () =>
    inWorkspace({}, async (app, lint) => {
      await expectAsync(lint('--max-warnings=x')).toBeRejectedWithError(/whole number/);
      await expectAsync(lint('--nope')).toBeRejectedWithError(/--nope/);
      await expectAsync(lint('scr')).toBeRejectedWithError('scr does not exist.');
      app.write(SUPPRESSIONS, '<<<<<<<');
      await expectAsync(lint('--suppress-all')).toBeRejectedWithError(/not a valid suppressions/);
      expect(app.read(SUPPRESSIONS)).toBe('<<<<<<<');
    }));
});

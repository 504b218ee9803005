import { readFileSync } from 'node:fs';
import { attempt, run } from '../../scripts/lib/commands.mts';
import { RULE, service } from '../support/lint-workspace.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';

const PAGE = readFileSync('docs/adoption.md', 'utf8');
const FOLDERS = ['src/app', 'projects/admin/src/app'];
const GUARDED_ROUTES = `import { inject } from '@angular/core';
import { CanActivateFn, Router, Routes } from '@angular/router';

const closed: CanActivateFn = () => {
  const router = inject(Router);
  router.navigate(['/']);
  return false;
};

export const routes: Routes = [{ path: 'old', canActivate: [closed], children: [] }];
`;

const step = (number) => PAGE.split(/^## /m).find((text) => text.startsWith(`${number}.`));
const commandsOf = (number) => /^```sh\n(.*?)\n```/ms.exec(step(number))[1].split('\n');

// Angular 20 has ESLint 9 and so our builder, and 22 has angular-eslint's.
for (const major of [20, 22]) {
  describe(`the adoption page, on Angular ${major},`, () => {
    let app;
    const shell = (command, runner = run) =>
      runner(app.root, 'sh', ['-c', `PATH="node_modules/.bin:$PATH" ${command}`]);
    const recorded = () => JSON.parse(app.read('eslint-suppressions.json'));

    beforeAll(async () => {
      app = await appWithPatterns(major);
      await app.ng('generate', 'application', 'admin', '--skip-install', '--defaults');
      for (const folder of FOLDERS) {
        app.write(`${folder}/app.routes.ts`, GUARDED_ROUTES);
        app.write(`${folder}/old.ts`, service('a'));
      }
    });

    it('starts green', async () => {
      for (const command of commandsOf(1)) await shell(command);
      for (const folder of FOLDERS)
        expect(recorded()[`${folder}/app.routes.ts`]).toEqual({
          '@prep/patterns/no-navigate-in-guard': { count: 1 },
        });
    });

    it('fixes and prunes, in every project', async () => {
      for (const command of commandsOf(3)) await shell(command);
      for (const folder of FOLDERS) {
        expect(app.read(`${folder}/app.routes.ts`)).toContain('createUrlTree');
        expect(recorded()[`${folder}/app.routes.ts`]).toBeUndefined();
      }
      expect(await app.ng('lint')).toContain('All files pass linting');
    });

    it('passes in CI, and fails on a new error under projects/', async () => {
      const installs = [...step(4).matchAll(/`npm i -D (\S+)`/g)].map(([, name]) => name);
      const recipes = step(4).match(/npx eslint .*/g);
      expect(recipes.length).toBe(2);
      await app.npm('install', '--save-dev', ...installs);
      refreshPackage(app);
      for (const recipe of recipes) await shell(recipe);
      app.write('projects/admin/src/app/new.ts', service('a'));
      for (const recipe of recipes)
        expect(await shell(recipe, attempt)).toEqual({
          status: 1,
          output: jasmine.stringContaining(RULE),
        });
    });
  });
}

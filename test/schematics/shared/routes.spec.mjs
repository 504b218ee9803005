import { pageRoutes } from '../../../dist/schematics/shared/wiring/route-edit.js';
import { filesOf } from '../../support/workspace.mjs';
import { APP_SHAPES } from './apps.mjs';
import { ROUTES, guard, workspaceWith } from './support.mjs';

const ADMIN = '/src/app/admin.ts';
const USERS = "{ path: 'users' }";
const lazy = (loader) => `export const routes = [{ path: 'admin', loadChildren: ${loader} }];`;

describe('attaching a guard', () => {
  for (const [shape, { files }] of Object.entries(APP_SHAPES)) {
    it(`finds the routes of ${shape}`, async () => {
      const tree = await workspaceWith(files);
      await guard(tree, 'admin');
      expect(tree.readText(ROUTES)).toContain(
        "{ path: 'admin', canActivate: [guard], children: [] }",
      );
    });
  }

  const shapes = {
    'nested children': {
      [ROUTES]: `export const routes = [{ path: '', children: [{ path: 'admin', children: [${USERS}] }] }];`,
    },
    'a lazy default export': {
      [ROUTES]: lazy("() => import('./admin')"),
      [ADMIN]: `const r = [${USERS}]; export default r;`,
    },
    'a lazy named export': {
      [ROUTES]: lazy("() => import('./admin').then(({ r }) => r)"),
      [ADMIN]: `export const r = [${USERS}];`,
    },
    'an awaited import': {
      [ROUTES]: lazy("async () => (await import('./admin')).r"),
      [ADMIN]: `export const r = [${USERS}];`,
    },
    'a lazy module with forChild': {
      [ROUTES]: lazy("() => import('./admin').then((m) => m.Admin)"),
      [ADMIN]: `import { NgModule } from '@angular/core'; import { RouterModule } from '@angular/router';
        @NgModule({ imports: [RouterModule.forChild([${USERS}])] }) class Routing {}
        @NgModule({ imports: [Routing] }) export class Admin {}`,
    },
    'one route a file, spread and concatenated': {
      [ROUTES]:
        "import users from './admin'; const more = [users]; export const routes = [{ path: 'admin', children: [].concat([...more]) }];",
      [ADMIN]: `export default ${USERS};`,
    },
    'pushed routes': {
      [ROUTES]: `export const routes = [{ path: 'admin', children: [] }]; if (on) routes[0].children.push(${USERS});`,
    },
    'constant paths': {
      [ROUTES]: `import { Area, paths } from './admin'; export const routes = [{ path: \`\${Area.Admin}\` + paths.none.path, children: [${USERS}] }];`,
      [ADMIN]:
        "export enum Area { Admin = 'admin' } export const paths = { none: { path: $localize`:@@id:` } } as const;",
    },
    'a route helper': {
      [ROUTES]: `const area = (path, children) => ({ path, children }); export const routes = [area('shop', []), area('admin', [${USERS}])];`,
    },
  };
  for (const [shape, files] of Object.entries(shapes)) {
    it(`follows ${shape}, and attaches once`, async () => {
      const tree = await workspaceWith(files);
      await guard(tree, '/admin/users');
      await guard(tree, 'admin/users');
      const text = Object.values(filesOf(tree)).join('\n');
      expect(text.match(/canActivate/g).length).toBe(1);
      expect(text).toContain("{ path: 'users', canActivate: [guard] }");
    });
  }

  async function edited(routes, path = 'a', pick = undefined) {
    const tree = await workspaceWith({ [ROUTES]: routes });
    await guard(tree, path, pick);
    return tree.readText(ROUTES);
  }

  it('leaves a shared list of guards to its other routes', async () => {
    const text = await edited(
      "const all = [x]; export const routes = [{ path: 'a', canActivate: all }];",
    );
    expect(text).toContain(
      "const all = [x]; export const routes = [{ path: 'a', canActivate: [...all, guard] }];",
    );
  });

  it('gives each item a line when one line would grow too long', async () => {
    const long = 'g'.repeat(100);
    const text = await edited(
      `export const routes = [\n  { path: 'a', canActivate: [${long}] },\n];`,
    );
    expect(text).toContain(`canActivate: [\n    ${long},\n    guard,\n  ] },`);
  });

  it('keeps guards that come through a spread', async () => {
    const text = await edited(
      "const base = { canActivate: [x] }; export const routes = [{ path: 'a', ...base }];",
    );
    expect(text).toContain('...base, canActivate: [...(base.canActivate ?? []), guard] }');
  });

  it('guards each same-path sibling, but no redirect and no other outlet', async () => {
    const text = await edited(
      "export const routes = [{ path: 'a', redirectTo: 'b' }, { path: 'a', outlet: 'side' }, { path: 'a', x }, { path: 'a', y }];",
    );
    expect(text).toContain(
      "'b' }, { path: 'a', outlet: 'side' }, { path: 'a', x, canActivate: [guard] }, { path: 'a', y, canActivate: [guard] }",
    );
  });

  it('can pick the page instead of its parent', async () => {
    const text = await edited(
      "export const routes = [{ path: 'a', component: Frame, children: [{ path: '', component: Page }] }];",
      'a',
      pageRoutes,
    );
    expect(text).toContain(
      "component: Frame, children: [{ path: '', component: Page, canActivate: [guard] }]",
    );
  });

  it('imports under another name when its own is taken', async () => {
    const text = await edited(
      "import { guard } from 'other';\nexport const routes = [{ path: 'a', canActivate: [guard] }];",
    );
    expect(text).toContain("import { guard as guard2 } from './parts';");
    expect(text).toContain('[guard, guard2]');
  });

  it('lists the routes that exist, even of a list that loads itself', async () => {
    const routes =
      "export const routes = [{ path: 'a', children: [{ path: ':id' }, { path: 'up', loadChildren: () => import('./app.routes').then((m) => m.routes) }] }, ...build()];";
    await expectAsync(edited(routes, 'b')).toBeRejectedWithError(
      /--route "b" is not a route of shop.*\n {2}\/a\n {2}\/a\/:id\n.*app\.routes\.ts:1 are decided at run time/s,
    );
  });

  it('refuses a redirect', async () => {
    await expectAsync(
      edited("export const routes = [{ path: 'a', redirectTo: 'b' }];"),
    ).toBeRejectedWithError(/only redirects/);
  });
});

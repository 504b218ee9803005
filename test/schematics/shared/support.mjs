import { addInterceptor } from '../../../dist/schematics/shared/wiring/http-providers.js';
import { readProject } from '../../../dist/schematics/shared/workspace/project.js';
import { attachGuard, outermostRoutes } from '../../../dist/schematics/shared/wiring/route-edit.js';
import { createWorkspace } from '../../support/workspace.mjs';

export const ROUTES = '/src/app/app.routes.ts';

const PARTS = {
  '/src/app/parts.ts': `import type { HttpInterceptorFn } from '@angular/common/http';
export const mine: HttpInterceptorFn = (request, next) => next(request);
export const guard = () => true;`,
  [ROUTES]:
    "import type { Routes } from '@angular/router';\nexport const routes: Routes = [{ path: 'admin', children: [] }];",
};

export const workspaceWith = (files, options) =>
  createWorkspace({ ...options, files: { ...PARTS, ...files } });

export async function intercept(tree, goesBefore) {
  addInterceptor(
    tree,
    await readProject(tree, 'shop'),
    { name: 'mine', from: '/src/app/parts.ts' },
    goesBefore,
  );
}

export async function guard(tree, path, pick = outermostRoutes) {
  return attachGuard(tree, await readProject(tree, 'shop'), path, pick, 'canActivate', {
    name: 'guard',
    from: '/src/app/parts.ts',
  });
}

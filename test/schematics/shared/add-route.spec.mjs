import { addRoute } from '../../../dist/schematics/shared/wiring/add-route.js';
import { readApplication } from '../../../dist/schematics/shared/workspace/bootstrap.js';
import { readProject } from '../../../dist/schematics/shared/workspace/project.js';
import { ROUTES, workspaceWith } from './support.mjs';

async function routesAfterAdding(path, routes, rest = '') {
  const tree = await workspaceWith({ [ROUTES]: `${rest}\nexport const routes = ${routes};` });
  addRoute(tree, readApplication(tree, await readProject(tree, 'shop')), path, () => 'NEW');
  return /routes = (.*);/s.exec(tree.readText(ROUTES))[1];
}

describe('addRoute', () => {
  // Each list is as it should be afterwards.
  const placements = [
    ['in an empty list', 'orders', '[NEW]'],
    ['last, where nothing would hide it', 'orders', "[{ path: '' }, { path: 'a/:id' }, NEW]"],
    ['before a wildcard', 'orders', "[{ path: 'a' }, NEW, { path: '**' }]"],
    ['before a parameter', 'orders', "[NEW, { path: ':slug' }, { path: '**' }]"],
    ['before what would take its deep links', 'orders', "[NEW, { path: ':user/settings' }]"],
    [
      'before a layout with a wildcard',
      'orders',
      "[NEW, { path: '', children: [{ path: '**' }] }]",
    ],
    ['before a parent with a wildcard', 'a/b', "[NEW, { path: 'a', children: [{ path: '**' }] }]"],
    ["after another path's wildcard", 'b', "[{ path: 'a', children: [{ path: '**' }] }, NEW]"],
    ['before a matcher', 'orders', "[{ path: 'a' }, NEW, { matcher: () => null }]"],
    ['before a spread with a wildcard', 'orders', "[{ path: 'a' }, NEW, ...errors]"],
    [
      'inside a route that only holds providers',
      'a',
      "[{ path: '', providers: [], children: [NEW] }]",
    ],
    ['after a parameter when its path is empty', '', "[{ path: ':id' }, NEW, { path: '**' }]"],
  ];
  for (const [where, path, after] of placements) {
    it(`adds a route ${where}`, async () => {
      const before = after.replace(/, NEW|NEW(, )?/, '');
      const errors = "const errors = [{ path: '404' }, { path: '**' }];";
      expect(await routesAfterAdding(path, before, errors)).toBe(after);
    });
  }

  it('does not choose between two lists', async () => {
    await expectAsync(routesAfterAdding('a', 'window.name ? [] : []')).toBeRejectedWithError(
      /not one written list/,
    );
  });
});

import { HostTree } from '@angular-devkit/schematics';
import { entriesOfList } from '../../../dist/model/routes/routes.js';
import { outcomesOf } from '../../../dist/model/routes/url-matching.js';
import { evaluatorOn } from '../../../dist/schematics/shared/workspace/reading.js';
import { idsActivatedBy, pickerFrom, randomRoutes, withRouter } from '../../support/router.mjs';

const SHAPES = {
  paths: ['', '', 'a', 'b', ':id', 'a/b', 'a/:id', ':id/b', '**'],
  targets: ['', 'a', 'b', 'a/b', ':id', 'b/:id', '/', '/a', '/b', '/a/b?q=1', '/b/:id'],
};

function read(text) {
  const tree = new HostTree();
  tree.create('/routes.ts', `export const routes = ${text};`);
  const evaluator = evaluatorOn(tree, '/tsconfig.json');
  return entriesOfList(evaluator, evaluator.exportOf({ name: 'routes', from: '/routes.ts' }));
}

const idOf = (route) => Number(/\d+/.exec(route.value('data').getText()));
const summaryOf = ({ kind, routes }) => (kind === 'page' ? routes.map(idOf).join('>') : kind);

/** Calls `check` with the router's answer and the model's, for random routes and URLs. */
async function compare(runs, shapes, check) {
  const kinds = { pages: 0, redirected: 0, nothing: 0, open: 0, unknown: 0 };
  for (let seed = 1; seed <= runs; seed++) {
    const pick = pickerFrom(seed);
    const text = randomRoutes(pick, shapes);
    const top = read(text);
    const routes = new Function('coin', `return ${text}`)(() => pick([true, false]));
    await withRouter(routes, async (router) => {
      for (let count = 0; count < 10; count++) {
        const segments = Array.from({ length: pick([0, 1, 1, 2, 2, 3]) }, () => pick([...'aabbc']));
        const url = `/${segments.join('/')}`;
        const real = (await idsActivatedBy(router, url))?.join('>') ?? 'nothing';
        const outcomes = outcomesOf(top, url);
        if (outcomes.some(({ kind }) => kind === 'unknown')) {
          kinds.unknown++;
          continue;
        }
        check(expect(outcomes.map(summaryOf)).withContext(`seed ${seed}, ${url} in ${text}`), real);
        kinds[real === 'nothing' ? 'nothing' : 'pages']++;
        if (outcomes[0].redirects.length > 0) kinds.redirected++;
        if (outcomes.length > 1) kinds.open++;
      }
    });
  }
  // Only a wildcard whose redirect fails is left open.
  expect(kinds.unknown).toBeLessThan(runs / 2);
  return kinds;
}

describe('what a URL reaches', () => {
  it("is what Angular's router activates", async () => {
    const kinds = await compare(200, SHAPES, (model, real) => model.toEqual([real]));
    expect(Math.min(kinds.pages, kinds.redirected, kinds.nothing)).toBeGreaterThan(200);
  });

  it('is the same beside named outlets', async () => {
    let count = 0;
    const extras = ['', '', '', { toString: () => `outlet: 'side${count++}',` }];
    // Flat lists: a redirect inside a named outlet is that outlet's own affair.
    await compare(60, { ...SHAPES, extras, depth: 0 }, (model, real) => model.toEqual([real]));
  });

  it("includes the router's answer, whichever way each canMatch goes", async () => {
    // With a guard that changes its mind, a circle of absolute redirects could be left after all.
    const targets = SHAPES.targets.filter((target) => !target.startsWith('/'));
    const shapes = { ...SHAPES, targets, extras: ['', 'canMatch: [coin],'] };
    const kinds = await compare(100, shapes, (model, real) => model.toContain(real));
    expect(kinds.open).toBeGreaterThan(200);
  });

  const unreadable = [
    '{ matcher: byLocale }',
    "{ path: 'a', redirectTo: () => 'b' }",
    "{ path: 'a', redirectTo: '/b(side:c)' }",
    "{ path: 'a', loadChildren: () => import('package').then((m) => m.routes) }",
    "{ path: 'a', loadChildren: fromPackage }",
    '{ path: window.name }',
    "{ path: 'b', ...overrides }",
    "{ path: 'a/**/c' }",
    '...plugins()',
  ];
  for (const route of unreadable) {
    it(`is unknown at ${route}, and may be a later route`, () => {
      const top = read(`[${route}, { path: '**', data: { id: 1 } }]`);
      expect(outcomesOf(top, '/a/b').map(summaryOf)).toEqual(['unknown', '1']);
    });
  }

  it('is known beside an unreadable list under another path', () => {
    const top = read("[{ path: 'b', children: plugins() }, { path: 'é', data: { id: 1 } }]");
    expect(outcomesOf(top, '/%C3%A9?q#top').map(summaryOf)).toEqual(['1']);
  });

  it('may pass a route that a condition adds', () => {
    const top = read("[...(window.name ? [{ path: 'a', data: { id: 1 } }] : [])]");
    expect(outcomesOf(top, '/a').map(summaryOf)).toEqual(['1', 'nothing']);
  });
});

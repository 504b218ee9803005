import { lint, onlyRules } from '../../support/lint.mjs';
import { idsActivatedBy, withRouter } from '../../support/router.mjs';

const PATHS = ['', '', 'a', 'b', ':id', 'a/b', 'a/:id', '**'];
const extend = (urls) => urls.flatMap((url) => ['a', 'b', 'c'].map((word) => `${url}/${word}`));
const URLS = ['/', ...extend(['']), ...extend(extend([''])), ...extend(extend(extend([''])))];

function randomRoutes(seed) {
  const pick = (choices) => {
    seed = (seed * 48271) % 2147483647;
    return choices[seed % choices.length];
  };
  let count = 0;
  const list = (depth) => {
    const routes = Array.from({ length: pick([2, 3, 4]) }, () => ({
      path: pick(PATHS),
      ...pick([{}, {}, {}, { pathMatch: 'full' }]),
      data: { id: count++ },
    }));
    const pages = routes.filter(() => pick([true, true, true, false]));
    const targets = pages.map(({ path }) => path).filter((path) => !/[:*]/.test(path));
    for (const route of routes) {
      if (pages.includes(route)) {
        route.children = depth < 1 && pick([true, false, false]) ? list(depth + 1) : [];
      } else {
        route.redirectTo = pick(['/z', ...targets]);
        route.pathMatch ??= 'prefix';
      }
    }
    return routes;
  };
  return [{ path: 'z', children: [], data: {} }, ...list(0)];
}

function idsReachedIn(routes) {
  return withRouter(routes, async (router) => {
    const reached = [];
    for (const url of URLS) reached.push(...((await idsActivatedBy(router, url)) ?? []));
    return new Set(reached);
  });
}

function idsReportedIn(routes) {
  const code = `import { Routes } from '@angular/router';\nconst routes: Routes = ${JSON.stringify(routes, null, 1)};`;
  const lines = code.split('\n');
  return lint(code, [onlyRules('no-unreachable-route')]).map(({ line }) =>
    Number(/"id": (\d+)/.exec(lines.slice(line).join())[1]),
  );
}

describe('a route reported as unreachable', () => {
  it("is never activated by Angular's router", async () => {
    let reports = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const routes = randomRoutes(seed * 7919);
      const reported = idsReportedIn(routes);
      const reached = await idsReachedIn(routes);
      reports += reported.length;
      expect(reported.filter((id) => reached.has(id)))
        .withContext(JSON.stringify(routes))
        .toEqual([]);
    }
    expect(reports).toBeGreaterThan(30);
  });
});

import { describeRule } from '../../../support/rule-tester.mjs';

const list = (routes) => `const routes: Routes = [${routes}];`;

describeRule('no-invalid-redirect', {
  header: `import { Route, Routes } from '@angular/router';
class Page {} declare const flag: boolean;
`,
  cases: {
    'an empty path without pathMatch': {
      code: list(`{ «path: ""», redirectTo: "a" }`),
      suggestion: list(`{ path: "", pathMatch: "full", redirectTo: "a" }`),
    },
    'one written over several lines': {
      code: list("{\n  redirectTo: () => 'a',\n  «path: ''»\n}"),
      suggestion: list("{\n  redirectTo: () => 'a',\n  path: '',\n  pathMatch: 'full'\n}"),
    },
    'a child with a constant path': `const ROOT = ''; ${list("{ path: 'a', children: [{ «path: ROOT», redirectTo: flag ? 'b' : 'c' }] }")}`,
    'guards and resolvers': list(
      "{ path: 'a', redirectTo: '', «guarded|canActivate: []», «guarded|canMatch: []», «guarded|resolve: {}» }",
    ),
    'a single route with a component':
      "const route: Route = { path: 'a', redirectTo: 'b', «withContent|component: Page» };",
    'a pushed route': `${list('')} routes.push({ «path: ''», redirectTo: 'a' });`,
    'either pathMatch': list(
      "{ path: '', redirectTo: 'a', pathMatch: 'full' }, { path: '', redirectTo: 'a', pathMatch: 'prefix' }",
    ),
    'a spread that may hold pathMatch': `declare const base: Route; ${list("{ ...base, path: '', redirectTo: 'a' }")}`,
    'a redirect that may be absent': `const make = (to?: string): Route => ({ path: '', redirectTo: to }); ${list("{ path: 'a', redirectTo: flag ? 'b' : undefined, canActivate: [] }, { path: '', redirectTo: undefined }")}`,
    "a guard's data": list(
      "{ path: 'a', component: Page, canActivate: [], data: { path: '', redirectTo: 'b' } }",
    ),
  },
});

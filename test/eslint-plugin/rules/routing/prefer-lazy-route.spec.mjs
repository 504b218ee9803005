import { describeRule } from '../../../support/rule-tester.mjs';

const files = { 'pages.ts': 'export class Home {} export class Shell {} export class Admin {}' };
const root = (routes) => ({ files, code: `provideRouter([${routes}]);` });

describeRule('prefer-lazy-route', {
  header: `import { RouterModule, Routes, provideRouter } from '@angular/router';
import { Admin, Home, Shell } from './pages';
`,
  cases: {
    'an imported page': {
      ...root("{ path: 'admin', component: «Admin» }"),
      data: { name: 'Admin' },
    },
    'pages inside the shell': root(
      "{ path: '', component: Shell, children: [{ path: '', component: Home }, { path: 'a', children: [{ path: '', component: «Admin» }] }] }",
    ),
    'a list built in steps': {
      files,
      code: "let routes: Routes = []; routes = [{ path: 'a', component: «Admin» }]; routes.push({ path: 'b', component: «Home» }); RouterModule.forRoot(routes);",
    },
    'routes that another file provides': {
      files: {
        ...files,
        'config.ts':
          "import { provideRouter } from '@angular/router'; import { routes } from './file'; provideRouter(routes);",
      },
      code: "export const routes: Routes = [{ path: 'admin', component: «Admin» }];",
    },
    'the landing page and the fallback': root(
      "{ path: '', pathMatch: 'full', redirectTo: '/home' }, { path: 'home', component: Home }, { path: 'start', component: Home }, { path: '**', component: Shell }",
    ),
    'all but a landing page that is deep in the shell': root(
      "{ path: '', pathMatch: 'full', redirectTo: 'a/home' }, { path: '', children: [{ path: 'a', component: Shell, children: [{ path: 'home', component: Home }, { path: 'b', component: «Admin» }] }] }",
    ),
    'a lazy page': root(
      "{ path: 'admin', loadComponent: () => import('./pages').then((m) => m.Admin) }",
    ),
    "a feature's routes, which are loaded together": {
      files,
      code: "export default [{ path: 'a', component: Admin }] as Routes; RouterModule.forChild([{ path: 'b', component: Home }]);",
    },
    'a component of the same file': {
      files,
      code: "class Local {} provideRouter([{ path: 'a', component: Local }]);",
    },
  },
});

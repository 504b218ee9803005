import { describeRule } from '../../../support/rule-tester.mjs';

describeRule('prefer-functional-guard', {
  header: `import { Component, Injectable, Service, inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, CanLoad, CanMatch, Resolve, Route, RouterStateSnapshot, Routes } from '@angular/router';
`,
  cases: {
    'a class that implements a guard': {
      code: 'class «A» implements CanMatch { canMatch() { return true; } }',
      data: { type: 'CanMatchFn' },
    },
    'guards known by their parameters':
      '@Service() class «A» { canActivate(route: ActivatedRouteSnapshot) { return true; } } @Injectable() class «B» { canMatch(route: Route) { return true; } }',
    'guards known by their name':
      '@Injectable() class «AuthGuard» { canActivate() { return true; } } @Injectable() class «DirtyGuard» { canDeactivate(page: object) { return true; } }',
    resolvers: `class «classResolver|A» implements Resolve<number> { resolve() { return 1; } }
      @Injectable() class «classResolver|B» { resolve(route: ActivatedRouteSnapshot, state: RouterStateSnapshot) {} }`,
    canLoad:
      "const routes: Routes = [{ path: 'a', «canLoad|canLoad: []» }]; const rights = { canLoad: true };",
    'a resolver that only a route tells': {
      code: '@Injectable() export class «classResolver|Account» { resolve() { return 1; } } @Injectable() export class Unlisted { resolve() { return 1; } }',
      files: {
        'routes.ts':
          "import { Routes } from '@angular/router'; import { Account } from './file'; export const routes: Routes = [{ path: '', providers: [Account], resolve: { account: Account } }];",
      },
    },
    'classes that functions cannot replace': `class A implements CanMatch { count = 0; canMatch() { return this.count++ > 0; } }
      class B implements Resolve<number> { constructor() { console.log(); } resolve() { return 1; } }
      class Base {} class C extends Base implements CanMatch { canMatch() { return true; } }
      class D implements CanLoad { canLoad() { return true; } }`,
    'a guard that is also a service':
      '@Injectable() class AuthGuard { canActivate() { return true; } } const allowed = () => inject(AuthGuard).canActivate();',
    'a guard that a spec uses': {
      code: '@Injectable() export class AuthGuard { canActivate() { return true; } }',
      files: { 'file.spec.ts': "import { AuthGuard } from './file'; new AuthGuard();" },
    },
    'a function': 'const guard: CanActivateFn = () => true;',
    'what a guard asks':
      "@Component({ template: '' }) class GuardPage { canDeactivate() { return true; } } @Injectable() class Drafts { canDeactivate(id: string) { return true; } }",
    'other uses of the words':
      '@Injectable() class PathResolver { resolve(path: string) {} } @Injectable() class Plans { canActivate(plan: string) {} }',
    "another framework's guard":
      "import { CanActivate } from '@nestjs/common'; class ApiGuard implements CanActivate { canActivate() { return true; } }",
  },
});

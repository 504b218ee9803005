import { describeRule } from '../../../support/rule-tester.mjs';

describeRule('prefer-functional-guard', {
  header: `import { Component, Injectable, Service } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, CanLoad, Resolve, Route, RouterStateSnapshot, Routes } from '@angular/router';
`,
  cases: {
    'a class that implements a guard': {
      code: 'class «A» implements CanLoad { canLoad() { return true; } }',
      data: { type: 'CanMatchFn' },
    },
    'guards known by their parameters':
      '@Service() class «A» { canActivate(route: ActivatedRouteSnapshot) { return true; } } @Injectable() class «B» { canMatch = (route: Route) => true; }',
    'guards known by their name':
      '@Injectable() class «AuthGuard» { canActivate() { return true; } } @Injectable() class «DirtyGuard» { canDeactivate(page: object) { return true; } }',
    resolvers: `class «classResolver|A» implements Resolve<number> { resolve() { return 1; } }
      @Injectable() class «classResolver|B» { resolve(route: ActivatedRouteSnapshot, state: RouterStateSnapshot) {} }`,
    canLoad:
      "const routes: Routes = [{ path: 'a', «canLoad|canLoad: []» }]; const rights = { canLoad: true };",
    'a function': 'const guard: CanActivateFn = () => true;',
    'what a guard asks':
      "@Component({ template: '' }) class GuardPage { canDeactivate() { return true; } } @Injectable() class Drafts { canDeactivate(id: string) { return true; } }",
    'other uses of the words':
      '@Injectable() class PathResolver { resolve(path: string) {} } @Injectable() class Plans { canActivate(plan: string) {} }',
    "another framework's guard":
      "import { CanActivate } from '@nestjs/common'; class ApiGuard implements CanActivate { canActivate() { return true; } }",
  },
});

import { describeRule } from '../../../support/rule-tester.mjs';

const MULTI = '{ provide: HTTP_INTERCEPTORS, useClass: A, multi: true }';

const ROOT = {
  'config.ts':
    "import { provideHttpClient, withInterceptors } from '@angular/common/http'; export const providers = [provideHttpClient(withInterceptors([(req, next) => next(req)]))];",
};
const route = (providers) =>
  `export const routes: Routes = [{ path: 'a', providers: [${providers}] }];`;
const LAZY = {
  'routes.ts':
    "export const routes = [{ path: 'a', loadChildren: () => import('./file').then((m) => m.Admin) }];",
};

describeRule('no-broken-http-providers', {
  header: `import { HTTP_INTERCEPTORS, HttpBackend, HttpClientModule, provideHttpClient, withFetch, withInterceptors, withRequestsMadeViaParent } from '@angular/common/http';
import { Component, NgModule } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { RouterModule, type Routes } from '@angular/router';
import { HttpClientTestingModule, provideHttpClientTesting } from '@angular/common/http/testing';
class A {}
`,
  cases: {
    'an interceptor without multi': {
      code: 'const p = «{ provide: HTTP_INTERCEPTORS, useClass: A, /* last */ }»;',
      suggestion: 'const p = { provide: HTTP_INTERCEPTORS, useClass: A, multi: true, /* last */ };',
      suggestionId: 'addMulti',
    },
    'multi: false': {
      code: 'const p = «{ provide: HTTP_INTERCEPTORS, useClass: A, multi: false }»;',
      suggestion: `const p = ${MULTI};`,
      suggestionId: 'addMulti',
    },
    'one interceptor from a value or a factory':
      'const p = [«{ provide: HTTP_INTERCEPTORS, useValue: new A() }», «{ provide: HTTP_INTERCEPTORS, useFactory: () => new A() }»];',
    'the whole list as a value': 'const p = { provide: HTTP_INTERCEPTORS, useValue: [] };',
    'multi from a spread':
      'const f = (rest) => ({ provide: HTTP_INTERCEPTORS, useClass: A, ...rest });',
    'the testing provider first': {
      code: 'const p = [«testingFirst|provideHttpClientTesting()», A, provideHttpClient(withInterceptors([]))];',
      suggestion:
        'const p = [provideHttpClient(withInterceptors([])), A, provideHttpClientTesting()];',
    },
    'the testing provider spread or named':
      'const real = provideHttpClient(); const p = [«testingFirst|...provideHttpClientTesting()», real];',
    'the testing provider last':
      'const p = [provideHttpClientTesting(), provideHttpClient(), provideHttpClientTesting()];',
    'the testing provider alone': 'const p = [provideHttpClientTesting(), , A];',
    'a backend that is replaced afterwards':
      'const p = [provideHttpClientTesting(), provideHttpClient(), { provide: HttpBackend, useClass: A }];',
    'the real provider over the testing module':
      'const p = { imports: [HttpClientTestingModule], providers: [«testingModule|provideHttpClient()»] };',
    'the testing module with both providers':
      'const p = { imports: [HttpClientTestingModule], providers: [provideHttpClient(), provideHttpClientTesting()] };',
    'a class interceptor that nothing reads': `const p = [provideHttpClient(withInterceptors([])), A, «neverRuns|${MULTI}»];`,
    'a class interceptor that is read': `import { withInterceptorsFromDi } from '@angular/common/http'; const p = [provideHttpClient(withInterceptorsFromDi()), ${MULTI}];`,
    'features out of sight': `const f = (features) => [provideHttpClient(...features), ${MULTI}];`,
    'providers out of sight': `import { provideCore } from 'core'; const p = [provideCore(), provideHttpClient(), ${MULTI}];`,
    'a module that may read it': `import { Kit } from 'kit'; @NgModule({ imports: [HttpClientModule] }) class Old {} const p = [Kit, Old].map(() => [{ imports: [Kit], providers: [provideHttpClient(), ${MULTI}] }, { imports: [Old], providers: [provideHttpClient(), ${MULTI}] }]);`,
    'a class interceptor beside modules that do not read it': `@NgModule({ providers: [A] }) class Own {} @NgModule({ imports: [BrowserModule, RouterModule.forRoot([]), Own], providers: [provideHttpClient(), «neverRuns|${MULTI}»] }) class Root {}`,
    'a class interceptor below the injector of its client': {
      files: LAZY,
      code: `${route(`«wrongInjector|${MULTI}»`)} @Component({ template: '', providers: [«wrongInjector|${MULTI}»] }) class C {} @NgModule({ providers: [«wrongInjector|${MULTI}»] }) export class Admin {} @NgModule({ providers: [${MULTI}] }) export class Core {}`,
    },
    'a lazy module that has both a client and its interceptor': {
      files: { ...ROOT, ...LAZY },
      code: `@NgModule({ imports: [HttpClientModule], providers: [${MULTI}] }) export class Admin {}`,
    },
    "a client that goes past the root's interceptors": {
      files: { ...ROOT, ...LAZY },
      code: `${route('«ownClient|provideHttpClient(withFetch())»')} @Component({ template: '', imports: [«ownClientModule|HttpClientModule»] }) class C {} @NgModule({ imports: [«ownClientModule|HttpClientModule»] }) export class Admin {} @NgModule({ imports: [HttpClientModule] }) export class Core {}`,
      data: { place: 'config.ts:1' },
    },
    "only a client that does not read the root's class interceptors": {
      files: LAZY,
      code: `export const root = [${MULTI}]; ${route('«ownClient|provideHttpClient()»')} @NgModule({ imports: [HttpClientModule] }) export class Admin {}`,
    },
    'a second client in an app without interceptors': route('provideHttpClient()'),
    'a second client that asks its parent': {
      files: ROOT,
      code: route('provideHttpClient(withRequestsMadeViaParent())'),
    },
    'a second client with interceptors of its own': {
      files: ROOT,
      code: route('provideHttpClient(withInterceptors([(req, next) => next(req)]))'),
    },
    "a backend together with the parent's":
      'provideHttpClient(withRequestsMadeViaParent(), «backendAndParent|withFetch()»);',
  },
});

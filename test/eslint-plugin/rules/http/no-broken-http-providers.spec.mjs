import { describeRule } from '../../../support/rule-tester.mjs';

const MULTI = '{ provide: HTTP_INTERCEPTORS, useClass: A, multi: true }';

describeRule('no-broken-http-providers', {
  header: `import { HTTP_INTERCEPTORS, HttpBackend, provideHttpClient, withInterceptors } from '@angular/common/http';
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
    'a module that may read it': `const p = { imports: [A], providers: [provideHttpClient(), ${MULTI}] };`,
  },
});

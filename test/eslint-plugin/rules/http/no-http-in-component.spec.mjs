import { describeRule } from '../../../support/rule-tester.mjs';

const component = (members) => `@Component({ template: '' }) class A { ${members} }`;

describeRule('no-http-in-component', {
  header: `import { HttpClient as Http, httpResource } from '@angular/common/http';
import { Component, Directive, Injectable, Injector, inject } from '@angular/core';
`,
  cases: {
    'inject()': { code: component('#http = «inject(Http)»;'), data: { kind: 'component' } },
    'a constructor parameter': component('constructor(«private http: Http | null») {}'),
    'an injector': component('constructor(injector: Injector) { «injector.get(Http)».get("/a"); }'),
    'a directive': {
      code: '@Directive() class A { http = «inject(Http)»; }',
      data: { kind: 'directive' },
    },
    'a service': '@Injectable() class A { http = inject(Http); }',
    'a factory among the providers': `@Component({ template: '', providers: [{ provide: 'a', useFactory: () => inject(Http) }] }) class A {}`,
    'a resource': component(`user = httpResource(() => '/user');`),
  },
});

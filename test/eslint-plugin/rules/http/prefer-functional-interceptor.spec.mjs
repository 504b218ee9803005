import { describeRule } from '../../../support/rule-tester.mjs';

describeRule('prefer-functional-interceptor', {
  header: `import { HttpHandler, HttpInterceptor as Interceptor, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
`,
  cases: {
    'a class that implements the interface':
      'class «A» implements Interceptor { intercept(req, next) { return next.handle(req); } }',
    'a class that only has the method':
      'class «A» { intercept(req: HttpRequest<unknown>, next: HttpHandler) { return next.handle(req); } }',
    'a class that is registered':
      "class «A» implements Interceptor { intercept(req, next) { return next.handle(req); } } const providers = [{ provide: 'chain', useClass: A, multi: true }];",
    'classes that a function cannot replace': `class A implements Interceptor { open = 0; intercept(req, next) { this.open++; return next.handle(req); } }
      class B implements Interceptor { intercept = (req, next) => next.handle(req); }
      declare const send: any; class C implements Interceptor { intercept(req, next) { return send(req, next); } }
      export default class implements Interceptor { intercept(req, next) { return next.handle(req); } }`,
    'a class that another extends':
      'class A implements Interceptor { intercept(req, next) { return next.handle(req); } } class B extends A {}',
    'a function': 'const a: HttpInterceptorFn = (req, next) => next(req);',
    "another framework's interceptor": `import { CallHandler } from 'server'; class A { intercept(context: unknown, next: CallHandler) {} }`,
    'a handler': 'class A implements HttpHandler { handle(req) { return req; } }',
  },
});

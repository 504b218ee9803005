import { describeRule } from '../../../support/rule-tester.mjs';

describeRule('prefer-functional-interceptor', {
  header: `import { HttpHandler, HttpInterceptor as Interceptor, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
`,
  cases: {
    'a class that implements the interface':
      'class «A» implements Interceptor { intercept(req, next) { return next.handle(req); } }',
    'a class that only has the method':
      'class «A» { intercept(req: HttpRequest<unknown>, next: HttpHandler) { return next.handle(req); } }',
    'an arrow function as the method':
      'class «A» implements Interceptor { intercept = (req, next) => next.handle(req); }',
    'a class without a name':
      'export default class implements Interceptor { «intercept»(req, next) { return next.handle(req); } }',
    'a function': 'const a: HttpInterceptorFn = (req, next) => next(req);',
    "another framework's interceptor": `import { CallHandler } from 'server'; class A { intercept(context: unknown, next: CallHandler) {} }`,
    'a handler': 'class A implements HttpHandler { handle(req) { return req; } }',
  },
});

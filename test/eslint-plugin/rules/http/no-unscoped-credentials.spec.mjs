import { describeRule } from '../../../support/rule-tester.mjs';

const interceptor = (body) => `export const a: HttpInterceptorFn = (req, next) => { ${body} };`;
const sends = (name) => `next(req.clone({ setHeaders: { ${name}: token } }))`;
const SEND = sends('Authorization');
const REPORTED = sends('«Authorization»');

describeRule('no-unscoped-credentials', {
  header: `import { HttpClient, HttpHandler, HttpHandlerFn, HttpHeaders, HttpInterceptorFn, HttpRequest, withInterceptors } from '@angular/common/http';
declare const token: string, http: HttpClient;
`,
  cases: {
    'a header named for authentication': interceptor(
      `return next(req.clone({ setHeaders: { «Authentication»: token, «'X-Auth'»: token, 'X-Auth-Mode': 'sso' } }));`,
    ),
    'a request that travels in an object': `interface Hop { request: HttpRequest<unknown>; pass: HttpHandlerFn; tries?: number }
      const again = ({ request, pass }: Hop) => pass(request); const go = (hop: Hop) => hop.tries ? hop.pass(hop.request) : again({ ...hop, tries: 1 });
      ${interceptor('return go({ request: req.clone({ setHeaders: { «Authorization»: token } }), pass: next });')}`,
    'a check of a request that travels in an object': `const go = (hop: { req: HttpRequest<unknown>; next: HttpHandlerFn }) => hop.next(hop.req.url === '/a' ? hop.req.clone({ setHeaders: { Authorization: token } }) : hop.req); ${interceptor('return go({ req, next });')}`,
    'an object that goes out of sight': `import { send } from 'api'; ${interceptor('return send({ req: req.clone({ setHeaders: { Authorization: token } }), next });')}`,
    "another file's helper, at the interceptor": {
      files: {
        'sign.ts':
          "export const sign = (req: any) => req.clone({ setHeaders: { Authorization: 'a', 'X-Api-Key': 'b' } });",
      },
      code: "import { sign } from './sign'; export const a: HttpInterceptorFn = («req», next) => next(sign(req));",
    },
    'a credential for every host': interceptor(`return ${REPORTED};`),
    'an API key': interceptor(`return ${sends("«'X-Api-Key'»")};`),
    'an XSRF token': interceptor(`return ${sends("«xsrf|'X-CSRFToken'»")};`),
    'a conditional spread': interceptor(
      'const copy = req.clone({ setHeaders: { ...(token && { «Authorization»: token }) } }); return next(copy);',
    ),
    'a conditional copy': interceptor(
      `return next(token ? req.clone({ headers: req.headers.set(«'authorization'», token).set('a', 'b') }) : req);`,
    ),
    'headers that are built up': interceptor(
      `let headers = req.headers; if (token) headers = headers.append(«'X-Auth-Token'», token); req = req.clone({ headers }); return next(req);`,
    ),
    'a record that is filled in': interceptor(
      `const setHeaders: any = {}; «setHeaders['Authorization']» = token; return next(req.clone({ setHeaders }));`,
    ),
    'new headers': interceptor(
      'return next(req.clone({ headers: new HttpHeaders({ «Authorization»: token }) }));',
    ),
    'a scheme under any name': `import { NAME } from 'names'; ${interceptor("return next(req.clone({ setHeaders: { «[NAME]»: 'Bearer ' + token } }));")}`,
    'a URL that is only logged': interceptor(`console.log(req.url); return ${REPORTED};`),
    'a plain function': `export function a(req: HttpRequest<unknown>, next: HttpHandlerFn) { return ${REPORTED}; }`,
    'a factory': `const make = (): HttpInterceptorFn => (req, next) => ${REPORTED};`,
    'an inline interceptor': `withInterceptors([(req, next) => ${REPORTED}]);`,
    'a class with a helper, once': `class A {
      intercept(req: HttpRequest<unknown>, next: HttpHandler) { next.handle(this.sign(req)); return next.handle(this.sign(req)); }
      sign(req: HttpRequest<unknown>) { return req.clone({ setHeaders: { «Authorization»: token } }); } }`,
    'a check of the URL': interceptor(`return req.url.startsWith('/api/') ? ${SEND} : next(req);`),
    'a destructured URL': interceptor(
      `const { url } = req; return url === '/a' ? ${SEND} : next(req);`,
    ),
    'a check in a helper': `const ours = (r: HttpRequest<unknown>) => r.url === '/a'; ${interceptor(`return ours(req) ? ${SEND} : next(req);`)}`,
    'a check out of sight': `import { ours } from 'api'; ${interceptor(`return ours(req) ? ${SEND} : next(req);`)}`,
    'a helper of a scoped interceptor': `function send(req: HttpRequest<unknown>, next: HttpHandlerFn) { return ${SEND}; } ${interceptor(`return req.url === '/a' ? send(req, next) : next(req);`)}`,
    'a context token': interceptor(`return req.context.get(null!) ? ${SEND} : next(req);`),
    'a header that opts in': interceptor(`return req.headers.has('X-Sign') ? ${SEND} : next(req);`),
    'an early return without that header': interceptor(
      `const asks = req.headers.get('X-Sign') === 'yes'; if (!token || !asks) return next(req); return ${SEND};`,
    ),
    'a helper for requests that opt in': `const sign = (req: HttpRequest<unknown>) => req.clone({ setHeaders: { Authorization: token } }); ${interceptor("return next(req.params.get('sign') !== null ? sign(req) : req);")}`,
    'headers that are built up for those that opt in': interceptor(
      "let headers = req.headers; if (req.withCredentials) headers = headers.set('Authorization', token); return next(req.clone({ headers }));",
    ),
    'flags that are defined by each other': `class Flags { on: boolean = !this.off; off: boolean = !this.on; } declare const flags: Flags; ${interceptor(`return flags.on ? ${REPORTED} : next(req);`)}`,
    'a header that opts out': interceptor(
      `if (req.headers.has('X-Skip')) return next(req); return ${REPORTED};`,
    ),
    'a value that opts out': interceptor(
      `return req.headers.get('X-Sign') !== 'no' ? ${REPORTED} : next(req);`,
    ),
    'a credential unless the request has its own': interceptor(
      `return req.headers.get('Authorization') === null ? ${REPORTED} : next(req);`,
    ),
    'opting in as one of two reasons': interceptor(
      `return req.headers.has('X-Sign') || token ? ${REPORTED} : next(req);`,
    ),
    'a header that any request has': interceptor(
      `return req.headers.has('Content-Type') ? ${REPORTED} : next(req);`,
    ),
    'a URL that it sets': interceptor(
      `return next(req.clone({ url: '/api', setHeaders: { Authorization: token } }));`,
    ),
    'other headers': interceptor(
      `return next(req.clone({ withCredentials: true, setHeaders: { 'X-Author': token, 'Idempotency-Key': token } }));`,
    ),
    'removing the header': interceptor(
      `return next(req.clone({ headers: req.headers.delete('Authorization') }));`,
    ),
    'a request of its own': interceptor(
      `http.get('/a', { headers: { Authorization: token } }); return next(req);`,
    ),
  },
});

import { describeRule } from '../../../support/rule-tester.mjs';

const list = (...routes) => `const routes: Routes = [${routes.join(', ')}];`;
const page = (path, more = '') => `{ path: '${path}', component, ${more} }`;
const dead = (path, more = '') => `{ «path: '${path}'», component, ${more} }`;
const late = (path, more = '') => `{ «afterWildcard|path: '${path}'», component, ${more} }`;
const twin = (path) => `{ «duplicate|path: '${path}'», component }`;
const second = "{ «secondWildcard|path: '**'», component }";

describeRule('no-unreachable-route', {
  header: `import { Route, RouterModule, Routes, provideRouter } from '@angular/router';
class component {} declare const flag: boolean; declare function more(): Routes;
`,
  cases: {
    'routes after a wildcard': list(page('**'), late('a'), late(''), second),
    "a wildcard after a layout's": list(page('', `children: [${page('**')}]`), second),
    'a later duplicate that has canMatch': list(page('a'), dead('a', 'canMatch: []')),
    'a duplicate': { code: list(page('a'), twin('a')), data: { path: "'a'" } },
    'a duplicate that a helper makes': {
      code: `const to = (path: string) => ({ path, component }); ${list("to('a')", "to('b')", "«duplicate|to('a')»")}`,
      data: { path: "'a'" },
    },
    'a helper that is given unknown paths': `declare const a: string, b: string; const to = (path: string) => ({ path, component }); ${list('to(a)', 'to(b)')}`,
    'a helper that chooses its route': `function to() { if (flag) return ${page('a')}; return ${page('b')}; } ${list('to()', page('a'))}`,
    'a path that is only a default': `function make(path = 'a') { ${list('{ path, component }', page('a'))} }`,
    'a route that a filter may drop': list(`...[${page('**')}].filter(() => flag)`, page('a')),
    'a word after a parameter': list(page('u/:id'), dead('u/new'), twin('u/:name')),
    "a route after a layout's wildcard": list(page('', `children: [${page('**')}]`), late('login')),
    "a route that an earlier parent's child serves": list(
      page('a', `children: [${page(':id')}]`),
      dead('a/b'),
    ),
    'a route under an absolute redirect': list(
      "{ path: 'old', redirectTo: '/new' }",
      dead('old/a'),
    ),
    children: list(page('a', `children: [${page('b')}, ${twin('b')}]`)),
    'lists known by their use': `const a = [${page('a')}, ${twin('a')}]; provideRouter([...a]); RouterModule.forChild([${page('a')}, ${twin('a')}]);`,
    'lists known by their type': `let a: readonly Route[]; a = flag ? [${page('a')}, ${twin('a')}] : []; export default [${page('a')}, ${twin('a')}] satisfies Routes;`,
    'an exported list known by its keys': `export default [${page('a', 'canActivate: []')}, ${twin('a')}];`,
    'constant paths': `enum P { A = 'a' } const paths = { a: { path: P.A } }; ${list(page('a/b'), '{ «duplicate|path: `${paths.a.path}/b`», component }')}`,
    'the same imported path twice': {
      files: { 'p.ts': "export const P = 'a';" },
      code: `import { P } from './p'; ${list('{ path: P, component }', '{ «duplicate|path: P», component }')}`,
    },
    'a spread after a wildcard': `const extra = [${page('a')}]; ${list(page('**'), '«afterWildcard|...extra»')}`,
    "a wildcard in another file's list": {
      files: { 'base.ts': "export default [{ path: '**', children: [] }];" },
      code: `import base from './base'; ${list('...base', late('a'))}`,
    },
    'a word before a parameter, and longer paths': list(
      page(''),
      page('u/new'),
      page('u/:id'),
      page('u/:id/edit'),
      page('**'),
    ),
    'a fallback for canMatch': list(
      page('a', 'canMatch: []'),
      page('a'),
      page('**', 'canMatch: []'),
      page('b'),
    ),
    'a canMatch that is spread in': `const gated = { canMatch: [] }; declare const unknown: Route; ${list(page('a', '...gated'), page('a', '...unknown'), page('a'))}`,
    'other outlets': list(
      page('**'),
      page('a', "outlet: 'side'"),
      page('', `children: [${page('b', "outlet: 'side'")}]`),
    ),
    'parents that share a path': list(
      page('a'),
      page('a', `children: [${page('b')}]`),
      "{ path: 'a', loadChildren: more }",
    ),
    'a matcher': list('{ matcher: () => null, component }', page('a')),
    "the target of a wildcard's relative redirect": list(
      "{ path: '**', redirectTo: 'lost' }",
      page('lost'),
      late('a'),
    ),
    'a conditional wildcard': list(`...(flag ? [${page('**')}] : [])`, page('a')),
    'a list that changes': `const base = [${page('**')}]; base.pop(); ${list('...base', page('a'))}`,
    'an override of one shared route': `const base = [${page('a')}, ${page('b')}]; ${list(page('a'), '...base')}`,
    'routes out of sight': list(page('**'), '...more()'),
    'lists that contain themselves':
      'const a: Routes = [...b, { path: "a", children: a }]; const b: Routes = [...a, { path: "", children: b }];',
    'a menu': `const menu = [${page('a')}, ${page('a')}];`,
  },
});

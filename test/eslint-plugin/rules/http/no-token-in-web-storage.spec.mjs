import { describeRule } from '../../../support/rule-tester.mjs';

const WRAPPER =
  'export class Store { set(key: string, value: unknown) { localStorage.setItem(key, JSON.stringify(value)); } }';

describeRule('no-token-in-web-storage', {
  header: 'export declare const text: string, token: string, remember: boolean;\n',
  cases: {
    'a storage behind a token': `import { InjectionToken, inject } from '@angular/core'; const KEPT = new InjectionToken<Storage | null>(''); class A { kept = inject(KEPT); save() { «this.kept?.setItem('a', token)»; } }`,
    'a session cookie': `«sessionStorage.setItem('crm-session-cookie', text)»;`,
    'an XSRF token, which scripts must be able to read': `localStorage.setItem('__csrf', token); localStorage.setItem('XSRF_KEY', token); localStorage.setItem('antiForgeryToken', text);`,
    'a key that names a credential': `«localStorage.setItem('access_token', text)»; «sessionStorage.setItem('shop.JWT', text)»; «localStorage.setItem('apiKey', text)»;`,
    'a value that names one': `declare const user: any; «window.localStorage.setItem('a', user.refreshToken)»;`,
    'an assignment': `«localStorage['idToken'] = text»; «globalThis.sessionStorage.password = text»;`,
    'a key in a field': `class A { #key = 'auth-token'; save() { «localStorage.setItem(this.#key, text)»; } }`,
    'a key from a package': `import { TOKEN_KEY } from 'keys'; «localStorage.setItem(TOKEN_KEY, text)»;`,
    'a key with a prefix': '«localStorage.setItem(`${text}:token`, text)»;',
    'a storage that is chosen': `const store = remember ? localStorage : sessionStorage; «store.setItem('a', token)»;`,
    'an injected storage': `class A { constructor(private store: Storage) { «this.store.setItem('a', token)»; } }`,
    'an object with a token': `const json = JSON.stringify({ text, token }); «localStorage.setItem('user', json)»;`,
    'an encoded token': `«localStorage.setItem('a', btoa(token))»;`,
    'the session itself': `declare const auth: any; «localStorage.setItem('auth', JSON.stringify(auth))»;`,
    'a type with a token': {
      code: `declare const user: { token: string }; «localStorage.setItem('user', JSON.stringify(user))»;`,
    },
    "another file's type with a token, unless that is left out": {
      files: {
        'user.ts':
          'interface Signed { token: string } export interface User extends Signed { name: string } export type Profile = Omit<User, "token">; export interface Guest { token?: string }',
      },
      code: `import type { Guest, Profile, User } from './user'; function save(a: User, b: Profile, c: Guest, d: User | Profile) { «localStorage.setItem('a', JSON.stringify(a))»; ${['b', 'c', 'd'].map((name) => `localStorage.setItem('a', JSON.stringify(${name}));`).join(' ')} }`,
    },
    'a wrapper': `${WRAPPER} «new Store().set('token', text)»; new Store().set('theme', text);`,
    "another file's wrapper": {
      code: `import { Store } from './storage'; «new Store().set('token', text)»;`,
      files: { 'storage.ts': WRAPPER },
    },
    'a wrapper that keeps it in memory': `class Storage { set(key: string, value: string) {} } new Storage().set('token', token);`,
    'names that only look alike': [
      'authorName',
      'tokenExpiry',
      'tokenizer',
      'hasToken',
      'showPassword',
      'authProvider',
    ]
      .map((key) => `localStorage.setItem('${key}', text);`)
      .join(''),
    'tokens that sign nobody in': ['nextPageToken', 'fcm_token', 'XSRF-TOKEN', 'selectedToken']
      .map((key) => `localStorage.setItem('${key}', token);`)
      .join(''),
    'clearing and flags': `localStorage.setItem('token', ''); localStorage.setItem('auth', String(remember)); localStorage.setItem('a', String(!!token));`,
    'reading and removing': `localStorage.getItem('token'); localStorage.removeItem('token');`,
    'a local of the same name': `function f(localStorage: any) { localStorage.setItem('token', token); }`,
  },
});

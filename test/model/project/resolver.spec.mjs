import { declarationsAsked } from '../../support/project.mjs';
import { scratchWorkspace } from '../../support/scratch.mjs';

const LIBRARY = {
  'user.ts': 'export class User {\n  name = "";\n}',
  'lib.ts': `import { InjectionToken, signal } from '@angular/core';
    import { User } from './user';
    export class Store<T> { current!: T; all: T[] = []; first(): T { return this.all[0]; } }
    export class Paged<Key, Row> extends Store<Row> { key!: Key; }
    export class Users extends Paged<string, User> {}
    export interface Owned { owner: User | null }
    export interface Document extends Owned { readers: Map<string, User> }
    export type Draft = Partial<Document>;
    export class Session {
      user = signal<User | undefined>(undefined).asReadonly();
      constructor(readonly admin: User) {}
      get guest() { return new User(); }
      load(): Promise<User> { throw 0; }
      pick<T>(): T { throw 0; }
    }
    export const USER = new InjectionToken<User>('user');
    export const ANNOTATED: InjectionToken<Owned> = make();
    export class Ping extends Pong {}
    export class Pong extends Ping {}
    export interface Reply<T> { body: T }
    export type Maybe<T> = T | null;
    export type Loop = Loop | Loop[];`,
};

function declarationOf(expression) {
  const main = `import { Injector, inject } from '@angular/core';
    import { ANNOTATED, Document, Draft, Loop, Maybe, Ping, Reply, Session, Store, USER, Users } from './lib';
    import type { User } from './user';
    class Page extends Users {
      session = inject(Session);
      constructor(private store: Store<User>, private injector: Injector) {}
      async run<T extends User>(doc: Document, draft: Draft, loose: any, bound: T, loop: Loop) {
        const { admin } = this.session;
        for (const each of this.all) ${expression.includes('ask(') ? expression : `ask(${expression})`};
      }
    }`;
  return declarationsAsked(scratchWorkspace({ ...LIBRARY, 'main.ts': main }))[0];
}

describe('a member is found without a checker', () => {
  const found = {
    'through generic base classes': 'this.current.name',
    "through a generic base's method": 'super.first().name',
    'through a generic parameter property': 'this.store.all[0].name',
    'through an interface and its base': 'doc.owner?.name',
    'through an alias of a mapped type': 'draft.owner!.name',
    'through a map': "doc.readers.get('a').name",
    'through a signal': 'this.session.user()?.name',
    'through a getter': 'this.session.guest.name',
    'through an awaited return type': '(await this.session.load()).name',
    'through `then`': 'this.session.load().then((user) => ask(user.name))',
    "through a call's type argument": 'this.session.pick<User>().name',
    'through a token': 'inject(USER).name',
    'through an annotated token': 'inject(ANNOTATED).owner.name',
    'through an injector': 'this.injector.get(USER).name',
    'through a generic interface and alias': '(loose as Reply<Maybe<User>>).body.name',
    'through a cast': '(loose as User).name',
    'through a constraint': 'bound.name',
    'through destructuring': 'admin.name',
    'through a loop': 'each.name',
    "through an array's callback": 'this.all.forEach((user) => ask(user.name))',
  };
  for (const [title, expression] of Object.entries(found)) {
    it(title, () => expect(declarationOf(expression)).toBe('user.ts:2'));
  }
});

describe('a member is unknown', () => {
  const unknown = {
    'on `any`': 'loose.name',
    'where a type argument is left to inference': 'this.session.pick().name',
    'for another type argument of the same class': 'this.key.name',
    'on classes that extend each other': 'new Ping().name',
    'on a type that is defined by itself': 'loop[0].name',
  };
  for (const [title, expression] of Object.entries(unknown)) {
    it(title, () => expect(declarationOf(expression)).toBe('unknown'));
  }
});

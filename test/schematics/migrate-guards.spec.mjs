import { migrate } from '../support/migration.mjs';

const SERVICES = `import { Injectable, InjectionToken } from '@angular/core';
@Injectable({ providedIn: 'root' })
export class Users { isKnown = async () => true; }
export const REALM = new InjectionToken<string>('REALM');`;

const routes = (imports, list) =>
  `import type { Routes } from '@angular/router';\n${imports}\nexport const routes: Routes = [${list}];`;
const run = (files, options) =>
  migrate('migrate-guards', { 'services.ts': SERVICES, ...files }, options);

const OPEN_GUARD = `import { Injectable } from '@angular/core';
@Injectable({ providedIn: 'root' })
export class OpenGuard { canActivate() { return true; } }`;

describe('migrate-guards', () => {
  const otherUses = {
    'a type of a namespace': "import * as all from './open'; export let guard: all.OpenGuard;",
    'an import type': "export let guard: import('./open').OpenGuard;",
    'a default export': "import { OpenGuard } from './open'; export default OpenGuard;",
    'a lazy import': "export const load = () => import('./open').then((m) => new m.OpenGuard());",
    'a destructured lazy import':
      "export async function load() { const { OpenGuard } = await import('./open'); return new OpenGuard(); }",
  };
  for (const [title, code] of Object.entries(otherUses)) {
    it(`keeps a class that is also used through ${title}`, async () => {
      const { changed, log } = await run({
        'open.ts': OPEN_GUARD,
        'user.ts': code,
        'app.routes.ts': routes(
          "import { OpenGuard } from './open';",
          "{ path: 'a', children: [], canActivate: [OpenGuard] }",
        ),
      });
      expect(log).toContain('other code uses it (src/app/user.ts:1)');
      expect(changed['open.ts']).toBeUndefined();
    });
  }

  it('knows a route by the keys that a spread gives it', async () => {
    const { changed } = await run({
      'open.ts': OPEN_GUARD,
      'shared.ts': `import { OpenGuard } from './open';
const base = { path: 'a', children: [] };
export const route = { ...base, canActivate: [OpenGuard] };`,
    });
    expect(changed['shared.ts']).toContain('canActivate: [openGuard]');
  });

  it('injects first, brings helpers along, and keeps comments and template literals', async () => {
    const { changed, log } = await run({
      'auth.ts': `import { Inject, Injectable, Optional, inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivate, Router } from '@angular/router';
import { REALM, Users } from './services';

/** Lets users in. */
@Injectable({ providedIn: 'root' })
export class AuthGuard implements CanActivate {
  // The router.
  private readonly route = inject(Router); // Clashes with the parameter.
  private readonly open = ['a', 'b'];

  /** Builds it. */
  constructor(
    private users: Users,
    @Optional() @Inject(REALM) private realm: string | null,
  ) {}

  async canActivate(route: ActivatedRouteSnapshot) {
    const known = await this.users.isKnown();
    return known || this.open.includes(route.toString()) || this.away();
  }

  /** Where to. */
  private away() {
    return this.route.parseUrl(this.pathOf(this.realm));
  }

  private pathOf(realm: string | null): string {
    return \`/login
    \${realm}\`;
  }
}
`,
      'app.routes.ts': routes(
        "import { AuthGuard } from './auth';",
        "{ path: 'a', canActivate: [AuthGuard], children: [] }",
      ),
    });

    expect(changed['auth.ts']).toBe(`import { inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, Router } from '@angular/router';
import { REALM, Users } from './services';

/** Lets users in. */
/** Builds it. */
export const authGuard: CanActivateFn = async (route: ActivatedRouteSnapshot) => {
  const users = inject(Users);
  const realm2 = inject<string>(REALM, { optional: true });
  // The router.
  const route2 = inject(Router); // Clashes with the parameter.
  const open = ['a', 'b'];

  const known = await users.isKnown();
  return known || open.includes(route.toString()) || away();

  /** Where to. */
  function away() {
    return route2.parseUrl(pathOf(realm2));
  }
};

function pathOf(realm: string | null): string {
  return \`/login
    \${realm}\`;
}
`);
    expect(changed['app.routes.ts']).toBe(
      routes(
        "import { authGuard } from './auth';",
        "{ path: 'a', canActivate: [authGuard], children: [] }",
      ),
    );
    expect(log).toContain('Converted: 1\n  src/app/auth.ts:6 AuthGuard → authGuard\nSkipped: 0');
  });

  it('makes a function of each method, and follows barrels, aliases, lists and providers', async () => {
    const { changed } = await run({
      'area.ts': `import { Injectable } from '@angular/core';
import { Users } from './services';
@Injectable()
export class AreaGuard {
  constructor(private users: Users) {}
  canActivate() { return this.users.isKnown(); }
  canActivateChild() { return this.canActivate(); }
  async canMatch() { await 1; return this.canActivate(); }
  resolve() { return 'Title'; }
}`,
      'index.ts': "export { AreaGuard } from './area';",
      'providers.ts':
        "import { AreaGuard } from './area';\nimport { Users } from './services';\nexport const config = { providers: [AreaGuard, Users] };",
      'app.routes.ts': routes(
        "import { AreaGuard as G } from '.';\nimport * as all from './area';\nconst MATCH = [G];",
        "{ path: 'a', canActivateChild: [all.AreaGuard], canMatch: MATCH, resolve: { a: G }, title: G, children: [] }",
      ),
    });
    expect(changed['index.ts']).toBe(
      "export { areaChildGuard, areaMatchGuard, areaResolver } from './area';",
    );
    expect(changed['providers.ts']).toBe(
      "import { Users } from './services';\nexport const config = { providers: [Users] };",
    );
    expect(changed['app.routes.ts']).toContain("import { areaMatchGuard, areaResolver } from '.';");
    expect(changed['app.routes.ts']).toContain(
      'canActivateChild: [all.areaChildGuard], canMatch: MATCH, resolve: { a: areaResolver }, title: areaResolver',
    );
    // After an await there is no injection context to call the other function in.
    expect(changed['area.ts']).toMatch(
      /areaMatchGuard[^]*inject\(Users\)[^]*await 1[^]*function canActivate\(\)/,
    );
  });

  it('leaves the classes that it must, says why, and adapts their routes', async () => {
    const classes = {
      Stateful: [
        '{ private visits = 0; canActivate() { return ++this.visits > 1; } }',
        'it holds state in `visits`',
      ],
      Child: ['extends Stateful {}', 'it inherits from Stateful'],
      Eager: [
        '{ constructor() { console.info(); } canActivate() { return true; } }',
        'its constructor runs code',
      ],
      Leaky: ['{ canActivate() { return !!this; } }', 'it hands out `this`'],
      Injected: ['{ canActivate() { return true; } }', 'other code uses it (src/app/other.ts:2)'],
      Tested: ['{ canActivate() { return true; } }', 'a spec uses it (src/app/guards.spec.ts:1)'],
      Local: [
        '{ users = inject(Users); canActivate() { return !!this.users; } }',
        'a route or lazy module has its own Users',
      ],
    };
    const names = Object.keys(classes).join(', ');
    const { changed, log } = await run({
      'guards.ts': `import { Injectable, inject } from '@angular/core';\nimport { Users } from './services';\n${Object.entries(
        classes,
      )
        .map(([name, [body]]) => `@Injectable() export class ${name} ${body}`)
        .join('\n')}`,
      'other.ts': "import { Injected } from './guards';\nnew Injected();",
      'guards.spec.ts':
        "import { Tested } from './guards'; new Tested().canActivate = () => false;",
      'app.routes.ts': routes(
        `import { ${names} } from './guards';\nimport { Users } from './services';`,
        `{ path: 'a', providers: [Users], canActivate: [${names}] }, { path: 'b', canActivate: [Child] }`,
      ),
    });
    expect(Object.keys(changed)).toEqual(['app.routes.ts']);
    expect(changed['app.routes.ts']).toContain(`canActivate: mapToCanActivate([${names}])`);
    expect(log).toMatch(/Kept as a class, with its routes adapted: 7\n[^]*Skipped: 0/);
    expect(changed['app.routes.ts']).toContain("'b', canActivate: mapToCanActivate([Child]) }");
    for (const [name, [, reason]] of Object.entries(classes))
      expect(log).toContain(`${name} → mapToCanActivate: ${reason}`);
  });

  describe('under an injector of its route', () => {
    const HEAD = `import { DestroyRef, Injectable, Injector, NgModule, Optional, Self, SkipSelf, inject } from '@angular/core';
import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Router, RouterModule, Routes } from '@angular/router';
import { REALM, Users } from './services';\n`;
    const guard = (name, members) =>
      `@Injectable({ providedIn: 'root' }) export class ${name} { ${members} canActivate() { return !!this.it; } }\n`;

    it('keeps the guards whose dependencies follow the injector, and converts them elsewhere', async () => {
      const takers = Object.entries({
        Locator: 'constructor(private it: Injector) {}',
        Mortal: 'it = inject(DestroyRef);',
        Near: 'constructor(@Self() private it: Users) {}',
        Far: 'constructor(@Optional() @SkipSelf() private it: Users | null) {}',
        Flagged: 'it = inject(Users, { self: true });',
      });
      const names = takers.map(([name]) => name);
      const { log } = await run({
        'app.routes.ts': `${HEAD}${takers.map(([name, members]) => guard(name, members) + guard(`Top${name}`, members)).join('')}
${guard('Plain', 'it = inject(Users, { optional: true });')}
export const routes: Routes = [
  { path: 'a', providers: [], children: [{ path: '', canActivate: [Plain, ${names}] }] },
  { path: 'b', canActivate: [Near, ${names.map((name) => `Top${name}`)}] },
];`,
      });
      for (const name of names) {
        expect(log).toContain(` ${name} → mapToCanActivate: its \`it\` depends on which injector`);
        expect(log).toContain(`Top${name} → top${name}\n`);
      }
      expect(log).toContain('Plain → plain\n');
    });

    it('sees an override behind a helper, a package call and the exports of a lazy module', async () => {
      const { log } = await run({
        'app.routes.ts': `${HEAD}${guard('A', 'it = inject(REALM);')}${guard('B', 'it = inject(HttpClient);')}${guard('C', 'it = inject(Users);')}${guard('D', 'it = inject(Router);')}
const provideText = (token: unknown) => [{ provide: token, useValue: '' }];
@NgModule({ providers: [Users] }) class Shared {}
@NgModule({ imports: [RouterModule.forChild([{ path: '', canActivate: [A, B, C, D] }])], exports: [Shared] }) class Lazy {}
export const routes: Routes = [
  { path: 'a', providers: [provideText(REALM), provideHttpClient()], loadChildren: () => Lazy },
];`,
      });
      expect(log).toMatch(/ A → mapTo.* has its own REALM/);
      expect(log).toMatch(/ B → mapTo.* may have its own HttpClient/);
      expect(log).toMatch(/ C → mapTo.* has its own Users/);
      expect(log).toContain(' D → d\n');
    });
  });

  it('converts the neighbours of a class with a string token or a compile error', async () => {
    const { changed, log } = await run({
      'all.ts': `import { Inject, Injectable } from '@angular/core';
const NAME = 'name';
@Injectable() export class Named { constructor(@Inject(NAME) private name: string) {} canActivate() { return !!this.name; } }
export class Odd { canActivate() { return 'yes'; } }
export class Fine { canActivate() { return true; } }`,
      'app.routes.ts': routes(
        "import { Fine, Named, Odd } from './all';",
        "{ path: 'a', canActivate: [Named, Odd, Fine] }",
      ),
    });
    expect(changed['app.routes.ts']).toContain('[...mapToCanActivate([Named]), Odd, fine]');
    expect(log).toContain(
      'Named → mapToCanActivate: `inject()` cannot supply its parameter `name`',
    );
    expect(log).toContain('Odd: src/app/all.ts would not compile');
  });

  it('injects an unused dependency once on each way in, and says why', async () => {
    const { changed } = await run({
      'gate.ts': `import { Injectable } from '@angular/core';
import { Users } from './services';
@Injectable({ providedIn: 'root' })
export class GateGuard {
  constructor(private users: Users) {}
  canActivate() { return true; }
  canActivateChild() { return this.canActivate(); }
  canMatch() { return Math.random() > 0.5 || this.canActivate(); }
}`,
      'app.routes.ts': routes(
        "import { GateGuard } from './gate';",
        "{ path: 'a', canActivate: [GateGuard], canActivateChild: [GateGuard], canMatch: [GateGuard] }",
      ),
    });
    const functions = changed['gate.ts'].split('export const').slice(1);
    const kept = '  // Not used here, but injecting a service starts it.\n  inject(Users);';
    expect(functions.map((text) => text.includes(kept))).toEqual([true, false, true]);
    expect(functions[1]).not.toContain('inject');
  });

  it('leaves no unused function or empty providers, and adapts neighbours in one call', async () => {
    const { changed, log } = await run({
      'all.ts': `import { NgModule } from '@angular/core';
export class DoorGuard {
  canActivate() { return true; }
  /** For children. */
  canActivateChild() { return this.twice(); }
  private twice() { return this.canActivate() && this.canActivate(); }
}
export class A { n = 0; canActivate() { return ++this.n > 1; } }
export class B extends A {}
const GUARDS = [DoorGuard];
@NgModule({ exports: [], providers: [DoorGuard] }) export class One {}
@NgModule({ providers: GUARDS }) export class Two {}`,
      'app.routes.ts': routes(
        "import { A, B, DoorGuard } from './all';",
        "{ path: 'a', canActivate: [A, B, DoorGuard, A] }",
      ),
    });
    expect(changed['all.ts']).not.toMatch(/child|twice|providers|GUARDS/i);
    expect(changed['all.ts']).toContain('@NgModule({ exports: [] })');
    expect(changed['app.routes.ts']).toContain(
      '[...mapToCanActivate([A, B]), doorGuard, ...mapToCanActivate([A])]',
    );
    expect(log).toContain('doorGuard (dropped, as no route uses it: `canActivateChild`)');
  });

  it('converts a class together with the specs that call it', async () => {
    const { changed } = await run({
      'auth.ts': `import { Injectable } from '@angular/core';
import { Users } from './services';
@Injectable({ providedIn: 'root' })
export class AuthGuard {
  constructor(private users: Users) {}
  canActivate() { return this.users.isKnown(); }
}`,
      'auth.spec.ts': `import { TestBed } from '@angular/core/testing';
import { AuthGuard } from './auth';
let guard: AuthGuard;
beforeEach(() => {
  TestBed.configureTestingModule({ providers: [AuthGuard] });
  guard = TestBed.inject(AuthGuard);
});
it('exists', () => expect(guard).toBeTruthy());
it('lets in', () => guard.canActivate().then(console.info));`,
      'by-hand.spec.ts': `import { AuthGuard } from './auth';
it('keeps out', async () => {
  const guard = new AuthGuard({ isKnown: async () => false });
  expect(await guard.canActivate()).toBe(false);
});`,
      'app.routes.ts': routes(
        "import { AuthGuard } from './auth';",
        "{ path: 'a', canActivate: [AuthGuard] }",
      ),
    });
    expect(changed['auth.ts']).toContain('}) satisfies CanActivateFn;');
    expect(changed['auth.spec.ts']).toBe(`import { TestBed } from '@angular/core/testing';
import { authGuard } from './auth';
beforeEach(() => {
  TestBed.configureTestingModule({});
});
it('exists', () => expect(authGuard).toBeTruthy());
it('lets in', () => TestBed.runInInjectionContext(() => authGuard()).then(console.info));`);
    expect(changed['by-hand.spec.ts']).toContain(`
  const injector = Injector.create({ providers: [{ provide: Users, useValue: { isKnown: async () => false } }] });
  expect(await runInInjectionContext(injector, () => authGuard())).toBe(false);`);
  });

  it('reports canLoad, and does not swap it', async () => {
    const { changed, log } = await run({
      'lazy.ts': 'export class LazyGuard { canLoad() { return true; } }',
      'app.routes.ts': routes(
        "import { LazyGuard } from './lazy';",
        "{ path: 'a', canLoad: [LazyGuard] }",
      ),
    });
    expect(changed).toEqual({});
    expect(log).toMatch(/LazyGuard: it has `canLoad`.*app\.routes\.ts:3/);
  });

  it('leaves alone a class whose function would not compile, and converts the rest', async () => {
    const { changed, log } = await run({
      'odd.ts': "export class OddGuard { canActivate() { return 'yes'; } }",
      'fine.ts':
        '\uFEFFexport class FineGuard {\r\n\tcanActivate() {\r\n\t\treturn true;\r\n\t}\r\n}\r\n',
      'app.routes.ts': routes(
        "import { OddGuard } from './odd';\nimport { FineGuard } from './fine';\nconst fineGuard = 1;",
        "{ path: 'a', canActivate: [OddGuard, FineGuard] }",
      ),
    });
    expect(log).toContain('OddGuard: src/app/odd.ts would not compile');
    expect(changed['odd.ts']).toBeUndefined();
    expect(changed['app.routes.ts']).toContain('[OddGuard, fineGuardFn]');
    expect(changed['fine.ts']).toMatch(
      /^\uFEFFimport .*\r\n\r\nexport const fineGuardFn: CanActivateFn = \(\) => \{\r\n\treturn true;\r\n\};\r\n$/,
    );
  });

  it('converts only within --path, and refuses one that holds nothing', async () => {
    const files = {
      'a/a.ts': 'export class A { canActivate() { return true; } }',
      'ab/b.ts': 'export class B { canActivate() { return true; } }',
      'app.routes.ts': routes(
        "import { A } from './a/a';\nimport { B } from './ab/b';",
        "{ path: 'a', canActivate: [A, B] }",
      ),
    };
    expect(Object.keys((await run(files, { path: 'src/app/a' })).changed).sort()).toEqual([
      'a/a.ts',
      'app.routes.ts',
    ]);
    await expectAsync(run(files, { path: 'nowhere' })).toBeRejectedWithError(
      /--path "nowhere" holds no/,
    );
  });

  it('stops at a file that it cannot parse', async () => {
    await expectAsync(run({ 'half.ts': '\nconst = ;' })).toBeRejectedWithError(
      /half\.ts:2 has a syntax error/,
    );
  });
});

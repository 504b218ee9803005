import { createWorkspace, runSchematic } from '../support/workspace.mjs';

const HEAD = `import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { map } from 'rxjs';
const members = () => inject(Auth).isAuthenticated$.pipe(map((isAuth) => isAuth || inject(Router).createUrlTree(['/home'])));
const guests = () => !inject(Auth).isLoggedIn() || inject(Router).parseUrl('/home');
const adults = () => inject(Auth).age > 17 || inject(Router).parseUrl('/home');
class Members {
  canActivate() {
    if (this.auth.isLoggedIn) return true;
    this.router.navigate(['home']);
    return false;
  }
}`;
const HOME = "{ path: 'home' }";
const TO_HOME = "{ path: '**', redirectTo: 'home' }";

const appWith = (routes) =>
  createWorkspace({
    files: { '/src/app/app.routes.ts': `${HEAD}\nexport const routes = [${routes}];` },
  });
const guard = async (routes, options) =>
  runSchematic(
    'functional-guard',
    { name: 'member', route: 'home', ...options },
    await appWith(routes),
  );
const resolver = async (routes, route) =>
  runSchematic('route-resolver', { name: 'order', route }, await appWith(routes));

describe('a redirect that comes back', () => {
  const circles = {
    'a wildcard': [`${HOME}, ${TO_HOME}`],
    'a redirect': [`${HOME}, { path: 'login', redirectTo: '/home' }`],
    'a parameter': ["{ path: ':page' }", { route: ':page' }],
    'a guard function on the sign-in page': [`${HOME}, { path: 'login', canActivate: [members] }`],
    'a guard class above the sign-in page': [
      `${HOME}, { path: '', canActivate: [Members], children: [{ path: 'login' }] }`,
    ],
    "a role guard's sign-in page": [
      `${HOME}, { path: 'denied' }, ${TO_HOME}`,
      { kind: 'role', redirectTo: 'denied' },
    ],
    'a flag on an empty path, which is asked about every URL': [
      `{ path: '', children: [${HOME}] }, { path: 'soon' }`,
      { kind: 'feature-flag', route: '/', redirectTo: 'soon' },
    ],
  };
  for (const [way, [routes, options]] of Object.entries(circles)) {
    it(`through ${way} is refused`, async () => {
      await expectAsync(guard(routes, options)).toBeRejectedWithError(
        /leads in a circle.*redirected for ever:\n.*app.routes.ts:\d+/,
      );
    });
  }

  it('through a guard that was generated earlier is refused', async () => {
    const options = { name: 'first', route: 'login', redirectTo: 'home' };
    const { tree } = await guard(`${HOME}, { path: 'login' }`, options);
    await expectAsync(
      runSchematic(
        'functional-guard',
        { name: 'second', route: 'home', redirectTo: 'login' },
        tree,
      ),
    ).toBeRejectedWithError(/\/login meets .* sent to \/home\n.*\/home meets .* sent to \/login/);
  });

  it('to the resolver that made it is refused', async () => {
    await expectAsync(resolver("{ path: ':id' }", ':id')).toBeRejectedWithError(/for ever/);
  });

  for (const login of [
    "{ path: 'login', canActivate: [adults] }",
    "{ path: 'login', canMatch: [on] }",
    '...plugins()',
  ]) {
    it(`only perhaps, at ${login}, is a warning`, async () => {
      const { log } = await guard(`${HOME}, ${login}, ${TO_HOME}`);
      expect(log).toContain('may lead in a circle');
      expect(log).toContain('memberGuard guards /home');
    });
  }

  it('only for a signed-in user is none', async () => {
    const { log } = await guard(`${HOME}, { path: 'login', canActivate: [guests] }, ${TO_HOME}`);
    expect(log).not.toMatch(/circle|no such route/);
  });
});

describe('a redirect that reaches nothing', () => {
  const ORDER = "{ path: 'orders/:id' }";
  const targets = {
    "{ path: 'not-found', redirectTo: 'gone' }": true,
    "{ path: 'not-found', redirectTo: '/not-found' }": true,
    "{ path: 'not-found', outlet: 'side' }": true,
    "{ path: 'not-found', redirectTo: 'gone' }, { path: 'gone' }": false,
    "{ path: ':page' }": false,
    '{ matcher: any }': false,
  };
  for (const [routes, warns] of Object.entries(targets)) {
    it(`is ${warns ? '' : 'not '}reported by guard and resolver at ${routes}`, async () => {
      const results = [
        await guard(`${ORDER}, ${routes}`, { route: 'orders/:id', redirectTo: 'not-found' }),
        await resolver(`${ORDER}, ${routes}`, 'orders/:id'),
      ];
      expect(results.map(({ log }) => log.includes('no such route'))).toEqual([warns, warns]);
    });
  }
});

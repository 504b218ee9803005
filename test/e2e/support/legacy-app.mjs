/** An app in the old style. Its spec knows only the routes, the config and the page, so it runs unchanged afterwards. */
export const LEGACY_APP = {
  'account.ts': `import { Injectable } from '@angular/core';
import { BehaviorSubject } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Account {
  private readonly name = new BehaviorSubject('');
  readonly name$ = this.name.asObservable();

  signIn(name: string): void {
    this.name.next(name);
  }

  isSignedIn(): Promise<boolean> {
    return Promise.resolve().then(() => this.name.value !== '');
  }
}
`,
  'page.ts': `import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { Account } from './account';

@Component({ imports: [AsyncPipe], template: 'Hello, {{ account.name$ | async }}' })
export class Page {
  protected readonly account = inject(Account);
}
`,
  'guards.ts': `import { Injectable } from '@angular/core';
import { CanActivate, Resolve, Router } from '@angular/router';
import { Account } from './account';

@Injectable({ providedIn: 'root' })
export class AuthGuard implements CanActivate {
  constructor(private account: Account, private router: Router) {}

  async canActivate() {
    return (await this.account.isSignedIn()) || this.away();
  }

  private away() {
    return this.router.parseUrl('/login');
  }
}

@Injectable({ providedIn: 'root' })
export class OnceGuard {
  private visits = 0;

  canActivate() {
    return ++this.visits === 1;
  }
}

@Injectable({ providedIn: 'root' })
export class TitleResolver implements Resolve<string> {
  resolve() {
    return 'Resolved';
  }
}
`,
  'interceptors.ts': `import { HttpHandler, HttpInterceptor, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { Injectable } from '@angular/core';

const stamp = (request: HttpRequest<unknown>, text: string) => request.clone({ url: \`\${request.url}/\${text}\` });

export const stamping = (text: string): HttpInterceptorFn => (request, next) => next(stamp(request, text));

@Injectable()
export class FirstInterceptor implements HttpInterceptor {
  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    return next.handle(stamp(request, 'first'));
  }
}

@Injectable()
export class CountingInterceptor implements HttpInterceptor {
  private count = 0;

  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    return next.handle(stamp(request, String(++this.count)));
  }
}

@Injectable()
export class LastInterceptor implements HttpInterceptor {
  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    return next.handle(stamp(request, 'last'));
  }
}
`,
  'app.routes.ts': `import { Routes } from '@angular/router';
import { AuthGuard, OnceGuard, TitleResolver } from './guards';
import { Page } from './page';

export const routes: Routes = [
  { path: 'login', component: Page },
  { path: 'account', component: Page, canActivate: [AuthGuard], resolve: { heading: TitleResolver } },
  { path: 'offer', component: Page, canActivate: [OnceGuard] },
];
`,
  'app.config.ts': `import { HTTP_INTERCEPTORS, provideHttpClient, withInterceptors, withInterceptorsFromDi } from '@angular/common/http';
import { provideRouter } from '@angular/router';
import { routes } from './app.routes';
import { CountingInterceptor, FirstInterceptor, LastInterceptor, stamping } from './interceptors';

export const appConfig = {
  providers: [
    provideRouter(routes),
    { provide: HTTP_INTERCEPTORS, useClass: FirstInterceptor, multi: true },
    provideHttpClient(withInterceptors([stamping('a')]), withInterceptorsFromDi(), withInterceptors([stamping('z')])),
    { provide: HTTP_INTERCEPTORS, useClass: CountingInterceptor, multi: true },
    { provide: HTTP_INTERCEPTORS, useClass: LastInterceptor, multi: true },
  ],
};
`,
  'ticker.ts': `import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-ticker',
  template: '{{ status }}: {{ lines.join() }}',
  changeDetection: ChangeDetectionStrategy.Eager,
})
export class Ticker {
  status = 'waiting';
  lines: string[] = [];

  async load(source: Promise<string>): Promise<void> {
    const line = await source;
    this.lines.push(line);
    this.status = 'loaded';
  }
}
`,
  'ticker.spec.ts': `import { ChangeDetectorRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Ticker } from './ticker';

it('shows what arrives late', async () => {
  const fixture = TestBed.createComponent(Ticker);
  fixture.detectChanges();
  await fixture.componentInstance.load(Promise.resolve('news'));
  // What zone.js would do.
  fixture.componentRef.injector.get(ChangeDetectorRef).markForCheck();
  fixture.detectChanges();
  expect(fixture.componentInstance.status).toBe('loaded');
  expect(fixture.nativeElement.textContent).toBe('loaded: news');
});
`,
  'app.spec.ts': `import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { Account } from './account';
import { appConfig } from './app.config';

beforeEach(() => TestBed.configureTestingModule({ providers: [appConfig.providers, provideHttpClientTesting()] }));

it('guards, resolves and shows the state', async () => {
  const harness = await RouterTestingHarness.create('/account');
  const router = TestBed.inject(Router);
  expect(router.url).toBe('/login');
  TestBed.inject(Account).signIn('Ada');
  harness.detectChanges();
  expect(harness.routeNativeElement?.textContent).toBe('Hello, Ada');
  await harness.navigateByUrl('/account');
  expect(router.routerState.snapshot.root.firstChild?.data).toEqual({ heading: 'Resolved' });
});

it("keeps a guard's state", async () => {
  const harness = await RouterTestingHarness.create('/offer');
  await harness.navigateByUrl('/login');
  await harness.navigateByUrl('/offer');
  expect(TestBed.inject(Router).url).toBe('/login');
});

it('runs the interceptors in order, with their state', () => {
  for (const url of ['/x', '/y']) TestBed.inject(HttpClient).get(url).subscribe();
  const urls = TestBed.inject(HttpTestingController).match(() => true).map(({ request }) => request.url);
  expect(urls).toEqual(['/x/a/first/1/last/z', '/y/a/first/2/last/z']);
});
`,
};

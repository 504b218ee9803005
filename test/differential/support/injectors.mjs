/** Services whose answer tells which injector gave them. */
export const SERVICES = `import { Injectable, InjectionToken, NgModule, inject, makeEnvironmentProviders } from '@angular/core';

export const REGION = new InjectionToken<string>('region', { factory: () => 'root' });
export const SOUTH = { provide: REGION, useValue: 'south' };
export const provideRegion = (region: string) =>
  makeEnvironmentProviders([{ provide: REGION, useValue: region }]);

let instances = 0;
@Injectable({ providedIn: 'root' })
export class Ledger { id = instances++; }
@Injectable({ providedIn: 'any' })
export class Draft { region = inject(REGION); }
@Injectable({ providedIn: 'root' })
export class Clock { hour = 9; }

@NgModule({ providers: [Ledger] })
export class LedgerModule {}
@NgModule({ exports: [LedgerModule] })
export class SharedModule {}
`;

export const IMPORTS = `import { Component, DestroyRef, EnvironmentInjector, Inject, Injectable, Injector, NgModule, Optional, Self, SkipSelf, importProvidersFrom, inject } from '@angular/core';
import { HTTP_INTERCEPTORS, HttpClient, HttpClientModule, HttpHandler, HttpInterceptorFn, HttpRequest, provideHttpClient, withInterceptors, withInterceptorsFromDi, withRequestsMadeViaParent } from '@angular/common/http';
import { Route, Router, RouterModule, provideRouter } from '@angular/router';
import { Clock, Draft, Ledger, LedgerModule, REGION, SOUTH, SharedModule, provideRegion } from './services';
import * as services from './services';
`;

/** How a class takes a dependency, and an expression that tells what it got. */
export const DEPENDENCIES = [
  ['', "'nothing'"],
  ['constructor(private clock: Clock) {}', 'this.clock.hour'],
  ['private clock = inject(Clock);', 'this.clock.hour'],
  ['constructor(@Optional() private clock: Clock | null) {}', 'this.clock?.hour'],
  ['constructor(private ledger: Ledger) {}', 'this.ledger.id'],
  ['constructor(private ledger: services.Ledger) {}', 'this.ledger.id'],
  ['constructor(@Inject(REGION) private region: string) {}', 'this.region'],
  ['private region = inject(services.REGION);', 'this.region'],
  ['private draft = inject(Draft);', 'this.draft.region'],
  ['constructor(private injector: Injector) {}', 'this.injector.get(REGION)'],
  ['private injector = inject(EnvironmentInjector);', 'this.injector.get(Ledger).id'],
  ['constructor(@Self() private clock: Clock) {}', 'this.clock.hour'],
  ['constructor(@Optional() @SkipSelf() private clock: Clock | null) {}', 'this.clock?.hour'],
  ['private clock = inject(Clock, { self: true, optional: true });', 'this.clock?.hour'],
  ['private clock = inject(Clock, { skipSelf: true, optional: true });', 'this.clock?.hour'],
];

/** Providers that give a child injector its own copy of something. */
export const OVERRIDES = [
  "{ provide: REGION, useValue: 'west' }",
  'SOUTH',
  "provideRegion('east')",
  'Ledger',
  'importProvidersFrom(SharedModule)',
];

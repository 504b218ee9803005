import { lint, plugin } from '../../../support/lint.mjs';
import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { HttpClient } from '@angular/common/http';
import { Component, DestroyRef, HostListener, Injectable, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Store } from '@ngrx/store';
import { BehaviorSubject, Observable, Subject, Subscription, interval, switchMap, take, withLatestFrom } from 'rxjs';
declare const dialog: any, router: any, client: any, saveAs: any;
@Injectable({ providedIn: 'root' }) class Api {
  http = inject(HttpClient); user$ = new BehaviorSubject(''); events$ = new Subject<string>();
  load(id: string) { return this.http.get(id); }
}
`;
const page = (members) => `@Component({ selector: 'app-page', template: '<b (click)="go()"></b>' })
class Page { api = inject(Api); store = inject(Store); ref = inject(DestroyRef); ${members} }`;
const go = (body, members = '') => page(`go() { ${body} } ${members}`);
const OPEN = '(() => dialog.open())';
const RELEASED = 'this.api.user$.pipe(takeUntilDestroyed(this.ref))';

describeRule('no-repeating-action', {
  header,
  cases: {
    'a request': {
      code: go('this.api.user$.pipe(switchMap((id) => this.api.load(id))).«subscribe»();'),
      data: { source: 'Api.user$', place: 'file.ts:8', action: 'request', start: 'file.ts:12' },
    },
    'a dialog, a download, a dispatch and a write through a package':
      go(`this.store.select('a').«subscribe»${OPEN};
      this.api.user$.«subscribe»((user) => saveAs(user)); this.api.user$.«subscribe»(() => this.store.dispatch({ type: '' }));
      this.api.user$.pipe(switchMap((user) => client.updateUser(user))).«subscribe»();`),
    'one that is released only on destroy': go(
      `${RELEASED}.«subscribe»${OPEN}; this.all.add(this.api.user$.«subscribe»${OPEN});`,
      'all = new Subscription(); ngOnDestroy() { this.all.unsubscribe(); }',
    ),
    'a switch to state': go(
      `this.api.load('').pipe(switchMap(() => this.api.user$)).«subscribe»${OPEN};`,
    ),
    'helpers on both sides': go(
      'this.ask();',
      'ask() { this.api.user$.«subscribe»(() => this.show()); } show() { dialog.open(); }',
    ),
    'a host listener': page(`@HostListener('keyup') key() { this.api.user$.«subscribe»${OPEN}; }`),
    "a service's method that is named as an action": `@Injectable({ providedIn: 'root' }) class Files { api = inject(Api);
      download() { this.api.user$.«subscribe»((user) => saveAs(user)); } }`,
    'one that stays after it has navigated': go(
      'this.api.user$.«subscribe»(() => { dialog.open(); router.navigate([]); });',
    ),
    'one that ends by navigating': go(
      `${RELEASED}.subscribe(() => { dialog.open(); router.navigate([]); });`,
    ),
    'one value of the state': `const once = () => (source: Observable<string>) => source.pipe(take(1));
      ${go(`this.api.user$.pipe(take(1)).subscribe${OPEN}; this.api.user$.pipe(once()).subscribe${OPEN};
      this.api.load('').pipe(withLatestFrom(this.api.user$)).subscribe${OPEN};`)}`,
    'a request before the switch': go(
      "this.api.load('').pipe(switchMap(() => this.api.load('')), switchMap(() => this.api.user$)).subscribe();",
    ),
    'one that waits for a job to finish': go(
      "this.api.user$.subscribe((status) => { if (status === 'done') dialog.open(); });",
    ),
    events: go(
      `this.api.events$.subscribe${OPEN}; interval(9).pipe(switchMap(() => this.api.load(''))).subscribe();`,
    ),
    'a callback that only keeps the value': go(
      'this.api.user$.subscribe((user) => (this.user = user));',
      "user = '';",
    ),
    'one that is replaced or ended': go(
      `this.last?.unsubscribe(); this.last = this.api.user$.subscribe${OPEN}; this.api.user$.subscribe${OPEN}.unsubscribe();`,
      'last?: Subscription;',
    ),
    'a method that sets the component up too': go(
      `this.api.user$.subscribe${OPEN};`,
      'ngOnInit() { this.go(); }',
    ),
    'a method that means to go on': go(
      'this.startSync();',
      `startSync() { this.api.user$.subscribe${OPEN}; }`,
    ),
    'a method that nothing shows to be an action': page(
      `refresh() { this.api.user$.subscribe${OPEN}; }`,
    ),
  },
});

describe('a repeating subscription that also leaks', () => {
  const code = header + go(`this.api.user$.subscribe${OPEN};`);
  const rulesOf = (...configs) =>
    lint(code, [...plugin.configs.recommended, ...configs])
      .map(({ ruleId }) => ruleId)
      .filter((id) => /repeating|leaked/.test(id));

  it('gets one report', () => {
    expect(rulesOf()).toEqual(['@prep/patterns/no-repeating-action']);
  });

  it('is a leak when this rule is off', () => {
    expect(rulesOf({ rules: { '@prep/patterns/no-repeating-action': 'off' } })).toEqual([
      '@prep/patterns/no-leaked-subscription',
    ]);
  });
});

import { describeRule } from '../../../support/rule-tester.mjs';
import {
  FEED,
  HEADER,
  STRICT,
  component,
  inInit,
  withFeed,
} from '../../../support/leak-fixtures.mjs';

const withNotifier = (onDestroy, code) =>
  inInit(code, `sub?: Subscription; gone = new Subject<void>(); ngOnDestroy() { ${onDestroy} }`);
const BASE = `${HEADER}@Directive() export abstract class Page {
  protected gone = new Subject<void>(); protected subs: Subscription[] = [];
  ngOnDestroy() { this.gone.next(); this.subs.forEach((sub) => sub.unsubscribe()); }
}`;
const TICKING_BASE = `${HEADER}@Directive() export abstract class Page {
  protected ticks?: Subscription;
  ngOnInit() { this.ticks = interval(1).subscribe(); }
  ngOnDestroy() { this.ticks?.unsubscribe(); }
}`;
const page = (members) =>
  `import { Page } from './page'; @Component({ template: '' }) class Wall extends Page { ${members} }`;

const sources = {
  'timers, sockets and global events': inInit(
    "interval(1).«subscribe»(); rx.timer(0, 1).«subscribe»(); webSocket('ws://a').«subscribe»(); rx.fromEvent(window, 'a').«subscribe»(); rx.fromEvent(this.doc.body, 'a').«subscribe»();",
    'doc = inject(DOCUMENT);',
  ),
  'router events, naming the source': {
    code: component(
      'constructor(router: Router, private r: Router) {\nrouter.events.«subscribe»(); this.r.events.«subscribe»(); }',
    ),
    data: { source: 'Router.events', place: 'file.ts:10', owner: 'component' },
  },
  'NgRx selections': `import { Store, select } from '@ngrx/store'; ${inInit("this.store.select('a').«subscribe»(); this.store.pipe(select('a')).«subscribe»();", 'store = inject(Store);')}`,
  "a root service's streams": withFeed(
    'this.feed.posts.«subscribe»(); this.feed.latest.«subscribe»(); this.feed.count.«subscribe»();',
  ),
  "another file's service, naming the declaration": {
    files: { 'feed.ts': HEADER + FEED },
    code: `import { Feed } from './feed'; ${inInit('this.feed.posts.«subscribe»(); this.feed.load().subscribe();', 'feed = inject(Feed);')}`,
    data: { source: 'Feed.#posts', place: 'feed.ts:12', owner: 'component' },
  },
  'a Subject of the module': `const bus = new Subject(); ${inInit('bus.«subscribe»();')}`,
  "a root service's route": `@Service() class Query { all = inject(ActivatedRoute).queryParams; } ${component('a = inject(Query).all.«subscribe»();')}`,
  'a hand-made Observable only when it listens and never completes': inInit(
    `new rx.Observable((s) => window.addEventListener('a', (e) => s.next(e))).«subscribe»();
     new rx.Observable((s) => window.addEventListener('a', () => s.complete())).subscribe();
     new rx.Observable((s) => this.host.nativeElement.addEventListener('a', () => s.next(1))).subscribe();`,
    'host = inject(ElementRef);',
  ),
  'a service that keeps its subscriber': `@Service() class Bus { to: unknown; all = new rx.Observable((s) => { this.to = s; }); } ${component('a = inject(Bus).all.«subscribe»();')}`,
  'an event bus with its own subscribe': `@Service() class Bus { #all = new Subject(); subscribe(fn: () => void) { return this.#all.subscribe(fn); } } ${component('a = inject(Bus).«subscribe»(() => {});')}`,
  'a service that subscribes for its caller, when the Subscription is dropped': `@Service() class Bus { #all = new Subject(); onSaved(fn: () => void) { return this.#all.subscribe(fn); } onNext(fn: () => void) { return this.#all.pipe(take(1)).subscribe(fn); } }
    ${inInit('this.bus.«dropped|onSaved»(() => {}); this.bus.onNext(() => {}); this.sub = this.bus.onSaved(() => {});', 'bus = inject(Bus); sub?: Subscription; ngOnDestroy() { this.sub?.unsubscribe(); }')}`,
  'the root route, and the list of dialogs': `import { Dialog } from '@angular/cdk/dialog'; ${inInit(
    'this.route.root.queryParams.«subscribe»(); this.router.routerState.root.fragment.«subscribe»(); this.route.params.subscribe(); this.dialog.afterOpened.«subscribe»();',
    'route = inject(ActivatedRoute); router = inject(Router); dialog = inject(Dialog);',
  )}`,
  'each of a list that is written in place': inInit(
    '[interval(1)].forEach((one) => one.«subscribe»()); for (const one of [of(1)]) one.subscribe();',
  ),
  "the changes of a package's store": {
    files: {
      'base.d.ts':
        "import type { Observable } from 'rxjs'; export declare class Base { stateChanged: Observable<number>; ready: Observable<void>; }",
    },
    code: `import { Base } from './base'; @Service() class User extends Base {} ${inInit('this.user.stateChanged.«subscribe»(); this.user.ready.subscribe();', 'user = inject(User);')}`,
  },
  'streams that end': {
    options: STRICT,
    code: withFeed(
      'this.feed.load().subscribe(); of(1).subscribe(); rx.timer(1).subscribe(); rx.forkJoin([this.feed.posts]).subscribe(); rx.from([1]).subscribe();',
    ),
  },
  'what dies with the owner': {
    options: STRICT,
    code: inInit(
      "this.own.subscribe(); this.out.subscribe(); this.name.valueChanges.subscribe(); this.form.get('a')?.valueChanges.subscribe(); this.route.params.subscribe(); rx.fromEvent(this.host.nativeElement, 'a').subscribe();",
      'own = new Subject(); out = new EventEmitter(); name = new FormControl(); form = inject(FormBuilder).group({}); route = inject(ActivatedRoute); host = inject(ElementRef);',
    ),
  },
  'a service that the component provides': `@Injectable() class Local { events = new Subject(); } ${component('a = inject(Local).events.subscribe();', ', providers: [Local]')}`,
  'what it cannot tell': withFeed(
    'this.given.subscribe(); this.feed.job().subscribe();',
    '@Input() given = interval(1);',
  ),
  'what it cannot tell, when asked to': {
    options: STRICT,
    code: withFeed(
      'this.given.«unknown|subscribe»(); this.feed.job().«unknown|subscribe»(); this.given.pipe(take(1)).subscribe();',
      '@Input() given = interval(1);',
    ),
  },
};

const owners = {
  'directives, pipes and scoped services': `
    @Directive() class A { a = interval(1).«subscribe»(); }
    @Pipe({ name: 'b' }) class B { transform() { interval(1).«subscribe»(); } }
    @Service({ autoProvided: false }) class C { a = interval(1).«subscribe»(); }
    @Injectable() class D { a = interval(1).«subscribe»(); } ${component('', ', providers: [D]')}`,
  'a service that a component in another file provides': {
    files: {
      'wall.ts': `${HEADER}import { Local } from './file'; ${component('', ', providers: [Local]')}`,
    },
    code: '@Injectable() export class Local { a = interval(1).«subscribe»(); }',
  },
  'what lives for ever, or may': `
    @Injectable({ providedIn: 'root' }) class A { a = interval(1).subscribe(); }
    @Service() class B { a = interval(1).subscribe(); }
    @Injectable() class C { a = interval(1).subscribe(); }
    @Component({ selector: 'shop-root', template: '' }) class D { a = interval(1).subscribe(); }
    class E { a = interval(1).subscribe(); }`,
};

const operators = {
  'operators that end a stream': inInit(
    'interval(1).pipe(take(1)).subscribe(); interval(1).pipe(map(String), rx.first(), map(String)).subscribe(); interval(1).pipe(takeUntil(rx.timer(9))).subscribe();',
  ),
  'flattening and combining': inInit(
    'of(1).pipe(switchMap(() => interval(1))).«subscribe»(); rx.combineLatest([of(1), interval(1)]).«subscribe»(); rx.combineLatest({ a: interval(1) }).«subscribe»(); rx.merge(...[1].map(() => interval(1))).«subscribe»(); of(1).pipe(rx.mergeWith(interval(1))).«subscribe»(); of(1).pipe(rx.repeat({ delay: 1 })).«subscribe»();',
  ),
  'withLatestFrom only on a source that never completes': inInit(
    'of(1).pipe(rx.withLatestFrom(interval(1))).subscribe(); this.own.pipe(rx.withLatestFrom(interval(1))).«subscribe»();',
    'own = new Subject();',
  ),
  'a release before an endless inner stream': withNotifier(
    'this.gone.next();',
    'interval(1).pipe(takeUntil(this.gone), switchMap(() => interval(1))).«subscribe»(); interval(1).pipe(takeUntil(this.gone), switchMap(() => of(1))).subscribe();',
  ),
  'a shareReplay that outlasts the release': withNotifier(
    'this.gone.next(); this.sub?.unsubscribe();',
    'interval(1).pipe(shareReplay(1), takeUntil(this.gone)).«pinned|subscribe»(); this.sub = interval(1).pipe(shareReplay({ refCount: false })).«pinned|subscribe»();',
  ),
  "a shareReplay that counts, follows the release or is a service's": withFeed(
    'interval(1).pipe(shareReplay({ refCount: true }), take(1)).subscribe(); interval(1).pipe(take(1), shareReplay(1)).subscribe(); this.feed.shared.pipe(take(1)).subscribe();',
  ),
  'through custom operators': `const once = <T>() => (source: Observable<T>) => source.pipe(take(1));
    const text = () => pipe(map(String));
    function polled(source: Observable<unknown>) { return source.pipe(switchMap(() => interval(1))); }
    ${inInit('interval(1).pipe(once()).subscribe(); interval(1).pipe(text()).«subscribe»(); of(1).pipe(polled).«subscribe»();')}`,
  'an operator that is out of sight': `import { hidden } from 'elsewhere'; ${inInit('interval(1).pipe(hidden()).subscribe();')}`,
  'through fields, getters, locals and methods': inInit(
    'this.late = interval(1); const local = this.wrap(this.view); local.«subscribe»(); this.wrap(of(1)).subscribe();',
    'late!: Observable<number>; get view() { return this.late; } wrap(source: Observable<number>) { return source.pipe(map(String)); }',
  ),
  'a variable that is narrowed later': inInit(
    'let a = interval(1); a = a.pipe(take(1)); a.subscribe();',
  ),
  cycles: inInit(
    'this.a().subscribe(); this.c.subscribe(); of(1).pipe(this.op()).subscribe();',
    'a(): any { return this.b(1); } b(n: number): any { return rx.merge(this.b(n + 1), this.b(n + 2), this.a()); } get c(): any { return this.c; } op(): any { return this.op(); }',
  ),
};

const releases = {
  takeUntilDestroyed: component('a = interval(1).pipe(takeUntilDestroyed()).subscribe();'),
  untilDestroyed: `import { untilDestroyed } from '@ngneat/until-destroy'; ${inInit('interval(1).pipe(untilDestroyed(this)).subscribe();')}`,
  'a notifier that only completes': withNotifier(
    'this.gone.complete();',
    'interval(1).pipe(takeUntil(this.gone)).«subscribe»();',
  ),
  'a notifier that fires in a helper, or is merged or handed on': withFeed(
    'interval(1).pipe(takeUntil(rx.merge(this.other, this.gone.asObservable()))).subscribe(); this.feed.until(this.gone).subscribe();',
    'gone = new Subject<void>(); other = new Subject(); ngOnDestroy() { this.stop(); } stop() { this.gone.next(); }',
  ),
  'an inherited notifier and list': {
    files: { 'page.ts': BASE },
    code: page(
      'a = interval(1).pipe(takeUntil(this.gone)).subscribe(); b = this.subs.push(interval(1).subscribe());',
    ),
  },
  'an inherited release that is overridden': {
    files: { 'page.ts': BASE },
    code: page(
      'a = interval(1).pipe(takeUntil(this.gone)).«subscribe»(); override ngOnDestroy() {}',
    ),
  },
  "an override that skips the release of the base class's own subscription": {
    files: { 'page.ts': TICKING_BASE },
    code: page('override «skipsBase|ngOnDestroy»() {}'),
    data: { owner: 'component', place: 'page.ts:11' },
  },
  'an overridden start, beside a super call with a longer name': `
    @Directive() class Watcher { ticks?: Subscription; watch() { this.ticks = interval(1).subscribe(); } watchSize() {} ngOnDestroy() { this.ticks?.unsubscribe(); } }
    @Component({ template: '' }) class A extends Watcher { ngOnInit() { this.watch(); } override watch() { super.watchSize(); } override ngOnDestroy() {} }`,
  'an override that repeats that release, calls super, or also overrides the start': {
    files: { 'page.ts': TICKING_BASE },
    code: `${page('override ngOnDestroy() { this.ticks?.unsubscribe(); }')}
      @Component({ template: '' }) class B extends Page { override ngOnDestroy() { super.ngOnDestroy(); } }
      @Component({ template: '' }) class C extends Page { override ngOnInit() {} override ngOnDestroy() {} }`,
  },
  "Ionic's hooks for leaving a page": component(
    `sub?: Subscription; left = new Subject<void>();
     ionViewWillEnter() { this.sub = interval(1).subscribe(); interval(1).pipe(takeUntil(this.left)).subscribe(); interval(1).«subscribe»(); }
     ionViewWillLeave() { this.sub?.unsubscribe(); } ionViewDidLeave() { this.left.next(); }`,
  ),
  'a field that is reached through a copy of this': `${inInit('const self = this; self.a = interval(1).subscribe();', 'a?: Subscription; ngOnDestroy() { this.a?.unsubscribe(); }')}
    @Component({ template: '' }) class B { a = interval(1).subscribe(); ngOnDestroy() { const { a } = this; a.unsubscribe(); } }`,
  "the app's own sink, only if nothing empties it": `class Sink { all = new Subscription(); add(sub: Subscription) { this.all.add(sub); } set sink(sub: Subscription) { this.add(sub); } dispose() { this.all.unsubscribe(); } }
    class OwnedSink extends Sink { stop = inject(DestroyRef).onDestroy(() => this.dispose()); }
    function injectAll() { const all = new Subscription(); inject(DestroyRef).onDestroy(() => all.unsubscribe()); return all; }
    ${inInit(
      'this.emptied.sink = interval(1).subscribe(); this.emptied.add(interval(1).subscribe()); this.owned.sink = interval(1).subscribe(); this.all.add(interval(1).subscribe()); this.kept.add(interval(1).«subscribe»());',
      'emptied = new Sink(); kept = new Sink(); owned = new OwnedSink(); all = injectAll(); ngOnDestroy() { this.emptied.dispose(); }',
    )}`,
  'an override that calls super': {
    files: { 'page.ts': BASE },
    code: page(
      'a = interval(1).pipe(takeUntil(this.gone)).subscribe(); override ngOnDestroy() { super.ngOnDestroy(); }',
    ),
  },
  'fields, arrays, maps, composites and sinks that are unsubscribed': inInit(
    "this.one = interval(1).subscribe(); this.list.push(interval(1).subscribe()); this.byKey.set('a', interval(1).subscribe()); const sub = interval(1).subscribe(); this.all.add(sub); this.sink.sink = interval(1).subscribe(); this.track(interval(1).subscribe()); this.list = [1].map(() => this.start());",
    `one?: Subscription; list: Subscription[] = []; byKey = new Map<string, Subscription>(); all = new Subscription(); sink: any;
     track(sub: Subscription) { this.list.push(sub); } start() { return interval(1).subscribe(); }
     ngOnDestroy() { if (this.one) this.one.unsubscribe(); this.clear(this.list); for (const sub of this.byKey.values()) sub.unsubscribe(); const all = this.all; all.unsubscribe(); this.sink.unsubscribe(); }
     clear(subs: Subscription[]) { subs.filter(Boolean).forEach((sub) => sub.unsubscribe()); }`,
  ),
  'holders that are never unsubscribed on destroy': inInit(
    'this.one?.unsubscribe(); this.one = interval(1).«subscribe»(); this.list.push(interval(1).«subscribe»()); const lost = interval(1).«subscribe»();',
    'one?: Subscription; other?: Subscription; list: Subscription[] = []; ngOnDestroy() { this.other?.unsubscribe(); this.list = []; }',
  ),
  'DestroyRef.onDestroy and an effect cleanup': component(
    `a = interval(1).subscribe(); constructor() { const b = interval(1).subscribe(); inject(DestroyRef).onDestroy(() => { this.a.unsubscribe(); b.unsubscribe(); });
      effect((onCleanup) => { const c = interval(1).subscribe(); onCleanup(() => c.unsubscribe()); }); }`,
  ),
  'one that ends itself': inInit(
    'this.a = interval(1).subscribe(() => this.a?.unsubscribe());',
    'a?: Subscription;',
  ),
  'one that is handed to other code': `import { keep } from 'elsewhere'; ${component('a() { keep(interval(1).subscribe()); } b() { return interval(1).subscribe(); }')}`,
};

const suggestions = {
  'in a constructor, suggesting the bare operator': {
    code: component('constructor() { interval(1).pipe(map(String)).«subscribe»(); }'),
    suggestion: component(
      'constructor() { interval(1).pipe(map(String), takeUntilDestroyed()).subscribe(); }',
    ),
  },
  "in a hook, suggesting the class's DestroyRef": {
    code: inInit('interval(1).«subscribe»();', 'ref = inject(DestroyRef);'),
    suggestion: inInit(
      'interval(1).pipe(takeUntilDestroyed(this.ref)).subscribe();',
      'ref = inject(DestroyRef);',
    ),
  },
  'in a class that other code makes with new, with no suggestion': {
    files: { 'maker.ts': "import { Wall } from './file'; new Wall();" },
    code: inInit('interval(1).«subscribe»();'),
    suggestion: undefined,
  },
  'a stream that writes, with no suggestion': {
    code: withFeed(
      'interval(1).pipe(switchMap(() => this.feed.save())).«subscribe»(); interval(1).pipe(switchMap(() => this.hidden())).«subscribe»(); this.feed.save().pipe(take(1), switchMap(() => interval(1))).«subscribe»();',
      'hidden: any;',
    ),
    suggestion: undefined,
  },
};

describeRule('no-leaked-subscription', {
  header: HEADER,
  cases: { ...sources, ...owners, ...operators, ...releases, ...suggestions },
});

describe('in a file that lacks the imports,', () => {
  describeRule('no-leaked-subscription', {
    cases: {
      'a leak, suggesting them and a DestroyRef': {
        code: `import { Component } from '@angular/core'
import { interval } from 'rxjs'
@Component({ template: '' }) export class Wall {
  /** Starts. */
  ngOnInit() { interval(1).«subscribe»() }
}`,
        suggestion: `import { Component, inject, DestroyRef } from '@angular/core'
import { takeUntilDestroyed } from '@angular/core/rxjs-interop'
import { interval } from 'rxjs'
@Component({ template: '' }) export class Wall {
  readonly #destroyRef = inject(DestroyRef)
  /** Starts. */
  ngOnInit() { interval(1).pipe(takeUntilDestroyed(this.#destroyRef)).subscribe() }
}`,
      },
    },
  });
});

import { describeRule } from '../../support/rule-tester.mjs';
import { FEED, HEADER, STRICT, component, inInit, withFeed } from '../../support/leak-fixtures.mjs';

const CHANNELS = `class Channel { #all = new Subject<void>(); watch() { return this.#all.asObservable(); } }
@Service() class Hub {
  #main = new Channel(); #byName = new Map<string, Channel>(); #subjects: Record<string, Subject<void>> = {};
  main(): Pick<Channel, 'watch'> { return this.#main; }
  fresh() { return new Channel(); }
  named(name: string) { let one = this.#byName.get(name); if (!one) this.#byName.set(name, (one = new Channel())); return one; }
  topic(name: string): Observable<void> { return (this.#subjects[name] ??= new Subject()); }
  async later() { return this.#main; }
}`;
const withHub = (code, members = '') => CHANNELS + inInit(code, `hub = inject(Hub); ${members}`);

/** An installed package. */
const library = (declarations) => ({
  'node_modules/kit/index.d.ts': `import { Observable } from 'rxjs'; ${declarations}`,
});
const KIT =
  library(`export declare class Account { static ɵprov: unknown; user$: Observable<string>; ready: Observable<void>;
  observeRoles(): Observable<string>; stop(): void; load(): Observable<string>; subscribe(plan: string): void; open(): PanelRef; }
  export declare class PanelRef { escapes: Observable<void>; }`);
const withKit = (code, members = '') =>
  `import { Account } from 'kit'; ${inInit(code, `account = inject(Account); ${members}`)}`;

const sources = {
  'the helpers that a service keeps, and not one that it makes anew': withHub(
    "this.hub.main().watch().«subscribe»(); this.hub.named('a').watch().«subscribe»(); this.hub.topic('a').«subscribe»(); this.kept.watch().«subscribe»(); this.hub.fresh().watch().subscribe();",
    'kept = this.hub.main(); async b() { (await this.hub.later()).watch().«subscribe»(); }',
  ),
  'through destructuring, parameters, lists and a variable that grows': withFeed(
    'const { posts } = this.feed; posts.«subscribe»(); this.follow(posts); const all = [of(1)]; all.push(interval(1)); rx.combineLatest(all).«subscribe»(); let text = this.feed.posts; text = text.pipe(map(String)); text.«subscribe»();',
    'follow(source: Observable<unknown>) { source.«subscribe»(); }',
  ),
  "what an abstract class's or an interface's implementation returns": {
    files: {
      'api.ts': `${HEADER}export abstract class Api { abstract user(): Observable<void>; abstract load(): Observable<number>; }`,
      'live-api.ts': `${HEADER}import { Api } from './api';
        @Injectable() export class LiveApi implements Api { #user = new Subject<void>(); user() { return this.#user; } load() { return of(1); } }`,
    },
    code: `import { Api } from './api'; ${inInit('this.api.user().«subscribe»(); this.api.load().subscribe();', 'api = inject(Api);')}`,
  },
  'a service that is a Subject, or holds a form': `@Service() class Ticks extends Subject<void> { form = new FormGroup({}); }
    ${inInit('this.ticks.«subscribe»(); this.ticks.form.valueChanges.«subscribe»();', 'ticks = inject(Ticks);')}`,
  'the window behind a token, a function or a condition': `const VIEW = new InjectionToken<Window>('view'); const view = () => window;
    ${inInit("rx.fromEvent(this.view, 'a').«subscribe»(); rx.fromEvent(view(), 'a').«subscribe»(); rx.fromEvent(this.on ? document : this.host, 'a').«subscribe»(); rx.fromEvent(this.frame, 'a').subscribe();", 'view = inject(VIEW); on = true; host = inject(ElementRef).nativeElement; frame!: Window;')}`,
  "the data that a dialog's opener keeps": `import { DIALOG_DATA } from '@angular/cdk/dialog';
    ${component('constructor(@Inject(DIALOG_DATA) data: { progress: Subject<number>; form: FormGroup }) { data.progress.«subscribe»(); data.form.valueChanges.«subscribe»(); }')}`,
  "a package's live streams": {
    files: KIT,
    code: withKit(
      'this.account.user$.«subscribe»(); this.account.observeRoles().«subscribe»(); this.account.ready.subscribe(); this.account.load().subscribe();',
    ),
  },
  "a package's stream that destruction may stop": {
    files: KIT,
    code: withKit(
      'this.account.observeRoles().subscribe();',
      'ngOnDestroy() { this.account.stop(); }',
    ),
  },
  'an Observable that forwards a live stream': withFeed(
    'new rx.Observable((to) => this.feed.posts.subscribe(to)).«subscribe»(); rx.fromEventPattern((fn) => window.addEventListener("a", fn)).«subscribe»(); interval(1).pipe(map(() => of(1)), rx.switchAll()).«subscribe»();',
  ),
  'a bus that keeps its handlers': `@Service() class Bus { all: unknown[] = []; subscribe(fn: () => void) { this.all.push(fn); return { unsubscribe: () => this.all.pop() }; } }
    ${component('a = inject(Bus).«subscribe»(() => {});')}`,
  "dialogs' streams and other things called subscribe, also when asked": {
    options: STRICT,
    files: KIT,
    code: `@Service() class Letter { subscribe(address: string) { return of(address); } ask() { const answer = new Subject<void>(); setTimeout(() => answer.complete()); return answer; } }
      ${withKit("this.account.open().escapes.subscribe(); this.ref.backdropClick().subscribe(); this.account.subscribe('a'); this.letter.subscribe('a'); this.letter.ask().subscribe(); this.ref.push.subscribe({ userVisibleOnly: true });", 'ref: any; letter = inject(Letter);')}`,
  },
};

const releases = {
  "a root service's own DestroyRef or notifier": `@Service() class Clock {
      ref = inject(DestroyRef); gone = new Subject<void>(); ngOnDestroy() { this.gone.next(); }
      a() { return interval(1).pipe(takeUntilDestroyed(this.ref)); } b() { return interval(1).pipe(takeUntil(this.gone)); }
      c(ref: DestroyRef) { return interval(1).pipe(takeUntilDestroyed(ref)); }
    } ${inInit('this.clock.a().«subscribe»(); this.clock.b().«subscribe»(); interval(1).pipe(takeUntilDestroyed(this.clock.ref)).«subscribe»(); this.clock.c(this.ref).subscribe();', 'clock = inject(Clock); ref = inject(DestroyRef);')}`,
  "what a package's decorator does not release": `import { UntilDestroy } from '@ngneat/until-destroy';
    @UntilDestroy() ${component('gone = new Subject<void>(); a = interval(1).«subscribe»(); b = interval(1).pipe(takeUntil(this.gone)).«subscribe»();')}
    @UntilDestroy({ checkProperties: true }) @Directive() class Checked { a = interval(1).subscribe(); }`,
  'a drag that a helper ends': component(
    "drag?: Subscription; grab() { this.drag = rx.fromEvent(document, 'up').subscribe(() => this.drop()); this.drag.add(rx.fromEvent(document, 'move').subscribe()); } drop() { this.drag?.unsubscribe(); }",
  ),
  'a helper that only starts it again': component(
    'sub?: Subscription; start() { this.sub?.unsubscribe(); this.sub = interval(1).«subscribe»(() => this.start()); }',
  ),
};

const withField = (members) =>
  component(`sub?: Subscription; ngOnDestroy() { this.sub?.unsubscribe(); } ${members}`);
const overwriting = 'this.sub = interval(1).«overwritten|subscribe»();';
const inEffect = (body, members = '') =>
  FEED +
  component(
    `feed = inject(Feed); id = signal(0); ref = inject(DestroyRef); ${members} constructor() { effect((onCleanup) => { ${body} }); }`,
  );

const repeats = {
  'a field that each change overwrites': withField(
    `ngOnChanges() { this.start(); } start() { ${overwriting} }`,
  ),
  'a field that a loop, a setter or a live stream overwrites': withField(
    `@Input() set id(_: number) { ${overwriting} } own = new Subject(); ngOnInit() { for (const _ of []) { ${overwriting} } this.own.subscribe(() => { ${overwriting} }); }`,
  ),
  'a field that is assigned twice': withField(
    `ngOnInit() { ${overwriting} this.sub = interval(2).subscribe(); }`,
  ),
  'a field that is released before it is assigned': withField(
    'ngOnChanges() { this.sub?.unsubscribe(); this.sub = interval(1).subscribe(); }',
  ),
  'a field that is assigned once': withField(
    'began = false; ngOnChanges() { if (this.began) return; this.began = true; this.sub = interval(1).subscribe(); } ngOnInit() { of(1).subscribe(() => { this.sub = interval(1).subscribe(); }); }',
  ),
  'a field whose requests end': withField('ngOnChanges() { this.sub = of(1).subscribe(); }'),
  'an effect that subscribes again at each run': inEffect(
    'this.id(); this.feed.posts.pipe(takeUntilDestroyed(this.ref)).«piled|subscribe»(); untracked(() => this.all.add(interval(1).«piled|subscribe»()));',
    'all = new Subscription(); ngOnDestroy() { this.all.unsubscribe(); }',
  ),
  'an effect that ends the last one, or makes a request': inEffect(
    'this.id(); this.again.next(); interval(1).pipe(takeUntil(this.again), takeUntilDestroyed(this.ref)).subscribe(); const sub = interval(1).subscribe(); onCleanup(() => sub.unsubscribe()); this.feed.load().subscribe();',
    'again = new Subject<void>();',
  ),
  'an effect that runs once': inEffect(
    'this.feed.posts.pipe(takeUntilDestroyed(this.ref)).subscribe();',
  ),
};

describe('going by what holds the stream,', () => {
  describeRule('no-leaked-subscription', {
    header: HEADER,
    cases: { ...sources, ...releases, ...repeats },
  });
});

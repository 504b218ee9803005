import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, ChangeDetectorRef, Component, Directive, ElementRef, EventEmitter, HostBinding, Injectable, Input, NgZone, Output, ViewChild, afterNextRender, computed, effect, inject, input, signal } from '@angular/core';
import { FormControl } from '@angular/forms';
import { ActivatedRoute, Router } from '@angular/router';
import { BehaviorSubject, Observable, Subject, catchError, debounceTime, finalize, firstValueFrom, fromEvent, interval, map, of, skip, switchMap, take, tap } from 'rxjs';
@Injectable({ providedIn: 'root' })
class Api {
  private readonly http = inject(HttpClient);
  private readonly fixed = new BehaviorSubject(1);
  private readonly total = signal(0);
  readonly fixed$ = this.fixed.asObservable();
  readonly state = new BehaviorSubject(0);
  readonly events = new Subject<number>();
  readonly section = new BehaviorSubject(0);
  readonly count = this.total.asReadonly();
  constructor(router: Router) { router.events.subscribe(() => this.enter()); }
  enter() { this.section.next(1); }
  load() { return this.http.get<number>('/n'); }
  fetch() { return firstValueFrom(this.load()); }
  async cached() { return 1; }
  bump() { this.total.update((n) => n + 1); }
  choose() { this.state.next(1); }
}
`;

const ON_PUSH = 'changeDetection: ChangeDetectionStrategy.OnPush,';
const EAGER = 'changeDetection: ChangeDetectionStrategy.Eager,';

const page = (body, template = '{{ n }}', options = ON_PUSH, heritage = '') => `
@Component({ ${options} selector: 'app-page', template: '${template}' })
export class Page ${heritage} {
  api = inject(Api);
  cdr = inject(ChangeDetectorRef);
  n = 0;
  ${body}
}`;
const init = (code, ...rest) => page(`ngOnInit() { ${code} }`, ...rest);
const loaded = (code, members = '', ...rest) =>
  page(`${members} ngOnInit() { this.api.load().subscribe((n) => { ${code} }); }`, ...rest);

const angular = (major) => ({
  'package.json': JSON.stringify({ dependencies: { '@angular/core': `^${major}.0.0` } }),
});
const main = (provider) => `import * as core from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
bootstrapApplication(class {}, { providers: [${provider ? `core.${provider}()` : ''}] });`;
const app = (major, provider) => ({ ...angular(major), 'main.ts': main(provider) });
const ZONE = 'provideZoneChangeDetection';
const ZONELESS = 'provideZonelessChangeDetection';
const twoApps = (one, other) => ({
  ...angular(21),
  'angular.json': JSON.stringify({
    projects: {
      a: { root: 'a', projectType: 'application' },
      b: { root: 'b', projectType: 'application' },
      ui: { root: 'ui', projectType: 'library' },
    },
  }),
  'a/main.ts': main(one),
  'b/main.ts': main(other),
});
const stale = (options) => loaded('«this.n» = n;', '', '{{ n }}', options);
const fresh = (options) => loaded('this.n = n;', '', '{{ n }}', options);
const control = (body) => page(`registerOnChange() {} ${body}`);
const formWith = (attribute) =>
  `@Component({ template: '<app-page ${attribute} />' }) class Form {}`;

const modes = {
  'an OnPush component on Angular 20': { code: stale(ON_PUSH), files: app(20) },
  'the default strategy on Angular 22': { code: stale(''), files: app(22, ZONE) },
  'the default strategy on Angular 21 with zones': { code: fresh(''), files: app(21, ZONE) },
  'the default strategy on Angular 20': { code: fresh(''), files: app(20) },
  'an eager component with zones': { code: fresh(EAGER), files: app(22, ZONE) },
  'an app that asks to be zoneless': { code: stale(''), files: app(20, ZONELESS) },
  'an app that is zoneless by default': { code: stale(EAGER), files: app(22) },
  'an app whose tests alone are zoneless': {
    code: fresh(''),
    files: { ...app(20), 'test-setup.ts': main(ZONELESS) },
  },
  'a component with no app in sight': { code: fresh(''), files: angular(21) },
  'a library of zoneless apps': { code: stale(''), filename: 'ui/page.ts', files: twoApps() },
  'a library that an app with zones may use': {
    code: fresh(''),
    filename: 'ui/page.ts',
    files: twoApps(ZONE),
  },
  'the zoneless one of two apps': { code: stale(''), filename: 'b/page.ts', files: twoApps(ZONE) },
  'metadata that is spread in': fresh('...({} as object),'),
  "a service's event in an eager view, which the event's own check reaches": {
    code: init('this.api.events.subscribe((n) => (this.n = n));', '{{ n }}', EAGER),
    files: app(22),
  },
};

const views = {
  'fields that are assigned by a pattern': loaded('«[this.n, this.m]» = [n, n];', 'm = 0;'),
  "a number that starts as a copy of a subject's value": page(
    'copy: number = this.api.state.value; ngOnInit() { this.api.state.subscribe((n) => { «this.copy» = n; }); }',
    '{{ copy }}',
  ),
  'a field that is not shown': loaded('this.n = n;', '', '<b (click)="n = 1"></b>'),
  'a field that a template variable hides': loaded('this.n = n;', '', '@let n = 1; {{ n }}'),
  'a field behind a getter and a method': loaded(
    '«this.n» = n;',
    'get twice() { return this.once() * 2; } once() { return this.n; }',
    '{{ twice }}',
  ),
  'a field of a method that is only handed on': loaded(
    'this.n = n;',
    'check() { return this.n; }',
    '<x-y [check]="check" />',
  ),
  'an external template': {
    code: stale(ON_PUSH).replace(/template: '.*'/, "templateUrl: './page.html'"),
    files: { 'page.html': '<p>{{ n }}</p>' },
  },
  'a broken template': loaded('this.n = n;', '', '{{ n }} </p>'),
  'a host binding without zones': {
    code: loaded('«this.n» = n;', '', '', `host: { '[class.on]': 'n > 0' },`),
    files: app(22),
  },
  'a decorated host binding without zones': {
    code: loaded('«this.on» = true;', `@HostBinding('class.on') on = false;`, ''),
    files: app(22),
  },
  'a host binding with zones, which the parent checks': {
    code: loaded('this.n = n;', '', '', `host: { '[class.on]': 'n > 0' },`),
    files: app(22, ZONE),
  },
  'a push': loaded('«this.list.push»(n);', 'list: number[] = [];', '{{ list.length }}'),
  'a member that is shown': loaded('«this.row.a» = n;', 'row = { a: 0, b: 0 };', '{{ row.a }}'),
  'a member that is not': loaded('this.row.b = n;', 'row = { a: 0, b: 0 };', '{{ row.a }}'),
  'a change to an element': loaded(
    'this.box.nativeElement.title = String(n);',
    `@ViewChild('box') box!: ElementRef;`,
    '{{ box.nativeElement.title }}',
  ),
  "a field with another library's decorator": `declare const Marked: any;
    ${loaded('this.m = n;', '@Marked() m = 0;', '{{ m }}')}`,
};

const triggers = {
  'a timer': init('setTimeout(() => «this.n»++);'),
  'a listener': init(`window.addEventListener('resize', () => { «this.n» = 1; });`),
  'a listener for an event that the template has too': init(
    `fromEvent(window, 'resize').subscribe(() => { this.n = 1; });`,
    '<p (window:resize)="0">{{ n }}</p>',
  ),
  'an observer': init('new ResizeObserver(() => { «this.n» = 1; });'),
  "a reader's handler": init('new FileReader().onload = () => { «this.n» = 1; };'),
  'a render callback': page('constructor() { afterNextRender(() => { «this.n» = 1; }); }'),
  'a method as the callback': page(
    'ngOnInit() { this.api.load().subscribe(this.take.bind(this)); } take(n: number) { «this.n» = n; }',
  ),
  'a helper, once for two callbacks': page(
    'ngOnInit() { setTimeout(() => this.step()); setInterval(() => this.step()); } step() { «this.n»++; }',
  ),
  'a setter': loaded('this.size = n;', 'set size(n: number) { «this.n» = n; }'),
  'a callback once, whatever it writes': {
    code: loaded('«this.n» = n; this.m = n; this.n++;', 'm = 0;', '{{ n + m }}'),
    data: {
      fields: '`n` and `m` change',
      when: "in a stream's callback",
      view: 'The view',
      reason: 'is OnPush',
    },
  },
  'a handler and a hook': page('ngOnInit() { this.n = 1; } add() { this.n++; }'),
  'a flag that is lowered in the same task': page(
    'busy = false; go() { setTimeout(() => { this.busy = true; if (this.n) this.busy = false; else this.cdr.markForCheck(); }); }',
    '{{ busy }}',
  ),
  'a write after a request is awaited': page(
    'async go() { this.n = 0; «this.n» = await this.api.fetch(); }',
  ),
  'a write after a microtask in a handler': page(
    'async go() { this.n = await this.api.cached(); }',
  ),
  'a write after a microtask in a hook': page(
    'async ngOnInit() { «this.n» = await this.api.cached(); }',
  ),
  "a promise's callback": page('go() { this.api.fetch().then((n) => { «this.n» = n; }); }'),
  'a form that writes': control(
    'writeValue(n: number) { «this.n» = n; } setDisabledState() { «this.n» = 0; }',
  ),
  'a control of a reactive form':
    control('writeValue(n: number) { «this.n» = n; }') + formWith('formControlName="a"'),
  'a control that only ngModel drives':
    control('writeValue(n: number) { this.n = n; }') + formWith('[(ngModel)]="a"'),
  "an effect on a service's signal": page('e = effect(() => { «this.n» = this.api.count(); });'),
  'an effect on a signal that is shown': page(
    'e = effect(() => { this.n = this.api.count(); });',
    '{{ n }} {{ api.count() }}',
  ),
  'an effect on inputs': page(
    'id = input.required<number>(); twice = computed(() => this.id() * 2); e = effect(() => { this.n = this.twice(); });',
  ),
};

const streams = {
  "a service's state": init('this.api.state.subscribe((n) => («this.n» = n));'),
  "a service's event": init('this.api.events.pipe(take(1)).subscribe((n) => («this.n» = n));'),
  'the first value of a state': init(
    'this.api.state.pipe(take(1)).subscribe((n) => (this.n = n));',
  ),
  'the second value of a state': init(
    'this.api.state.pipe(skip(1), take(1)).subscribe((n) => («this.n» = n));',
  ),
  'a state that never changes': init('this.api.fixed$.subscribe((n) => (this.n = n));'),
  'a state that follows the router': init('this.api.section.subscribe((n) => (this.n = n));'),
  'a synchronous stream': init('of(1).subscribe((n) => (this.n = n));'),
  'a stream that is out of sight': page(
    'go(stream: Observable<number>) { stream.subscribe((n) => (this.n = n)); }',
  ),
  "the route's parameters": init('inject(ActivatedRoute).params.subscribe(() => this.n++);'),
  "the router's events": init('inject(Router).events.subscribe(() => «this.n»++);'),
  "the router's events beside an outlet": init(
    'inject(Router).events.subscribe(() => this.n++);',
    '{{ n }} <router-outlet />',
  ),
  'a subject that an input setter fires': page(
    'ids = new Subject<number>(); @Input() set id(id: number) { this.ids.next(id); } s = this.ids.subscribe((n) => (this.n = n));',
  ),
  "a service's subject that the view's handler fires": page(
    'pick() { this.api.choose(); } s = this.api.state.subscribe((n) => (this.n = n));',
    '<b (click)="pick()">{{ n }}</b>',
  ),
  "a control's changes": page(
    'c = new FormControl(0); s = this.c.valueChanges.subscribe(() => this.n++);',
  ),
  "a control's changes after a debounce": page(
    'c = new FormControl(0); s = this.c.valueChanges.pipe(tap(() => this.n++), debounceTime(9)).subscribe(() => «this.n»++);',
  ),
  'a stream that async shows': page(
    'state$ = this.api.state.pipe(map(String)); s = this.api.state.subscribe((n) => (this.n = n));',
    '{{ n }} {{ state$ | async }}',
  ),
  'a stream beside one that async shows': init(
    'this.api.events.subscribe((n) => («this.n» = n));',
    '{{ n }} {{ api.state | async }}',
  ),
  'a tap in a stream that async shows': page(
    'n$ = this.api.load().pipe(tap((n) => (this.n = n)));',
    '{{ n }} {{ n$ | async }}',
  ),
  'a stream whose other subscriber marks': init(
    'this.api.events.subscribe((n) => (this.n = n)); this.api.events.subscribe(() => this.cdr.markForCheck());',
  ),
  finalize: init('this.api.load().pipe(finalize(() => («this.n» = 0))).subscribe();'),
  'catchError before a subscriber that marks': init(
    'this.api.load().pipe(catchError(() => of((this.n = 0)))).subscribe(() => this.cdr.markForCheck());',
  ),
};

const marks = {
  'a function that a helper has made, which may mark': `function injectMark() { const cdr = inject(ChangeDetectorRef); return () => cdr.markForCheck(); }
    ${loaded('this.n = n; this.mark();', 'mark = injectMark();')}`,
  "a method with another library's decorator, around the write or after it": `declare const Marks: any;
    ${page('@Marks() put(n: number) { this.n = n; } @Marks() done() {} ngOnInit() { this.api.load().subscribe((n) => this.put(n)); this.api.load().subscribe((n) => { this.n = n; this.done(); }); }')}`,
  'a template that is rendered after the write': loaded(
    'this.n = n; this.dialog.open(this.details);',
    `dialog: any; @ViewChild('details') details: unknown;`,
    '<ng-template #details>{{ n }}</ng-template>',
  ),
  'a setting of a service that is known by its interface': `interface PagingService { size: number; reload(): void }
      ${loaded('this.paging.size = n;', '@Input() paging!: PagingService;', '{{ paging.size }}')}`,
  'a mark': loaded('this.cdr.markForCheck(); this.n = n;'),
  'a mark through a wrapper': loaded(
    'this.n = n; this.refresh();',
    'refresh() { if (this.n) this.cdr.detectChanges(); }',
  ),
  'a check that comes too early': loaded('this.cdr.detectChanges(); «this.n» = n;'),
  'a return to the zone': loaded(
    'this.zone.run(() => { «this.n» = n; });',
    'zone = inject(NgZone);',
  ),
  'a mark in the other branch': loaded(
    'if (n) { this.n = n; this.cdr.markForCheck(); } else { «this.n» = 0; }',
  ),
  'a mark after a return': loaded('if (!n) { «this.n» = 0; return; } this.cdr.markForCheck();'),
  'a mark in the other handler': init(
    'this.api.load().subscribe({ next: () => this.cdr.markForCheck(), error: () => { «this.n» = 0; } });',
  ),
  'a mark in finalize': init(
    'this.api.load().pipe(finalize(() => this.cdr.markForCheck())).subscribe((n) => (this.n = n));',
  ),
  'a mark before the request': init(
    'this.api.events.pipe(tap(() => this.cdr.markForCheck()), switchMap(() => this.api.load())).subscribe((n) => («this.n» = n));',
  ),
  'an operator that marks': `const marking = (cdr: ChangeDetectorRef) => tap<number>(() => cdr.markForCheck());
    ${init('this.api.load().pipe(marking(this.cdr)).subscribe((n) => (this.n = n));')}`,
  'a mark in a request that follows': loaded(
    'this.n = n; this.api.load().subscribe(() => this.cdr.markForCheck());',
  ),
  'a mark before the await': page(
    'async go() { this.cdr.markForCheck(); «this.n» = await this.api.fetch(); }',
  ),
  'a caller that waits, and then marks': page(
    'async go() { await this.read(); this.cdr.markForCheck(); } async read() { this.n = await this.api.fetch(); }',
  ),
  'a caller that marks without waiting': page(
    'go() { this.read(); this.cdr.markForCheck(); } async read() { «this.n» = await this.api.fetch(); }',
  ),
  'a signal that is shown': loaded(
    'this.n = n; this.busy.set(false);',
    'busy = signal(true); idle = computed(() => !this.busy());',
    '{{ n }} {{ idle() }}',
  ),
  'a signal that is not': loaded('«this.n» = n; this.busy.set(false);', 'busy = signal(true);'),
  "a service's signal that is shown": loaded(
    'this.n = n; this.api.bump();',
    'count = this.api.count;',
    '{{ n }} {{ count() }}',
  ),
  'a subject that async shows': loaded(
    'this.n = n; this.api.choose();',
    '',
    '{{ n }} {{ api.state | async }}',
  ),
  'a subject whose subscriber marks': loaded(
    'this.n = n; this.changes.next();',
    'changes = new Subject<void>(); s = this.changes.subscribe(() => this.cdr.detectChanges());',
  ),
  'an output': loaded('this.n = n; this.done.emit();', '@Output() done = new EventEmitter();'),
  'a form control that is set': loaded(
    'this.n = n; this.c.setValue(n);',
    'c = new FormControl(0);',
  ),
  'a navigation': loaded(`this.n = n; this.router.navigate(['/']);`, 'router = inject(Router);'),
  'a navigation on the side': loaded(
    `«this.n» = n; if (!n) this.router.navigate(['/']);`,
    'router = inject(Router);',
  ),
  'a dialog that closes': loaded('this.n = n; this.dialog.close();', 'dialog!: { close(): void };'),
  'a ticker that checks': loaded(
    'this.n = n;',
    's = interval(500).subscribe(() => this.cdr.markForCheck());',
  ),
  'ngDoCheck that marks': loaded('this.n = n;', 'ngDoCheck() { this.cdr.markForCheck(); }'),
};

const base = (body) => `@Directive() export abstract class Base { m = 0; ${body} }`;
const heir = (body, template = '{{ m }}') => page(body, template, ON_PUSH, 'extends Base');

const families = {
  'a base class, by the component that shows the field':
    base('ngOnInit() { setTimeout(() => «this.m»++); }') + heir(''),
  'a base class whose field nobody shows':
    base('ngOnInit() { setTimeout(() => this.m++); }') + heir('', ''),
  "a base class's method that is overridden":
    base('ngOnInit() { setTimeout(() => this.m++); }') + heir('override ngOnInit() {}'),
  'a base class whose heir marks':
    base('abstract done(): void; go() { setTimeout(() => { this.m++; this.done(); }); }') +
    heir('done() { this.cdr.markForCheck(); }'),
  "the call of a base class's helper":
    base('step() { this.m++; }') + heir('go() { setTimeout(() => «this.step»()); }'),
  "the heir's part of a base class's callback":
    base('abstract done(): void; go() { setTimeout(() => this.done()); }') +
    heir('done() { «this.m»++; }'),
  "a mixin's method, which may mark": `declare const Base: new () => { refresh(): void };
    ${loaded('this.n = n; (this as any).update();', '', '{{ n }}', ON_PUSH, 'extends Base')}`,
};

const bare = (members) => `
@Component({ ${ON_PUSH} template: '{{ n }}' })
export class Page {${members}
}`;

const suggestions = {
  'a write, and offers the detector that is there': {
    code: loaded('«this.n» = n; console.log(n); if (n) return;'),
    suggestion: loaded('this.n = n; console.log(n); this.cdr.markForCheck(); if (n) return;'),
  },
  'a write, and offers to inject one': {
    code: bare(`
  n = 0;
  go() {
    setTimeout(() => {
      «this.n»++; // counts
    });
  }`),
    suggestion: bare(`
  readonly #changeDetector = inject(ChangeDetectorRef);
  n = 0;
  go() {
    setTimeout(() => {
      this.n++; // counts
      this.#changeDetector.markForCheck();
    });
  }`),
  },
  'a write, and gives its arrow function a body': {
    code: init('this.api.load().subscribe((n) => («this.n» = n));'),
    suggestion: init('this.api.load().subscribe((n) => { this.n = n; this.cdr.markForCheck(); });'),
  },
  'a write, and keeps a result that is passed on': {
    code: init('this.api.load().pipe(map((n) => («this.n» = n))).subscribe();'),
    suggestion: init(
      'this.api.load().pipe(map((n) => { this.cdr.markForCheck(); return this.n = n; })).subscribe();',
    ),
  },
  'a write, and gives its branch braces': {
    code: loaded('if (n) «this.n» = n; else return;'),
    suggestion: loaded('if (n) { this.n = n; this.cdr.markForCheck(); } else return;'),
  },
};

describeRule('no-stale-view', {
  header,
  cases: { ...modes, ...views, ...triggers, ...streams, ...marks, ...families, ...suggestions },
});

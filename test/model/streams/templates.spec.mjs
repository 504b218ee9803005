import { describeRule } from '../../support/rule-tester.mjs';
import { FEED, HEADER, STRICT } from '../../support/leak-fixtures.mjs';

const dial = (members) =>
  `@Component({ selector: 'x-dial', template: '' }) export class Dial { ${members} }`;

/** A routed parent in other files, with an external template. */
const shownBy = (template, members = '') => ({
  'panel.html': template,
  'panel.ts': `${HEADER}${FEED}import { Dial } from './file';
    @Component({ selector: 'x-panel', imports: [Dial], templateUrl: './panel.html' })
    export class Panel { on = true; own = new Subject<number>(); feed = inject(Feed); form = new FormGroup({}); ${members} }`,
});
const onStream = (mark) =>
  dial(`@Input() turns!: Observable<unknown>; ngOnInit() { this.turns.${mark}(); }`);
const onForm = (mark) =>
  dial(`@Input() form!: FormGroup; ngOnInit() { this.form.get('a')?.valueChanges.${mark}(); }`);
const [LEAKS, IS_FINE] = ['«subscribe»', 'subscribe'];

const streams = {
  "a parent's Subject under a condition, naming the parent": {
    files: shownBy('@if (on) { <x-dial [turns]="own" /> }'),
    code: onStream(LEAKS),
    data: { source: 'turns', place: 'panel.ts:24', owner: 'component' },
  },
  "a parent's Subject under *ngFor, through a pipe of its own": {
    files: shownBy(
      '<p *ngFor="let n of [1]"><x-dial [turns]="text"></x-dial></p>',
      'text = this.own.pipe(map(String));',
    ),
    code: onStream(LEAKS),
  },
  "a parent's Subject that goes with the child": {
    options: STRICT,
    files: shownBy('<x-dial [turns]="own" />'),
    code: onStream(IS_FINE),
  },
  "a service's stream that the parent passes on": {
    files: shownBy('<x-dial [turns]="feed.posts" />'),
    code: onStream(LEAKS),
  },
  'a request that the parent passes on': {
    options: STRICT,
    files: shownBy('@if (on) { <x-dial [turns]="feed.load()" /> }'),
    code: onStream(IS_FINE),
  },
  'a binding that it cannot follow': {
    files: shownBy('@if (on) { <x-dial [turns]="own | async" /> }'),
    code: onStream(IS_FINE),
  },
  'a template that does not parse': {
    files: shownBy('@if (on) { <x-dial [turns]="own" /> </p>'),
    code: onStream(IS_FINE),
  },
  'signal inputs, aliases, setters and changes': {
    files: shownBy('@if (on) { <x-dial [a]="own" [named]="own" [c]="own" [d]="own" /> }'),
    code: dial(`a = input.required<Observable<number>>(); @Input('named') b!: Observable<number>; @Input() d!: Observable<number>;
      @Input() set c(turns: Observable<number>) { turns.«subscribe»(); }
      ngOnChanges(changes: any) { changes['d'].currentValue.«subscribe»(); }
      ngOnInit() { this.a().«subscribe»(); this.b.«subscribe»(); }`),
  },
  "a grandparent's Subject": {
    files: {
      ...shownBy('<x-dial [turns]="handed" />', '@Input() handed!: Observable<void>;'),
      'page.ts': `${HEADER}@Component({ template: '@if (on) { <x-panel [handed]="gone" /> }' }) class Page { on = true; gone = new Subject<void>(); }`,
    },
    code: onStream(LEAKS),
  },
  "an input of a base class, by its subclass's selector": {
    files: {
      'knob.ts': `${HEADER}import { Base } from './file'; @Component({ selector: 'x-knob', template: '' }) export class Knob extends Base {}
        @Component({ template: '<x-knob *ngIf="on" [turns]="own" />' }) class Page { on = true; own = new Subject(); }`,
    },
    code: '@Directive() export abstract class Base { @Input() turns!: Observable<unknown>; ngOnInit() { this.turns.«subscribe»(); } }',
  },
  'a Subject that code hands to a component of no template': dial(
    '@Input() turns!: Subject<void>; ngOnInit() { this.turns.«subscribe»(); }',
  ),
};

const objects = {
  "a parent's form under a condition": {
    files: shownBy('@switch (on) { @case (true) { <x-dial [form]="form" /> } }'),
    code: onForm(LEAKS),
  },
  "a parent's form that goes with the child": {
    files: shownBy('<x-dial [form]="form" /> @if (form) { <x-dial [form]="form" /> }'),
    code: onForm(IS_FINE),
  },
  "a row of the parent's own list": {
    files: shownBy(
      '@for (row of rows; track row) { <x-dial [form]="row" /> }',
      'rows = [new FormGroup({})];',
    ),
    code: onForm(IS_FINE),
  },
  "a row of a service's list": {
    files: shownBy('<x-dial *ngFor="let row of feed.forms" [form]="row" />'),
    code: onForm(LEAKS),
  },
  "a stream field of a parent's model whose value is out of sight": {
    files: shownBy('@if (on) { <x-dial [poll]="form" /> }'),
    code: dial(
      '@Input() poll!: { votes$: Observable<number>; author: Observable<string> }; ngOnInit() { this.poll.votes$.«subscribe»(); this.poll.author.subscribe(); }',
    ),
  },
  'the form around a condition': {
    files: shownBy('<form [formGroup]="form">@if (on) { <x-dial /> }</form>'),
    code: `import { FormGroupDirective } from '@angular/forms'; ${dial('a = inject(FormGroupDirective).form.valueChanges.«subscribe»();')}`,
  },
  'the form inside a condition': {
    files: shownBy('@if (on) { <form [formGroup]="form"><x-dial /></form> }'),
    code: `import { FormGroupDirective } from '@angular/forms'; ${dial('a = inject(FormGroupDirective).form.valueChanges.subscribe();')}`,
  },
  'an element beside it': {
    files: shownBy('@if (on) { <input #box /> <x-dial [target]="box" /> }'),
    code: dial(
      "@Input() target!: HTMLElement; ngOnInit() { rx.fromEvent(this.target, 'a').subscribe(); }",
    ),
  },
  'the parent itself, injected under a condition': {
    files: shownBy('@if (on) { <x-dial /> }'),
    code: `import { Panel } from './panel'; ${dial('a = inject(Panel).own.«subscribe»();')}`,
  },
  'the parent itself, injected for good': {
    files: shownBy('<x-dial />'),
    code: `import { Panel } from './panel'; ${dial('a = inject(Panel).own.subscribe();')}`,
  },
};

const withState = (template, mark) =>
  `@Injectable() class State { changed = new Subject<void>(); } ${dial(`a = inject(State).changed.${mark}();`)}
   @Component({ template: '${template}', imports: [Dial], providers: [State] }) class Panel { on = true; }`;
const inRoot = (template, mark, rest = '') =>
  `${dial(`a = interval(1).${mark}();`)}
   @Component({ selector: 'x-bar', imports: [Dial], template: '<x-dial />' }) class Bar {}
   @Component({ selector: 'x-start', imports: [Bar], template: '${template}' }) class Start { on = true; b = interval(1).subscribe(); }
   @NgModule({ bootstrap: [Start] }) class Main {} ${rest}`;

const lifespans = {
  'a service of the parent that it goes with': withState('<x-dial />', IS_FINE),
  'a service of the parent that outlasts it': withState('@if (on) { <x-dial /> }', LEAKS),
  'what the bootstrapped component shows for good': inRoot('<main><x-bar /></main>', IS_FINE),
  'what it shows under a condition': inRoot('<ng-template><x-bar /></ng-template>', LEAKS),
  'what a route shows too': inRoot(
    '<x-bar />',
    LEAKS,
    "const routes = [{ path: '', component: Dial }];",
  ),
  'a service that only the root component provides': `@Injectable() class State { a = interval(1).subscribe(); }
    @Component({ selector: 'x-root', template: '', providers: [State] }) class Start {}`,
  "a module's service, though it has a hook": `@Injectable() class State { a = interval(1).subscribe(); ngOnDestroy() {} }
    @NgModule({ providers: [State] }) class Main {}`,
  'a base that only root services extend': `@Directive() abstract class Repository { a = interval(1).subscribe(); }
    @Service() class Books extends Repository {}`,
  'the plain base class of a component': `abstract class Base { a = interval(1).«subscribe»(); } abstract class Other { a = interval(1).subscribe(); }
    @Component({ template: '' }) class Page extends Base {}`,
};

describe('going by templates,', () => {
  describeRule('no-leaked-subscription', {
    header: HEADER,
    cases: { ...streams, ...objects, ...lifespans },
  });
});

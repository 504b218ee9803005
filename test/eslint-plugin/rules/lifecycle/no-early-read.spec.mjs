import { describeRule } from '../../../support/rule-tester.mjs';

const component = (members) => `@Component({ template: '' }) class A {
  @Input() id!: string;
  @Input() size = 10;
  @ViewChild('box') box!: ElementRef;
  @ViewChild('top', { static: true }) top!: ElementRef;
  @ContentChild('label') label!: ElementRef;
  ${members}
}`;

describeRule('no-early-read', {
  header: `import { Component, ContentChild, type ElementRef, Input, type QueryList, ViewChild, ViewChildren, computed, effect, input, model, viewChild } from '@angular/core';
import { BehaviorSubject, timer } from 'rxjs';
declare function use(value: unknown): void;
`,
  cases: {
    'a view query after the hook has rendered the view': component(
      'view!: { detectChanges(): void }; ngOnInit() { use(«query|this.box».nativeElement); this.open(); use(«query|this.label».nativeElement); } open() { this.view.detectChanges(); use(this.box.nativeElement); }',
    ),
    'a required input behind computed signals': `import * as ng from '@angular/core'; @ng.Component({ template: '' }) class Chained {
      id = ng.input.required<number>(); twice = ng.computed(() => this.id() * 2); label = ng.computed(() => String(this.twice())); own = ng.computed(() => 1);
      constructor() { console.info(«this.label()», this.own()); } ngOnInit() { console.info(this.label()); } }`,
    'an input in the constructor or a field': {
      code: component(
        'pages = 100 / «this.size»; constructor() { if («this.id») use(1); [1].forEach(() => use(«this.id»)); }',
      ),
      data: { name: 'size', when: 'during construction' },
    },
    'signal inputs and queries during construction': component(
      "a = input(0); b = model(0); c = viewChild('c'); sum = «this.a()» + «this.b()»; constructor() { use(«query|this.c()»); }",
    ),
    'queries in ngOnInit': component(
      "@ViewChildren('row') rows!: QueryList<ElementRef>; ngOnInit() { «query|this.box»?.nativeElement.focus(); use(«query|this.label»); use(«query|this.rows»); use(this.top); use(this.id); }",
    ),
    'a static query in the constructor': component('constructor() { use(«query|this.top»); }'),
    'a view query in ngAfterContentInit': component(
      'ngAfterContentInit() { use(«query|this.box»); use(this.label); }',
    ),
    'a helper or getter that needs the value': component(
      'constructor() { this.load(); use(this.upper); } load() { use(«this.id»); this.load(); } get upper() { return «this.id».toUpperCase(); } ngOnInit() { this.focus(); } focus() { «query|this.box».nativeElement.focus(); }',
    ),
    'an inherited input': {
      files: {
        'base.ts': "import { Input } from '@angular/core'; export class Base { @Input() id = ''; }",
      },
      code: "import { Base } from './base'; @Component({ template: '' }) class A extends Base { url = `/a/${«this.id»}`; }",
    },
    'a first value that only a user changes': component(
      'shown = «this.size»; more() { this.shown += this.size; }',
    ),
    'a first value that a hook renews': component(
      'size$ = new BehaviorSubject(this.size); key = this.id; ngOnChanges() { this.size$.next(this.size); this.sync(); } sync() { this.key = this.id; }',
    ),
    'a helper that copes without it': component(
      'constructor() { this.a(); } a() { use(this.size); use(this.id ?? 0); } ngOnInit() { this.b(); this.c(); } b() { this.box?.nativeElement.focus(); if (this.box) use(this.box.nativeElement); } c() { if (!this.box) return; use(this.box.nativeElement); }',
    ),
    'callbacks for later': component(
      'a = input(0); b = computed(() => this.a()); c = () => this.id; d = this.a; constructor() { effect(() => use(this.a())); timer(1).subscribe(() => use(this.id)); } ngOnInit() { setTimeout(() => use(this.box)); }',
    ),
    'a read after await': component(
      'async ngOnInit() { await 1; use(this.box); this.focus(); } focus() { use(this.box); }',
    ),
    'a value that the class has set': component("constructor() { this.id = 'a'; use(this.id); }"),
    'a signal query in ngOnInit': component("c = viewChild('c'); ngOnInit() { use(this.c()); }"),
    'a hook that is run again': component(
      'ngOnInit() { if (this.box) use(1); } reload() { this.ngOnInit(); }',
    ),
    'later hooks': component('ngAfterViewInit() { use(this.box); use(this.label); }'),
  },
});

describe('in a file that declares no query', () => {
  describeRule('no-early-read', {
    cases: {
      'an inherited query': {
        files: {
          'base.ts':
            "import { ViewChild } from '@angular/core'; export class Base { @ViewChild('a') box: any; }",
        },
        code: "import { Component } from '@angular/core'; import { Base } from './base'; @Component({ template: '' }) class A extends Base { ngOnInit() { «query|this.box».focus(); } }",
      },
    },
  });
});

import { describeTemplateRule } from '../../../support/template-tester.mjs';

const config = (angularCompilerOptions, compilerOptions = {}) => ({
  'base.json': JSON.stringify({ compilerOptions, angularCompilerOptions }),
  'tsconfig.json': '{ "extends": "./base" }',
});

describeTemplateRule('template-no-uncalled-signal', {
  header:
    "import { Signal, inject, resource } from '@angular/core'; import { Session } from './session';",
  files: {
    'session.ts':
      "import { signal } from '@angular/core'; export class Session { user = signal(''); }",
  },
  members: `open = signal(false); count = input(0); items = computed(() => [1]); plain = true; session = inject(Session);
    rows = signal<{ done: Signal<boolean> }[]>([]); maybe?: Signal<number>; other?: Session; data = resource({ loader: async () => 1 });`,
  cases: {
    "a value of Material's": `<mat-progress-bar [value]="«count»" /> <mat-paginator [length]="«count»" /> <app-gauge [value]="count" />`,
    '`*ngIf`': {
      template: '<a *ngIf="«open»"></a>',
      message: '`open` is a signal',
      suggestion: '<a *ngIf="open()"></a>',
    },
    'a negation inside an expression': `@if (plain && !«open») {} {{ !«open» ? 1 : 2 }} {{ !!«open» }} <a (click)="open.set(!«open»)"></a>`,
    'the operands that TypeScript does not test': `<a [hidden]="plain || «open»"></a> {{ «count» || 1 }} {{ «count» ?? 1 }} <a *ngIf="plain && «open»"></a>`,
    'classes and switches': `<a [ngClass]="{ on: «open» }" [ngSwitch]="«count»"></a>`,
    text: `<a [href]="'/users/' + «count»">{{ plain ? «count» : 0 }}</a>`,
    'a length': '@if («items».length > 0) {} <a *ngIf="«items».length"></a>',
    "a directive's flag": `<button mat-button [disabled]="«open»"></button> <app-row [wide]="!«open»" />`,
    'a service, a resource, an item and an alias': `<a *ngIf="«session.user»"></a> <a *ngIf="«data.isLoading»"></a> @if («other?.user») {}
      @for (row of rows(); track row) { <a *ngIf="«row.done»"></a> } @let shown = open; <a *ngIf="«shown»"></a>`,
    'a member of a `#reference`': {
      files: {
        'panel.ts': `import { Component, model } from '@angular/core';
          @Component({ selector: 'app-panel', template: '' }) export class Panel { busy = model(false); open = true; }`,
      },
      template: '<app-panel #panel /> <a *ngIf="«panel.busy»"></a> <a *ngIf="panel.open"></a>',
    },
    'what the compiler reports': `{{ open }} {{ !open }} {{ items.length }} {{ open ? 1 : 2 }} {{ open && plain }} {{ count + 1 }} {{ count === 1 }}
      @if (open) {} @else if (!open) {} @else if (plain || open) {} @switch (count) {} @defer (when open) {}
      <a [hidden]="!open" [class.on]="open" [title]="plain ? count : 0"></a>`,
    'what Angular 20 does not report': {
      files: { 'package.json': '{ "dependencies": { "@angular/core": "^20.3.0" } }' },
      template: '@defer (when «open») {} <a [title]="plain ? «count» : 0"></a>',
    },
    'all of it without strict templates': {
      files: config({ strictTemplates: false }),
      template: '{{ «open» }} @if («open») {} {{ «count» === 1 }}',
    },
    'a ternary without null checks': {
      files: config({ strictTemplates: true }, { strict: false }),
      template: '{{ «open» ? 1 : 2 }} {{ open }}',
    },
    'an interpolation when the diagnostic is off': {
      files: config({
        extendedDiagnostics: { checks: { interpolatedSignalNotInvoked: 'suppress' } },
      }),
      template: '{{ «open» }} {{ open ? 1 : 2 }}',
    },
    'a signal that may be absent':
      '<a *ngIf="maybe">{{ maybe() }}</a> @if (other?.user) { {{ other.user() }} }',
    'passing it on': `<app-row [disabled]="open" [(open)]="open" [source]="other?.user ?? count" [options]="{ open: open }" (click)="use(open)" /> {{ open === maybe }}`,
    "an arrow function's parameter": '<a (click)="open.update(open => !open)"></a>',
    "a name of the template's own":
      '<ng-template let-open><a *ngIf="open"></a></ng-template> @if (count(); as count) { <a *ngIf="count"></a> }',
  },
});

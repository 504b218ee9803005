import { describeTemplateRule } from '../../../support/template-tester.mjs';

describeTemplateRule('template-no-method-call', {
  members:
    'count = signal(0); name = input(""); twice = computed(() => 2); label(n?: number) { return ""; } arrow = () => 1; get getter() { return this.count; }',
  cases: {
    'interpolations and bindings':
      '{{ «label()» }} <a *ngIf="«label(1)»" [title]="«this.label(count())» | uppercase">{{ «arrow()» }}</a>',
    'control flow': '@if («label()») { @let a = «label(2)»; @for (b of «label(3)»; track b) {} }',
    'signals and inputs': '{{ count() }} {{ name() }} {{ twice() }} {{ getter() }}',
    'event handlers and track expressions':
      '<a *ngIf="on" (click)="label()"></a> @for (a of all; track label(a)) {}',
    'calls that it cannot resolve': '{{ inherited() }} {{ store.label() }} {{ $any(a) }}',
    'a local with the name of a method':
      '<ng-template let-label>{{ label() }}</ng-template> @for (arrow of all; track arrow) { {{ arrow() }} }',
  },
});

import { describeTemplateRule } from '../../../support/template-tester.mjs';

const viewport = (content) =>
  `<cdk-virtual-scroll-viewport itemSize="48">${content}</cdk-virtual-scroll-viewport>`;

describeTemplateRule('template-no-plain-loop-in-viewport', {
  cases: {
    '@for, once for nested loops': viewport(
      '@if (on) { «@for (a of all; track a) {» <p>@for (b of a; track b) {{{ b }}}</p> } }',
    ),
    '*ngFor': viewport('<table><tbody>«<tr *ngFor="let a of all">»<td></td></tr></tbody></table>'),
    'plain rows beside virtual ones': viewport(
      '<tr *cdkVirtualFor="let a of all"></tr> «@for (b of more; track b) {» <tr></tr> }',
    ),
    'the cells of a virtual row': viewport(
      '<div *cdkVirtualFor="let a of all"><span *ngFor="let c of columns"></span></div>',
    ),
    'the columns of a table': viewport(
      '<table mat-table>@for (c of columns; track c) { <ng-container [matColumnDef]="c" /> }</table>',
    ),
    headers: viewport(
      '<thead><tr *ngFor="let h of headers"></tr></thead><div><b *ngFor="let c of columns"></b></div><p *cdkVirtualFor="let a of all"></p>',
    ),
    'skeleton rows': viewport('@for (n of [1, 2]; track n) { <tr></tr> }'),
    'loops outside': '@for (a of all; track a) {' + viewport('') + '}',
  },
});

import { describeTemplateRule } from '../../../support/template-tester.mjs';

const viewport = (content) =>
  `<cdk-virtual-scroll-viewport itemSize="48">${content}</cdk-virtual-scroll-viewport>`;

describeTemplateRule('template-require-virtual-track-by', {
  cases: {
    'lists whose items keep their identity': {
      header:
        "import { inject } from '@angular/core'; import { DIALOG_DATA } from '@angular/cdk/dialog';",
      members: `names: string[] = []; sizes = [{ px: 1 }]; data = inject(DIALOG_DATA);
        get open() { return Object.values(this.data.tasks).filter(Boolean); }`,
      template:
        ['names', 'sizes', 'data.tasks', 'open']
          .map((list) => `<p *cdkVirtualFor="let a of ${list}"></p>`)
          .join('') + viewport('<table mat-table [dataSource]="sizes"></table>'),
    },
    'lists that are filled or replaced': {
      members:
        'rows = []; sizes = [{ px: 1 }]; given = input([{ px: 1 }]); load(sizes) { this.sizes = sizes; }',
      template: ['rows', 'sizes', 'given()']
        .map((list) => `«<p *cdkVirtualFor="let a of ${list}">»</p>`)
        .join(''),
    },
    'a virtual loop': '«<div *cdkVirtualFor="let a of all; let i = index">»</div>',
    'its long form': '«<ng-template cdkVirtualFor [cdkVirtualForOf]="all">»</ng-template>',
    'tables in a viewport': viewport(
      '«<table mat-table>»</table> @if (on) {«<cdk-table *ngIf="on">»</cdk-table>}',
    ),
    'tracked rows': viewport(
      '<div *cdkVirtualFor="let a of all; trackBy: byId"></div><table cdk-table [trackBy]="byId"></table><ng-template [cdkVirtualForOf]="all" [cdkVirtualForTrackBy]="byId" />',
    ),
    'tables that do not scroll virtually':
      '<table mat-table></table>' +
      viewport(
        '<div *cdkVirtualFor="let a of all; trackBy: byId"><table mat-table></table></div><table></table>',
      ),
  },
});

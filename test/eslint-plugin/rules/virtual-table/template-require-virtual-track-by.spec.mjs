import { describeTemplateRule } from '../../../support/template-tester.mjs';

const viewport = (content) =>
  `<cdk-virtual-scroll-viewport itemSize="48">${content}</cdk-virtual-scroll-viewport>`;

describeTemplateRule('template-require-virtual-track-by', {
  cases: {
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

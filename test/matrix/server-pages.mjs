/** A page of its own for each component that no generator routes to: its folder and class. */
const COMPONENTS = {
  checkout: ['checkout-form', 'CheckoutForm'],
  survey: ['survey-form', 'SurveyForm'],
  'sign-up': ['sign-up-form', 'SignUpForm'],
  note: ['note-form', 'NoteForm'],
  users: ['users-typeahead', 'UsersTypeahead'],
  invoices: ['invoices-table', 'InvoicesTable'],
};

const WELCOME = `import { Component, inject, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { FormField, form } from '@angular/forms/signals';
import { RouterLink } from '@angular/router';
import { LayoutStore } from './layout/layout-store';
import { NotesStore } from './notes/notes-store';
import { OrdersTable } from './orders-table/orders-table';
import { Pager } from './paging/pager';
import { RatingControl } from './rating-control/rating-control';
import { SettingsStore } from './settings/settings-store';
import { Tooltip } from './ui/tooltip';

@Component({
  imports: [FormField, OrdersTable, Pager, RatingControl, ReactiveFormsModule, RouterLink, Tooltip],
  providers: [NotesStore],
  template: \`<p>Page size {{ settings.pageSize() }}</p>
    <button type="button" appTooltip="In every tab" (click)="layout.patch({ pageSize: 50 })">Rows: {{ layout.pageSize() }}</button>
    <app-rating-control label="Food" [formControl]="food" />
    <app-rating-control label="Service" [formField]="ratings.service" />
    <app-pager [page]="notes.page()" [size]="notes.size()" [total]="60" />
    <a routerLink="/poll">Poll</a>
    <app-orders-table [rows]="[]" />\`,
})
export default class Welcome {
  protected readonly settings = inject(SettingsStore);
  protected readonly layout = inject(LayoutStore);
  protected readonly notes = inject(NotesStore);
  protected readonly food = new FormControl<number | null>(3);
  protected readonly ratings = form(signal<{ service: number | null }>({ service: 4 }));
}
`;

const POLL = `import { Component } from '@angular/core';
import { PollForm } from './poll-form/poll-form';

@Component({ imports: [PollForm], template: '<app-poll-form />' })
export default class Poll {}
`;

export const PAGES = ['welcome', 'poll', ...Object.keys(COMPONENTS)];

/** Routes to `PAGES` in an app that has every generator's output, and renders them for each request. */
export function addServerPages(app) {
  const routes = Object.entries(COMPONENTS).map(
    ([path, [folder, name]]) =>
      `{ path: '${path}', loadComponent: () => import('./${folder}/${folder}').then((m) => m.${name}) },`,
  );
  routes.push(
    "{ path: 'welcome', data: { reuse: true }, loadComponent: () => import('./welcome') },",
    "{ path: 'poll', loadComponent: () => import('./poll') },",
  );
  app.write('src/app/poll.ts', POLL);
  app.write('src/app/welcome.ts', WELCOME);
  app.edit('src/app/app.routes.ts', (text) => text.replace('= [', `= [${routes.join('\n')}`));
  app.edit('src/app/app.routes.server.ts', (text) =>
    text.replace('RenderMode.Prerender', 'RenderMode.Server'),
  );
  app.edit('angular.json', (text) =>
    text.replace('"allowedHosts": []', '"allowedHosts": ["127.0.0.1"]'),
  );
}

import { describeTemplateRule } from '../../../support/template-tester.mjs';

const config = (more = '') => `import { provideRouter } from '@angular/router';
class component {} class NotFound {}
export const providers = [provideRouter([
  { path: 'home', component },
  { path: 'users/:id', loadComponent: () => import('./page').then((m) => m.Page) },
  { path: 'users/:id/edit', component },
  { path: '**', component: NotFound },
])]; ${more}`;

describeTemplateRule('template-no-dead-link', {
  files: { 'config.ts': config() },
  members:
    "user = { id: 1 }; users = [this.user]; old = ['/old']; home = '/home'; link = input('/old');",
  cases: {
    'a plain link': {
      template: '<a routerLink="/home"></a><a *ngIf="user" «routerLink="/gone"»></a>',
      message: 'Only the `**` route matches `/gone`',
    },
    'a query in the path': {
      template: '<a «routerLink="/home?tab=1"»></a>',
      message: '/home%3Ftab=1',
    },
    'bound links': `<a «[routerLink]="['/user', user.id]"»></a><a «[routerLink]="'/gone'"»></a><a «[routerLink]="old"»></a>
      <a [routerLink]="['/users', user.id]"></a><a [routerLink]="home"></a>`,
    'an interpolated link':
      '<a «routerLink="/users/{{ user.id }}/edti"»></a><a routerLink="/users/{{ user.id }}/edit"></a><a routerLink="{{ home }}"></a>',
    "a link with the template's own names": `@if (user$ | async; as one) { <a «[routerLink]="['/user', one.id]"»></a> }
      @for (old of users; track old) { <a [routerLink]="old"></a> }`,
    'one branch': `<a «[routerLink]="user ? '/gone' : null"»></a>`,
    'links that cannot be told': `<a [routerLink]="link()"></a><a [routerLink]="['/gone' | localize]"></a><a routerLink="{{ '/gone' | localize }}"></a>`,
    'links that stay':
      '<a routerLink></a><a routerLink="."></a><a [routerLink]="[]"></a><a routerLink="/"></a>',
    'links that are meant so':
      '<a routerLink="/404"></a><a routerLink="/api/docs" target="_blank"></a><a routerLink="x" [relativeTo]="user"></a>',
    'a relative link': {
      template:
        '<a «routerLink="home"»></a><a routerLink="edit"></a><a routerLink="../../home"></a>',
      message: '`/users/…/home`, where this relative link leads',
    },
    'a relative link in a component that has a subclass': {
      files: { 'config.ts': config("import { Page } from './page'; class Other extends Page {}") },
      template: '<a routerLink="home"></a>',
    },
  },
});

const TASKS_PAGE = `import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Probe } from './probe';
import { SettingsStore } from './settings/settings-store';
import { TasksStore } from './tasks/tasks-store';

@Component({
  selector: 'app-tasks-page',
  imports: [RouterLink],
  template: \`
    <h1>Tasks</h1>
    <ul>
      @for (task of tasks.items(); track task.id) {
        <li>{{ task.name }}</li>
      }
    </ul>
    <p>{{ tasks.error() }}</p>
    <p id="query">{{ settings.query() }}</p>
    <button type="button" (click)="tasks.create({ name: 'New' })">Add</button>
    <button type="button" (click)="settings.patch({ query: 'private' })">Search</button>
    <a routerLink="/draft">Draft</a>
  \`,
})
export default class TasksPage {
  protected readonly tasks = inject(TasksStore);
  protected readonly settings = inject(SettingsStore);

  constructor() {
    inject(Probe);
    this.tasks.load();
  }
}
`;

const DRAFT_PAGE = `import { Component } from '@angular/core';

@Component({ selector: 'app-draft-page', template: '<h1>Draft</h1>' })
export default class DraftPage {
  hasUnsavedChanges(): boolean {
    return true;
  }
}
`;

/** Lets a test make requests through the app's HttpClient, also ones that the app points elsewhere. */
const PROBE = `import { HttpClient, type HttpErrorResponse, type HttpInterceptorFn } from '@angular/common/http';
import { Injectable, inject } from '@angular/core';
import { firstValueFrom } from 'rxjs';

export const partnerInterceptor: HttpInterceptorFn = (request, next) =>
  next(request.clone({ url: request.url.replace(/^\\/partner\\//, '') }));

@Injectable({ providedIn: 'root' })
export class Probe {
  constructor() {
    const http = inject(HttpClient);
    const send = (method: string, url: string) =>
      firstValueFrom(http.request(method, url, { observe: 'response' })).then(
        ({ status }) => status,
        ({ status }: HttpErrorResponse) => status,
      );
    Object.assign(globalThis, { send });
  }
}
`;

const ROUTES = `[
  { path: '', pathMatch: 'full', children: [] },
  { path: 'tasks', loadComponent: () => import('./tasks-page') },
  { path: 'draft', loadComponent: () => import('./draft-page') },
]`;

/** What a team has before it runs `ng g auth`. `generate` runs one generator. */
export async function prepareSignInApp(app, generate = (...args) => app.ng('generate', ...args)) {
  app.write('src/app/tasks-page.ts', TASKS_PAGE);
  app.write('src/app/draft-page.ts', DRAFT_PAGE);
  app.write('src/app/probe.ts', PROBE);
  app.edit('src/app/app.routes.ts', (text) => text.replace('[]', ROUTES));
  app.edit(
    'src/app/app.config.ts',
    (text) => `import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { partnerInterceptor } from './probe';
${text.replace('providers: [', '$&provideHttpClient(withInterceptors([partnerInterceptor])), ')}`,
  );
  for (const command of [
    'signal-store tasks',
    'signal-store settings --kind state --persist local',
    'http-interceptor cache',
    'http-interceptor retry',
    'runtime-config',
  ]) {
    await generate(...command.split(' '));
  }
  await app.ng(
    'generate',
    'functional-guard',
    'unsaved',
    '--kind=unsaved-changes',
    '--route=draft',
  );
}

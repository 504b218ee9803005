import type ts from 'typescript';
import {
  type RouteSearch,
  rootEntriesOf,
  routerCallOf,
  searchRoutes,
} from '../../../model/routes/app-routes';
import { CannotEdit } from '../edits/manual-step';
import type { Application } from './bootstrap';
import { placeOf } from './source-file';

/** The app's `provideRouter(…)` or `RouterModule.forRoot(…)`. It is an error if there is none. */
export function findRouterCall(app: Application): ts.CallExpression {
  const call = routerCallOf(app);
  if (call) return call;
  throw new CannotEdit(
    `the providers that ${placeOf(app.browser)} uses have no provideRouter() or RouterModule.forRoot().`,
  );
}

/** The routes of an app that must have a router. */
export function readRoutes(app: Application, towards?: string): RouteSearch {
  findRouterCall(app);
  return searchRoutes(rootEntriesOf(app), towards);
}

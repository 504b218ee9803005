import { type Rule, type SchematicContext, chain } from '@angular-devkit/schematics';
import type { AppRoute } from '../../model/routes/app-routes';
import { destinationsOfGuard } from '../../model/routes/guard-destinations';
import { isWithin, joinPaths } from '../../model/routes/routes';
import type { Importable } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { type Redirect, refuseLoops, warnIfNowhere } from '../shared/wiring/redirect-check';
import {
  type RoutePicker,
  attachGuard,
  findRoutes,
  outermostRoutes,
  pageRoutes,
} from '../shared/wiring/route-edit';
import { renderOnClient } from '../shared/wiring/server-routes';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { readRoutes } from '../shared/workspace/routes';
import type { FunctionalGuardOptions, GuardKind } from './options';

interface Attachment {
  readonly key: string;
  readonly pick: RoutePicker;
  /** What is still up to the user. */
  readonly advice?: string;
}

const ATTACHMENTS: Record<GuardKind, Attachment> = {
  auth: { key: 'canActivate', pick: outermostRoutes },
  role: { key: 'canActivate', pick: outermostRoutes },
  'feature-flag': {
    key: 'canMatch',
    // The first alone: a later route with the same path is the fallback.
    pick: (candidates) => outermostRoutes(candidates).slice(0, 1),
    advice: 'The flag is off until FEATURE_FLAGS turns it on.',
  },
  'unsaved-changes': {
    key: 'canDeactivate',
    pick: pageRoutes,
    advice: "The guard asks only once the route's component implements HasUnsavedChanges.",
  },
};

export function attach(
  project: Project,
  guard: Importable,
  { kind, route }: FunctionalGuardOptions,
  redirectTo: string | undefined,
): Rule {
  const { key, pick, advice } = ATTACHMENTS[kind];
  const property = `${key}: [${guard.name}]`;
  const advise: Rule = (_tree, { logger }) => {
    if (route === undefined)
      logger.info(`No --route was given, so add \`${property}\` to the routes that need it.`);
    if (advice) logger.info(advice);
  };
  if (route === undefined) return advise;

  const path = joinPaths(route);
  const needsSession = kind === 'auth' || kind === 'role';
  const step = { goal: `attach ${guard.name} to /${path}`, lines: `${property},` };
  const edit = editOrExplain(step, (tree, context) => {
    const app = readApplication(tree, project);
    const guarded = findRoutes(app, route, pick);
    if (redirectTo !== undefined) {
      refuseLoops(app, redirectsOf(app, guard, kind, guarded, redirectTo), context);
      warnIfNowhere(app, redirectTo, 'Refused users go', context);
    }
    if (needsSession) warnOfOpenRoutes(app, path, guarded, context);
    const places = attachGuard(tree, project, route, pick, key, guard);
    context.logger.info(`${guard.name} guards /${path} (${places.join(', ')}).`);
  });
  // The server has no session cookie, and would send a signed-in user to the sign-in page.
  // A prerendered page would keep for good what a flag said during the build.
  return chain([
    edit,
    ...(kind === 'unsaved-changes' ? [] : [renderOnClient(project, path, !needsSession)]),
    advise,
  ]);
}

/** Where the new guard sends whom. */
function redirectsOf(
  { evaluator }: Application,
  guard: Importable,
  kind: GuardKind,
  guarded: readonly AppRoute[],
  url: string,
): Redirect[] {
  const { key } = ATTACHMENTS[kind];
  const given = {
    key,
    url,
    routes: guarded.map(({ node }) => node),
    subject: `--redirect-to "${url}"`,
    advice: 'Pass a --redirect-to that such a user can open, or add a route for this one.',
  };
  const signedOut: Redirect = { ...given, visitor: 'signed out' };
  const signedIn: Redirect = { ...given, visitor: 'signed in' };
  if (kind !== 'role') return kind === 'auth' ? [signedOut] : [signedOut, signedIn];

  // The sign-in page is the one that an earlier guard, or the user, wrote into the shared file.
  const written = evaluator.exportOf(guard);
  const signIn = written ? destinationsOfGuard(evaluator, written, key, 'signed out') : [];
  return [
    signedIn,
    ...signIn.map((page) => ({
      ...signedOut,
      url: page.url,
      subject: `The sign-in page ${page.url}`,
      advice: 'Give it a route that a signed-out visitor can open.',
    })),
  ];
}

/** `admin/users` looks as if it were below `admin`, but is not when it is declared beside it. */
function warnOfOpenRoutes(
  app: Application,
  path: string,
  guarded: readonly AppRoute[],
  { logger }: SchematicContext,
): void {
  const open = readRoutes(app, path).routes.filter(
    (route) =>
      route.fullPath.startsWith(`${path}/`) &&
      !route.has('redirectTo') &&
      !guarded.some(({ node }) => isWithin(route, node)),
  );
  if (open.length === 0) return;
  const paths = new Set(open.map(({ fullPath }) => `/${fullPath}`));
  logger.warn(
    `These are not children of /${path}, so this does not guard them: ${[...paths].join(', ')}.`,
  );
}

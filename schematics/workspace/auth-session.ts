import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import { serviceDecorator, serviceNames } from './conventions';
import { displayPath } from './text-file';
import { ensureHttpClient } from './ensure-http-client';
import { type Shared, ensureSharedFile } from './shared-files';
import type { Target } from './target';

/** The one service that knows who is signed in. */
export function ensureAuthSession(tree: Tree, target: Target): Shared {
  const { project } = target;
  const session = ensureSharedFile(tree, target, {
    name: 'auth-session',
    declaration: /export class (\w+)[^]*\bwhenKnown\(/,
    folder: 'auth',
    ...serviceNames(project, 'auth-session'),
    templates: __dirname,
    values: { service: serviceDecorator(project) },
  });
  if (!session.isNew) return session;
  const advise: Rule = (_tree, { logger }) => {
    logger.info(
      `${displayPath(session.symbol.from)} asks /api/session who is signed in. Point it at your backend.`,
    );
  };
  return { ...session, rule: chain([session.rule, ensureHttpClient(project), advise]) };
}

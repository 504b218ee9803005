import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import { type Shared, ensureSharedFile } from './generation/shared-files';
import type { Target } from './generation/target';
import { ensureHttpClient } from './wiring/ensure-http-client';
import { serviceDecorator, serviceNames } from './workspace/conventions';
import { displayPath } from './workspace/text-file';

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

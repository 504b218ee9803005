import { type Rule, type Tree, chain, noop, strings } from '@angular-devkit/schematics';
import { type Importable, importsFor } from '../shared/edits/importable';
import { ensureFeatureFlags } from '../shared/feature-flags';
import { type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureAuthSession } from '../shared/session/auth-session';
import { redirectAfterSession } from '../shared/session/session-redirects';
import { ensureSignInPath } from '../shared/session/sign-in-path';
import { roleFile } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { attach } from './attach';
import { keepHistoryOnCancel } from './history';
import { type FunctionalGuardOptions, type GuardKind, redirectOf, rolesOf } from './options';

/** What a guard of one kind needs around it. */
interface Setting {
  readonly imports: Record<string, Importable>;
  readonly rule: Rule;
  readonly redirectTo: string | undefined;
  /** Whether it sends visitors elsewhere than the other guards do. */
  readonly hasOwnPath?: boolean;
}

export function functionalGuard(options: FunctionalGuardOptions): Rule {
  return async (tree) => {
    const target = await resolveTarget(tree, options, 'guard');
    const roles = rolesOf(options, target.name);
    const file = roleFile(target.project, target.name, 'guard');
    const guard = {
      name: `${strings.camelize(target.name)}Guard`,
      from: treePath(target.directory, `${file}.ts`),
    };
    const setting = settingFor(tree, target, options.kind, redirectOf(options));
    const { redirectTo, hasOwnPath = false } = setting;
    const files = {
      [`${options.kind}.ts`]: `${file}.ts`,
      [`${options.kind}.spec.ts`]: `${file}.spec.ts`,
    };
    return chain([
      setting.rule,
      writeTemplates(__dirname, target, files, {
        ...importsFor(guard.from, setting.imports),
        guard: guard.name,
        file,
        name: target.name,
        redirectTo,
        hasOwnPath,
        roles,
      }),
      attach(target.project, guard, options, redirectTo),
    ]);
  };
}

function settingFor(
  tree: Tree,
  target: Target,
  kind: GuardKind,
  given: string | undefined,
): Setting {
  if (kind === 'unsaved-changes')
    return { imports: {}, rule: keepHistoryOnCancel(target.project), redirectTo: undefined };
  if (kind === 'feature-flag') {
    const { symbol, rule } = ensureFeatureFlags(tree, target);
    return { imports: { flags: symbol }, rule, redirectTo: given };
  }
  const session = ensureAuthSession(tree, target);
  const signIn = ensureSignInPath(tree, target, kind === 'auth' ? given : undefined);
  const hasOwnPath = kind === 'auth' && given !== undefined && given !== signIn.path;
  const warn: Rule = (_tree, { logger }) => {
    logger.warn(
      `This guard sends visitors to ${given ?? ''}, while the other guards and an expired session lead to ${signIn.path ?? 'SIGN_IN_PATH'}.`,
    );
  };
  return {
    imports: { session: session.symbol, signIn: signIn.symbol },
    rule: chain([
      session.rule,
      signIn.rule,
      redirectAfterSession(target, signIn.symbol),
      hasOwnPath ? warn : noop(),
    ]),
    redirectTo: given ?? (kind === 'auth' ? signIn.path : '/'),
    hasOwnPath,
  };
}

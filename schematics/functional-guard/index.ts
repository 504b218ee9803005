import { type Rule, type Tree, chain, strings } from '@angular-devkit/schematics';
import { ensureAuthSession } from '../shared/auth-session';
import { specifierFor } from '../shared/edits/importable';
import { ensureFeatureFlags } from '../shared/feature-flags';
import { type Shared, ensureSharedFile } from '../shared/generation/shared-files';
import { type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { roleFile } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { attach } from './attach';
import { type FunctionalGuardOptions, type GuardKind, redirectOf, rolesOf } from './options';

export function functionalGuard(options: FunctionalGuardOptions): Rule {
  return async (tree) => {
    const target = await resolveTarget(tree, options, 'guard');
    const redirectTo = redirectOf(options);
    const roles = rolesOf(options, target.name);
    const file = roleFile(target.project, target.name, 'guard');
    const guard = {
      name: `${strings.camelize(target.name)}Guard`,
      from: treePath(target.directory, `${file}.ts`),
    };

    const shared = sharedFilesFor(tree, target, options.kind, redirectTo);
    const imports = Object.fromEntries(
      Object.entries(shared).map(([key, { symbol }]) => [
        key,
        { name: symbol.name, from: specifierFor(symbol.from, guard.from) },
      ]),
    );
    const files = {
      [`${options.kind}.ts`]: `${file}.ts`,
      [`${options.kind}.spec.ts`]: `${file}.spec.ts`,
    };
    return chain([
      ...Object.values(shared).map(({ rule }) => rule),
      writeTemplates(__dirname, target, files, {
        ...imports,
        guard: guard.name,
        file,
        name: target.name,
        redirectTo,
        roles,
      }),
      attach(target.project, guard, options, redirectTo),
    ]);
  };
}

function sharedFilesFor(
  tree: Tree,
  target: Target,
  kind: GuardKind,
  redirectTo: string | undefined,
): Record<string, Shared> {
  if (kind === 'unsaved-changes') return {};
  if (kind === 'feature-flag') return { flags: ensureFeatureFlags(tree, target) };
  const signIn = ensureSharedFile(tree, target, {
    name: 'return-url',
    declaration: /export function (redirectToSignIn)\b/,
    folder: 'auth',
    symbol: 'redirectToSignIn',
    templates: __dirname,
    values: { signInPath: kind === 'auth' ? redirectTo : '/login' },
  });
  return { session: ensureAuthSession(tree, target), signIn };
}

import { SchematicsException } from '@angular-devkit/schematics';
import { checkAppPath, invalidOption } from '../shared/generation/options';
import type { FileOptions } from '../shared/generation/target';

export type GuardKind = 'auth' | 'role' | 'feature-flag' | 'unsaved-changes';

export interface FunctionalGuardOptions extends FileOptions {
  readonly name: string;
  readonly kind: GuardKind;
  readonly route?: string;
  readonly redirectTo?: string;
  readonly roles?: string;
}

/** The path that a refused user is to be sent to, with its leading slash. */
export function redirectOf({ kind, redirectTo }: FunctionalGuardOptions): string | undefined {
  if (redirectTo === undefined) return undefined;
  if (kind === 'unsaved-changes') {
    throw new SchematicsException(
      '--redirect-to does not apply to --kind unsaved-changes, which stays on the page.',
    );
  }
  return checkAppPath('--redirect-to', redirectTo);
}

export function rolesOf({ kind, roles }: FunctionalGuardOptions, guardName: string): string[] {
  if (roles === undefined) return [guardName];
  if (kind !== 'role') throw new SchematicsException('--roles needs --kind role.');
  const names = roles.split(',').map((role) => role.trim());
  if (names.includes(''))
    throw invalidOption('--roles', roles, 'has an empty role. Write it as admin,editor.');
  return [...new Set(names)];
}

import type ts from 'typescript';
import { templateOf } from '../../../model/templates/templates';
import { placeIn } from '../../shared/migration/template-place';
import { placeOf } from '../../shared/workspace/source-file';
import type { Analysis } from './analysis';
import type { Access } from './bindings';

export const BLOCKER_KINDS = {
  service: "a service's plain field",
  'in-place': 'an object that other code changes in place',
  form: "a form control's state",
  impure: 'an impure call',
  package: "a package's state",
  element: 'the state of an element, a child or a query',
  outside: 'a field that other code writes',
  hook: 'a hook that runs on every check',
  'eager-package': "a package's eager component",
  unknown: 'code that cannot be followed',
  edit: 'an edit that is not safe',
  scope: 'a class outside --project or --path',
} as const;

/** Why a view needs the checks that OnPush would skip. */
export interface Blocker {
  readonly kind: keyof typeof BLOCKER_KINDS;
  /** What would have to change, named alike for every view that it blocks: `Session.user`. */
  readonly cause: string;
  /** Completes "It stays eager: …". */
  readonly reason: string;
  readonly at: ts.Node | Pick<Access, 'view' | 'start' | 'isInHost'>;
}

export function whereIs({ codebase }: Analysis, at: Blocker['at']): string {
  if (!('view' in at)) return placeOf(at);
  const { owner } = at.view;
  const template = at.isInHost ? undefined : templateOf(codebase.resolver.modules.files, owner);
  return template ? placeIn(template, at.start) : placeOf(owner);
}

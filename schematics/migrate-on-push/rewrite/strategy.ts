import { posix } from 'node:path';
import ts from 'typescript';
import { isOnPushByDefault } from '../../../model/change-detection/modes';
import { angularClassOf } from '../../../model/components/classes';
import { findProperty, unwrap } from '../../../model/syntax/nodes';
import { insertItems } from '../../shared/edits/list-edit';
import type { Codebase } from '../../shared/migration/codebase';
import { Removals } from '../../shared/migration/mentions';
import type { Plan } from '../../shared/migration/plan';
import type { Class } from '../analysis/catalog';

/** Where OnPush is the default, the component no longer names a strategy. */
export function switchToOnPush(
  { resolver }: Codebase,
  plan: Plan,
  subject: ts.Node,
  component: Class,
): void {
  const given = angularClassOf(component)?.metadata;
  const metadata = given && unwrap(given);
  if (!metadata || !ts.isObjectLiteralExpression(metadata)) return;
  const edit = plan.edit(subject, component);
  const entry = findProperty(metadata, 'changeDetection');
  const hasSpread = metadata.properties.some(ts.isSpreadAssignment);
  if (entry && !hasSpread && isOnPushByDefault(resolver, posix.dirname(edit.file.fileName))) {
    const removals = new Removals();
    removals.add(subject, entry);
    removals.addTo(plan);
    return;
  }
  const code = `changeDetection: ${edit.use({ name: 'ChangeDetectionStrategy', from: '@angular/core' })}.OnPush`;
  if (entry) edit.replaceKeepingComments(entry, code);
  else insertItems(edit, metadata, [code]);
}

import ts from 'typescript';
import { angularClassOf, angularDecorators } from '../../../model/components/classes';
import { initialValueOf } from '../../../model/syntax/declarations';
import { asCallTo, isImported } from '../../../model/syntax/imports';
import { isPublic, membersOf, usesOfField } from '../../../model/syntax/members';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  withWrappers,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const STATE_MEMBERS = ['next', 'value', 'getValue', 'complete'];
/** Operators that `computed()` stands in for. */
const DERIVING_OPERATORS = ['map', 'distinctUntilChanged'];

export default createRule({
  name: 'prefer-signal-store',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Prefer a signal to a BehaviorSubject that is used as plain state',
      preset: 'strict',
    },
    schema: [],
    messages: {
      inService:
        '`{{name}}` only holds a value, which a signal does without subscriptions. Use a private `signal()` with a read-only view. `ng g @prep/patterns:migrate-stores` converts it where that is safe.',
      inView:
        '`{{name}}` only holds a value, which `signal()` does without a subscription or `| async`.',
    },
  },
  create(context, file) {
    if (!file.imports('rxjs', 'BehaviorSubject')) return {};

    return {
      ClassDeclaration(owner) {
        const kind = angularClassOf(owner)?.kind;
        if (!kind) return;

        for (const [name, member] of membersOf(owner)) {
          if (!ts.isPropertyDeclaration(member) || !isPlainState(member)) continue;
          context.report({
            loc: file.locate(member.name),
            messageId: kind === 'service' ? 'inService' : 'inView',
            data: { name },
          });
        }
      },
    };
  },
});

function isPlainState(field: ts.PropertyDeclaration): boolean {
  const value = initialValueOf(field);
  if (
    !value ||
    !ts.isNewExpression(value) ||
    !isImported(value.expression, 'rxjs', 'BehaviorSubject')
  ) {
    return false;
  }
  const uses = usesOfField(field).filter((use) => use.parent !== value.parent);
  return (
    // An input or output is part of a contract with other components.
    angularDecorators(field).size === 0 &&
    uses.some(isGivenValue) &&
    !(uses.some(isViewed) && isHandedOut(field, uses)) &&
    uses.every((use) => isStateUse(use, new Set([field])))
  );
}

function isViewed(use: ts.Expression): boolean {
  return !!asCallTo(callReceiving(use), '@angular/core/rxjs-interop', 'toSignal');
}

/** A subject that has a signal view, and still offers its stream, stays for subscribers in other files. */
function isHandedOut(field: ts.PropertyDeclaration, uses: readonly ts.Expression[]): boolean {
  const isStream = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    return access ? !STATE_MEMBERS.includes(accessedName(access) ?? '') : !isViewed(use);
  };
  return isPublic(field) || uses.some(isStream);
}

/** `next(value)`, as opposed to the bare `next()` of a trigger. */
function isGivenValue(use: ts.Expression): boolean {
  const access = accessOn(use);
  return !!access && accessedName(access) === 'next' && callOf(access)?.arguments.length === 1;
}

/** Whether the stream is only written, read, derived from or handed out, and never timed or combined. */
function isStateUse(use: ts.Expression, visited: Set<ts.Node>): boolean {
  const access = accessOn(use);
  if (access) {
    const name = accessedName(access) ?? '';
    if (STATE_MEMBERS.includes(name)) return true;
    const call = callOf(access);
    const derives =
      name === 'asObservable' ||
      (name === 'pipe' &&
        call?.arguments.every((operator) => asCallTo(operator, 'rxjs', ...DERIVING_OPERATORS)));
    return !!call && !!derives && isStateUse(call, visited);
  }
  const { parent } = withWrappers(use);
  if (ts.isPropertyDeclaration(parent)) {
    if (visited.has(parent)) return true;
    visited.add(parent);
    return usesOfField(parent).every((viewUse) => isStateUse(viewUse, visited));
  }
  return ts.isReturnStatement(parent) || isViewed(use);
}

import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import { Destruction } from '../../../model/components/destruction';
import { usersOfClass } from '../../../model/project/class-users';
import { Resolver } from '../../../model/project/resolver';
import { NOTHING_GIVEN } from '../../../model/project/spelled-type';
import { type DestroySubject, destroySubjectOf } from '../../../model/streams/destroy-subjects';
import { importOf } from '../../../model/syntax/imports';
import { usesOfField } from '../../../model/syntax/members';
import { lastNameOf } from '../../../model/syntax/names';
import {
  accessedName,
  baseClassExpression,
  declaredName,
  hasModifier,
  isMemberAccess,
  isThis,
  walk,
  writtenTarget,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { losesHook, replaceDestroySubject } from '../../fixes/destroy-subject';
import { extentOf } from '../../fixes/removals';

/** Calls that stop something, and make no stream emit. */
const QUIET_CALLS =
  /^(unsubscribe|disconnect|unobserve|removeEventListener|clear(Interval|Timeout)|cancelAnimationFrame|forEach)$/;

export default createRule({
  name: 'prefer-take-until-destroyed',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Prefer `takeUntilDestroyed` to a Subject that `ngOnDestroy` fires',
      preset: 'strict',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      prefer:
        '`{{name}}` only tells `takeUntil` that the {{owner}} is destroyed. `takeUntilDestroyed` does that with no Subject and no hook to keep in step.',
      replace: 'Replace `{{name}}` with `takeUntilDestroyed`.',
    },
  },
  create(context, file) {
    if (!file.imports('rxjs', 'takeUntil') || !file.imports('@angular/core')) return {};
    // Without the checker, so that a fix is the same with and without types.
    const resolver = new Resolver(file.resolver.modules);

    return {
      PropertyDeclaration(field) {
        const owner = angularClassOf(field.parent)?.kind;
        const name = declaredName(field);
        const subject = owner && destroySubjectOf(field);
        if (!subject || name === undefined || hasUnseenUse(field, name)) return;

        const isPrivate = name.startsWith('#') || hasModifier(field, ts.ModifierFlags.Private);
        const users = isPrivate ? usersOfClass(resolver, field.parent) : undefined;
        const fix =
          users && !users.isBuiltOn && !users.texts.some((text) => reachesIdiom(text, name))
            ? replaceDestroySubject(file, subject)
            : undefined;
        const isCertain =
          !!users?.isComplete &&
          keepsOrder(resolver, subject) &&
          !owesHook(resolver, subject) &&
          !hasComments(subject);
        context.report({
          loc: file.locate(field.name),
          messageId: 'prefer',
          data: { name, owner },
          fix: isCertain ? fix : undefined,
          suggest: fix && !isCertain ? [{ messageId: 'replace', data: { name }, fix }] : [],
        });
      },
    };
  },
});

/** Whether the class reaches the field in another way than `this.name`: by an alias or by destructuring. */
function hasUnseenUse(field: ts.PropertyDeclaration, name: string): boolean {
  let mentions = 0;
  walk(field.parent, (node) => {
    if (isMemberAccess(node) && accessedName(node) === name) mentions++;
    if (ts.isBindingElement(node) && (node.propertyName ?? node.name).getText() === name)
      mentions++;
  });
  return mentions > usesOfField(field).length;
}

/** Whether outside code calls the hook or reads the field. */
function reachesIdiom(text: string, name: string): boolean {
  const field = name.replace(/[^\w#]/g, '\\$&');
  return new RegExp(`(?<!\\b(this|super))[.'"\`](ngOnDestroy|${field}(?![\\w$]))`).test(text);
}

/**
 * `takeUntilDestroyed` ends a stream only after the whole hook has run, and a stream that starts
 * within the hook never runs at all.
 */
function keepsOrder(
  resolver: Resolver,
  { field, hook, operators, signals, firing }: DestroySubject,
): boolean {
  const later = hook.body.statements.filter(
    (statement) => statement.pos >= firing.end && !signals.includes(statement),
  );
  const destruction = Destruction.of(resolver, field.parent);
  return later.every(isQuiet) && !operators.some((operator) => destruction.runs(operator));
}

/** Whether a stream that is still open cannot tell that the statement ran. */
function isQuiet(statement: ts.Statement): boolean {
  let quiet = true;
  walk(statement, (node) => {
    if (ts.isCallExpression(node)) {
      const callee = node.expression;
      const name = lastNameOf(callee) ?? '';
      const isOwnMethod = isMemberAccess(callee) && isThis(callee.expression);
      const runsUnseen = name === 'forEach' && !node.arguments.every(ts.isArrowFunction);
      quiet &&= QUIET_CALLS.test(name) && !isOwnMethod && !runsUnseen;
    }
    // A `finalize` may read a field that the hook has by then reset.
    quiet &&= !writtenTarget(node);
  });
  return quiet;
}

/** Whether a hook that would go may hide a base class's, or be required by an interface of the user's. */
function owesHook(resolver: Resolver, subject: DestroySubject): boolean {
  if (!losesHook(subject)) return false;
  const owner = subject.field.parent;
  return (owner.heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .filter(
      ({ expression }) =>
        expression === baseClassExpression(owner) ||
        !importOf(expression)?.module.startsWith('@angular/'),
    )
    .some(({ expression }) => {
      const { annotations } = resolver.types;
      const types = annotations.ofName(expression, [], NOTHING_GIVEN);
      return (
        types.length === 0 ||
        [...annotations.withBases(types)].some(({ holder }) => !holder) ||
        !!annotations.memberOf(types, 'ngOnDestroy')
      );
    });
}

/** Whether a comment, other than a member's own doc comment, would be lost or left without its code. */
function hasComments(subject: DestroySubject): boolean {
  const { field, hook, signals } = subject;
  const { text } = field.getSourceFile();
  return [field, ...(losesHook(subject) ? [hook] : signals)].some((node) => {
    const [start] = extentOf(node);
    return (
      !!ts.getLeadingCommentRanges(text, node.pos)?.some(({ end }) => end <= start) ||
      !!ts.getTrailingCommentRanges(text, node.end) ||
      /\/[/*]/.test(node.getText())
    );
  });
}

import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import type { Resolver } from '../../../model/project/resolver';
import { signalOf, signalOfAnnotation } from '../../../model/signals/signals';
import { isSubject, isSubjectAnnotation } from '../../../model/streams/subjects';
import { initialValueOf } from '../../../model/syntax/declarations';
import { isImported } from '../../../model/syntax/imports';
import { type Member, isPublic, membersOf, usesOfField } from '../../../model/syntax/members';
import {
  accessOn,
  accessedName,
  callOf,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  isWrittenTo,
  returnedExpressions,
  unwrap,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import type { LintedFile } from '../../linted-file';

type Writable = 'signal' | 'subject';

const VIEWS = { signal: 'asReadonly()', subject: 'asObservable()' } as const;
const READING_METHODS = ['pipe', 'subscribe'];

export default createRule({
  name: 'no-exposed-writable-state',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a public writable signal or Subject on a service',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      signal:
        'Any code can overwrite `{{name}}`. Keep the signal private, expose `asReadonly()`, and change it in methods of the service. `ng g @prep/patterns:signal-store` writes a store like that.',
      subject:
        'Any code can emit on `{{name}}` or complete it. Keep the Subject private, expose `asObservable()`, and emit in methods of the service.',
      makePrivate:
        'Move it to `{{privateName}}` and expose `{{view}}`. Code elsewhere that writes to it will need a method.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core', 'Injectable', 'Service')) return {};

    return {
      ClassDeclaration(service) {
        if (angularClassOf(service)?.kind !== 'service') return;

        for (const [name, member] of membersOf(service)) {
          const writable = isPublic(member) && exposedBy(file.resolver, member);
          if (!writable) continue;
          const privateName = privateNameFor(service, name);
          context.report({
            loc: file.locate(member.name ?? member),
            messageId: writable,
            data: { name },
            suggest: canSplit(file.resolver, member, privateName)
              ? [
                  {
                    messageId: 'makePrivate',
                    data: { privateName, view: VIEWS[writable] },
                    fix: (fixer) => splitField(fixer, file, member, privateName, writable),
                  },
                ]
              : [],
          });
        }
      },
    };
  },
});

function writableValue(resolver: Resolver, value: ts.Expression): Writable | undefined {
  if (ts.isAssertionExpression(value)) return writableAnnotation(value.type);
  if (isSubject(resolver, value)) return 'subject';
  return signalOf(resolver, value)?.writable ? 'signal' : undefined;
}

function writableAnnotation(type: ts.TypeNode): Writable | undefined {
  if (isSubjectAnnotation(type)) return 'subject';
  return signalOfAnnotation(type)?.writable ? 'signal' : undefined;
}

function exposedBy(resolver: Resolver, member: Member): Writable | undefined {
  if (ts.isPropertyDeclaration(member)) {
    if (member.type) return writableAnnotation(member.type);
    const value = initialValueOf(member);
    return value && writableValue(resolver, value);
  }
  if (!isFunction(member)) return undefined;
  // A method that makes a new Subject for its caller gives away none of the service's state.
  const field = returnedExpressions(member).find(
    (value) => isMemberAccess(value) && isThis(value.expression),
  );
  const writable =
    field && writableValue(resolver, ts.isAssertionExpression(field.parent) ? field.parent : field);
  return writable && member.type ? writableAnnotation(member.type) : writable;
}

function privateNameFor(service: ts.ClassLikeDeclaration, name: string): string {
  const members = [...membersOf(service)];
  const usesKeyword =
    members.some(([, member]) => hasModifier(member, ts.ModifierFlags.Private)) &&
    !members.some(([memberName]) => memberName.startsWith('#'));
  return usesKeyword ? `_${name}` : `#${name}`;
}

function canSplit(
  resolver: Resolver,
  member: Member,
  privateName: string,
): member is ts.PropertyDeclaration {
  if (!ts.isPropertyDeclaration(member) || !member.initializer) return false;
  const value = unwrap(member.initializer);
  const isCreatedHere =
    ts.isNewExpression(value) ||
    (ts.isCallExpression(value) &&
      isImported(value.expression, '@angular/core', 'signal', 'linkedSignal'));
  const hasPlainModifiers = (member.modifiers ?? []).every(
    ({ kind }) => kind === ts.SyntaxKind.PublicKeyword || kind === ts.SyntaxKind.ReadonlyKeyword,
  );
  return (
    isCreatedHere &&
    hasPlainModifiers &&
    ts.isIdentifier(member.name) &&
    !resolver.findMember(member.parent, privateName) &&
    !usesOfField(member).some(isWrittenTo)
  );
}

function onlyReads(use: ts.Expression): boolean {
  const access = accessOn(use);
  return access ? READING_METHODS.includes(accessedName(access) ?? '') : callOf(use) !== undefined;
}

function* splitField(
  fixer: TSESLint.RuleFixer,
  file: LintedFile,
  field: ts.PropertyDeclaration,
  privateName: string,
  writable: Writable,
): Generator<TSESLint.RuleFix> {
  const modifiers = privateName.startsWith('#') ? 'readonly' : 'private readonly';
  const visibility = hasModifier(field, ts.ModifierFlags.Public) ? 'public ' : '';
  const semicolon = field.getText().endsWith(';') ? ';' : '';
  const view = `${visibility}readonly ${field.name.getText()} = this.${privateName}.${VIEWS[writable]}`;
  const lineEnd =
    ts.getTrailingCommentRanges(file.source.text, field.end)?.at(-1)?.end ?? field.end;

  yield fixer.replaceTextRange([field.getStart(), field.name.end], `${modifiers} ${privateName}`);
  yield fixer.insertTextAfterRange([lineEnd, lineEnd], file.newLineAt(field) + view + semicolon);
  for (const use of usesOfField(field)) {
    if (!onlyReads(use)) yield fixer.replaceTextRange(file.rangeOf(use), `this.${privateName}`);
  }
}

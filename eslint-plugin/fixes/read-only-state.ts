import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { inheritedDeclarationOf } from '../../model/project/heritage';
import { accessesIn, spellingsOutside } from '../../model/project/member-uses';
import { importOf, isImported } from '../../model/syntax/imports';
import { type Member, membersOf, usesOfField } from '../../model/syntax/members';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  hasModifier,
  isWrittenTo,
  unwrap,
  withWrappers,
} from '../../model/syntax/nodes';
import type { LintedFile } from '../linted-file';

export type Writable = 'signal' | 'subject';

export type Cure =
  | { readonly kind: 'hide'; readonly fix: TSESLint.ReportFixFunction }
  | {
      readonly kind: 'split';
      readonly fix: TSESLint.ReportFixFunction;
      readonly privateName: string;
      readonly view: string;
    };

const VIEWS = { signal: 'asReadonly()', subject: 'asObservable()' } as const;
const READING_METHODS = ['pipe', 'subscribe'];
/** What follows the name where the view will do. */
const READS = { signal: /^\(/, subject: /^([\s?!]*\.(pipe|subscribe)\(|\s*\|\s*async)/ };

function privateNameFor(service: ts.ClassLikeDeclaration, name: string): string {
  const members = [...membersOf(service)];
  const usesKeyword =
    members.some(([, member]) => hasModifier(member, ts.ModifierFlags.Private)) &&
    !members.some(([memberName]) => memberName.startsWith('#'));
  return usesKeyword ? `_${name}` : `#${name}`;
}

function isPlainField(member: Member): member is ts.PropertyDeclaration & { name: ts.Identifier } {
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
    !usesOfField(member).some(isWrittenTo)
  );
}

function onlyReads(use: ts.Expression): boolean {
  const access = accessOn(use);
  return access ? READING_METHODS.includes(accessedName(access) ?? '') : callOf(use) !== undefined;
}

/** As in `combineLatest([service.lines$])` or `toSignal(service.lines$)`. */
function isGivenToLibrary(use: ts.Expression): boolean {
  const { parent } = withWrappers(use);
  const call = callReceiving(ts.isArrayLiteralExpression(parent) ? parent : use);
  const module = call && importOf(call.expression)?.module;
  return module === 'rxjs' || module === '@angular/core/rxjs-interop';
}

function hide(file: LintedFile, field: ts.PropertyDeclaration): TSESLint.ReportFixFunction {
  const modifiers = hasModifier(field, ts.ModifierFlags.Readonly)
    ? 'private readonly '
    : 'private ';
  return (fixer) =>
    fixer.replaceTextRange([field.getStart(), file.rangeOf(field.name)[0]], modifiers);
}

function split(
  file: LintedFile,
  field: ts.PropertyDeclaration,
  privateName: string,
  view: string,
): TSESLint.ReportFixFunction {
  const modifiers = privateName.startsWith('#') ? 'readonly' : 'private readonly';
  const visibility = hasModifier(field, ts.ModifierFlags.Public) ? 'public ' : '';
  const semicolon = field.getText().endsWith(';') ? ';' : '';
  const line = `${visibility}readonly ${field.name.getText()} = this.${privateName}.${view}${semicolon}`;
  const lineEnd =
    ts.getTrailingCommentRanges(file.source.text, field.end)?.at(-1)?.end ?? field.end;
  return function* (fixer) {
    yield fixer.replaceTextRange([field.getStart(), field.name.end], `${modifiers} ${privateName}`);
    yield fixer.insertTextAfterRange([lineEnd, lineEnd], file.newLineAt(field) + line);
    for (const use of usesOfField(field)) {
      if (!onlyReads(use)) yield fixer.replaceTextRange(file.rangeOf(use), `this.${privateName}`);
    }
  };
}

/** The edit that stops other code from writing the member, unless it would break code elsewhere. */
export function cureFor(file: LintedFile, member: Member, writable: Writable): Cure | undefined {
  const { resolver } = file;
  if (!isPlainField(member) || inheritedDeclarationOf(resolver, member.parent, member.name.text))
    return undefined;
  const name = member.name.text;
  const spellings = spellingsOutside(resolver, member);
  if (!spellings) return undefined;
  const allUses = (among: typeof spellings, holds: (use: ts.Expression) => boolean): boolean =>
    [...new Set(among.map(({ path }) => path))].every((path) =>
      accessesIn(resolver, path, member)?.every(holds),
    );

  // Such a name says that it was meant to be private, and that a view exists or is not wanted.
  const isMeantPrivate = name.startsWith('_');
  if (isMeantPrivate)
    return allUses(spellings, () => false) ? { kind: 'hide', fix: hide(file, member) } : undefined;
  if (spellings.length === 0) return { kind: 'hide', fix: hide(file, member) };

  const privateName = privateNameFor(member.parent, name);
  const pattern = READS[writable];
  const survives = (use: ts.Expression): boolean =>
    pattern.test(use.getSourceFile().text.slice(use.end)) || isGivenToLibrary(use);
  const isSafe =
    !resolver.findMember(member.parent, privateName) &&
    allUses(
      spellings.filter(({ next }) => !pattern.test(next)),
      survives,
    );
  const view = VIEWS[writable];
  return isSafe
    ? { kind: 'split', fix: split(file, member, privateName, view), privateName, view }
    : undefined;
}

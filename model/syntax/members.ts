import ts from 'typescript';
import { memoize } from './memoize';
import {
  type MemberAccess,
  accessedName,
  assignmentsAmong,
  declaredName,
  hasModifier,
  isMemberAccess,
  isThis,
  walk,
} from './nodes';

export type Member = ts.ClassElement | ts.ParameterDeclaration;

const standIns = new WeakMap<ts.SourceFile, ts.ClassLikeDeclaration>();

/** Says which class `this` is in a file that stands in for an expression of its template. */
export function declareThis(file: ts.SourceFile, owner: ts.ClassLikeDeclaration): void {
  standIns.set(file, owner);
}

/** The class that `this` stands for at `node`. */
export function classOfThis(node: ts.Node): ts.ClassLikeDeclaration | undefined {
  const holder = ts.findAncestor(
    node,
    (ancestor) =>
      ts.isClassElement(ancestor) || (ts.isFunctionLike(ancestor) && !ts.isArrowFunction(ancestor)),
  );
  if (!holder) return standIns.get(node.getSourceFile());
  return ts.isClassLike(holder.parent) ? holder.parent : undefined;
}

/** A class's own members by name, parameter properties included. */
export const membersOf = memoize((node: ts.ClassLikeDeclaration): ReadonlyMap<string, Member> => {
  const members = new Map<string, Member>();
  const declared = node.members.flatMap((member): readonly Member[] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters.filter((parameter) =>
          ts.isParameterPropertyDeclaration(parameter, member),
        )
      : [member],
  );
  for (const member of declared) {
    const name = declaredName(member);
    // A getter says more about the value than its setter does.
    if (name !== undefined && !(ts.isSetAccessor(member) && members.has(name))) {
      members.set(name, member);
    }
  }
  return members;
});

export function isPublic(member: Member): boolean {
  return (
    !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !declaredName(member)?.startsWith('#')
  );
}

export function isPrivate(member: Member): boolean {
  return !isPublic(member) && !hasModifier(member, ts.ModifierFlags.Protected);
}

/** By its text, the members that the file's subclasses ask of `this` without declaring them. */
export const inheritedMentionsIn = memoize((file: ts.SourceFile): string[] =>
  (file.text.includes('extends') ? file.statements : ([] as const)).flatMap((statement) => {
    const text = file.text.slice(statement.pos, statement.end);
    if (!text.includes('extends')) return [];
    const own = ts.isClassDeclaration(statement) ? membersOf(statement) : undefined;
    return [...text.matchAll(/\bthis\s*\.([\w$]+)/g)].flatMap(([, name = '']) =>
      own?.has(name) ? [] : name,
    );
  }),
);

const thisAccessesIn = memoize((node: ts.ClassLikeDeclaration): Map<string, MemberAccess[]> => {
  const accesses = new Map<string, MemberAccess[]>();
  walk(node, (child) => {
    if (!isMemberAccess(child) || !isThis(child.expression) || classOfThis(child) !== node) return;
    const name = accessedName(child);
    if (name === undefined) return;
    const known = accesses.get(name);
    if (known) known.push(child);
    else accesses.set(name, [child]);
  });
  return accesses;
});

/** Every `this.<name>` in the class. */
export function usesOfMember(node: ts.ClassLikeDeclaration, name: string): readonly MemberAccess[] {
  return thisAccessesIn(node).get(name) ?? [];
}

const assignmentsIn = memoize(
  (node: ts.ClassLikeDeclaration) =>
    new Map([...thisAccessesIn(node)].map(([name, uses]) => [name, assignmentsAmong(uses)])),
);

/** Every `=`, `+=` or `??=` to `this.<name>` in the class. */
export function assignmentsToMember(
  node: ts.ClassLikeDeclaration,
  name: string,
): readonly ts.BinaryExpression[] {
  return assignmentsIn(node).get(name) ?? [];
}

/** Every use of a field within the class that declares it. */
export function usesOfField(field: ts.PropertyDeclaration): readonly MemberAccess[] {
  const name = declaredName(field);
  return name === undefined ? [] : usesOfMember(field.parent, name);
}

import ts from 'typescript';
import { importOf } from '../../syntax/imports';
import { memoize } from '../../syntax/memoize';
import {
  type MemberAccess,
  accessedName,
  assignmentsAmong,
  declaredName,
  hasModifier,
  isMemberAccess,
  isThis,
  walk,
} from '../../syntax/nodes';

export type AngularKind = 'component' | 'directive' | 'pipe' | 'service' | 'module';

export interface AngularClass {
  readonly kind: AngularKind;
  readonly decorator: string;
  /** The decorator's argument. */
  readonly metadata: ts.Expression | undefined;
}

export type Member = ts.ClassElement | ts.ParameterDeclaration;

/** The hooks that only components and directives have, in the order of their first call. */
export const VIEW_HOOKS = [
  'ngOnChanges',
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
];

const KINDS = new Map<string, AngularKind>([
  ['Component', 'component'],
  ['Directive', 'directive'],
  ['Pipe', 'pipe'],
  ['Injectable', 'service'],
  ['Service', 'service'],
  ['NgModule', 'module'],
]);

/** The calls that decorate `node`, each by its name in `@angular/core`. */
export function angularDecorators(node: ts.Node): Map<string, ts.CallExpression> {
  const calls = new Map<string, ts.CallExpression>();
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  for (const { expression } of decorators ?? []) {
    if (!ts.isCallExpression(expression)) continue;
    const imported = importOf(expression.expression);
    if (imported?.module === '@angular/core') calls.set(imported.name, expression);
  }
  return calls;
}

export const angularClassOf = memoize((node: ts.ClassLikeDeclaration): AngularClass | undefined => {
  for (const [name, call] of angularDecorators(node)) {
    const kind = KINDS.get(name);
    if (kind) return { kind, decorator: name, metadata: call.arguments[0] };
  }
  return undefined;
});

/** The class that `this` stands for at `node`. */
export function classOfThis(node: ts.Node): ts.ClassLikeDeclaration | undefined {
  const holder = ts.findAncestor(
    node,
    (ancestor) =>
      ts.isClassElement(ancestor) || (ts.isFunctionLike(ancestor) && !ts.isArrowFunction(ancestor)),
  );
  return holder && ts.isClassLike(holder.parent) ? holder.parent : undefined;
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

import ts from 'typescript';
import { classOfThis, membersOf } from '../../../model/syntax/members';
import {
  type FunctionNode,
  accessedName,
  declaredName,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  unwrap,
} from '../../../model/syntax/nodes';
import type { Members } from '../../shared/migration/members';
import { isSpec } from '../../shared/migration/codebase';
import { ownerOf } from './catalog';
import type { Tools } from './expression-reader';
import { packageOf } from './types';

/** The function that a method, an accessor, a field or a constant is. */
export function functionIn(declaration: ts.Node): FunctionNode | undefined {
  const holdsValue =
    ts.isPropertyDeclaration(declaration) ||
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  const value = holdsValue
    ? declaration.initializer && unwrap(declaration.initializer)
    : declaration;
  return value && isFunction(value) ? value : undefined;
}

/** What a name in code stands for at run time, so with the overrides of a member. */
export class Targets {
  readonly #tools: Tools;
  readonly #members: Members;

  constructor(tools: Tools, members: Members) {
    this.#tools = tools;
    this.#members = members;
  }

  declarationsOf(name: ts.Expression): readonly ts.Declaration[] {
    const { codebase, types } = this.#tools;
    if (!isMemberAccess(name)) return codebase.symbolOf(name)?.declarations ?? [];
    const key = accessedName(name);
    if (key?.startsWith('#')) {
      const member = isThis(name.expression) && classOfThis(name);
      return member ? member.members.filter((one) => declaredName(one) === key) : [];
    }
    return key === undefined ? [] : types.declarationsOf(types.at(name.expression), key);
  }

  /** Only the workspace's own. */
  of(name: ts.Expression): ts.Declaration[] {
    return this.withOverrides(this.declarationsOf(unwrap(name)).filter((one) => !packageOf(one)));
  }

  functionsOf(callee: ts.Expression): FunctionNode[] {
    return this.of(callee).flatMap((one) => (ts.isAccessor(one) ? [] : (functionIn(one) ?? [])));
  }

  withOverrides(declarations: readonly ts.Declaration[]): ts.Declaration[] {
    const all = declarations.flatMap((declaration) => {
      const owner = ownerOf(declaration);
      const heirs = ts.isClassLike(owner) ? this.#members.familyOf(owner).slice(1) : [];
      const name = declaredName(declaration) ?? '';
      return [
        declaration,
        ...heirs.flatMap((heir) => (isSpec(heir) ? [] : (membersOf(heir).get(name) ?? []))),
      ];
    });
    return [...new Set(all)];
  }

  /** Whether it is a member of a service, a component or the like, or a static one. The rest are parts of values. */
  isState(declaration: ts.Declaration): boolean {
    return (
      this.#tools.catalog.isManaged(ownerOf(declaration)) ||
      hasModifier(declaration, ts.ModifierFlags.Static)
    );
  }
}

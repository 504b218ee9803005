import ts from 'typescript';
import { bindingOf } from '../../../model/components/bindings';
import { classOfThis, usesOfMember } from '../../../model/syntax/members';
import {
  accessedName,
  declaredName,
  isMemberAccess,
  isThis,
  unwrap,
} from '../../../model/syntax/nodes';
import { findDeclaration, referencesTo } from '../../../model/syntax/scope';
import { assignmentsTo } from '../../../model/values/assigned-values';
import { type Members, type Use, isMember } from '../../shared/migration/members';
import { isSpec } from '../../shared/migration/codebase';
import { expressionOf, isImportOrExport } from '../../shared/migration/mentions';
import type { Access, BoundInput, View } from './bindings';
import { type Class, ownerOf } from './catalog';
import type { Tools } from './expression-reader';
import { packageOf } from './types';

interface Receivers {
  readonly typed: Map<ts.Node, ts.Node[]>;
  readonly vague: ts.Node[];
}

/** Where a dialog's handle or a `ComponentRef` has its component. ngx-bootstrap's has `content`. */
export const INSTANCE_MEMBER = /^(componentInstance|instance|content)$/;

/** Adds to the list under a key. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function isOnThis(node: ts.Node): boolean {
  return (
    isMemberAccess(node) &&
    (isThis(node.expression) || node.expression.kind === ts.SyntaxKind.SuperKeyword) &&
    !!classOfThis(node)
  );
}

/** Who uses a member, a function or a variable, in code and in templates. */
export class Uses {
  readonly #tools: Tools;
  readonly #members: Members;
  readonly #accesses = new Map<string, Access[]>();
  readonly #receivers = new Map<string, Receivers>();
  readonly #inputs = new Map<ts.Node, BoundInput[]>();

  constructor(tools: Tools, members: Members, views: Iterable<View>) {
    this.#tools = tools;
    this.#members = members;
    for (const { accesses, inputs } of views) {
      for (const access of accesses) addTo(this.#accesses, access.name, access);
      for (const input of inputs) addTo(this.#inputs, input.member, input);
    }
  }

  /** Outside specs. A use through `any` or an interface counts where it may well reach the member. */
  inCode(declaration: ts.Declaration): readonly ts.Node[] {
    return this.#tools.codebase.resolver.remember(Uses, declaration, () => this.#find(declaration));
  }

  /** Those in the given specs, also where they are uncertain. */
  inSpecs(member: ts.ClassElement, specs: readonly ts.SourceFile[]): readonly Use[] {
    if (!isMember(member) || specs.length === 0) return [];
    return this.#members.accessesNamed(declaredName(member) ?? '').flatMap((node) => {
      if (!specs.includes(node.getSourceFile())) return [];
      const receiver = isMemberAccess(node) ? unwrap(node.expression) : node.parent;
      const reach = this.#members.reach(
        this.#tools.codebase.checker.getTypeAtLocation(receiver),
        member,
      );
      return reach === 'never' ? [] : { node, isCertain: reach === 'surely' };
    });
  }

  inTemplates(member: ts.Declaration): Access[] {
    const owner = ownerOf(member);
    if (!ts.isClassLike(owner)) return [];
    const isRelated = (other: ts.Node): boolean =>
      ts.isClassLike(other) &&
      (this.#members.familyOf(other).includes(owner) ||
        this.#members.familyOf(owner).includes(other));
    return (this.#accesses.get(declaredName(member) ?? '') ?? []).filter(
      ({ declarations, isOwn, view }) =>
        isOwn
          ? this.#tools.catalog.lineageOf(view.owner).includes(owner)
          : declarations.some((one) => isRelated(ownerOf(one))),
    );
  }

  boundTo(input: ts.Node): readonly BoundInput[] {
    return this.#inputs.get(input) ?? [];
  }

  /** Whether an expression of a vague type may be a component: a query's result, a created one, or `this`. */
  mayBeInstance(expression: ts.Expression, depth = 0): boolean {
    const node = unwrap(expression);
    if (depth > 3) return false;
    if (isThis(node)) return true;
    if (ts.isCallExpression(node)) return this.mayBeInstance(node.expression, depth + 1);
    if (isMemberAccess(node) && INSTANCE_MEMBER.test(accessedName(node) ?? '')) {
      const handle = this.#tools.types.at(node.expression)?.getSymbol()?.name;
      if (accessedName(node) !== 'content' || handle?.endsWith('ModalRef')) return true;
    }
    const declaration = ts.isIdentifier(node)
      ? findDeclaration(node)
      : isOnThis(node)
        ? this.#tools.codebase.resolver.declarationOf(node)
        : undefined;
    if (
      !declaration ||
      !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))
    )
      return false;
    if (ts.isPropertyDeclaration(declaration) && isQuery(declaration)) return true;
    return [declaration.initializer, ...assignmentsTo(declaration).map(({ right }) => right)].some(
      (value) => value && this.mayBeInstance(value, depth + 1),
    );
  }

  #find(declaration: ts.Declaration): readonly ts.Node[] {
    const { codebase, catalog } = this.#tools;
    const owner = ownerOf(declaration);
    const name = ts.getNameOfDeclaration(declaration);
    if (!name || !ts.isMemberName(name)) return [];
    if (!ts.isClassLike(owner)) {
      const isLocal = !!ts.findAncestor(declaration.parent, ts.isFunctionLike);
      if (isLocal) return referencesTo(declaration);
      return codebase
        .mentionsOf(name)
        .filter((one) => !isSpec(one) && !isImportOrExport(one))
        .map(expressionOf);
    }
    const relatives: Class[] = [
      ...this.#members.familyOf(owner),
      ...catalog.lineageOf(owner).slice(1),
    ];
    const own = relatives
      .filter((one) => !isSpec(one))
      .flatMap((one) => usesOfMember(one, name.text));
    if (ts.isPrivateIdentifier(name)) return usesOfMember(owner, name.text);
    const { typed, vague } = this.#receiversOf(name.text);
    const contracts = catalog
      .lineageOf(owner)
      .flatMap((one) => this.#members.contractsOf(one))
      .flatMap((type) => type.getSymbol()?.declarations ?? []);
    const declarers = new Set<ts.Node>([...relatives, ...contracts]);
    return [
      ...new Set([
        ...own,
        ...[...declarers].flatMap((one) => typed.get(one) ?? []),
        ...(catalog.hasView(owner) ? vague : []),
      ]),
    ];
  }

  /** The uses of a name on anything but `this`, by the type that declares it. The vague ones may be on a component. */
  #receiversOf(name: string): Receivers {
    let receivers = this.#receivers.get(name);
    if (receivers) return receivers;
    const { types } = this.#tools;
    this.#receivers.set(name, (receivers = { typed: new Map(), vague: [] }));
    for (const node of this.#members.accessesNamed(name)) {
      if (isOnThis(node) || isSpec(node)) continue;
      const declarations = types.declarationsOf(
        types.at(isMemberAccess(node) ? node.expression : node.parent),
        name,
      );
      for (const owner of declarations.map(ownerOf)) addTo(receivers.typed, owner, node);
      const isVague = !declarations.some((one) => ts.isClassLike(ownerOf(one)) || packageOf(one));
      if (isVague && isMemberAccess(node) && this.mayBeInstance(node.expression))
        receivers.vague.push(node);
    }
    return receivers;
  }
}

export function isQuery(field: ts.ClassElement): boolean {
  const value = ts.isPropertyDeclaration(field) ? field.initializer?.getText() : undefined;
  return !!bindingOf(field)?.kind.endsWith('query') || /^(view|content)Child/.test(value ?? '');
}

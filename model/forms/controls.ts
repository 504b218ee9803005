import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { collectionWalkedBy } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { assignmentsToMember, membersOf } from '../syntax/members';
import { nodesOfKind } from '../syntax/node-index';
import {
  type MemberAccess,
  accessedName,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { assignmentsTo } from '../values/assigned-values';
import {
  type ControlKind,
  type Entry,
  FORMS,
  entriesOf,
  isShorthandControl,
  joined,
  kindMadeBy,
} from './creations';

export type Class = ts.ClassLikeDeclaration;

/** A variable, or a member that the classes of one family share. */
export type Holder =
  ts.VariableDeclaration | { readonly name: string; readonly family: readonly Class[] };

export interface Control {
  readonly kind: ControlKind;
  readonly creation: ts.Expression;
  /** The class of the instance that made it, which may extend the one around `creation`. */
  readonly self: Class | undefined;
  /** What holds it, or a group around it. */
  readonly holders: readonly Holder[];
  /** Whether the value is its `controls`, and not the control itself. */
  readonly isContents?: boolean;
}

/** The controls that a value may be. Nothing, if it may be another. */
export type Controls = readonly Control[] | undefined;

/** The name of a child, or nothing for one that is chosen at run time. */
export type Step = string | undefined;

/** How far a reader looks. */
export interface Reach {
  familyOf(owner: Class): readonly Class[];
  /** Whether code may put a child there that the reader does not see. */
  mayChange(parent: Control, step: Step): boolean;
}

const MAX_DEPTH = 24;
const MAX_STEPS = 5000;

export function familiesOf({ holders }: Control): Class[] {
  return holders.flatMap((holder) => ('family' in holder ? holder.family : []));
}

function heldBy(holders: readonly Holder[], controls: Controls): Controls {
  return controls?.map((one) => ({ ...one, holders: [...one.holders, ...holders] }));
}

function firstArgumentOf({ creation }: Control): ts.Expression | undefined {
  return (creation as ts.CallExpression | ts.NewExpression).arguments?.[0];
}

/** The steps of `'a.b'` or `['a', 0]`. Nothing, if their number is unknown. */
export function stepsOf(resolver: Resolver, path: ts.Expression): Step[] | undefined {
  const node = unwrap(path);
  if (!ts.isArrayLiteralExpression(node)) return constantText(resolver, node)?.split('.');
  return node.elements.some(ts.isSpreadElement)
    ? undefined
    : node.elements.map((step) => constantText(resolver, step));
}

/** Follows an expression to the code that makes its control. */
export class ControlReader {
  readonly #resolver: Resolver;
  readonly #reach: Reach;
  readonly #open = new Set<ts.Node>();
  #steps = 0;

  constructor(resolver: Resolver, reach: Reach) {
    this.#resolver = resolver;
    this.#reach = reach;
  }

  /** `self` is the class of the instance that `this` is. */
  read(expression: ts.Expression, self: Class | undefined): Controls {
    if (this.#open.size === 0) this.#steps = 0;
    if (this.#open.has(expression) || this.#open.size > MAX_DEPTH || this.#steps++ > MAX_STEPS)
      return undefined;
    this.#open.add(expression);
    const controls = joined(alternativesOf(expression).map((node) => this.#evaluate(node, self)));
    this.#open.delete(expression);
    return controls;
  }

  /** Nothing, if they are not all in sight. An empty group is there to be filled. */
  entriesOf(group: Control): Entry[] | undefined {
    const given = firstArgumentOf(group);
    const entries = given && entriesOf(this.#resolver, given);
    return entries?.length ? entries : undefined;
  }

  /** Empty, if none of the parents has that child. */
  childrenOf(parents: Controls, step: Step): Controls {
    if (!parents?.length) return undefined;
    return joined(
      parents.map((parent) => {
        if (parent.kind === 'leaf') return step === undefined ? undefined : [];
        const children =
          parent.kind === 'array' ? this.#itemsOf(parent) : this.#named(parent, step);
        return children && !this.#reach.mayChange(parent, step)
          ? heldBy(parent.holders, children)
          : undefined;
      }),
    );
  }

  #named(group: Control, step: Step): Controls {
    const entries = step === undefined ? undefined : this.entriesOf(group);
    const values = entries?.filter(({ name }) => name === step).map(({ value }) => value);
    return values && joined(values.map((value) => this.#entry(value, group.self)));
  }

  #entry(value: ts.Expression, self: Class | undefined): Controls {
    if (isShorthandControl(value)) return [{ kind: 'leaf', creation: value, self, holders: [] }];
    const controls = this.read(value, self);
    return controls?.length ? controls : undefined;
  }

  #itemsOf(array: Control): Controls {
    const given = firstArgumentOf(array);
    const first = given && joined(alternativesOf(given).map((list) => this.#listed(list)));
    const items = joined([first, this.#addedTo(array)]);
    return items?.length ? joined(items.map((item) => this.#entry(item, array.self))) : undefined;
  }

  #listed(list: ts.Expression): readonly ts.Expression[] | undefined {
    if (ts.isArrayLiteralExpression(list)) return list.elements;
    const isMapped = ts.isCallExpression(list) && methodCall(list)?.name === 'map';
    const [make] = isMapped ? list.arguments : [];
    return make && isFunction(make) ? returnedExpressions(make) : undefined;
  }

  /** What is put into this array, or into one that cannot be told from it. */
  #addedTo(array: Control): ts.Expression[] {
    const files = new Set([array.creation, ...familiesOf(array)].map((one) => one.getSourceFile()));
    return [...files]
      .flatMap((file) => nodesOfKind(file, ts.SyntaxKind.CallExpression))
      .flatMap((call) => {
        const method = methodCall(call);
        if (!method || !/^(push|insert|setControl)$/.test(method.name)) return [];
        const item = call.arguments[method.name === 'push' ? 0 : 1];
        const targets = this.read(method.receiver, array.self);
        const mayBeIt = targets?.length
          ? targets.some(({ creation }) => creation === array.creation)
          : this.#resolver.importedClassOf(method.receiver)?.module === FORMS ||
            /form|control/i.test(call.expression.getText()) ||
            (!!item && !!this.read(item, array.self)?.length);
        return item && mayBeIt ? [item] : [];
      });
  }

  #evaluate(node: ts.Expression, self: Class | undefined): Controls {
    if (node.kind === ts.SyntaxKind.NullKeyword || isGlobal(node, 'undefined')) return [];
    const kind = kindMadeBy(this.#resolver, node);
    if (kind) return [{ kind, creation: node, self, holders: [] }];
    if (ts.isIdentifier(node)) return this.#ofVariable(node, self);
    if (isMemberAccess(node)) return this.#ofAccess(node, self);
    return ts.isCallExpression(node) ? this.#ofCall(node, self) : undefined;
  }

  #all(values: readonly ts.Expression[], self: Class | undefined): Controls {
    return values.length > 0 ? joined(values.map((value) => this.read(value, self))) : undefined;
  }

  #ofVariable(name: ts.Identifier, self: Class | undefined): Controls {
    const resolver = this.#resolver;
    const variable = resolver.isFromPackage(name) ? undefined : resolver.declarationOf(name);
    if (!variable || !ts.isVariableDeclaration(variable) || collectionWalkedBy(variable))
      return undefined;
    const later = assignmentsTo(variable).map(({ right }) => right);
    const values = variable.initializer ? [variable.initializer, ...later] : later;
    return heldBy([variable], this.#all(values, self));
  }

  #ofAccess(node: MemberAccess, self: Class | undefined): Controls {
    const name = accessedName(node);
    const owners = isThis(node.expression) ? undefined : this.read(node.expression, self);
    if (!owners?.length) return this.#ofMember(node, self, false);
    if (owners.every(({ isContents }) => isContents)) {
      const isOfArray = ts.isPropertyAccessExpression(node) && owners[0]?.kind === 'array';
      const children = isOfArray ? undefined : this.childrenOf(owners, name);
      return children?.length ? children : undefined;
    }
    return name === 'controls' ? owners.map((one) => ({ ...one, isContents: true })) : undefined;
  }

  #ofCall(call: ts.CallExpression, self: Class | undefined): Controls {
    const method = methodCall(call);
    const [first] = call.arguments;
    const owners =
      method && first && /^(get|at)$/.test(method.name) && this.read(method.receiver, self);
    if (owners) {
      const steps = method.name === 'at' ? [undefined] : stepsOf(this.#resolver, first);
      const children = steps?.reduce<Controls>((from, step) => this.childrenOf(from, step), owners);
      return children?.length ? children : undefined;
    }
    const callee = unwrap(call.expression);
    if (isMemberAccess(callee)) return this.#ofMember(callee, self, true);
    const fn = this.#resolver.functionOf(callee);
    return fn && this.#all(returnedExpressions(fn), undefined);
  }

  #ofMember(access: MemberAccess, self: Class | undefined, isCalled: boolean): Controls {
    const name = accessedName(access);
    if (name === undefined) return undefined;
    const owner = isThis(access.expression) ? self : this.#resolver.classOf(access.expression);
    if (!owner) return undefined;
    const family = this.#reach.familyOf(owner);
    const values = joined(family.map((one) => this.#valuesIn(one, name, isCalled)));
    return values && heldBy([{ name, family }], this.#all(values, owner));
  }

  /** What one class gives the member, or returns from it. Nothing, if it is set from outside. */
  #valuesIn(owner: Class, name: string, isCalled: boolean): ts.Expression[] | undefined {
    const member = membersOf(owner).get(name);
    const values = assignmentsToMember(owner, name).map(({ right }) => right);
    if (member && !hasModifier(member, ts.ModifierFlags.Abstract)) {
      if (ts.isParameter(member) || bindingOf(member) || !this.#resolver.isUserCode(member))
        return undefined;
      if (isFunction(member))
        return isCalled === ts.isMethodDeclaration(member)
          ? returnedExpressions(member)
          : undefined;
      if (!ts.isPropertyDeclaration(member)) return undefined;
      if (member.initializer) values.push(member.initializer);
    }
    if (!isCalled) return values;
    return joined(
      values.map((value) => {
        const fn = asCallTo(value, '@angular/core', 'computed')?.arguments[0] ?? value;
        return isFunction(fn) ? returnedExpressions(fn) : undefined;
      }),
    );
  }
}

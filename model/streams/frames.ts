import ts from 'typescript';
import { inputNameOf } from '../components/bindings';
import type { Resolver } from '../project/resolver';
import { heirsOf } from '../project/usages';
import { PICKING_METHODS } from '../syntax/arrays';
import { collectionWalkedBy, keyOf } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { assignmentsToMember, classOfThis, membersOf, usesOfMember } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  assignmentsAmong,
  callOf,
  declaredName,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  propertyValue,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { valuesPutInto } from '../values/storage';
import type { Lifetime, Scope } from './lifetime';

/** An expression, with what its `this` and its parameters stand for. */
export interface Bound {
  readonly node: ts.Expression;
  readonly frame: Frame;
}

/** A parameter is an expression of the caller, or the stream that an operator is applied to. */
export type Argument = Bound | (() => Lifetime);

export interface Frame {
  readonly self: ts.ClassLikeDeclaration | undefined;
  readonly scope: Scope;
  /** By declaration. It also has the earlier values of a variable that is built on itself. */
  readonly parameters: ReadonlyMap<ts.Node, readonly Argument[]>;
}

const NO_PARAMETERS: Frame['parameters'] = new Map();
const MAX_ALIASES = 4;

export function within(frame: Frame, nodes: readonly ts.Expression[]): Bound[] {
  return nodes.map((node) => ({ node: unwrap(node), frame }));
}

/** Follows an expression one step: to a variable's or field's values, or into a call. */
export class Frames {
  readonly #resolver: Resolver;
  readonly #scopeOf: (object: Bound) => Scope;
  readonly #instances = new Map<ts.Node | undefined, Partial<Record<Scope, Frame>>>();

  constructor(resolver: Resolver, scopeOf: (object: Bound) => Scope) {
    this.#resolver = resolver;
    this.#scopeOf = scopeOf;
  }

  /** One frame for each class and scope, so that results can be cached by frame. */
  instance(self: ts.ClassLikeDeclaration | undefined, scope: Scope): Frame {
    const frames = this.#instances.get(self) ?? {};
    this.#instances.set(self, frames);
    return (frames[scope] ??= { self, scope, parameters: NO_PARAMETERS });
  }

  declarationOf({ node, frame }: Bound, depth = 0): ts.Declaration | undefined {
    const name = isMemberAccess(node) ? accessedName(node) : undefined;
    if (!isMemberAccess(node) || name === undefined) return this.#resolver.declarationOf(node);
    // Looked up from the frame's class, because a subclass may override what its base declares.
    const self = isThis(node.expression) ? frame.self : undefined;
    const declaration =
      (self && this.#resolver.findMember(self, name)) ?? this.#resolver.declarationOf(node);
    if (declaration || isThis(node.expression) || depth > MAX_ALIASES) return declaration;
    const holder = this.#classBehind({ node: unwrap(node.expression), frame }, depth + 1);
    return holder && this.#resolver.findMember(holder, name);
  }

  /** What a function returns when it is given these arguments. */
  results(fn: FunctionNode, frame: Frame, given: readonly (Argument | undefined)[]): Bound[] {
    let inner = frame;
    if (given.length > 0 && fn.parameters.length > 0) {
      const parameters = new Map(frame.parameters);
      fn.parameters.forEach((parameter, index) => {
        const argument = parameter.dotDotDotToken ? undefined : given[index];
        parameters.set(parameter, argument ? [argument] : []);
      });
      inner = { ...frame, parameters };
    }
    return within(inner, returnedExpressions(fn));
  }

  /** The function that an expression is or names, with the frame that it runs in. */
  functionOf(callee: Bound, depth = 0): { fn: FunctionNode; frame: Frame } | undefined {
    const { node, frame } = callee;
    if (isFunction(node)) return { fn: node, frame };
    if (this.#resolver.isFromPackage(node)) return undefined;
    const declaration = this.declarationOf(callee);
    if (declaration && isFunction(declaration) && !ts.isAccessor(declaration)) {
      return { fn: declaration, frame: this.#frameOf(callee, declaration) };
    }
    const [only, ...others] = depth < MAX_ALIASES ? (this.follow(callee) ?? []) : [];
    return only && typeof only !== 'function' && others.length === 0
      ? this.functionOf(only, depth + 1)
      : undefined;
  }

  /** Everything that the expression can stand for, one step on. Nothing, if that is out of sight. */
  follow(bound: Bound): readonly Argument[] | undefined {
    const { node, frame } = bound;
    if (ts.isConditionalExpression(node)) return within(frame, [node.whenTrue, node.whenFalse]);
    if (ts.isAwaitExpression(node)) return within(frame, [node.expression]);
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const isLast =
        kind === ts.SyntaxKind.EqualsToken || kind === ts.SyntaxKind.AmpersandAmpersandToken;
      return within(frame, isLast ? [node.right] : [node.left, node.right]);
    }
    const values = ts.isCallExpression(node)
      ? this.#followCall(node, frame)
      : this.#followName(bound);
    return values?.length ? values : undefined;
  }

  /** What the code in sight puts into an array, a map or a record. */
  elementsOf(collection: Bound): Bound[] {
    if (ts.isArrayLiteralExpression(collection.node))
      return within(collection.frame, collection.node.elements);
    const declaration = this.declarationOf(collection);
    if (!declaration || !this.#resolver.isUserCode(declaration)) return [];
    const frame = this.#frameOf(collection, declaration);
    const { initializer } = declaration as { initializer?: ts.Expression };
    const listed =
      initializer && ts.isArrayLiteralExpression(initializer) ? initializer.elements : [];
    return within(frame, [...listed, ...valuesPutInto(this.#usesOf(declaration, frame) ?? [])]);
  }

  #followCall(call: ts.CallExpression, frame: Frame): Bound[] | undefined {
    const method = methodCall(call);
    if (method?.name === 'bind') return [{ node: method.receiver, frame }];
    const callee = { node: unwrap(call.expression), frame };
    const given = within(frame, call.arguments);
    const known = this.functionOf(callee);
    if (known) return this.results(known.fn, known.frame, given);
    if (method && (method.name === 'get' || PICKING_METHODS.has(method.name))) {
      const elements = this.elementsOf({ node: method.receiver, frame });
      if (elements.length > 0) return elements;
    }
    return [
      ...this.#computedBy(callee),
      ...this.#implementationsOf(callee).flatMap(({ member, frame: inner }) =>
        isFunction(member) ? this.results(member, inner, given) : [],
      ),
    ];
  }

  /** The results of the `computed()` that `signal` names. */
  #computedBy(signal: Bound): Bound[] {
    return (this.#resolver.isFromPackage(signal.node) ? [] : (this.follow(signal) ?? [])).flatMap(
      (value) => {
        if (typeof value === 'function') return [];
        const computation = asCallTo(value.node, '@angular/core', 'computed')?.arguments[0];
        return computation && isFunction(computation)
          ? this.results(computation, value.frame, [])
          : [];
      },
    );
  }

  #followName(bound: Bound): readonly Argument[] | undefined {
    const { node } = bound;
    if (ts.isElementAccessExpression(node) && accessedName(node) === undefined)
      return this.elementsOf({ node: unwrap(node.expression), frame: bound.frame });
    const declaration = this.declarationOf(bound);
    if (!declaration) return this.#followLiteralMember(bound);
    if (!this.#resolver.isUserCode(declaration)) return undefined;
    const given = bound.frame.parameters.get(declaration);
    if (given) return given;
    const collection = collectionWalkedBy(declaration);
    if (collection) return this.elementsOf({ node: unwrap(collection), frame: bound.frame });
    if (ts.isBindingElement(declaration)) return this.#followBinding(declaration, bound.frame);
    if (ts.isParameter(declaration)) return this.#argumentsFor(declaration, bound.frame);
    const values = this.#valuesOf(declaration, this.#frameOf(bound, declaration));
    if (!values || values.length > 0) return values;
    const implemented = this.#implementationsOf(bound).flatMap(
      ({ member, frame }) => this.#valuesOf(member, frame) ?? [],
    );
    return implemented.length > 0 ? implemented : this.#followLiteralMember(bound);
  }

  /** `const { clicks } = this.bus` is `this.bus.clicks`. */
  #followBinding(element: ts.BindingElement, frame: Frame): Bound[] | undefined {
    const { initializer } = element.parent.parent;
    if (!initializer || !ts.isObjectBindingPattern(element.parent) || element.dotDotDotToken)
      return undefined;
    const whole = { node: unwrap(initializer), frame };
    const holder = this.#resolver.classOf(whole.node);
    const member = holder && this.#resolver.findMember(holder, keyOf(element));
    return member && this.#valuesOf(member, this.instance(holder, this.#scopeOf(whole)));
  }

  /** What its own class passes to a method that the trail did not enter by a call. */
  #argumentsFor(parameter: ts.ParameterDeclaration, frame: Frame): Bound[] {
    const method = parameter.parent;
    if (
      frame.scope !== 'owned' ||
      !ts.isMethodDeclaration(method) ||
      !ts.isClassLike(method.parent)
    )
      return [];
    const index = method.parameters.indexOf(parameter);
    const given = usesOfMember(method.parent, declaredName(method) ?? '').flatMap(
      (use) => callOf(use)?.arguments[index] ?? [],
    );
    return within(this.instance(frame.self, frame.scope), given);
  }

  /** `streams.clicks`, where `streams` is an object literal. */
  #followLiteralMember({ node, frame }: Bound): Bound[] | undefined {
    if (!isMemberAccess(node) || isThis(node.expression)) return undefined;
    const holder = this.#valueBehind({ node: unwrap(node.expression), frame });
    const value = propertyValue(holder.node, accessedName(node) ?? '');
    return value && [{ node: value, frame: holder.frame }];
  }

  #valueBehind(start: Bound, depth = 0): Bound {
    const [only, ...others] = depth < MAX_ALIASES ? (this.follow(start) ?? []) : [];
    return typeof only === 'object' && others.length === 0
      ? this.#valueBehind(only, depth + 1)
      : start;
  }

  /** The class of an object that only this frame knows: a subclass's field, or an argument. */
  #classBehind(object: Bound, depth: number): ts.ClassLikeDeclaration | undefined {
    const declaration = this.declarationOf(object, depth);
    const [given] = (declaration && object.frame.parameters.get(declaration)) ?? [];
    if (typeof given === 'object') return this.#resolver.classOf(given.node);
    const [type] = declaration ? this.#resolver.types.ofDeclaration(declaration) : [];
    return type?.holder && ts.isClassLike(type.holder) ? type.holder : undefined;
  }

  /** For a member that its class or interface leaves open, the classes that fill it in. */
  #implementationsOf(reference: Bound): { member: ts.Declaration; frame: Frame }[] {
    const declaration = isMemberAccess(reference.node) ? this.declarationOf(reference) : undefined;
    const name = declaration && declaredName(declaration);
    if (!declaration || name === undefined || !this.#resolver.isUserCode(declaration)) return [];
    const { parent } = declaration;
    const isOpen =
      ts.isInterfaceDeclaration(parent) || (ts.isClassLike(parent) && mayLeaveOpen(declaration));
    if (!isOpen) return [];
    const { self, scope } = this.#frameOf(reference, declaration);
    return heirsOf(
      this.#resolver,
      ts.isInterfaceDeclaration(parent) ? parent : (self ?? parent),
    ).flatMap((heir) => {
      const member =
        membersOf(heir).get(name) ??
        (assignmentsToMember(heir, name).length > 0 ? declaration : []);
      return [member].flat().map((found) => ({ member: found, frame: this.instance(heir, scope) }));
    });
  }

  #usesOf(declaration: ts.Declaration, frame: Frame): readonly ts.Expression[] | undefined {
    if (ts.isVariableDeclaration(declaration)) return referencesTo(declaration);
    if (!ts.isPropertyDeclaration(declaration) || inputNameOf(declaration) !== undefined)
      return undefined;
    const classes = this.#resolver.lineage(frame.self ?? declaration.parent);
    return classes.flatMap((owner) => usesOfMember(owner, declaredName(declaration) ?? ''));
  }

  #valuesOf(declaration: ts.Declaration, frame: Frame): Bound[] | undefined {
    if (ts.isPropertyAssignment(declaration)) return within(frame, [declaration.initializer]);
    if (ts.isShorthandPropertyAssignment(declaration)) return within(frame, [declaration.name]);
    if (ts.isPropertySignature(declaration)) return [];
    if (ts.isGetAccessor(declaration))
      return isFunction(declaration) ? this.results(declaration, frame, []) : [];
    const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
    const uses = isConstant ? [] : this.#usesOf(declaration, frame);
    if (!uses) return undefined;
    const { initializer } = declaration as { initializer?: ts.Expression };
    const values = [initializer ?? [], assignmentsAmong(uses).map(({ right }) => right)]
      .flat()
      .filter((value) => !isNothing(value));
    const buildsOnItself = (value: ts.Node): boolean =>
      uses.some((use) =>
        ts.findAncestor(use, (outer) => (ts.isFunctionLike(outer) ? 'quit' : outer === value)),
      );
    const later = values.filter(buildsOnItself);
    if (later.length === 0) return within(frame, values);
    // After `stream = stream.pipe(take(1))`, the earlier value counts only through the later.
    const earlier = within(
      frame,
      values.filter((value) => !later.includes(value)),
    );
    const parameters = new Map(frame.parameters).set(declaration, earlier);
    return later.length === 1 ? within({ ...frame, parameters }, later) : undefined;
  }

  /** The frame in which a declaration's own code runs, when it is reached through `reference`. */
  #frameOf({ node, frame }: Bound, declaration: ts.Declaration): Frame {
    const isOnOther =
      isMemberAccess(node) &&
      !isThis(node.expression) &&
      node.expression.kind !== ts.SyntaxKind.SuperKeyword;
    const receiver = isOnOther ? unwrap(node.expression) : undefined;
    const holder = ts.findAncestor(declaration.parent, ts.isClassLike);
    if (!ts.isClassLike(declaration.parent)) {
      const isNear = holder ?? ts.findAncestor(declaration.parent, ts.isFunctionLike);
      if (receiver && (isNear ?? ts.isInterfaceDeclaration(declaration.parent)))
        return this.instance(holder, this.#scopeOf({ node: receiver, frame }));
      // A free function runs on behalf of its caller, as `inject()` inside it does.
      return isNear || isFunction(declaration) || isFunctionVariable(declaration)
        ? frame
        : this.instance(undefined, 'longer');
    }
    if (hasModifier(declaration, ts.ModifierFlags.Static)) return this.instance(holder, 'longer');
    if (!receiver) return this.instance(frame.self ?? classOfThis(node), frame.scope);
    return this.instance(
      this.#resolver.classOf(receiver) ?? holder,
      this.#scopeOf({ node: receiver, frame }),
    );
  }
}

function mayLeaveOpen(member: ts.Declaration): boolean {
  if (hasModifier(member, ts.ModifierFlags.Abstract)) return true;
  return (
    ts.isPropertyDeclaration(member) &&
    !member.initializer &&
    !hasModifier(member, ts.ModifierFlags.Private)
  );
}

function isFunctionVariable(declaration: ts.Declaration): boolean {
  return (
    ts.isVariableDeclaration(declaration) &&
    !!declaration.initializer &&
    isFunction(unwrap(declaration.initializer))
  );
}

export function isNothing(value: ts.Expression): boolean {
  const node = unwrap(value);
  return (
    node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined')
  );
}

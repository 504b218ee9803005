import ts from 'typescript';
import { angularDecorators } from '../components/classes';
import type { Resolver } from '../project/resolver';
import { usesOfMember } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  assignmentsAmong,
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
import type { Lifetime } from './lifetime';

/** How long an object lives, measured against the owner. */
export type Scope = 'owned' | 'longer' | 'unknown';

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
  readonly parameters: ReadonlyMap<ts.Node, Argument>;
}

const NO_PARAMETERS: Frame['parameters'] = new Map();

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

  declarationOf({ node, frame }: Bound): ts.Declaration | undefined {
    const name = isMemberAccess(node) && isThis(node.expression) ? accessedName(node) : undefined;
    // Looked up from the frame's class, because a subclass may override what its base declares.
    const member =
      name !== undefined && frame.self ? this.#resolver.findMember(frame.self, name) : undefined;
    return member ?? this.#resolver.declarationOf(node);
  }

  /** What a function returns when it is given these arguments. */
  results(fn: FunctionNode, frame: Frame, given: readonly (Argument | undefined)[]): Bound[] {
    let inner = frame;
    if (given.length > 0 && fn.parameters.length > 0) {
      const parameters = new Map(frame.parameters);
      fn.parameters.forEach((parameter, index) => {
        const argument = parameter.dotDotDotToken ? undefined : given[index];
        if (argument) parameters.set(parameter, argument);
        else parameters.delete(parameter);
      });
      inner = { ...frame, parameters };
    }
    return returnedExpressions(fn).map((node) => ({ node, frame: inner }));
  }

  /** The function that an expression is or names, with the frame that it runs in. */
  functionOf(callee: Bound, depth = 0): { fn: FunctionNode; frame: Frame } | undefined {
    const { node, frame } = callee;
    if (isFunction(node)) return { fn: node, frame };
    const declaration = this.declarationOf(callee);
    if (declaration && isFunction(declaration) && !ts.isAccessor(declaration)) {
      return { fn: declaration, frame: this.#frameOf(callee, declaration) };
    }
    const [only, ...others] = depth < 4 ? (this.follow(callee) ?? []) : [];
    return only && typeof only !== 'function' && others.length === 0
      ? this.functionOf(only, depth + 1)
      : undefined;
  }

  /** Everything that the expression can stand for, one step on. Nothing, if that is out of sight. */
  follow(bound: Bound): readonly Argument[] | undefined {
    const { node, frame } = bound;
    const here = (...nodes: ts.Expression[]): Bound[] =>
      nodes.map((next) => ({ node: unwrap(next), frame }));
    if (ts.isConditionalExpression(node)) return here(node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node)) {
      if (node.operatorToken.kind === ts.SyntaxKind.EqualsToken) return here(node.right);
      return here(node.left, node.right);
    }
    const values = ts.isCallExpression(node)
      ? this.#followCall(node, frame)
      : this.#followName(bound);
    return values?.length ? values : undefined;
  }

  #followCall(call: ts.CallExpression, frame: Frame): Bound[] | undefined {
    const method = methodCall(call);
    if (method?.name === 'bind') return [{ node: method.receiver, frame }];
    const callee = this.functionOf({ node: unwrap(call.expression), frame });
    const given = call.arguments.map((argument) => ({ node: unwrap(argument), frame }));
    return callee && this.results(callee.fn, callee.frame, given);
  }

  #followName(bound: Bound): readonly Argument[] | undefined {
    const declaration = this.declarationOf(bound);
    if (!declaration) return this.#followLiteralMember(bound);
    if (!this.#resolver.isUserCode(declaration)) return undefined;
    if (ts.isParameter(declaration)) {
      const argument = bound.frame.parameters.get(declaration);
      return argument && [argument];
    }
    const frame = this.#frameOf(bound, declaration);
    if (ts.isGetAccessor(declaration) && isFunction(declaration))
      return this.results(declaration, frame, []);
    return this.#valuesOf(declaration, frame)?.map((node) => ({ node: unwrap(node), frame }));
  }

  /** `streams.clicks`, where `streams` is an object literal. */
  #followLiteralMember({ node, frame }: Bound): Bound[] | undefined {
    if (!isMemberAccess(node) || isThis(node.expression)) return undefined;
    const value = propertyValue(
      this.#resolver.originOf(node.expression).value,
      accessedName(node) ?? '',
    );
    return value && [{ node: value, frame }];
  }

  #valuesOf(declaration: ts.Declaration, frame: Frame): ts.Expression[] | undefined {
    let uses: readonly ts.Expression[];
    if (ts.isPropertyAssignment(declaration)) return [declaration.initializer];
    if (ts.isVariableDeclaration(declaration)) {
      uses = declaration.parent.flags & ts.NodeFlags.Const ? [] : referencesTo(declaration);
    } else if (
      ts.isPropertyDeclaration(declaration) &&
      !angularDecorators(declaration).has('Input')
    ) {
      const classes = this.#resolver.lineage(frame.self ?? declaration.parent);
      uses = classes.flatMap((owner) => usesOfMember(owner, declaration.name.getText()));
    } else {
      return undefined;
    }
    const assigned = assignmentsAmong(uses).map(({ right }) => right);
    // After `stream = stream.pipe(take(1))`, the earlier value says nothing about the later.
    const buildsOnItself = assigned.some((value) =>
      uses.some(
        (use) =>
          use.pos >= value.pos &&
          use.end <= value.end &&
          use.getSourceFile() === value.getSourceFile(),
      ),
    );
    if (buildsOnItself) return undefined;
    return [...(declaration.initializer ? [declaration.initializer] : []), ...assigned].filter(
      (value) => !isNothing(value),
    );
  }

  /** The frame in which a declaration's own code runs, when it is reached through `reference`. */
  #frameOf(reference: Bound, declaration: ts.Declaration): Frame {
    const { node, frame } = reference;
    if (!ts.isClassElement(declaration) || !ts.isClassLike(declaration.parent)) {
      const isNear = ts.findAncestor(
        declaration.parent,
        (ancestor) => ts.isFunctionLike(ancestor) || ts.isClassLike(ancestor),
      );
      if (isNear && isMemberAccess(node) && !isThis(node.expression)) {
        const holder = ts.findAncestor(declaration, ts.isClassLike);
        return this.instance(holder, this.#scopeOf({ node: unwrap(node.expression), frame }));
      }
      // A free function runs on behalf of its caller, as `inject()` inside it does.
      return isNear || isFunction(declaration) || isFunctionVariable(declaration)
        ? frame
        : this.instance(undefined, 'longer');
    }
    if (hasModifier(declaration, ts.ModifierFlags.Static))
      return this.instance(declaration.parent, 'longer');
    if (
      !isMemberAccess(node) ||
      isThis(node.expression) ||
      node.expression.kind === ts.SyntaxKind.SuperKeyword
    ) {
      return this.instance(frame.self, frame.scope);
    }
    const receiver = unwrap(node.expression);
    return this.instance(
      this.#resolver.classOf(receiver) ?? declaration.parent,
      this.#scopeOf({ node: receiver, frame }),
    );
  }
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

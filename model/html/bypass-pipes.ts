// A bypass pipe hands its input, as it is, to `bypassSecurityTrust*`. Whether that is a fault
// depends on what each template gives it. A pipe that builds markup is at fault by itself.
import ts from 'typescript';
import { walkBranches } from '../flow/branches';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { type FunctionNode, methodCall, unwrap, walk } from '../syntax/nodes';
import { findDeclaration, isGlobal, isReassigned } from '../syntax/scope';
import { pipeNameOf, transformOf } from '../templates/pipes';
import { isSanitizing } from './sanitizing';
import { type Sink, type SinkKind, sinkOf } from './sinks';
import { trustOf } from './trust';

type Setting = string | boolean;

function isInput(resolver: Resolver, value: ts.Expression, transform: FunctionNode): boolean {
  const [only, ...others] = alternativesOf(value).filter(
    (one) => constantText(resolver, one) === undefined,
  );
  if (!only || others.length > 0) return false;
  if (ts.isCallExpression(only)) {
    const method = methodCall(only);
    const inner = isGlobal(only.expression, 'String')
      ? only.arguments[0]
      : /^(toString|trim)$/.test(method?.name ?? '') && method?.receiver;
    return !!inner && isInput(resolver, inner, transform);
  }
  const declaration = ts.isIdentifier(only) ? findDeclaration(only) : undefined;
  if (!declaration || isReassigned(declaration)) return false;
  const alias = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return alias && alias.end <= only.pos
    ? isInput(resolver, alias, transform)
    : declaration === transform.parameters[0];
}

/** The calls with which the pipe trusts its input unchecked. */
export function bypassesIn(resolver: Resolver, pipe: ts.ClassLikeDeclaration): Sink[] {
  return resolver.remember(bypassesIn, pipe, () => {
    const transform = pipeNameOf(pipe) === undefined ? undefined : transformOf(resolver, pipe);
    const sinks: Sink[] = [];
    if (!transform) return sinks;
    walk(transform.body, (node) => {
      const sink = sinkOf(resolver, node);
      if (
        sink?.name.startsWith('bypass') &&
        isInput(resolver, sink.value, transform) &&
        trustOf(resolver, sink.value, sink.kind) === 'raw'
      )
        sinks.push(sink);
    });
    return sinks;
  });
}

/** One use of a pipe, which decides the branches that depend on its arguments. */
class Use {
  readonly #resolver: Resolver;
  readonly #transform: FunctionNode;
  readonly #settings: readonly ts.Expression[];
  /** A branch that cannot be decided is harmless to take only if none of the others sanitises. */
  #takesUndecided = true;

  constructor(resolver: Resolver, transform: FunctionNode, settings: readonly ts.Expression[]) {
    this.#resolver = resolver;
    this.#transform = transform;
    this.#settings = settings;
    walk(transform.body, (node) => {
      if (ts.isCallExpression(node) && isSanitizing(node, 'markup')) this.#takesUndecided = false;
    });
  }

  reaches(target: ts.Node): boolean {
    let isReached = false;
    walkBranches(
      this.#transform.body,
      (test, outcome) => {
        if (!test || !this.#dependsOnSettings(test)) return true;
        const value = this.#valueOf(test);
        return value === undefined ? this.#takesUndecided : !!value === outcome;
      },
      (node) => {
        isReached ||= node === target;
        return !ts.isCaseOrDefaultClause(node) || this.#enters(node);
      },
    );
    return isReached;
  }

  #indexOf(node: ts.Node): number {
    const declaration = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
    return this.#transform.parameters.slice(1).findIndex((one) => one === declaration);
  }

  #dependsOnSettings(test: ts.Expression): boolean {
    let depends = false;
    walk(test, (node) => {
      depends ||= this.#indexOf(node) >= 0;
    });
    return depends;
  }

  #valueOf(expression: ts.Expression): Setting | undefined {
    const node = unwrap(expression);
    const index = this.#indexOf(node);
    if (index >= 0) {
      const given = this.#settings[index] ?? this.#transform.parameters[index + 1]?.initializer;
      return given ? this.#literalOf(given) : false;
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      const operand = this.#valueOf(node.operand);
      return operand === undefined ? undefined : !operand;
    }
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.getText() : '';
    if (!ts.isBinaryExpression(node) || !/^[!=]==?$/.test(operator)) return this.#literalOf(node);
    const [left, right] = [this.#valueOf(node.left), this.#valueOf(node.right)];
    if (left === undefined || right === undefined) return undefined;
    return (left === right) === operator.startsWith('=');
  }

  #literalOf(node: ts.Expression): Setting | undefined {
    const { kind } = unwrap(node);
    if (kind === ts.SyntaxKind.TrueKeyword) return true;
    return kind === ts.SyntaxKind.FalseKeyword ? false : constantText(this.#resolver, node);
  }

  #enters(clause: ts.CaseOrDefaultClause): boolean {
    const { clauses, parent } = clause.parent;
    const value = this.#valueOf(parent.expression);
    const labels = clauses.map((one) =>
      ts.isCaseClause(one) ? this.#valueOf(one.expression) : null,
    );
    if (value === undefined || labels.includes(undefined)) return this.#takesUndecided;
    const first = labels.indexOf(labels.includes(value) ? value : null);
    return (
      first >= 0 && clauses.slice(first).find(({ statements }) => statements.length) === clause
    );
  }
}

/** Whether the pipe, with these arguments, makes Angular accept its input unchecked at this kind of sink. */
export function bypassesFor(
  resolver: Resolver,
  pipe: ts.ClassLikeDeclaration,
  settings: readonly ts.Expression[],
  kind: SinkKind,
): boolean {
  // Angular takes a resource URL for a link too.
  const fitting = bypassesIn(resolver, pipe).filter(
    (sink) => sink.kind === kind || (sink.kind === 'resource' && kind === 'link'),
  );
  const transform = fitting.length > 0 && transformOf(resolver, pipe);
  if (!transform) return false;
  const use = new Use(resolver, transform, settings);
  return fitting.some(({ value }) => use.reaches(value));
}

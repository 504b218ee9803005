import ts from 'typescript';
import { flowsTo } from '../flow/awaits';
import { runsNow } from '../flow/callback-timing';
import type { Resolver } from '../project/resolver';
import { classOfThis } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  declaredName,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  writtenTarget,
} from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';
import { mutationAt } from '../values/mutations';

/** One thing that a function does, itself or through the component's helpers. */
export interface Step {
  /** A `callback` is only handed over here. A `pause` is an `await`. */
  readonly kind: 'change' | 'call' | 'callback' | 'pause';
  readonly node: ts.Node;
  /** The calls that lead to it, outermost first, and then the node. */
  readonly trail: readonly ts.Node[];
}

const MAX_DEPTH = 6;
const MAX_STEPS = 2000;

/** The component's method, or the local function, that `name` stands for. */
export function ownFunctionOf(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  name: ts.Node,
): FunctionNode | undefined {
  const node = ts.isExpression(name) ? unwrap(name) : name;
  if (isFunction(node)) return node;
  const method = methodCall(node);
  if (method?.name === 'bind') return ownFunctionOf(resolver, component, method.receiver);
  let declaration: ts.Node | undefined;
  if (ts.isIdentifier(node)) {
    declaration = findDeclaration(node);
    if (declaration && !classOfThis(declaration.parent)) return undefined;
  } else if (isMemberAccess(node) && classOfThis(node)) {
    if (isThis(node.expression))
      declaration = resolver.findMember(component, accessedName(node) ?? '');
    else if (node.expression.kind === ts.SyntaxKind.SuperKeyword)
      declaration = resolver.declarationOf(node);
  }
  if (!declaration || ts.isAccessor(declaration)) return undefined;
  const holdsValue = ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration);
  const value = holdsValue ? (declaration as ts.HasExpressionInitializer).initializer : declaration;
  return value && isFunction(value) ? value : undefined;
}

function setterRunBy(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  node: ts.Node,
): FunctionNode | undefined {
  const target = writtenTarget(node);
  if (!target || !isMemberAccess(target) || !isThis(target.expression)) return undefined;
  const name = accessedName(target) ?? '';
  const member = resolver.findMember(component, name);
  if (!member || !ts.isAccessor(member) || !ts.isClassLike(member.parent)) return undefined;
  const setter = member.parent.members.find(
    (other) => ts.isSetAccessor(other) && declaredName(other) === name,
  );
  return setter && isFunction(setter) ? setter : undefined;
}

/** In the order of evaluation. Nothing, if there are too many. */
export function stepsOf(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  start: FunctionNode,
): Step[] | undefined {
  const steps: Step[] = [];
  const running = new Set<ts.Node>();

  const enter = (fn: FunctionNode, calls: readonly ts.Node[]): void => {
    running.add(fn);
    visit(fn.body, calls);
    running.delete(fn);
  };
  const visit = (node: ts.Node, calls: readonly ts.Node[]): void => {
    const add = (kind: Step['kind']): void =>
      void steps.push({ kind, node, trail: [...calls, node] });
    if (steps.length > MAX_STEPS || ts.isClassLike(node) || ts.isTypeNode(node)) return;
    if (isFunction(node)) {
      if (runsNow(resolver, node)) enter(node, [...calls, node]);
      else add('callback');
      return;
    }
    ts.forEachChild(node, (child) => {
      visit(child, calls);
    });
    const isCall = ts.isCallExpression(node);
    const helper = isCall
      ? ownFunctionOf(resolver, component, node.expression)
      : setterRunBy(resolver, component, node);
    if (ts.isAwaitExpression(node)) add('pause');
    else if (!helper && (writtenTarget(node) ?? mutationAt(node))) add('change');
    else if (
      isCall &&
      !node.arguments.some((given) => isFunction(given) && runsNow(resolver, given))
    )
      add('call');
    if (helper && !running.has(helper) && calls.length < MAX_DEPTH) enter(helper, [...calls, node]);
  };

  enter(start, []);
  return steps.length > MAX_STEPS ? undefined : steps;
}

/** How many calls the two steps have in common. */
export function sharedDepth(one: Step, other: Step): number {
  const depth = one.trail.findIndex((node, index) => node !== other.trail[index]);
  return depth < 0 ? one.trail.length : depth;
}

/** Whether one run can take both steps. They are given in order. */
export function leadsTo(earlier: Step, later: Step): boolean {
  const depth = sharedDepth(earlier, later);
  const [from, to] = [earlier.trail[depth], later.trail[depth]];
  if (!from || !to || from.end > to.pos) return true;
  return flowsTo(from, to) || !!ts.findAncestor(from, (outer) => repeats(outer, to));
}

function repeats(node: ts.Node, inner: ts.Node): boolean | 'quit' {
  if (isFunction(node)) return 'quit';
  return ts.isIterationStatement(node, false) && inner.end <= node.end;
}

import ts from 'typescript';
import { reachedFrom } from '../components/bindings';
import { heirMayRelease, runsOnlyOnDestroy } from '../components/destruction';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { usesOfMember } from '../syntax/members';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isAssignment,
  isMemberAccess,
  isThis,
  isWrittenTo,
  methodCall,
  unwrap,
  walk,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration, referencesTo } from '../syntax/scope';
import { STORING_METHODS } from '../values/storage';
import { mayEmptyItself } from './containers';
import type { StreamContext } from './context';

/** What becomes of the Subscription that `subscribe()` returns. */
export type Release = 'released' | 'kept' | 'unknown';

/** These pass on what their callback returns. */
const RETURNING_METHODS = ['map', 'flatMap', 'run', 'runOutsideAngular', 'untracked'];
/** These ignore it. */
const IGNORING_CALLEES = [
  'forEach',
  'subscribe',
  'then',
  'tap',
  'effect',
  'setTimeout',
  'afterNextRender',
];
const MAX_DEPTH = 12;

function best(releases: readonly Release[]): Release {
  return releases.includes('released')
    ? 'released'
    : releases.includes('unknown')
      ? 'unknown'
      : 'kept';
}

function calleeName(call: ts.CallExpression): string {
  return methodCall(call)?.name ?? call.expression.getText();
}

/** Whether nothing but destruction looks at what the field holds. */
export function isLeftAloneUntilDestroy({ resolver, owner }: StreamContext, name: string): boolean {
  const member = resolver.findMember(owner.node, name);
  return (
    !!member &&
    ts.isPropertyDeclaration(member) &&
    resolver
      .lineage(owner.node)
      .flatMap((node) => usesOfMember(node, name))
      .every((use) => isWrittenTo(use) || runsOnlyOnDestroy(use))
  );
}

/**
 * The code by which a subscription can end itself: its callbacks, those of the others that start
 * with it, as for a drag, and the methods that they call, unless those start it again.
 */
function codeEnding(resolver: Resolver, subscribe: ts.CallExpression): ts.Node[] {
  const starter = enclosingFunction(subscribe);
  const startsForGood =
    !starter ||
    ts.isConstructorDeclaration(starter) ||
    /^ng[A-Z]/.test(declaredName(starter) ?? '');
  const callbacks: ts.Node[] = [...subscribe.arguments];
  if (!startsForGood) {
    walk(starter.body, (node) => {
      if (ts.isCallExpression(node) && methodCall(node)?.name === 'subscribe')
        callbacks.push(...node.arguments);
    });
  }
  const member = ts.findAncestor(subscribe, ts.isClassElement);
  return callbacks.flatMap((callback) => {
    const reached = reachedFrom(resolver, [callback]);
    if (member && reached.has(member))
      return subscribe.arguments.some((own) => own === callback) ? callback : [];
    return [...reached];
  });
}

/** Follows a Subscription to the field, array or composite that holds it, and sees who unsubscribes. */
export function releaseOf(context: StreamContext, subscribe: ts.CallExpression): Release {
  const { resolver, owner, destruction } = context;
  const seen = new Set<ts.Node>();

  /** Whether the code calls `unsubscribe`, itself or in a helper, or hands `value` to code out of sight. */
  const unsubscribes = (code: ts.Node, value: ts.Node, depth = 0): boolean => {
    let found = false;
    walk(code, (node) => {
      if (isMemberAccess(node) && accessedName(node) === 'unsubscribe') found = true;
      if (found || !ts.isCallExpression(node) || depth > 2) return !found;
      const takesValue =
        depth === 0 &&
        node.arguments.some((argument) => argument.pos <= value.pos && value.end <= argument.end);
      const helpers = [
        ...(takesValue ? [node.expression] : []),
        ...node.arguments.filter((argument) => !ts.isFunctionLike(argument)),
      ].map((callee) => resolver.functionOf(callee));
      const mayGetIt =
        depth > 0 || node.arguments.length > 0 || methodCall(node)?.receiver === value;
      const passesOn = mayGetIt ? resolver.functionOf(node.expression) : undefined;
      const isOutOfSight =
        takesValue &&
        !helpers[0] &&
        !/^(console|Object|Array)\./.test(node.expression.getText()) &&
        ts.isExpressionStatement(node.parent);
      found =
        isOutOfSight ||
        [...helpers, passesOn].some(
          (helper) => helper && unsubscribes(helper.body, value, depth + 1),
        );
      return !found;
    });
    return found;
  };

  /** Whether this use of a holder, in code that runs on destroy, leads to `unsubscribe`. */
  const isReleasingUse = (use: ts.Node, depth = 0): boolean => {
    if (isAssignment(use.parent) && use.parent.left === use) return false;
    const access = accessOn(use);
    if (access && callOf(access) && STORING_METHODS.includes(accessedName(access) ?? ''))
      return false;
    const statement = ts.findAncestor(
      use,
      (node) => ts.isStatement(node) || ts.isArrowFunction(node) || ts.isVariableDeclaration(node),
    );
    if (!statement || ts.isIfStatement(statement)) return false;
    if (ts.isReturnStatement(statement) || unsubscribes(statement, use)) return true;
    return (
      ts.isVariableDeclaration(statement) &&
      depth < 3 &&
      referencesTo(statement).some((alias) => isReleasingUse(alias, depth + 1))
    );
  };

  const ofField = (name: string, depth: number): Release => {
    const uses = resolver.lineage(owner.node).flatMap((node) => usesOfMember(node, name));
    const counted = context.ignoresDestruction
      ? uses.filter((use) => !runsOnlyOnDestroy(use))
      : destruction.usesOf(name);
    if (counted.some((use) => isReleasingUse(use))) return 'released';
    const releasing = uses.filter((use) => isReleasingUse(use));
    const ending = releasing.length > 0 ? codeEnding(resolver, subscribe) : [];
    if (releasing.some((use) => ts.findAncestor(use, (node) => ending.includes(node))))
      return 'released';

    const member = resolver.findMember(owner.node, name);
    const isInherited =
      !member ||
      ts.isAccessor(member) ||
      !resolver.isUserCode(member) ||
      (destruction.hasHiddenBase && hasModifier(member, ts.ModifierFlags.Override));
    if (isInherited || destruction.unsubscribesAnyField) return 'unknown';
    // It may be put into a composite later: `this.all.add(this.one)`.
    const release = best(
      uses.filter((use) => !accessOn(use)).map((use) => ofValue(use, depth + 1, true)),
    );
    return release === 'kept' && heirMayRelease(resolver, owner.node, name) ? 'unknown' : release;
  };

  const ofVariable = (variable: ts.Declaration, depth: number): Release =>
    best(
      referencesTo(variable).map((use) =>
        accessOn(use) ? (isReleasingUse(use) ? 'released' : 'kept') : ofValue(use, depth + 1, true),
      ),
    );

  /** The holder is `this.subs` in `this.subs.push(…)`, `this.subs[key] = …` and `this.subs.sink = …`. */
  const ofHolder = (holder: ts.Expression, depth: number): Release => {
    const node = unwrap(holder);
    if (isMemberAccess(node)) {
      const name = isThis(resolver.originOf(node.expression).value)
        ? accessedName(node)
        : undefined;
      return name === undefined ? ofContainer(node.expression, depth) : ofField(name, depth);
    }
    const variable = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
    return variable && ts.isVariableDeclaration(variable) ? ofVariable(variable, depth) : 'unknown';
  };

  const ofContainer = (container: ts.Expression, depth: number): Release => {
    const release = ofHolder(container, depth);
    return release === 'kept' && mayEmptyItself(resolver, container) ? 'unknown' : release;
  };

  const ofResult = (fn: ts.Node | undefined, depth: number): Release => {
    const call = fn && callReceiving(fn);
    if (call && RETURNING_METHODS.includes(calleeName(call))) return ofValue(call, depth + 1);
    if (call) return IGNORING_CALLEES.includes(calleeName(call)) ? 'kept' : 'unknown';
    const name = fn && ts.isMethodDeclaration(fn) ? declaredName(fn) : undefined;
    const calls = name === undefined ? [] : usesOfMember(owner.node, name).map(callOf);
    return calls.length > 0
      ? best(calls.map((caller) => (caller ? ofValue(caller, depth + 1) : 'unknown')))
      : 'unknown';
  };

  const ofArgument = (call: ts.CallExpression, argument: ts.Node, depth: number): Release => {
    const method = methodCall(call);
    const helper = resolver.functionOf(call.expression);
    const isOwnHelper = helper && (!method || isThis(method.receiver));
    if (isOwnHelper) {
      const parameter =
        helper.parameters[call.arguments.findIndex((node) => node === argument)] ??
        helper.parameters.at(-1);
      return parameter ? ofVariable(parameter, depth) : 'kept';
    }
    if (method?.name === 'concat') return ofValue(call, depth + 1);
    const isStored = method && STORING_METHODS.includes(method.name) && !isThis(method.receiver);
    return isStored ? ofContainer(method.receiver, depth) : 'unknown';
  };

  const ofValue = (value: ts.Node, depth: number, isMention = false): Release => {
    if (seen.has(value)) return 'kept';
    seen.add(value);
    if (depth > MAX_DEPTH) return 'unknown';
    const node = withWrappers(value);
    const { parent } = node;
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return 'kept';
    if (ts.isPropertyDeclaration(parent)) return ofField(declaredName(parent) ?? '', depth);
    if (ts.isVariableDeclaration(parent)) return ofVariable(parent, depth);
    if (isAssignment(parent)) return parent.right === node ? ofHolder(parent.left, depth) : 'kept';
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      return ofResult(ts.findAncestor(parent, ts.isFunctionLike), depth);
    if (ts.isCallExpression(parent)) return ofArgument(parent, node, depth);
    if (isMemberAccess(parent)) return accessedName(parent) === 'unsubscribe' ? 'released' : 'kept';
    if (ts.isForOfStatement(parent))
      return unsubscribes(parent, node) && !isMention ? 'released' : 'kept';
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      return ofValue(parent.parent, depth);
    if (ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent)) return 'kept';
    return ts.isExpression(parent) && !ts.isNewExpression(parent)
      ? ofValue(parent, depth, isMention)
      : 'unknown';
  };

  return ofValue(subscribe, 0);
}

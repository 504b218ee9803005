import ts from 'typescript';
import { type BranchChoice, walkBranches } from '../flow/branches';
import { type Truth, truthOf } from '../flow/truth';
import type { Evaluator } from '../project/evaluator';
import {
  type FunctionNode,
  accessedName,
  callReceiving,
  isFunction,
  isMemberAccess,
  methodCall,
} from '../syntax/nodes';

export type Visitor = 'signed in' | 'signed out';

/** A URL that a guard sends a visitor to. */
export interface Destination {
  readonly url: string;
  /** False when more than being signed in or out decides it. */
  readonly isCertain: boolean;
}

const SIGNED_IN = /^(is|has)?(User)?(SignedIn|LoggedIn|Authenticated|Auth)$/i;
/** Calls whose callback runs when all goes well. */
const CONTINUATIONS = ['map', 'tap', 'switchMap', 'mergeMap', 'concatMap', 'then'];

function nameOf(expression: ts.Expression): string {
  if (ts.isIdentifier(expression)) return expression.text;
  return isMemberAccess(expression) ? (accessedName(expression) ?? '') : '';
}

/** What a test gives for the visitor, going by names such as `isSignedIn`. */
function truthFor(test: ts.Expression, visitor: Visitor): Truth {
  return truthOf(test, (operand) => {
    if (ts.isAwaitExpression(operand)) return truthFor(operand.expression, visitor);
    if (ts.isCallExpression(operand))
      return operand.arguments.length === 0 ? truthFor(operand.expression, visitor) : undefined;
    return SIGNED_IN.test(nameOf(operand)) ? visitor === 'signed in' : undefined;
  });
}

/** The absolute URL in a call of the router. */
function urlIn(evaluator: Evaluator, call: ts.Node): string | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const name = methodCall(call)?.name ?? '';
  const [target] = call.arguments;
  if (['parseUrl', 'navigateByUrl'].includes(name))
    return evaluator.stringOf(target)?.replace(/^\/?/, '/');
  if (!['createUrlTree', 'navigate'].includes(name)) return undefined;
  const own = evaluator.fork();
  const commands = Array.from(own.itemsOf(target), (command) => own.stringOf(command));
  if (commands.length === 0 || commands.includes(undefined)) return undefined;
  const path = commands.join('/');
  if (!path.startsWith('/') && call.arguments[1]?.getText().includes('relativeTo'))
    return undefined;
  return path.replace(/^\/*/, '/');
}

function destinationsIn(
  evaluator: Evaluator,
  guard: FunctionNode,
  visitor: Visitor,
): Destination[] {
  const callsAlong = (takes: BranchChoice, enters: (callback: ts.Node) => boolean): ts.Node[] => {
    const calls: ts.Node[] = [];
    walkBranches(guard.body, takes, (node) => {
      if (ts.isCallExpression(node)) calls.push(node);
      return !isFunction(node) || enters(node);
    });
    return calls;
  };
  const possible = callsAlong(
    (test, outcome) => !test || truthFor(test, visitor) !== !outcome,
    () => true,
  );
  const certain = callsAlong(
    (test, outcome) => !!test && truthFor(test, visitor) === outcome,
    (callback) => {
      const call = callReceiving(callback);
      return !!call && CONTINUATIONS.includes(nameOf(call.expression));
    },
  );
  return possible.flatMap((call) => {
    const own = evaluator.fork();
    return Array.from(own.valuesOf(call), (value) => {
      const url = urlIn(own, value);
      return url === undefined ? [] : { url, isCertain: own.isCertain && certain.includes(call) };
    }).flat();
  });
}

/** Where a guard, a function or a class listed under `key`, may send the visitor, as far as it can be read. */
export function destinationsOfGuard(
  evaluator: Evaluator,
  guard: ts.Node,
  key: string,
  visitor: Visitor,
): Destination[] {
  const own = evaluator.fork();
  return Array.from(own.valuesOf(guard), (value) => {
    const [fn] = ts.isClassLike(value) ? own.fork().membersOf(value, key) : [value];
    if (!fn || !isFunction(fn)) return [];
    return destinationsIn(own, fn, visitor).map(({ url, isCertain }) => ({
      url,
      isCertain: isCertain && own.isCertain,
    }));
  }).flat();
}

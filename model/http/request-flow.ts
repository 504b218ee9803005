import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { keyOf } from '../syntax/declarations';
import { isExport } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  type MemberAccess,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  isAssignment,
  methodCall,
  propertyValue,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration, isGlobal, referencesTo } from '../syntax/scope';
import { HTTP } from './interceptors';

/** What an interceptor and its helpers do with the request. */
export interface RequestFlow {
  /** The argument of each `clone` of the request. */
  readonly updates: readonly ts.Expression[];
  /** Whether it reads or sets the URL, or gives the request to code that might. */
  readonly mayKnowDestination: boolean;
}

type Keys = readonly string[];

/** A context token can say where a request goes as well as its URL can. */
const DESTINATION_MEMBERS = ['url', 'urlWithParams', 'context'];

function isLogged(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (ancestor) => {
    const method = methodCall(ancestor);
    return !!method && isGlobal(method.receiver, 'console');
  });
}

export function requestFlowOf(resolver: Resolver, interceptor: FunctionNode): RequestFlow {
  const updates: ts.Expression[] = [];
  const seen = new Set<ts.Node>();
  let mayKnowDestination = false;

  /** `keys` lead to the request from the object that carries it, as in `{ request, next }`. */
  const followHolder = (holder: ts.Declaration | undefined, keys: Keys): void => {
    const name = holder && (holder as ts.NamedDeclaration).name;
    const [key, ...rest] = keys;
    if (holder && name && ts.isIdentifier(name)) {
      for (const use of referencesTo(holder)) followUse(use, keys);
    } else if (name && ts.isObjectBindingPattern(name) && key !== undefined) {
      for (const element of name.elements) {
        if (element.dotDotDotToken) followHolder(element, keys);
        else if (keyOf(element) === key) followHolder(element, rest);
      }
    } else mayKnowDestination = true;
  };

  const followMember = (access: MemberAccess, [key, ...rest]: Keys): void => {
    const name = accessedName(access);
    if (name === undefined || (key === undefined && DESTINATION_MEMBERS.includes(name)))
      mayKnowDestination = true;
    else if (name === key) followUse(access, rest);
    const call = key === undefined && name === 'clone' ? callOf(access) : undefined;
    if (!call) return;
    const update = call.arguments[0] && resolver.originOf(call.arguments[0]).value;
    if (update) updates.push(update);
    if (propertyValue(update, 'url')) mayKnowDestination = true;
    followUse(call, []);
  };

  const followArgument = (call: ts.CallExpression, argument: ts.Node, keys: Keys): void => {
    const method = methodCall(call);
    const handler = method?.name === 'handle' ? method.receiver : call.expression;
    if (isNextHandler(resolver, handler, interceptor)) return;
    const helper = resolver.functionOf(call.expression);
    followHolder(helper?.parameters[call.arguments.findIndex((given) => given === argument)], keys);
    // The helper may hand back a copy, whose URL the caller then reads.
    if (ts.isVariableDeclaration(call.parent)) followHolder(call.parent, []);
  };

  const followUse = (use: ts.Node, keys: Keys): void => {
    if (seen.has(use) || isLogged(use)) return;
    seen.add(use);
    const access = accessOn(use);
    const call = callReceiving(use);
    const outer = withWrappers(use);
    const { parent } = outer;
    const key = ts.isObjectLiteralElement(parent) ? declaredName(parent) : undefined;
    if (access) followMember(access, keys);
    else if (call) followArgument(call, outer, keys);
    else if (ts.isVariableDeclaration(parent)) followHolder(parent, keys);
    else if (key !== undefined) followUse(parent.parent, [key, ...keys]);
    else if (ts.isSpreadAssignment(parent) && keys.length > 0) followUse(parent.parent, keys);
    else if (isAssignment(parent)) {
      followHolder(ts.isIdentifier(parent.left) ? findDeclaration(parent.left) : undefined, keys);
    } else if (ts.isExpression(parent) && alternativesOf(parent).length > 1)
      followUse(parent, keys);
    else if (keys.length > 0 || (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent))) {
      mayKnowDestination = true;
    }
  };

  followHolder(interceptor.parameters[0], []);
  return { updates, mayKnowDestination };
}

/** By its type, or by having the name of the interceptor's second parameter. */
function isNextHandler(
  resolver: Resolver,
  callee: ts.Expression,
  interceptor: FunctionNode,
): boolean {
  return (
    lastNameOf(callee) === interceptor.parameters[1]?.name.getText() ||
    isExport(resolver.importedClassOf(callee), HTTP, 'HttpHandler', 'HttpHandlerFn')
  );
}

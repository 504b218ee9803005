import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isAssignment,
  methodCall,
  propertyValue,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration, isGlobal, referencesTo } from '../syntax/scope';

/** What an interceptor and its helpers do with the request. */
export interface RequestFlow {
  /** The argument of each `clone` of the request. */
  readonly updates: readonly ts.Expression[];
  /** Whether it reads or sets the URL, or gives the request to code that might. */
  readonly mayKnowDestination: boolean;
}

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

  const followHolder = (holder: ts.Declaration | undefined): void => {
    const name = ts.getNameOfDeclaration(holder);
    if (holder && name && ts.isIdentifier(name)) referencesTo(holder).forEach(followUse);
    else mayKnowDestination = true;
  };

  const followMember = (name: string | undefined, call: ts.CallExpression | undefined): void => {
    if (name === undefined || DESTINATION_MEMBERS.includes(name)) mayKnowDestination = true;
    if (name !== 'clone' || !call) return;
    const update = call.arguments[0] && resolver.originOf(call.arguments[0]).value;
    if (update) updates.push(update);
    if (propertyValue(update, 'url')) mayKnowDestination = true;
    followUse(call);
  };

  const followArgument = (call: ts.CallExpression, argument: ts.Node): void => {
    const method = methodCall(call);
    const handler = resolver.declarationOf(
      method?.name === 'handle' ? method.receiver : call.expression,
    );
    if (handler && isNextHandler(handler, interceptor)) return;
    const helper = resolver.functionOf(call.expression);
    followHolder(helper?.parameters[call.arguments.findIndex((given) => given === argument)]);
    // The helper may hand back a copy, whose URL the caller then reads.
    if (ts.isVariableDeclaration(call.parent)) followHolder(call.parent);
  };

  const followUse = (use: ts.Node): void => {
    if (seen.has(use) || isLogged(use)) return;
    seen.add(use);
    const access = accessOn(use);
    const call = callReceiving(use);
    const outer = withWrappers(use);
    const { parent } = outer;
    if (access) followMember(accessedName(access), callOf(access));
    else if (call) followArgument(call, outer);
    else if (ts.isVariableDeclaration(parent)) followHolder(parent);
    else if (isAssignment(parent)) {
      followHolder(ts.isIdentifier(parent.left) ? findDeclaration(parent.left) : undefined);
    } else if (ts.isExpression(parent) && alternativesOf(parent).length > 1) followUse(parent);
    else if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent)) {
      mayKnowDestination = true;
    }
  };

  followHolder(interceptor.parameters[0]);
  return { updates, mayKnowDestination };
}

/** The interceptor's second parameter, or a helper's parameter of the same name. */
function isNextHandler(declaration: ts.Declaration, interceptor: FunctionNode): boolean {
  return (
    ts.isParameter(declaration) &&
    declaration.name.getText() === interceptor.parameters[1]?.name.getText()
  );
}

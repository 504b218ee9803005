import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { lastNameOf } from '../syntax/names';
import { type MemberAccess, callOf, isWrittenTo, methodCall } from '../syntax/nodes';
import { stepsOf } from './controls';
import type { Lookup } from './unknown-controls';

/** A lookup in code, and the node that spells its path. */
export interface WrittenLookup extends Lookup {
  readonly path: ts.Node;
}

/** By method, which argument is a path. */
export const PATH_ARGUMENTS = new Map([
  ['get', 0],
  ['hasError', 1],
  ['getError', 1],
]);

/** `controls`, and the names that a getter for it usually has. */
export const CONTENTS_NAME = /^(fc?|\w*([cC]ontrols|[cC]trls))$/;

export function lookupAt(
  resolver: Resolver,
  node: ts.CallExpression | MemberAccess,
): WrittenLookup | undefined {
  if (ts.isCallExpression(node)) {
    const method = methodCall(node);
    const path = node.arguments[PATH_ARGUMENTS.get(method?.name ?? '') ?? -1];
    const steps = path && stepsOf(resolver, path);
    return method && steps && { root: method.receiver, steps, path };
  }
  if (!CONTENTS_NAME.test(lastNameOf(node.expression) ?? '') || callOf(node) || isWrittenTo(node))
    return undefined;
  const [path, name] = ts.isPropertyAccessExpression(node)
    ? [node.name, node.name.text]
    : [node.argumentExpression, constantText(resolver, node.argumentExpression)];
  return { root: node.expression, steps: [name], path, isInContents: true };
}

/** Whether the code asks if there is such a control, and so is prepared to find none. */
export function asksForControl(code: string, name: string): boolean {
  const word = name.replace(/[^\w]/g, '\\$&');
  const quoted = String.raw`['"\x60](?:[\w.]*\.)?${word}['"\x60]`;
  const lookup = String.raw`(?:get\(${quoted}\)|controls\[${quoted}\]|controls\.${word})`;
  const tested = String.raw`(?:\bif\s*\(|ngIf\]?="|&&|!)\s*[\w$.?!]*${lookup}\s*[);"]`;
  const chosenBy = String.raw`${lookup}\s*(?:&&|\|\||\?[^.]|[!=]==?\s*(?:null|undefined))`;
  return new RegExp(String.raw`contains\(${quoted}\)|${tested}|${chosenBy}`).test(code);
}

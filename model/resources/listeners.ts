import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { usesOfMember } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  findProperty,
  isAssignment,
  isInlineFunction,
  isMemberAccess,
  isWrittenTo,
  methodCall,
  propertyValue,
  unwrap,
  walk,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import type { TakesCallback, Teardown } from './teardown';

/** Why a listener stays: nothing removes it, or what is meant to remove it does not match. */
export type ListenerLeak = 'unremoved' | 'otherFunction' | 'otherCapture';

interface Registration {
  readonly call: ts.CallExpression;
  /** Nothing, where it is not a constant. */
  readonly event: string | undefined;
  readonly listener: ts.Expression;
  readonly options: ts.Expression | undefined;
}

/** `addListener` and `removeListener` are a media query's older pair. */
export const ADDING = ['addEventListener', 'addListener'];
const REMOVING = ['removeEventListener', 'removeListener'];

/** A listener may remove itself or its fellows, as the `mouseup` that ends a drag does. */
export const addsListener: TakesCallback = (taker) =>
  [...ADDING, 'listen'].includes(lastNameOf(taker.expression) ?? '');

function registrationOf(resolver: Resolver, call: ts.CallExpression): Registration | undefined {
  const [first, second, options] = call.arguments.map(unwrap);
  if (!first) return undefined;
  if (!second) return { call, event: 'change', listener: first, options };
  const listener = isAssignment(second) ? unwrap(second.left) : second;
  return { call, event: constantText(resolver, first), listener, options };
}

/** Whether the options have `once` or a `signal`, or are out of sight and so may have. */
export function mayEndByOptions(resolver: Resolver, options: ts.Expression | undefined): boolean {
  if (!options) return false;
  const { value } = resolver.originOf(options);
  if (!ts.isObjectLiteralExpression(value)) return flagOf(value) === undefined;
  return (
    value.properties.some(ts.isSpreadAssignment) ||
    !!findProperty(value, 'signal') ||
    flagOf(propertyValue(value, 'once')) !== false
  );
}

function flagOf(value: ts.Expression | undefined): boolean | undefined {
  if (!value || value.kind === ts.SyntaxKind.FalseKeyword) return false;
  return value.kind === ts.SyntaxKind.TrueKeyword ? true : undefined;
}

function captureOf(resolver: Resolver, { options }: Registration): boolean | undefined {
  const value = options && resolver.originOf(options).value;
  if (!value || !ts.isObjectLiteralExpression(value)) return flagOf(value);
  return value.properties.some(ts.isSpreadAssignment)
    ? undefined
    : flagOf(propertyValue(value, 'capture'));
}

function mayEqual<Value>(one: Value | undefined, other: Value | undefined): boolean {
  return one === undefined || other === undefined || one === other;
}

/** Whether the expression makes a function that no other expression can name. */
function isFresh(listener: ts.Expression): boolean {
  if (!isInlineFunction(listener)) return methodCall(listener)?.name === 'bind';
  return referencesTo(listener).length === 0;
}

/** What a listener's name stands for, past any aliases. Nothing, if that is not a fixed function. */
function identityOf(resolver: Resolver, listener: ts.Expression): ts.Node | undefined {
  if (isInlineFunction(listener)) return listener;
  const { declaration } = resolver.originOf(listener);
  const isPassedIn =
    declaration && (ts.isParameter(declaration) || ts.isBindingElement(declaration));
  return isPassedIn ? undefined : declaration;
}

/** Whether the listener is handed to other code, which may be what removes it. */
function isHandedOn(teardown: Teardown, listener: ts.Expression): boolean {
  const { resolver, owner } = teardown;
  const declaration = resolver.declarationOf(listener);
  if (!declaration) return !isInlineFunction(listener);
  const name = declaredName(declaration) ?? '';
  if (isMemberAccess(listener) && teardown.isOutOfSight(resolver.findMember(owner, name)))
    return true;
  const mentions = isMemberAccess(listener)
    ? resolver.lineage(owner).flatMap((node) => usesOfMember(node, name))
    : referencesTo(declaration);
  return mentions.some((mention) => {
    const access = accessOn(mention);
    if (callOf(mention) || isWrittenTo(mention) || ts.isIfStatement(mention.parent)) return false;
    if (access) return !['bind', 'call', 'apply'].includes(accessedName(access) ?? '');
    const call = callReceiving(mention);
    return !call || ![...ADDING, ...REMOVING].includes(lastNameOf(call.expression) ?? '');
  });
}

function removalsIn({ resolver, owner }: Teardown): Registration[] {
  const removals: Registration[] = [];
  for (const file of new Set(resolver.lineage(owner).map((node) => node.getSourceFile()))) {
    if (!REMOVING.some((name) => file.text.includes(name))) continue;
    walk(file, (node) => {
      if (!ts.isCallExpression(node) || !REMOVING.includes(lastNameOf(node.expression) ?? ''))
        return;
      const removal = registrationOf(resolver, node);
      if (removal) removals.push(removal);
    });
  }
  return removals;
}

/** Why the listener that `call` adds outlives the owner. Nothing, if it does not or may not. */
export function leakOfListener(
  teardown: Teardown,
  call: ts.CallExpression,
): ListenerLeak | undefined {
  const { resolver } = teardown;
  const added = registrationOf(resolver, call);
  if (!added || mayEndByOptions(resolver, added.options)) return undefined;
  const removals = removalsIn(teardown).filter(
    (removal) =>
      mayEqual(removal.event, added.event) && teardown.reaches(removal.call, addsListener, true),
  );
  if (isFresh(added.listener)) {
    const bound = methodCall(added.listener)?.receiver;
    const isMeantForIt = ({ listener }: Registration): boolean =>
      isFresh(listener) ||
      (!!bound && identityOf(resolver, listener) === identityOf(resolver, bound));
    return removals.some(isMeantForIt) ? 'otherFunction' : 'unremoved';
  }

  const identity = identityOf(resolver, added.listener);
  const matching = removals.filter(
    ({ listener }) => !isFresh(listener) && mayEqual(identityOf(resolver, listener), identity),
  );
  const capture = captureOf(resolver, added);
  if (matching.some((removal) => mayEqual(captureOf(resolver, removal), capture))) return undefined;
  if (!identity || isHandedOn(teardown, added.listener)) return undefined;
  if (matching.length > 0) return 'otherCapture';
  return removals.some(({ listener }) => isFresh(listener)) ? 'otherFunction' : 'unremoved';
}

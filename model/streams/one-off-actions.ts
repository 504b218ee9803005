import ts from 'typescript';
import { reachedFrom } from '../components/bindings';
import { angularDecorators } from '../components/classes';
import { functionReturning } from '../flow/destinations';
import { functionRunBy } from '../flow/invocations';
import type { Resolver } from '../project/resolver';
import { importOf, isExport } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import { lastNameOf, wordsOf } from '../syntax/names';
import {
  accessOn,
  callOf,
  callReceiving,
  callsWithin,
  declaredName,
  isThis,
  methodCall,
} from '../syntax/nodes';
import { templateOf } from '../templates/templates';
import { roleOf } from './operators';

/** Something that should happen once each time that it is asked for. */
export interface Action {
  readonly kind: 'request' | 'dialog' | 'download' | 'dispatch';
  /** The call that starts it, in the code that was searched. */
  readonly node: ts.Node;
}

const MAX_CALLERS = 3;
const MAX_CALLEES = 3;
const EVENT_BINDING = /\([\w.:@-]+\)\s*=\s*("[^"]*"|'[^']*')/g;
const ONE_OFF_VERBS = new Set(
  'save submit delete remove download export upload send confirm approve reject'.split(' '),
);
/** A handler with such a name means to go on. */
const LASTING_VERBS = new Set(
  'start watch listen subscribe connect enable observe track init initialize follow sync monitor poll auto'.split(
    ' ',
  ),
);
const DIALOGS = /dialog|modal|sheet|^window$/i;
const WRITING_VERBS = new Set([...ONE_OFF_VERBS, 'create', 'update', 'patch', 'post', 'put']);

function handlesEvent(resolver: Resolver, member: ts.ClassElement, name: string): boolean {
  if (angularDecorators(member).has('HostListener')) return true;
  const owner = ts.isClassLike(member.parent) ? member.parent : undefined;
  const template = owner && templateOf(resolver.modules.files, owner)?.text;
  const call = new RegExp(`(?<![\\w$.])${name.replaceAll('$', '\\$')}\\s*\\(`);
  return !!template?.includes(name) && !!template.match(EVENT_BINDING)?.some((on) => call.test(on));
}

/** Whether a method runs only because the user asked for something, and not to set the class up. */
export function isOneOff(resolver: Resolver, member: ts.ClassElement, depth = 0): boolean {
  const name = declaredName(member);
  if (!ts.isMethodDeclaration(member) || !ts.isClassLike(member.parent)) return false;
  if (name === undefined || /^ng[A-Z]/.test(name) || depth > MAX_CALLERS) return false;
  const words = wordsOf(name);
  if (words.some((word) => LASTING_VERBS.has(word))) return false;
  const callers = usesOfMember(member.parent, name)
    .map((use) => ts.findAncestor(use, ts.isClassElement))
    .filter((caller) => caller !== member);
  if (!callers.every((caller) => caller && isOneOff(resolver, caller, depth + 1))) return false;
  const verb = words.find((word) => word !== 'on' && word !== 'handle') ?? '';
  return callers.length > 0 || ONE_OFF_VERBS.has(verb) || handlesEvent(resolver, member, name);
}

/** Whether the call's result is subscribed to, directly, behind pipes, or by `switchMap` and its kin. */
function isSubscribed(call: ts.CallExpression): boolean {
  const access = accessOn(call);
  const next = access && callOf(access);
  if (next)
    return methodCall(next)?.name === 'pipe'
      ? isSubscribed(next)
      : methodCall(next)?.name === 'subscribe';
  const fn = functionReturning(call);
  const taker = fn && callReceiving(fn);
  const operator = taker && importOf(taker.expression);
  return operator?.module === 'rxjs' && roleOf(operator.name) === 'flattens';
}

function kindOfCall(resolver: Resolver, call: ts.CallExpression): Action['kind'] | undefined {
  const method = methodCall(call);
  const name = lastNameOf(call) ?? '';
  if (name === 'saveAs' || name === 'createObjectURL') return 'download';
  if (!method || isThis(method.receiver)) return undefined;
  if (name === 'dispatch') return 'dispatch';
  if (/^(open|show)/.test(name) && DIALOGS.test(lastNameOf(method.receiver) ?? '')) return 'dialog';
  // The name tells of a request that goes through a store or a package.
  const isRequest =
    (WRITING_VERBS.has(wordsOf(name)[0] ?? '') && isSubscribed(call)) ||
    (/^(get|post|put|patch|delete|request)$/.test(name) &&
      isExport(resolver.importedClassOf(method.receiver), '@angular/common/http', 'HttpClient'));
  return isRequest ? 'request' : undefined;
}

/** The first action that the code starts, itself or through the app's own functions. */
export function actionIn(resolver: Resolver, code: readonly ts.Node[]): Action | undefined {
  const seen = new Set<ts.Node>();
  const kindOf = (call: ts.CallExpression, depth: number): Action['kind'] | undefined => {
    const kind = kindOfCall(resolver, call);
    // A service may well keep its notices or its cache in a store.
    if (kind) return kind === 'dispatch' && depth > 0 ? undefined : kind;
    const callee = depth < MAX_CALLEES ? functionRunBy(resolver, call) : undefined;
    if (!callee || seen.has(callee)) return undefined;
    seen.add(callee);
    return search([callee.body], depth + 1)?.kind;
  };
  const search = (roots: readonly ts.Node[], depth: number): Action | undefined => {
    for (const node of callsWithin(roots)) {
      const kind = kindOf(node, depth);
      if (kind) return { kind, node };
    }
    return undefined;
  };
  return search(code, 0);
}

/** Whether the code may leave the page or close the dialog, itself or in a method that it calls. */
export function mayLeave(resolver: Resolver, code: readonly ts.Node[]): boolean {
  return callsWithin([...reachedFrom(resolver, code)]).some((call) =>
    /^(navigate|close|dismiss|hide|back$|go[A-Z]|redirect)/.test(lastNameOf(call) ?? ''),
  );
}

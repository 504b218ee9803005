import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import { angularDecorators, hasOtherDecorator } from '../components/classes';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { signalOf } from '../signals/signals';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import type { Member } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  accessedName,
  callOf,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  withWrappers,
  writtenTarget,
} from '../syntax/nodes';
import { assignmentsTo } from '../values/assigned-values';
import { traceValue } from '../values/value-paths';
import { callbacksOf } from './late-writes';
import { modeOf } from './modes';
import { type Code, declarationIn, reaches } from './reach';
import type { View } from './views';
import { watchedBy, watchedIn } from './watched';

const MARKING = /^(markForCheck|detectChanges|setInput)$/;
const NAVIGATING = /^navigate(ByUrl)?$/;
const CLOSING = /^(close|dismiss)(All|Dialog|Modal|WithAction)?$|^(hide|destroy|back|reload)$/;
/** They refresh the view if the control's status changes, or if its widget marks itself, as most do. */
const FORM_CHANGES =
  /^((set|patch)Value|reset(Form)?|enable|disable|setErrors|updateValueAndValidity|mark(All)?As\w+|(add|set|remove)Control|removeAt)$/;
/** They fire the DOM's events, which the template may listen to. */
const DOM_TRIGGERS = /^(focus|blur|click|dispatchEvent)$/;
const RENDERING = /^(open|show|createEmbeddedView)$/;
const NOTIFYING = /^(next|emit|set|update)$/;
const INERT_PACKAGES = /^(rxjs|@angular\/(core|common|router|platform-browser))\b/;

function isChangeDetector(resolver: Resolver, value: ts.Expression): boolean {
  return isExport(resolver.importedClassOf(value), '@angular/core', 'ChangeDetectorRef');
}

/** Its parent's listener marks the component that emits. */
function isOutput(resolver: Resolver, declaration: ts.Declaration, name: ts.Expression): boolean {
  return (
    angularDecorators(declaration).has('Output') ||
    !!asCallTo(resolver.originOf(name).value, '@angular/core', 'output', 'model')
  );
}

/** Whether `target.next()` or `target.set()` reaches the view. */
function notifies(resolver: Resolver, view: View, target: ts.Expression, { self }: Code): boolean {
  const declaration = declarationIn(resolver, { node: target, self });
  if (declaration && self === view.component && isOutput(resolver, declaration, target))
    return true;
  if (modeOf(resolver, view.component) !== 'on-push') return true;
  if (declaration && watchedIn(resolver, view).fields.has(declaration)) return true;
  // As for a row's own signal, which the template reaches through a loop variable.
  const isKnown = isMemberAccess(target) && isThis(target.expression) && !!declaration;
  return !isKnown && view.names.has(lastNameOf(target) ?? '');
}

function isNotifier(resolver: Resolver, method: string, target: ts.Expression): boolean {
  if (method === 'next' || method === 'emit' || signalOf(resolver, target)) return true;
  // A map or a service has such methods too.
  return !resolver.classNameOf(target) && !ts.isNewExpression(resolver.originOf(target).value);
}

/** The component's member at the start of `this.member.a.b`. */
function rootOf(resolver: Resolver, view: View, value: ts.Expression): Member | undefined {
  const name = traceValue(value, (node) => {
    const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
    return isMemberAccess(access) && isThis(access.expression) ? accessedName(access) : undefined;
  })?.root;
  return name === undefined ? undefined : resolver.findMember(view.component, name);
}

function isQuery(member: Member): boolean {
  const value = ts.isPropertyDeclaration(member) ? member.initializer?.getText() : undefined;
  return !!bindingOf(member)?.kind.endsWith('query') || /^(view|content)Child/.test(value ?? '');
}

function isMadeForEffect(call: ts.CallExpression): boolean {
  const { parent } = withWrappers(call);
  return (
    ts.isExpressionStatement(parent) || ts.isArrowFunction(parent) || ts.isAwaitExpression(parent)
  );
}

/** Whether the code drives an object that is out of sight and tied to the view: a child, a store, a data source. */
function drivesUnseen(resolver: Resolver, view: View, access: ts.Expression): boolean {
  if (!isMemberAccess(access)) return false;
  const receiver = unwrap(access.expression);
  const declaration = declarationIn(resolver, { node: access, self: view.component });
  if (isThis(receiver) || receiver.kind === ts.SyntaxKind.SuperKeyword)
    return !declaration || !resolver.isUserCode(declaration);
  if (declaration && resolver.isUserCode(declaration)) return false;
  const root = rootOf(resolver, view, receiver);
  const call = callOf(access);
  // A call that is made for its result only asks.
  if (!root || (call && !injectedTokenOf(root) && !isMadeForEffect(call))) return false;
  if (isQuery(root)) return !/\bnativeElement\b/.test(access.getText());
  const type = resolver.classNameOf(receiver);
  const isInjected =
    !!injectedTokenOf(root) && isMemberAccess(receiver) && isThis(receiver.expression);
  const module = type && importOf(type)?.module;
  if (module === undefined ? !isInjected : INERT_PACKAGES.test(module)) return false;
  return (
    modeOf(resolver, view.component) !== 'on-push' || watchedIn(resolver, view).fields.has(root)
  );
}

/** A function that the component was given or had made, such as a form's `onChange`. */
function isGivenFunction(resolver: Resolver, view: View, callee: ts.Expression): boolean {
  if (!isMemberAccess(callee) || !isThis(callee.expression)) return false;
  const member = resolver.findMember(view.component, accessedName(callee) ?? '');
  if (!member || !ts.isPropertyDeclaration(member) || signalOf(resolver, callee)) return false;
  const value = member.initializer && unwrap(member.initializer);
  const isMade = !!value && ts.isCallExpression(value) && methodCall(value)?.name !== 'bind';
  return !value || isMade || !!bindingOf(member) || assignmentsTo(member).length > 0;
}

/** A dialog or a container that is given one of the template's `ng-template`s renders it afresh. */
function rendersTemplate(resolver: Resolver, view: View, call: ts.CallExpression): boolean {
  if (!RENDERING.test(lastNameOf(call) ?? '') || !view.text.includes('<ng-template')) return false;
  return call.arguments.some((given) => {
    const source = rootOf(resolver, view, given) ?? resolver.declarationOf(given);
    if (source && ts.isClassElement(source)) return isQuery(source);
    return !!source && ts.isParameter(source) && ts.isMethodDeclaration(source.parent);
  });
}

function callMarks(resolver: Resolver, view: View, call: ts.CallExpression, code: Code): boolean {
  const method = methodCall(call);
  const name = lastNameOf(call) ?? '';
  if (MARKING.test(name)) return true;
  if (name === 'dispatch' || name === 'patchState') {
    const isOnPush = modeOf(resolver, view.component) === 'on-push';
    if (!isOnPush || name === 'patchState' || watchedIn(resolver, view).hasStore) return true;
  }
  if (method && NOTIFYING.test(name) && !isThis(method.receiver)) {
    const { receiver } = method;
    if (isNotifier(resolver, name, receiver) && notifies(resolver, view, receiver, code))
      return true;
  }
  if (code.self !== view.component) return false;
  const callee = unwrap(call.expression);
  const isOnOther = !!method && !isThis(method.receiver);
  return (
    (isOnOther && [FORM_CHANGES, DOM_TRIGGERS].some((names) => names.test(name))) ||
    call.arguments.some((given) => isMemberAccess(given) && isChangeDetector(resolver, given)) ||
    isGivenFunction(resolver, view, callee) ||
    rendersTemplate(resolver, view, call) ||
    (!isOnOther && hasOtherDecorator(declarationIn(resolver, { ...code, node: callee }))) ||
    drivesUnseen(resolver, view, callee)
  );
}

function marksDirectly(resolver: Resolver, view: View, code: Code): boolean {
  const { node, self } = code;
  if (ts.isCallExpression(node)) return callMarks(resolver, view, node, code);
  const target = self === view.component ? writtenTarget(node) : undefined;
  if (!target || !isMemberAccess(target) || isThis(target.expression)) return false;
  return drivesUnseen(resolver, view, target);
}

/** The subject or signal that the code gives a new value. */
export function notifierFiredBy(
  resolver: Resolver,
  { node, self }: Code,
): ts.Declaration | undefined {
  const method = methodCall(node);
  return method && NOTIFYING.test(method.name)
    ? declarationIn(resolver, { node: method.receiver, self })
    : undefined;
}

/** The subjects and signals that the component answers with a mark, in a subscription or an effect. */
export function relayedIn(resolver: Resolver, view: View): ReadonlySet<ts.Node> {
  const { component: self } = view;
  return resolver.remember(relayedIn, self, () => {
    const sources = callbacksOf(resolver, self).flatMap(({ node, trigger }): Code[] => {
      const isStream = trigger.kind === 'stream' && !trigger.isForEnd;
      const marks =
        (isStream || trigger.kind === 'effect') &&
        reaches(resolver, [{ node, self }], (code) => marksDirectly(resolver, view, code));
      return marks ? [{ node: isStream ? trigger.source : node, self }] : [];
    });
    return watchedBy(resolver, sources).fields;
  });
}

/**
 * Whether the component's code, or what it calls or starts, probably gets the view checked. A call
 * that is out of sight counts when it well may.
 */
export function marksView(resolver: Resolver, view: View, node: ts.Node): boolean {
  const known = resolver.remember(marksView, view.component, () => new Map<ts.Node, boolean>());
  const marks =
    known.get(node) ??
    reaches(resolver, [{ node, self: view.component }], (code) => {
      if (marksDirectly(resolver, view, code)) return true;
      const fired = notifierFiredBy(resolver, code);
      return !!fired && relayedIn(resolver, view).has(fired);
    });
  known.set(node, marks);
  return marks;
}

/** Whether the code takes the view away: it navigates, or closes a dialog. */
export function leavesView(resolver: Resolver, { component }: View, start: ts.Node): boolean {
  return reaches(resolver, [{ node: start, self: component }], ({ node, self }) => {
    const target = writtenTarget(node);
    if (target) return /^((window|document|this\.document)\.)?location\b/.test(target.getText());
    const method = methodCall(node);
    if (!method || isThis(method.receiver)) return false;
    return NAVIGATING.test(method.name) || (self === component && CLOSING.test(method.name));
  });
}

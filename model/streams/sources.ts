import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { importOf, isExport } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import {
  accessOn,
  accessedName,
  declaredName,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { storageOf } from '../values/storage';
import type { StreamContext } from './context';
import {
  lifetimeOfConstructed,
  lifetimeOfListening,
  lifetimeOfSubscribable,
} from './custom-sources';
import { isDeclaredLasting } from './declared-streams';
import { type Bound, within } from './frames';
import { CLOSING_MEMBERS, knownStream } from './library-streams';
import { ENDS, type Lifetime, OWNED, UNKNOWN, endless, inScope, longest } from './lifetime';
import { LASTING_SUBJECTS } from './subjects';

const ENDING_FUNCTIONS = ['of', 'range', 'throwError', 'EMPTY'];
const JOINING_FUNCTIONS = ['merge', 'concat', 'combineLatest', 'onErrorResumeNext'];

function isCompletion(use: ts.Node): boolean {
  const access = accessOn(use);
  const member = ts.findAncestor(use, ts.isClassElement);
  return (
    !!access &&
    accessedName(access) === 'complete' &&
    (!member || declaredName(member) !== 'ngOnDestroy')
  );
}

/** A stream that is made on the spot lasts as long as whatever it is stored in. */
function lifetimeOfStored({ node, frame }: Bound): Lifetime {
  const storage = storageOf(node);
  if (storage?.isModuleLevel) return endless(storage.name, storage.node);
  const { parent } = withWrappers(node);
  const isCompletedHere =
    ts.isVariableDeclaration(parent) && referencesTo(parent).some(isCompletion);
  // As for a dialog's answer.
  if (isCompletedHere && !storage) return { kind: 'ends', mayWrite: true };
  if (frame.scope !== 'longer') return inScope(frame.scope, '', node);
  // A local of a service is made for one caller.
  const service = ts.findAncestor(node, ts.isClassLike);
  if (!storage || !service || isCompletedHere) return UNKNOWN;
  const isCompleted = usesOfMember(service, storage.name).some(isCompletion);
  return isCompleted
    ? UNKNOWN
    : endless(`${service.name?.text ?? 'this'}.${storage.name}`, storage.node);
}

function lifetimeOfCreation(
  context: StreamContext,
  bound: Bound,
  name: string,
  given: readonly Bound[],
): Lifetime {
  const { node } = bound;
  const [first] = given;
  if (ENDING_FUNCTIONS.includes(name)) return ENDS;
  if (JOINING_FUNCTIONS.includes(name))
    return longest(given.flatMap((argument) => context.ofEach(argument)));
  switch (name) {
    case 'forkJoin':
      return {
        kind: 'ends',
        mayWrite: given
          .flatMap((argument) => context.ofEach(argument))
          .some(({ mayWrite }) => mayWrite),
      };
    case 'zip':
    case 'race': {
      const parts = given.flatMap((argument) => context.ofEach(argument));
      return parts.every(({ kind }) => kind === parts[0]?.kind) ? longest(parts) : UNKNOWN;
    }
    case 'timer':
      return given.length > 1 && !/scheduler/i.test(given[1]?.node.getText() ?? '')
        ? endless('timer()', node)
        : ENDS;
    case 'interval':
    case 'animationFrames':
    case 'webSocket':
      return endless(`${name}()`, node);
    case 'fromEvent':
      return first
        ? inScope(context.scopeOf(first), `fromEvent(${first.node.getText()}, …)`, node)
        : UNKNOWN;
    case 'fromEventPattern':
      return lifetimeOfListening(context, bound);
    case 'from':
      return first ? context.of(first) : UNKNOWN;
    case 'defer':
      return first ? context.ofResults(first) : UNKNOWN;
    case 'iif':
      return longest(given.slice(1).map((argument) => context.of(argument)));
    case 'Observable':
      return lifetimeOfConstructed(context, bound);
    case 'NEVER':
      return OWNED;
    default:
      return UNKNOWN;
  }
}

/** `route.root` or `router.routerState.root`. */
function isRootRoute(resolver: Resolver, value: ts.Expression): boolean {
  if (!isMemberAccess(value) || accessedName(value) !== 'root') return false;
  const holder = unwrap(value.expression);
  const start =
    isMemberAccess(holder) && accessedName(holder) === 'routerState' ? holder.expression : holder;
  return isExport(resolver.importedClassOf(start), '@angular/router', 'ActivatedRoute', 'Router');
}

function lifetimeOfKnownMember(
  context: StreamContext,
  { node, frame }: Bound,
): Lifetime | undefined {
  const { resolver } = context;
  const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  const [service, member] =
    isMemberAccess(access) && (!isThis(access.expression) || access !== node)
      ? [access.expression, accessedName(access) ?? '*']
      : [node, ''];
  if (isRootRoute(resolver, service)) return endless(`root.${member}`, node);

  const [imported, known] =
    [resolver.importedClassOf(service), ...resolver.importedAncestorsOf(service)]
      .map((type) => [type, knownStream(type, member)] as const)
      .find(([, found]) => found) ?? [];
  const declaration = known && member !== '' ? resolver.declarationOf(access) : undefined;
  if (!known && CLOSING_MEMBERS.has(member)) return ENDS;
  if (!known || (declaration && resolver.isUserCode(declaration))) return undefined;
  const label = [imported?.name, member].filter(Boolean).join('.');
  if (known === 'endless') return endless(label, node);
  if (known === 'scoped')
    return inScope(context.scopeOf({ node: unwrap(service), frame }), label, node);
  // The route that a root service gets is the root route, which stays.
  if (known === 'owned') return inScope(frame.scope, label, node);
  return { kind: 'ends', mayWrite: known === 'writes' };
}

/** The lifetime of an expression that makes or names a stream by itself. Nothing, for any other. */
export function lifetimeOfSource(context: StreamContext, bound: Bound): Lifetime | undefined {
  const { node, frame } = bound;
  if (ts.isArrayLiteralExpression(node)) return ENDS;
  const isMade = ts.isCallExpression(node) || ts.isNewExpression(node);
  const imported = importOf(isMade ? node.expression : node);
  const isSubject =
    isExport(imported, 'rxjs', ...LASTING_SUBJECTS) ||
    isExport(imported, '@angular/core', 'EventEmitter', 'output', 'model') ||
    (ts.isNewExpression(node) && isDeclaredLasting(context, node));
  if (isSubject || isExport(imported, '@angular/core/rxjs-interop', 'toObservable'))
    return lifetimeOfStored(bound);
  if (imported?.module === 'rxjs/ajax' || imported?.module === 'rxjs/fetch')
    return { kind: 'ends', mayWrite: true };
  if (imported?.module === 'rxjs' || imported?.module === 'rxjs/webSocket') {
    const given = isMade ? (node.arguments ?? []) : [];
    return lifetimeOfCreation(context, bound, imported.name, within(frame, given));
  }
  const method = methodCall(node);
  const output = isExport(
    imported,
    '@angular/core/rxjs-interop',
    'outputToObservable',
    'outputFromObservable',
  );
  const [wrapped] = output && ts.isCallExpression(node) ? within(frame, node.arguments) : [];
  if (wrapped) return context.of(wrapped);
  if (method?.name === 'asObservable') return context.of({ node: method.receiver, frame });
  // What a subscribing helper returns. It has no `pipe`, so there is nothing to suggest.
  if (method?.name === 'subscribe')
    return { ...context.of({ node: method.receiver, frame }), mayWrite: true };
  return lifetimeOfKnownMember(context, bound) ?? lifetimeOfSubscribable(context, bound);
}

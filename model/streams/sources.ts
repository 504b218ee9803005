import ts from 'typescript';
import { importOf, isExport } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import {
  accessOn,
  accessedName,
  declaredName,
  isAssignment,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { lifetimeOfConstructed, lifetimeOfSubscribable } from './custom-sources';
import type { Bound, Scope } from './frames';
import { CHANGE_MEMBERS, CLOSING_MEMBERS, knownStream } from './library-streams';
import { ENDS, type Lifetime, OWNED, UNKNOWN, endless, longest } from './lifetime';
import { isChildInstance } from './scopes';
import type { Streams } from './streams';
import { isSubjectAnnotation } from './subjects';

const ENDING_FUNCTIONS = ['of', 'range', 'throwError', 'EMPTY'];
const JOINING_FUNCTIONS = ['merge', 'concat', 'combineLatest', 'onErrorResumeNext'];
const SUBJECTS = ['Subject', 'BehaviorSubject', 'ReplaySubject'];

function inScope(scope: Scope, label: string, node: ts.Node): Lifetime {
  if (scope === 'longer') return endless(label, node);
  return scope === 'owned' ? OWNED : UNKNOWN;
}

function labelOf(declaration: ts.Declaration, name = declaredName(declaration) ?? ''): string {
  const holder = ts.findAncestor(declaration, ts.isClassLike)?.name?.text;
  return holder === undefined ? name : `${holder}.${name}`;
}

/** A stream that is made on the spot lasts as long as whatever it is stored in. */
function lifetimeOfStored({ node, frame }: Bound): Lifetime {
  let value: ts.Node = node;
  const climbs = (parent: ts.Node): boolean =>
    ts.isExpression(parent)
      ? !ts.isFunctionLike(parent) && !isAssignment(parent)
      : ts.isPropertyAssignment(parent);
  while (climbs(value.parent)) value = value.parent;
  const holder = value.parent;

  let name: string | undefined;
  if (ts.isPropertyDeclaration(holder)) name = declaredName(holder);
  else if (isAssignment(holder) && isMemberAccess(holder.left) && isThis(holder.left.expression))
    name = accessedName(holder.left);
  else if (ts.isVariableDeclaration(holder) && ts.isSourceFile(holder.parent.parent.parent))
    return endless(labelOf(holder), holder);
  if (frame.scope !== 'longer') return inScope(frame.scope, '', node);
  // A local of a service is made for one caller, and may well be completed.
  const service = ts.findAncestor(holder, ts.isClassLike);
  if (name === undefined || !service) return UNKNOWN;

  const isCompleted = usesOfMember(service, name).some((use) => {
    const access = accessOn(use);
    const member = ts.findAncestor(use, ts.isClassElement);
    return (
      access &&
      accessedName(access) === 'complete' &&
      member &&
      declaredName(member) !== 'ngOnDestroy'
    );
  });
  return isCompleted ? UNKNOWN : endless(labelOf(holder as ts.Declaration, name), holder);
}

function lifetimeOfCreation(
  streams: Streams,
  bound: Bound,
  name: string,
  given: readonly Bound[],
): Lifetime {
  const { node } = bound;
  const [first] = given;
  if (ENDING_FUNCTIONS.includes(name)) return ENDS;
  if (JOINING_FUNCTIONS.includes(name))
    return longest(given.flatMap((argument) => streams.ofEach(argument)));
  switch (name) {
    case 'forkJoin':
      return {
        kind: 'ends',
        mayWrite: given
          .flatMap((argument) => streams.ofEach(argument))
          .some(({ mayWrite }) => mayWrite),
      };
    case 'zip':
    case 'race': {
      const parts = given.flatMap((argument) => streams.ofEach(argument));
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
        ? inScope(streams.scopeOf(first), `fromEvent(${first.node.getText()}, …)`, node)
        : UNKNOWN;
    case 'from':
      return first ? streams.of(first) : UNKNOWN;
    case 'defer':
      return first ? streams.ofResults(first) : UNKNOWN;
    case 'iif':
      return longest(given.slice(1).map((argument) => streams.of(argument)));
    case 'Observable':
      return lifetimeOfConstructed(streams, bound);
    case 'NEVER':
      return OWNED;
    default:
      return UNKNOWN;
  }
}

function lifetimeOfKnownMember(streams: Streams, { node, frame }: Bound): Lifetime | undefined {
  const { resolver } = streams;
  const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  const [service, member] =
    isMemberAccess(access) && !isThis(access.expression)
      ? [access.expression, accessedName(access) ?? '*']
      : [node, ''];
  if (CLOSING_MEMBERS.has(member)) return ENDS;
  if (CHANGE_MEMBERS.has(member) && streams.scopeOf({ node: unwrap(service), frame }) === 'owned')
    return OWNED;

  const imported = resolver.importedClassOf(service);
  const known = knownStream(imported, member);
  const label = [imported?.name, member].filter(Boolean).join('.');
  if (known === 'endless') return endless(label, node);
  // The route that a root service gets is the root route, which stays.
  if (known === 'owned') return inScope(frame.scope, label, node);
  return known && { kind: 'ends', mayWrite: known === 'writes' };
}

/** The lifetime of an expression that makes or names a stream by itself. Nothing, for any other. */
export function lifetimeOfSource(streams: Streams, bound: Bound): Lifetime | undefined {
  const { node, frame } = bound;
  if (ts.isArrayLiteralExpression(node)) return ENDS;
  const isMade = ts.isCallExpression(node) || ts.isNewExpression(node);
  const imported = importOf(isMade ? node.expression : node);
  const isSubject =
    isExport(imported, 'rxjs', ...SUBJECTS) ||
    isExport(imported, '@angular/core', 'EventEmitter', 'output', 'model');
  if (isSubject || isExport(imported, '@angular/core/rxjs-interop', 'toObservable'))
    return lifetimeOfStored(bound);
  if (imported?.module === 'rxjs/ajax' || imported?.module === 'rxjs/fetch')
    return { kind: 'ends', mayWrite: true };
  if (imported?.module === 'rxjs' || imported?.module === 'rxjs/webSocket') {
    const given = isMade ? (node.arguments ?? []) : [];
    return lifetimeOfCreation(
      streams,
      bound,
      imported.name,
      given.map((argument) => ({ node: unwrap(argument), frame })),
    );
  }
  const method = methodCall(node);
  if (method?.name === 'asObservable') return streams.of({ node: method.receiver, frame });
  return lifetimeOfKnownMember(streams, bound) ?? lifetimeOfSubscribable(streams, bound);
}

/** Whether a field whose value is out of sight is declared as one that goes on emitting. */
function isLiveField({ resolver }: Streams, field: ts.PropertyDeclaration): boolean {
  if (!field.type) return false;
  const isOutput = /^(\w+\.)?(EventEmitter|OutputEmitterRef)\b/.test(field.type.getText());
  // A package's declaration file shows only `Observable`, so there the name has to tell.
  const isNamedSo =
    !resolver.isUserCode(field) && /(change[ds]?|events)\$?$/i.test(declaredName(field) ?? '');
  return isOutput || isNamedSo || isSubjectAnnotation(field.type);
}

/** The last resort, for a value that is out of sight: what its declaration or its type says. */
export function lifetimeOfDeclared(
  streams: Streams,
  bound: Bound,
  declaration: ts.Declaration | undefined,
): Lifetime {
  const { node, frame } = bound;
  if (isMemberAccess(node) && !isThis(node.expression)) {
    const holder = unwrap(node.expression);
    if (declaration && ts.isPropertyDeclaration(declaration) && isLiveField(streams, declaration)) {
      return inScope(streams.scopeOf({ node: holder, frame }), labelOf(declaration), declaration);
    }
    if (frame.scope === 'owned' && isChildInstance(holder)) return OWNED;
  }
  const type = streams.resolver.typeOf(node);
  // A promise or an array, which RxJS takes in place of a stream, or no stream at all.
  const isOther = type && !type.isUnion() && !type.getProperty('pipe');
  return isOther ? { kind: 'ends', mayWrite: !!type.getProperty('then') } : UNKNOWN;
}

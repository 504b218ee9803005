import ts from 'typescript';
import { isPromise } from '../project/spelled-type';
import { importOf, isExport } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import { declaredName, isMemberAccess, isThis, methodCall, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import type { StreamContext } from './context';
import type { Bound } from './frames';
import { CHANGE_MEMBERS, isLastingByName } from './library-streams';
import { ENDS, type Lifetime, OWNED, UNKNOWN, inScope } from './lifetime';
import { isChildInstance } from './scopes';
import { LASTING_SUBJECTS } from './subjects';

const WRITES: Lifetime = { kind: 'ends', mayWrite: true };

function labelOf(node: ts.Expression, declaration: ts.Declaration | undefined): string {
  const holder =
    declaration && ts.isClassLike(declaration.parent) ? declaration.parent.name?.text : undefined;
  const name = declaration && declaredName(declaration);
  return holder && name
    ? `${holder}.${name}`
    : node
        .getText()
        .replace(/^this\.|\s+/g, '')
        .replace(/\(.+\)/, '(…)');
}

/** Whether its type is one that goes on emitting, as `EventEmitter` or a class that extends `Subject`. */
export function isDeclaredLasting({ resolver }: StreamContext, node: ts.Expression): boolean {
  return resolver
    .importedAncestorsOf(node)
    .some(
      (type) =>
        isExport(type, 'rxjs', ...LASTING_SUBJECTS) ||
        isExport(type, '@angular/core', 'EventEmitter', 'OutputEmitterRef', 'OutputRef'),
    );
}

/** A dialog's, a sheet's or an overlay's handle completes its streams when that closes. */
function isHandle({ resolver }: StreamContext, holder: ts.Expression): boolean {
  const type = resolver.classNameOf(holder);
  if (type)
    return (
      (resolver.isFromPackage(type) &&
        /(Dialog|Modal|Overlay|Sheet|Bar|Drawer|canvas)Ref$/.test(importOf(type)?.name ?? '')) ||
      (!resolver.isUserCode(type) && type.getText().endsWith('Ref'))
    );
  return methodCall(resolver.originOf(holder).value)?.name === 'open';
}

function lifetimeOfMember(
  context: StreamContext,
  bound: Bound,
  holder: ts.Expression,
  declaration: ts.Declaration | undefined,
): Lifetime | undefined {
  const { resolver } = context;
  const { node, frame } = bound;
  if (frame.scope === 'owned' && isChildInstance(holder)) return OWNED;
  const isOwn = !!declaration && resolver.isUserCode(declaration);
  if (!isOwn && isHandle(context, holder)) return ENDS;
  const name = lastNameOf(node) ?? '';
  const isMethod = ts.isCallExpression(node);
  const isObservable = (): boolean =>
    resolver.importedAncestorsOf(node).some((type) => isExport(type, 'rxjs', 'Observable'));
  // A declaration shows only `Observable`, so the name has to tell.
  const lasts =
    (!isMethod && !isThis(holder) && name.endsWith('$') && isLastingByName(name, false)) ||
    (!isOwn &&
      (CHANGE_MEMBERS.has(name) ||
        (!!declaration && isLastingByName(name, isMethod) && isObservable())));
  // As with `monitor()` and `stopMonitoring()`, another call may complete it.
  const service =
    isMemberAccess(holder) && isThis(holder.expression) ? lastNameOf(holder) : undefined;
  if (lasts && isMethod && context.destruction.usesOf(service ?? '').length > 0) return UNKNOWN;
  // Forms are known by name with and without types, so their place is the use.
  const place = declaration?.getSourceFile().fileName.includes('/@angular/forms/')
    ? undefined
    : declaration;
  const scope = lasts ? context.scopeOf({ node: holder, frame }) : 'unknown';
  // Of the owner's own objects, only a package's are known to feed their streams themselves.
  return scope === 'unknown' || (scope === 'owned' && isOwn)
    ? undefined
    : inScope(scope, labelOf(node, place), place ?? node);
}

/** The last resort, for a value that is out of sight: what its declaration or its type says. */
export function lifetimeOfDeclared(context: StreamContext, bound: Bound): Lifetime {
  const { resolver, frames } = context;
  const { node, frame } = bound;
  const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  const declaration = frames.declarationOf({ node: access, frame });
  const holder = isMemberAccess(access) ? unwrap(access.expression) : undefined;
  const ofMember =
    holder &&
    (!isThis(holder) || declaration) &&
    lifetimeOfMember(context, bound, holder, declaration);
  if (ofMember) return ofMember;
  if (isDeclaredLasting(context, node))
    return inScope(context.scopeOf(bound), labelOf(node, declaration), declaration ?? node);

  // A promise or an array, which RxJS takes in place of a stream, or no stream at all.
  const spelled = resolver.types.of(node);
  const isPlain = ({ name, holder: type }: (typeof spelled)[number]): boolean =>
    name ? ts.isArrayTypeNode(name) : !!type && ts.isObjectLiteralExpression(type);
  if (spelled.length > 0 && spelled.every(isPlain)) return ENDS;
  const isPromised =
    (spelled.length > 0 && spelled.every(isPromise)) || (!!holder && isGlobal(holder, 'Promise'));
  if (isPromised || ['then', 'catch', 'finally'].includes(methodCall(node)?.name ?? ''))
    return WRITES;
  const type = resolver.typeOf(node);
  const isOther = type && !type.isUnion() && !type.getProperty('pipe');
  return isOther ? { kind: 'ends', mayWrite: !!type.getProperty('then') } : UNKNOWN;
}

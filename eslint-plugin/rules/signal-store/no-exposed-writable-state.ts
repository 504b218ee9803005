import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import { inheritedDeclarationOf } from '../../../model/project/heritage';
import type { Resolver } from '../../../model/project/resolver';
import { NGRX_SIGNALS, storeEntryOf } from '../../../model/signals/signal-stores';
import { signalOf, signalOfAnnotation } from '../../../model/signals/signals';
import { isNullish } from '../../../model/signals/value-uses';
import { isSubject, isSubjectAnnotation } from '../../../model/streams/subjects';
import {
  annotationOf,
  initialValueOf,
  valuesOfField,
  withoutNullish,
} from '../../../model/syntax/declarations';
import { asCallTo, isExport, isImported } from '../../../model/syntax/imports';
import { type Member, isPublic, membersOf } from '../../../model/syntax/members';
import {
  isFunction,
  isMemberAccess,
  isThis,
  returnedExpressions,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { type Writable, cureFor } from '../../fixes/read-only-state';

export default createRule({
  name: 'no-exposed-writable-state',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a public writable signal or Subject on a service',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      signal:
        'Any code can overwrite `{{name}}`. Keep the signal private, expose `asReadonly()`, and change it in methods of the service. `ng g @prep/patterns:signal-store` writes a store like that.',
      subject:
        'Any code can emit on `{{name}}` or complete it. Keep the Subject private, expose `asObservable()`, and emit in methods of the service.',
      state:
        'Any code can `patchState()` `{{name}}`. Keep it private, expose the signals that others read, and change it in methods of the service.',
      storeProperty:
        'Any code can write to `{{name}}`. Name it `_{{name}}`, which a store keeps to itself, and expose a read-only view of it.',
      hide: 'Make it `private`. Nothing outside the class uses it.',
      makePrivate: 'Move it to `{{privateName}}` and expose `{{view}}`.',
    },
  },
  create(context, file) {
    const hasProps = file.imports(NGRX_SIGNALS, 'withProps');
    if (!hasProps && !file.imports('@angular/core', 'Injectable', 'Service')) return {};

    function checkStoreProperty(property: ts.ObjectLiteralElementLike): void {
      const value = initialValueOf(property);
      const entry = value && storeEntryOf(value);
      if (entry?.feature !== 'withProps' || entry.name.startsWith('_')) return;
      if (!value || !writableValue(file.resolver, value)) return;
      const loc = file.locate(property.name ?? property);
      context.report({ loc, messageId: 'storeProperty', data: { name: entry.name } });
    }

    return {
      ...(hasProps && {
        PropertyAssignment: checkStoreProperty,
        ShorthandPropertyAssignment: checkStoreProperty,
      }),
      ClassDeclaration(service) {
        if (angularClassOf(service)?.kind !== 'service') return;

        for (const [name, member] of membersOf(service)) {
          if (!isPublic(member)) continue;
          if (isSignalState(member)) {
            context.report({ loc: file.locate(member.name), messageId: 'state', data: { name } });
            continue;
          }
          const writable = exposedBy(file.resolver, member);
          if (!writable || isDemanded(file.resolver, service, name)) continue;
          const cure = cureFor(file, member, writable);
          context.report({
            loc: file.locate(member.name ?? member),
            messageId: writable,
            data: { name },
            suggest: cure && [
              cure.kind === 'hide'
                ? { messageId: 'hide', fix: cure.fix }
                : {
                    messageId: 'makePrivate',
                    data: { privateName: cure.privateName, view: cure.view },
                    fix: cure.fix,
                  },
            ],
          });
        }
      },
    };
  },
});

function isSignalState(member: Member): member is ts.PropertyDeclaration {
  return (
    ts.isPropertyDeclaration(member) &&
    !member.type &&
    !!asCallTo(member.initializer, NGRX_SIGNALS, 'signalState')
  );
}

/** Whether a base class or an interface wants the member writable, so that this class has no choice. */
function isDemanded(resolver: Resolver, service: ts.ClassDeclaration, name: string): boolean {
  const inherited = inheritedDeclarationOf(resolver, service, name);
  if (!inherited) return false;
  const type = ts.isFunctionLike(inherited) ? inherited.type : annotationOf(inherited);
  // A library's declarations may spell the type in ways of their own.
  return !type || !resolver.isUserCode(inherited) || !!writableAnnotation(type);
}

function writableValue(resolver: Resolver, value: ts.Expression): Writable | undefined {
  if (ts.isAssertionExpression(value)) return writableAnnotation(value.type);
  const named = resolver.declarationOf(value);
  const given = named && !annotationOf(named) ? initialValueOf(named) : undefined;
  if (given && ts.isAssertionExpression(given)) return writableAnnotation(given.type);
  const isEmitter = isExport(resolver.importedClassOf(value), '@angular/core', 'EventEmitter');
  if (isEmitter || isSubject(resolver, value)) return 'subject';
  return signalOf(resolver, value)?.writable ? 'signal' : undefined;
}

function writableAnnotation(type: ts.TypeNode): Writable | undefined {
  const named = withoutNullish(type);
  const isEmitter =
    ts.isTypeReferenceNode(named) && isImported(named.typeName, '@angular/core', 'EventEmitter');
  if (isEmitter || isSubjectAnnotation(type)) return 'subject';
  return signalOfAnnotation(type)?.writable ? 'signal' : undefined;
}

function staysNull(field: ts.PropertyDeclaration): boolean {
  return !!field.initializer && valuesOfField(field).every(isNullish);
}

function exposedBy(resolver: Resolver, member: Member): Writable | undefined {
  if (ts.isPropertyDeclaration(member)) {
    if (staysNull(member)) return undefined;
    if (member.type) return writableAnnotation(member.type);
    const value = initialValueOf(member);
    return value && writableValue(resolver, value);
  }
  if (!isFunction(member)) return undefined;
  // A method that makes a new Subject for its caller gives away none of the service's state.
  const field = returnedExpressions(member).find(
    (value) => isMemberAccess(value) && isThis(value.expression),
  );
  const writable =
    field && writableValue(resolver, ts.isAssertionExpression(field.parent) ? field.parent : field);
  return writable && member.type ? writableAnnotation(member.type) : writable;
}

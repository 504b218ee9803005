import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import type { Resolver } from '../../../model/project/resolver';
import { signalOf, signalOfAnnotation } from '../../../model/signals/signals';
import { isSubject, isSubjectAnnotation } from '../../../model/streams/subjects';
import { initialValueOf } from '../../../model/syntax/declarations';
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
      hide: 'Make it `private`. Nothing outside the class uses it.',
      makePrivate:
        'Move it to `{{privateName}}` and expose `{{view}}`. Code elsewhere that writes to it will need a method.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core', 'Injectable', 'Service')) return {};

    return {
      ClassDeclaration(service) {
        if (angularClassOf(service)?.kind !== 'service') return;

        for (const [name, member] of membersOf(service)) {
          const writable = isPublic(member) && exposedBy(file.resolver, member);
          if (!writable) continue;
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

function writableValue(resolver: Resolver, value: ts.Expression): Writable | undefined {
  if (ts.isAssertionExpression(value)) return writableAnnotation(value.type);
  if (isSubject(resolver, value)) return 'subject';
  return signalOf(resolver, value)?.writable ? 'signal' : undefined;
}

function writableAnnotation(type: ts.TypeNode): Writable | undefined {
  if (isSubjectAnnotation(type)) return 'subject';
  return signalOfAnnotation(type)?.writable ? 'signal' : undefined;
}

function exposedBy(resolver: Resolver, member: Member): Writable | undefined {
  if (ts.isPropertyDeclaration(member)) {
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

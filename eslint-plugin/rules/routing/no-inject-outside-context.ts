import type ts from 'typescript';
import {
  type Substitute,
  needInHelper,
  needOf,
  startsFollowing,
} from '../../../model/injection/context-needs';
import { injectionContextAt } from '../../../model/injection/injection-context';
import { createRule } from '../../create-rule';

const MESSAGES = {
  nothing: 'inject',
  field: 'declareField',
  options: 'passInjector',
  injector: 'passBareInjector',
  destroyRef: 'passDestroyRef',
} as const satisfies Record<Substitute, string>;

interface Fault {
  readonly name: string;
  readonly messageId: (typeof MESSAGES)[Substitute] | 'follows';
}

const FRAMEWORK_IMPORT = /['"]@(angular|ngrx)\//;

export default createRule({
  name: 'no-inject-outside-context',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow `inject`, and functions that depend on it, outside an injection context',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      inject:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Call it in a field initialiser, the constructor or the first lines of a guard or factory, and keep the result.',
      passInjector:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Call it in a field initialiser or the constructor, or pass it `{ injector }`.',
      passDestroyRef:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Keep `inject(DestroyRef)` in a field, and pass it that.',
      passBareInjector:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Keep `inject(Injector)` in a field, and pass it that.',
      declareField:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Make it the initial value of a field.',
      follows:
        '`{{name}}()` gets a signal or a stream {{where}}, outside an injection context, so it goes on following that after the caller is destroyed. Call it in the constructor, or pass `{ injector }` as its second argument.',
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!FRAMEWORK_IMPORT.test(source.text)) return {};

    function faultAt(call: ts.CallExpression): Fault | undefined {
      const need = needOf(call);
      if (need) return { name: need.name, messageId: MESSAGES[need.substitute] };
      const inner = needInHelper(resolver, call);
      if (!inner) {
        return startsFollowing(resolver, call)
          ? { name: call.expression.getText(), messageId: 'follows' }
          : undefined;
      }
      // A helper that is right for its other callers, such as `injectUser()`, is reported at the call.
      const isReported =
        inner.getSourceFile() === source &&
        injectionContextAt(resolver, inner).status === 'outside';
      return isReported
        ? undefined
        : { name: call.expression.getText(), messageId: MESSAGES.nothing };
    }

    return {
      CallExpression(call) {
        const fault = faultAt(call);
        const place = fault && injectionContextAt(resolver, call);
        if (!fault || place?.status !== 'outside') return;
        context.report({
          loc: file.locate(call),
          messageId: fault.messageId,
          data: { name: fault.name, where: place.where },
        });
      },
    };
  },
});

import ts from 'typescript';
import type { ClassModel, Method } from '../../model/components/class-model';
import { handlerUsesOf } from '../../model/http/interceptor-classes';
import { isHttpType } from '../../model/http/interceptors';
import { propertyValue, unwrap } from '../../model/syntax/nodes';
import { referencesTo } from '../../model/syntax/scope';
import type { Replacement } from '../shared/migration/code-text';

/** A function's `next` gives events of `unknown`, so `intercept<T>` loses its `T`. */
function withoutTypeParameters(intercept: Method | undefined): Replacement[] {
  const parameters = intercept?.typeParameters;
  if (!parameters) return [];
  const uses = parameters.flatMap((parameter) => referencesTo(parameter));
  return [
    { start: parameters.pos - 1, end: intercept.parameters.pos - 1, text: '' },
    ...uses.map((use) => ({ start: use.getStart(), end: use.end, text: 'unknown' })),
  ];
}

/** Turns `next.handle(request)` into `next(request)`, also in the helpers that are given `next`. */
export function handlerReplacements(model: ClassModel, functionType: () => string): Replacement[] {
  const { handlers, handles } = handlerUsesOf(model);
  return [
    ...handlers.flatMap(({ type }) =>
      type && isHttpType(type, 'HttpHandler')
        ? { start: type.getStart(), end: type.end, text: functionType() }
        : [],
    ),
    ...handles.map(({ use, access }) => {
      const dropped = use.getSourceFile().text.slice(use.end, access.end);
      const text = /\/[/*]/.test(dropped) ? dropped.replace(/\??\.\s*handle$/, '') : '';
      return { start: use.end, end: access.end, text };
    }),
    ...withoutTypeParameters(model.methods.get('intercept')),
  ];
}

/** The function for a handler that a spec passes to `intercept`, if it is a name or a plain `{ handle }`. */
export function handlerFunctionOf(argument: ts.Expression | undefined): string | undefined {
  const handler = argument && unwrap(argument);
  if (!handler) return undefined;
  if (ts.isObjectLiteralExpression(handler))
    return handler.properties.length === 1
      ? propertyValue(handler, 'handle')?.getText()
      : undefined;
  if (!ts.isIdentifier(handler)) return undefined;
  const receiver = handler === argument ? handler.text : `(${argument.getText()})`;
  const name = handler.text === 'sent' ? 'request' : 'sent';
  return `(${name}) => ${receiver}.handle(${name})`;
}

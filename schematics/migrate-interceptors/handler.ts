import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { isImported } from '../../model/syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isThis,
  methodCall,
} from '../../model/syntax/nodes';
import { referencesTo } from '../../model/syntax/scope';
import type { ClassModel, Method } from '../shared/migration/class-model';
import type { Replacement } from '../shared/migration/code-text';
import { Obstacle } from '../shared/migration/plan';

function isHandlerType(type: ts.TypeNode | undefined): type is ts.TypeNode {
  return !!type && ts.isTypeReferenceNode(type) && isImported(type.typeName, HTTP, 'HttpHandler');
}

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
export function handlerReplacements(
  { methods }: ClassModel,
  functionType: () => string,
): Replacement[] {
  const next = methods.get('intercept')?.parameters[1];
  const handlers = new Set(next ? [next] : []);
  const replacements: Replacement[] = [];
  for (const handler of handlers) {
    if (!ts.isIdentifier(handler.name)) throw new Obstacle('it takes `next` apart', handler);
    if (isHandlerType(handler.type))
      replacements.push({
        start: handler.type.getStart(),
        end: handler.type.end,
        text: functionType(),
      });
    for (const use of referencesTo(handler)) {
      const access = accessOn(use);
      if (access && accessedName(access) === 'handle' && callOf(access)) {
        const dropped = use.getSourceFile().text.slice(use.end, access.end);
        replacements.push({
          start: use.end,
          end: access.end,
          text: /\/[/*]/.test(dropped) ? dropped.replace(/\??\.\s*handle$/, '') : '',
        });
        continue;
      }
      const call = callReceiving(use);
      const helper = call && methodCall(call);
      const parameter =
        helper && isThis(helper.receiver)
          ? methods.get(helper.name)?.parameters[call.arguments.indexOf(use)]
          : undefined;
      if (!parameter) throw new Obstacle('it passes `next` to other code', use);
      handlers.add(parameter);
    }
  }
  return [...replacements, ...withoutTypeParameters(methods.get('intercept'))];
}

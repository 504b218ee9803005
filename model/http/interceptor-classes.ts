import ts from 'typescript';
import { type ClassModel, modelOf } from '../components/class-model';
import { usesIfOnlyListed } from '../injection/listings';
import { Obstacle, orObstacle } from '../project/obstacles';
import type { Resolver } from '../project/resolver';
import { accessOn, accessedName, callOf, callReceiving, isThis, methodCall } from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { interceptMethodOf } from './interceptors';

export interface HandlerUses {
  /** The `next` of `intercept`, and of the helpers that are given it. */
  readonly handlers: readonly ts.ParameterDeclaration[];
  /** Each `next.handle` that is called. */
  readonly handles: readonly { readonly use: ts.Node; readonly access: ts.Node }[];
}

/** What the class does with `next`. Anything that a function could not take is an obstacle. */
export function handlerUsesOf({ methods }: ClassModel): HandlerUses {
  const next = methods.get('intercept')?.parameters[1];
  const handlers = new Set(next ? [next] : []);
  const handles: HandlerUses['handles'][number][] = [];
  for (const handler of handlers) {
    if (!ts.isIdentifier(handler.name)) throw new Obstacle('it takes `next` apart', handler);
    for (const use of referencesTo(handler)) {
      const access = accessOn(use);
      if (access && accessedName(access) === 'handle' && callOf(access)) {
        handles.push({ use, access });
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
  return { handlers: [...handlers], handles };
}

/** Reads a class interceptor, or throws the obstacle that keeps it a class. */
export function interceptorModelOf(node: ts.ClassDeclaration): ClassModel {
  const model = modelOf(node);
  handlerUsesOf(model);
  return model;
}

/** Whether the class is an interceptor that a function can replace. */
export function isConvertibleInterceptor(resolver: Resolver, node: ts.ClassDeclaration): boolean {
  return (
    !!interceptMethodOf(node) &&
    !(orObstacle(() => interceptorModelOf(node)) instanceof Obstacle) &&
    !!usesIfOnlyListed(resolver, node, ['useClass', 'useExisting'])
  );
}

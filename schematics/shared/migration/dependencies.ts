import ts from 'typescript';
import {
  type ClassModel,
  type Field,
  cannotSupply,
  injectionDecoratorsOf,
  tokenOf,
} from '../../../model/components/class-model';
import { withoutNullish } from '../../../model/syntax/declarations';
import { unwrap } from '../../../model/syntax/nodes';
import type { Codebase } from './codebase';

const FLAGS = { Optional: 'optional', Self: 'self', SkipSelf: 'skipSelf' };

/** Throws unless `inject()` takes each token. `@Inject()` also takes a string, however it is spelled. */
export function checkTokens({ checker }: Codebase, { fields }: ClassModel): void {
  const primitive = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike;
  for (const field of fields.values()) {
    const token = tokenOf(field);
    const isDecorated = ts.isParameter(field) && injectionDecoratorsOf(field).has('Inject');
    if (token && isDecorated && checker.getTypeAtLocation(token).flags & primitive)
      throw cannotSupply(field);
  }
}

/** Whether the field asks only its own injector, or only those above it. */
export function looksUpFromItsPlace(field: Field): boolean {
  if (ts.isParameter(field))
    return ['Self', 'SkipSelf'].some((name) => injectionDecoratorsOf(field).has(name));
  const call = field.initializer && unwrap(field.initializer);
  const options = call && ts.isCallExpression(call) ? call.arguments[1] : undefined;
  return (
    !!options &&
    !(
      ts.isObjectLiteralExpression(options) &&
      options.properties.every(({ name }) => name?.getText() === 'optional')
    )
  );
}

/** The `inject()` call that gives what a constructor parameter got, with the type that it had. */
export function injectionOf(parameter: ts.ParameterDeclaration, inject: string): string {
  const decorators = injectionDecoratorsOf(parameter);
  const token = tokenOf(parameter)?.getText() ?? '';
  const type = parameter.type && withoutNullish(parameter.type).getText();
  const flags = Object.entries(FLAGS).flatMap(([decorator, flag]) =>
    decorators.has(decorator) ? [`${flag}: true`] : [],
  );
  const typeArgument = type === undefined || type === token ? '' : `<${type}>`;
  const call = `${inject}${typeArgument}(${token}${flags.length > 0 ? `, { ${flags.join(', ')} }` : ''})`;
  const allowsNull =
    parameter.type &&
    ts.isUnionTypeNode(parameter.type) &&
    parameter.type.types.some((member) => member.getText() === 'null');
  if (!decorators.has('Optional') || allowsNull || type === undefined) return call;
  return `${call} as ${parameter.type?.getText() ?? type}${parameter.questionToken ? ' | undefined' : ''}`;
}

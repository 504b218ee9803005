import ts from 'typescript';
import { injectedTokenOf } from '../../../model/injection/tokens';
import { withoutNullish } from '../../../model/syntax/declarations';
import { type Field, injectionDecoratorsOf } from './class-model';
import { Obstacle } from './plan';

const FLAGS = { Optional: 'optional', Self: 'self', SkipSelf: 'skipSelf' };

/** What the field asks the injector for, or the obstacle to asking with `inject()`. Nothing, for a constant. */
export function tokenOf(field: Field): ts.Node | undefined {
  const token = injectedTokenOf(field);
  if (!ts.isParameter(field)) return token;
  injectionDecoratorsOf(field);
  if (
    !token ||
    field.initializer ||
    !ts.isIdentifier(field.name) ||
    ts.isStringLiteralLike(token)
  ) {
    throw new Obstacle(
      `\`inject()\` cannot supply its parameter \`${field.name.getText()}\``,
      field,
    );
  }
  return token;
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

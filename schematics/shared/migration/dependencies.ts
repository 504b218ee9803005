import ts from 'typescript';
import { asCallTo } from '../../../model/syntax/imports';
import { unwrap } from '../../../model/syntax/nodes';
import { type Field, injectionDecoratorsOf } from './class-model';
import { Obstacle } from './plan';

const FLAGS = { Optional: 'optional', Self: 'self', SkipSelf: 'skipSelf' };

function isNullish(type: ts.TypeNode): boolean {
  return /^(null|undefined)$/.test(type.getText());
}

function classTypeOf({ type }: ts.ParameterDeclaration): ts.TypeNode | undefined {
  const [only, ...others] =
    type && ts.isUnionTypeNode(type) ? type.types.filter((member) => !isNullish(member)) : [type];
  return others.length === 0 ? only : type;
}

/** What the field asks the injector for. Nothing, for a constant. */
export function tokenOf(field: Field): ts.Node | undefined {
  if (!ts.isParameter(field))
    return asCallTo(field.initializer && unwrap(field.initializer), '@angular/core', 'inject')
      ?.arguments[0];
  const type = classTypeOf(field);
  const token =
    injectionDecoratorsOf(field).get('Inject')?.arguments[0] ??
    (type && ts.isTypeReferenceNode(type) ? type.typeName : undefined);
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
  const type = classTypeOf(parameter)?.getText();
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

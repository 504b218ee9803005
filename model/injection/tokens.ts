import ts from 'typescript';
import { angularDecorators } from '../components/classes';
import { initialValueOf, withoutNullish } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { unwrap } from '../syntax/nodes';

/** The token that a constructor parameter, or a field or variable set by `inject()`, asks for. */
export function injectedTokenOf(declaration: ts.Declaration): ts.Node | undefined {
  if (ts.isParameter(declaration)) {
    if (!ts.isConstructorDeclaration(declaration.parent)) return undefined;
    const type = declaration.type && withoutNullish(declaration.type);
    return (
      angularDecorators(declaration).get('Inject')?.arguments[0] ??
      (type && ts.isTypeReferenceNode(type) ? type.typeName : undefined)
    );
  }
  const value = initialValueOf(declaration);
  return asCallTo(value && unwrap(value), '@angular/core', 'inject')?.arguments[0];
}

// For config files, which may be CommonJS as well as ES modules.
import ts from 'typescript';
import { importOf } from './imports';
import { methodCall } from './nodes';
import { findDeclaration } from './scope';

/** The module in `require('module')`. */
export function requiredModule(expression: ts.Node | undefined): string | undefined {
  if (!expression || !ts.isCallExpression(expression)) return undefined;
  const [specifier] = expression.arguments;
  const isRequire =
    ts.isIdentifier(expression.expression) && expression.expression.text === 'require';
  return isRequire && specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

/** The module that `expression` stands for as a whole, imported or required. */
export function moduleNamedBy(expression: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(expression) ? findDeclaration(expression) : undefined;
  if (!declaration) return requiredModule(expression);
  if (ts.isVariableDeclaration(declaration)) return requiredModule(declaration.initializer);
  if (!ts.isImportClause(declaration) && !ts.isNamespaceImport(declaration)) return undefined;
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** `'<module> <export>'` for a name that was imported, or destructured from `require`. */
export function exportNamedBy(name: ts.Identifier): string | undefined {
  const imported = importOf(name);
  if (imported) return `${imported.module} ${imported.name}`;
  const binding = findDeclaration(name);
  if (!binding || !ts.isBindingElement(binding)) return undefined;
  const module = requiredModule(binding.parent.parent.initializer);
  return module && `${module} ${(binding.propertyName ?? binding.name).getText()}`;
}

/** `'<module> <export>'` for the function that `call` calls, directly or as a member of its module. */
export function exportCalledBy(call: ts.CallExpression): string | undefined {
  const method = methodCall(call);
  if (!method) return ts.isIdentifier(call.expression) ? exportNamedBy(call.expression) : undefined;
  const module = moduleNamedBy(method.receiver);
  return module && `${module} ${method.name}`;
}

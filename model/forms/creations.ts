import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { importOf } from '../syntax/imports';
import {
  accessedName,
  callReceiving,
  declaredName,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  withWrappers,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';

export const FORMS = '@angular/forms';

export type ControlKind = 'group' | 'array' | 'leaf';

const CLASSES = new Map<string, ControlKind>([
  ['FormGroup', 'group'],
  ['FormArray', 'array'],
  ['FormControl', 'leaf'],
]);
const BUILDER_METHODS = new Map<string, ControlKind>([
  ['group', 'group'],
  ['array', 'array'],
  ['control', 'leaf'],
]);
const MAX_DEPTH = 6;

function isBuilder(resolver: Resolver, expression: ts.Expression): boolean {
  const { value } = resolver.originOf(expression);
  const isVariant = isMemberAccess(value) && accessedName(value) === 'nonNullable';
  const type = resolver.importedClassOf(isVariant ? value.expression : expression);
  return type?.module === FORMS && type.name.endsWith('FormBuilder');
}

/** What `new FormGroup(…)`, `builder.array(…)` and the like make. A record is none: any name may come. */
export function kindMadeBy(resolver: Resolver, node: ts.Expression): ControlKind | undefined {
  if (ts.isNewExpression(node)) {
    const type = importOf(node.expression);
    return type?.module === FORMS ? CLASSES.get(type.name.replace('Untyped', '')) : undefined;
  }
  const method = methodCall(node);
  const kind = method && BUILDER_METHODS.get(method.name);
  return kind && isBuilder(resolver, method.receiver) ? kind : undefined;
}

/** Whether a builder makes a `FormControl` of this entry. */
export function isShorthandControl(node: ts.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(node) ||
    ts.isLiteralExpression(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword
  );
}

export interface Entry {
  readonly name: string;
  readonly value: ts.Expression;
}

function isOnlyCopied(resolver: Resolver, variable: ts.VariableDeclaration): boolean {
  return referencesTo(variable).every((use) => {
    const { parent } = withWrappers(use);
    const taker = ts.isNewExpression(parent) ? parent : callReceiving(use);
    return ts.isSpreadAssignment(parent) || (!!taker && !!kindMadeBy(resolver, taker));
  });
}

function entriesOfProperty(
  resolver: Resolver,
  property: ts.ObjectLiteralElementLike,
  depth: number,
): Entry[] | undefined {
  if (ts.isSpreadAssignment(property)) return entriesOf(resolver, property.expression, depth + 1);
  if (ts.isShorthandPropertyAssignment(property))
    return [{ name: property.name.text, value: property.name }];
  if (!ts.isPropertyAssignment(property)) return undefined;
  const name = ts.isComputedPropertyName(property.name)
    ? constantText(resolver, property.name.expression)
    : (declaredName(property) ?? property.name.getText());
  return name === undefined ? undefined : [{ name, value: property.initializer }];
}

/** All the lists end to end. Nothing, if one of them is unknown. */
export function joined<Item>(lists: readonly (readonly Item[] | undefined)[]): Item[] | undefined {
  return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
}

/** Every entry that the object given to a group may have. Nothing, if it may have others. */
export function entriesOf(
  resolver: Resolver,
  object: ts.Expression,
  depth = 0,
): Entry[] | undefined {
  if (depth > MAX_DEPTH) return undefined;
  return joined(
    alternativesOf(object).map((node) => {
      if (ts.isObjectLiteralExpression(node))
        return joined(node.properties.map((one) => entriesOfProperty(resolver, one, depth)));
      // A method may be overridden, so only a plain function is followed.
      const isPlainCall = ts.isCallExpression(node) && ts.isIdentifier(node.expression);
      const fn = isPlainCall ? resolver.functionOf(node.expression) : undefined;
      if (fn)
        return joined(returnedExpressions(fn).map((one) => entriesOf(resolver, one, depth + 1)));
      const variable = ts.isIdentifier(node) ? resolver.declarationOf(node) : undefined;
      if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer)
        return undefined;
      return isOnlyCopied(resolver, variable)
        ? entriesOf(resolver, variable.initializer, depth + 1)
        : undefined;
    }),
  );
}

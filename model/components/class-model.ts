import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import { Obstacle } from '../project/obstacles';
import { asCallTo } from '../syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  declaredName,
  hasModifier,
  isWrittenTo,
  unwrap,
  walk,
} from '../syntax/nodes';
import { angularDecorators } from './classes';

/** An injected dependency or a constant. */
export type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;
export type Method = ts.MethodDeclaration & { readonly body: ts.Block };

/** A class that holds no state, so that functions can stand in for it. */
export interface ClassModel {
  readonly node: ts.ClassDeclaration;
  /** In the order in which they are initialised. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly methods: ReadonlyMap<string, Method>;
}

const READING_METHODS = [
  'includes',
  'indexOf',
  'some',
  'every',
  'find',
  'filter',
  'map',
  'join',
  'length',
];
const INJECTION_DECORATORS = ['Inject', 'Optional', 'Self', 'SkipSelf'];

/** The calls that decorate a node, by their names in `@angular/core`. Any other decorator is an obstacle. */
function decoratorsOf(
  node: ts.HasDecorators,
  known: readonly string[],
): Map<string, ts.CallExpression> {
  const calls = new Map([...angularDecorators(node)].filter(([name]) => known.includes(name)));
  const allowed = new Set<ts.Node>(calls.values());
  const other = ts
    .getDecorators(node)
    ?.find(({ expression }) => !allowed.has(expression))?.expression;
  if (other)
    throw new Obstacle(`it has the decorator @${other.getText().split('(')[0] ?? ''}`, other);
  return calls;
}

export const injectionDecoratorsOf = (
  parameter: ts.ParameterDeclaration,
): Map<string, ts.CallExpression> => decoratorsOf(parameter, INJECTION_DECORATORS);

export const cannotSupply = (parameter: Field): Obstacle =>
  new Obstacle(
    `\`inject()\` cannot supply its parameter \`${parameter.name.getText()}\``,
    parameter,
  );

/** What the field asks the injector for, or the obstacle to asking with `inject()`. Nothing, for a constant. */
export function tokenOf(field: Field): ts.Node | undefined {
  const token = injectedTokenOf(field);
  if (!ts.isParameter(field)) return token;
  injectionDecoratorsOf(field);
  if (!token || field.initializer || !ts.isIdentifier(field.name)) throw cannotSupply(field);
  return token;
}

/** Each `this.<name>` in a member. A `this` that is used in any other way is an obstacle. */
export function memberUsesIn(member: ts.Node): ts.PropertyAccessExpression[] {
  const uses: ts.PropertyAccessExpression[] = [];
  walk(member, (node) => {
    const hasOwnThis =
      node !== member &&
      (ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)));
    if (hasOwnThis) return false;
    if (ts.isIdentifier(node) && node.text === 'arguments')
      throw new Obstacle('it uses `arguments`', node);
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return true;
    if (!ts.isPropertyAccessExpression(node.parent))
      throw new Obstacle('it hands out `this`', node);
    return uses.push(node.parent);
  });
  return uses;
}

function isPrimitive(value: ts.Expression): boolean {
  if (ts.isBinaryExpression(value)) return isPrimitive(value.left) && isPrimitive(value.right);
  // A regular expression with `g` or `y` remembers where it stopped.
  if (ts.isRegularExpressionLiteral(value))
    return !/[gy]\w*$/.test(value.text.slice(value.text.lastIndexOf('/')));
  return (
    ts.isLiteralExpression(value) ||
    value.kind === ts.SyntaxKind.TrueKeyword ||
    value.kind === ts.SyntaxKind.FalseKeyword
  );
}

/** Whether working the value out at each call gives what working it out once did. */
function isStateless(value: ts.Expression, uses: readonly ts.Expression[]): boolean {
  if (
    asCallTo(value, '@angular/core', 'inject') ??
    asCallTo(value, '@angular/common', 'isPlatformBrowser', 'isPlatformServer')
  )
    return true;
  const isOnlyRead = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    return !!access && !isWrittenTo(access) && READING_METHODS.includes(accessedName(access) ?? '');
  };
  return ts.isArrayLiteralExpression(value)
    ? value.elements.every(isPrimitive) && uses.every(isOnlyRead)
    : isPrimitive(value);
}

function checkClass(node: ts.ClassDeclaration): void {
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (base) throw new Obstacle(`it inherits from ${base.types[0]?.expression.getText() ?? ''}`);
  if (hasModifier(node, ts.ModifierFlags.Abstract)) throw new Obstacle('it is abstract');
  if (node.typeParameters) throw new Obstacle('it is generic');
  if (hasModifier(node, ts.ModifierFlags.Default)) throw new Obstacle('it is a default export');
  for (const {
    arguments: [metadata],
  } of decoratorsOf(node, ['Injectable', 'Service']).values()) {
    const isPlain =
      !metadata ||
      (ts.isObjectLiteralExpression(metadata) &&
        metadata.properties.every((option) =>
          ['providedIn', 'autoProvided'].includes(declaredName(option) ?? ''),
        ));
    if (!isPlain) throw new Obstacle('its decorator says how to build it', metadata);
  }
}

/** Reads a class, or throws the obstacle that keeps it one. */
export function modelOf(node: ts.ClassDeclaration): ClassModel {
  checkClass(node);
  const fields = new Map<string, Field>();
  const methods = new Map<string, Method>();
  const constructor = node.members.find(ts.isConstructorDeclaration);
  if (constructor?.body?.statements.length)
    throw new Obstacle('its constructor runs code', constructor);
  for (const parameter of constructor?.parameters ?? [])
    fields.set(parameter.name.getText(), parameter);

  const uses = node.members.flatMap(memberUsesIn);
  for (const member of node.members) {
    if (member === constructor || ts.isSemicolonClassElement(member)) continue;
    const name = member.name && ts.isMemberName(member.name) ? member.name.text : undefined;
    if (
      name === undefined ||
      name === 'ngOnDestroy' ||
      hasModifier(member, ts.ModifierFlags.Static)
    ) {
      throw new Obstacle(`a function has no place for its member ${name ?? ''}`.trim(), member);
    }
    if (ts.isPropertyDeclaration(member)) {
      decoratorsOf(member, []);
      const own = uses.filter((use) => use.name.text === name);
      if (!member.initializer || !isStateless(unwrap(member.initializer), own))
        throw new Obstacle(`it holds state in \`${name}\``, member);
      fields.set(name, member);
    } else if (ts.isMethodDeclaration(member) && member.body && !member.asteriskToken) {
      decoratorsOf(member, []);
      methods.set(name, member as Method);
    } else {
      throw new Obstacle(`\`${name}\` is an accessor, a generator or an overload`, member);
    }
  }

  for (const use of uses) {
    const { text } = use.name;
    if (isWrittenTo(use)) throw new Obstacle(`it holds state in \`${text}\``, use);
    if (!fields.has(text) && !(methods.has(text) && callOf(use)))
      throw new Obstacle(`it uses \`this.${text}\` as a value`, use);
  }
  for (const field of fields.values()) tokenOf(field);
  return { node, fields, methods };
}

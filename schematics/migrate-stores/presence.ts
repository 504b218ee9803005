import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { unwrap } from '../../model/syntax/nodes';
import { isGlobal } from '../../model/syntax/scope';
import type { Codebase } from '../shared/migration/codebase';

/** A `filter` that only waits for the first real value. */
export interface PresenceTest {
  /** What its function calls the value. */
  readonly parameter: string | undefined;
  /** The comparisons that the value must pass, such as `!== null`. None, if it must be truthy. */
  readonly comparisons: readonly string[];
}

function comparisonsIn(expression: ts.Expression, name: string): string[] | undefined {
  const test = unwrap(expression);
  if ([name, `!!${name}`, `Boolean(${name})`].includes(test.getText())) return [];
  if (!ts.isBinaryExpression(test)) return undefined;
  const { left, operatorToken, right } = test;
  if (operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken) {
    const [first, second] = [left, right].map((side) => comparisonsIn(side, name));
    return first?.length && second?.length ? [...first, ...second] : undefined;
  }
  const comparison = `${operatorToken.getText()} ${right.getText()}`;
  return left.getText() === name && /^!==? (null|undefined)$/.test(comparison)
    ? [comparison]
    : undefined;
}

function surelyPasses(
  { checker, program }: Codebase,
  expression: ts.Expression,
  { comparisons }: PresenceTest,
): boolean {
  const value = unwrap(expression);
  if (
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isNewExpression(value)
  )
    return true;
  const { strict = Number(ts.versionMajorMinor) >= 6, strictNullChecks = strict } =
    program.getCompilerOptions();
  const { Object, StringLike, NumberLike, BooleanLike } = ts.TypeFlags;
  const passing = comparisons.length > 0 ? Object | StringLike | NumberLike | BooleanLike : Object;
  const type = checker.getTypeAtLocation(value);
  return (
    strictNullChecks && (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & passing)
  );
}

/**
 * When a `filter` rejects a value, `| async` goes on showing the one before, but only where it was
 * on the page by then. No signal does that, so this throws unless every one of `writes` passes.
 */
export function presenceTestOf(
  codebase: Codebase,
  filter: ts.CallExpression,
  writes: readonly ts.Expression[] | undefined,
): PresenceTest {
  const [fn] = filter.arguments;
  const name =
    fn && ts.isArrowFunction(fn) && fn.parameters.length === 1 ? fn.parameters[0]?.name : undefined;
  const parameter = name && ts.isIdentifier(name) ? name.text : undefined;
  const comparisons =
    fn && parameter && ts.isArrowFunction(fn) && !ts.isBlock(fn.body)
      ? comparisonsIn(fn.body, parameter)
      : fn && isGlobal(fn, 'Boolean')
        ? []
        : undefined;
  const test = comparisons && { parameter, comparisons };
  if (!test || !writes?.every((value) => surelyPasses(codebase, value, test)))
    throw new Obstacle(
      '`filter` may reject a later value, and each reader would keep the last that it saw',
      filter,
    );
  return test;
}

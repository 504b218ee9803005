import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { findProperty, unwrap } from '../../../model/syntax/nodes';
import { placeOf } from '../workspace/source-file';
import { insertItems } from './list-edit';
import { CannotEdit } from './manual-step';
import { type Code, SourceEdit } from './source-edit';

/** The spread that gives `object` its property `name`, which a property of its own would replace. */
export function spreadWith(
  evaluator: Evaluator,
  object: ts.ObjectLiteralExpression,
  name: string,
): ts.SpreadAssignment | undefined {
  const own = findProperty(object, name);
  return object.properties
    .filter(ts.isSpreadAssignment)
    .filter((spread) => !own || spread.pos > own.pos)
    .findLast(({ expression }) => {
      const isOpaque = [...evaluator.valuesOf(expression)].some(
        (value) => !ts.isObjectLiteralExpression(value),
      );
      return isOpaque || [...evaluator.membersOf(expression, name)].length > 0;
    });
}

/**
 * Adds an item to `object[name]`, for this object alone: an array that is written elsewhere, and
 * so may be shared, is spread instead of edited.
 */
export function addToArrayProperty(
  tree: Tree,
  evaluator: Evaluator,
  object: ts.ObjectLiteralExpression,
  name: string,
  code: Code,
  position: 'first' | 'last' = 'last',
): void {
  const edit = new SourceEdit(object.getSourceFile());
  const item = code(edit);
  const [before, after] = position === 'first' ? [`[${item}, ...`, ']'] : ['[...', `, ${item}]`];
  const property = findProperty(object, name);
  const spread = spreadWith(evaluator, object, name);

  if (spread) {
    const source = unwrap(spread.expression);
    const isKnown = [...evaluator.membersOf(source, name)].length > 0;
    if (property || !isKnown || !ts.isIdentifier(source)) {
      throw new CannotEdit(`the spread at ${placeOf(spread)} may set \`${name}\` too.`);
    }
    insertItems(edit, object, [`${name}: ${before}(${source.text}.${name} ?? [])${after}`]);
  } else if (!property) {
    // Above a long list of children, where a reader sees it.
    const children = findProperty(object, 'children');
    insertItems(
      edit,
      object,
      [`${name}: [${item}]`],
      children && object.properties.indexOf(children),
    );
  } else if (ts.isPropertyAssignment(property)) {
    const value = unwrap(property.initializer);
    if (ts.isArrayLiteralExpression(value)) {
      insertItems(edit, value, [item], position === 'first' ? 0 : undefined);
    } else {
      const [open, close] = ts.isLeftHandSideExpression(property.initializer)
        ? ['', '']
        : ['(', ')'];
      edit.insert(property.initializer.getStart(), before + open);
      edit.insert(property.initializer.end, close + after);
    }
  } else if (ts.isShorthandPropertyAssignment(property)) {
    edit.insert(property.end, `: ${before}${name}${after}`);
  } else {
    throw new CannotEdit(`\`${name}\` at ${placeOf(property)} is not a list.`);
  }
  edit.apply(tree);
}

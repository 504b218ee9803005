import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findProperty, propertyValue, unwrap } from '../../model/syntax/nodes';
import { lookUp } from '../../model/syntax/scope';
import { insertItems, removeItem } from '../shared/edits/list-edit';
import { CannotEdit } from '../shared/edits/manual-step';
import { SourceEdit } from '../shared/edits/source-edit';
import { placeOf, readSource } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import type { XsrfNames } from './backends';
import { type Part, specPathOf } from './parts';

// A later run changes the values in the generated files, and leaves the user's other edits alone.

function constantIn(tree: Tree, path: string, name: string): ts.Expression | undefined {
  const declaration = tree.exists(path) ? lookUp(name, readSource(tree, path)) : undefined;
  return declaration && ts.isVariableDeclaration(declaration) && declaration.initializer
    ? unwrap(declaration.initializer)
    : undefined;
}

function setNames(tree: Tree, object: ts.ObjectLiteralExpression, names: XsrfNames): void {
  const edit = new SourceEdit(object.getSourceFile());
  const added: string[] = [];
  for (const [key, name] of Object.entries<string>({ ...names })) {
    const property = findProperty(object, key);
    const value = propertyValue(object, key);
    if (!property) added.push(`${key}: ${edit.quote(name)}`);
    else if (!value || !ts.isStringLiteralLike(value))
      throw new CannotEdit(`${key} at ${placeOf(property)} is not a plain string.`);
    else if (value.text !== name) edit.replace(value.getStart(), value.end, edit.quote(name));
  }
  insertItems(edit, object, added);
  edit.apply(tree);
}

export function updateNames(tree: Tree, config: Part, names: XsrfNames): void {
  if (Object.keys(names).length === 0) return;
  const object = constantIn(tree, config.from, config.name);
  if (!object || !ts.isObjectLiteralExpression(object))
    throw new CannotEdit(`${config.name} in ${displayPath(config.from)} is not a plain object.`);
  setNames(tree, object, names);
  const expected = constantIn(tree, specPathOf(config), 'SERVER');
  if (expected && ts.isObjectLiteralExpression(expected)) setNames(tree, expected, names);
}

/** Makes the interceptor's list hold exactly `origins`, and gives those that it drops. */
export function updateOrigins(tree: Tree, interceptor: Part, origins: readonly string[]): string[] {
  const dropped: string[] = [];
  for (;;) {
    const list = constantIn(tree, interceptor.from, 'TRUSTED_ORIGINS');
    if (
      !list ||
      !ts.isArrayLiteralExpression(list) ||
      !list.elements.every(ts.isStringLiteralLike)
    ) {
      throw new CannotEdit(
        `TRUSTED_ORIGINS in ${displayPath(interceptor.from)} is not a list of plain strings.`,
      );
    }
    const edit = new SourceEdit(list.getSourceFile());
    const items = list.elements.filter(ts.isStringLiteralLike);
    const listed = items.map(({ text }) => text);
    const missing = origins.filter((origin) => !listed.includes(origin));
    const stale = items.find(({ text }) => !origins.includes(text));
    if (missing.length > 0) {
      insertItems(
        edit,
        list,
        missing.map((origin) => edit.quote(origin)),
      );
    } else if (stale) {
      removeItem(edit, list, stale);
      dropped.push(stale.text);
    } else {
      return dropped;
    }
    edit.apply(tree);
  }
}

import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { asCallTo, importOf } from '../../../model/syntax/imports';
import { walk } from '../../../model/syntax/nodes';
import { placeOf, readSource } from '../workspace/source-file';
import { removeUnusedImport } from './import-edit';
import { removeItem } from './list-edit';
import { CannotEdit } from './manual-step';
import { SourceEdit } from './source-edit';

/** Takes a provider, module or feature out of its list, with the imports that only it used. */
export function removeListed(tree: Tree, node: ts.Node): void {
  const wrapper = asCallTo(node.parent, '@angular/core', 'importProvidersFrom');
  const item = wrapper?.arguments.length === 1 ? wrapper : node;
  const list = item.parent;
  if (
    !ts.isArrayLiteralExpression(list) &&
    !ts.isCallExpression(list) &&
    !ts.isObjectLiteralExpression(list)
  )
    throw new CannotEdit(`the entry at ${placeOf(node)} has to go, and is not in a plain list.`);

  const imports = new Set<string>();
  walk(item, (part) => {
    const imported = importOf(part);
    if (imported) imports.add(imported.name);
  });
  const file = node.getSourceFile();
  let edit = new SourceEdit(file);
  removeItem(edit, list, item);
  edit.apply(tree);
  for (const name of imports) {
    edit = new SourceEdit(readSource(tree, file.fileName));
    removeUnusedImport(edit, name);
    edit.apply(tree);
  }
}

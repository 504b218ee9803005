import ts from 'typescript';
import { Obstacle } from '../../../model/project/obstacles';
import {
  callReceiving,
  declaredName,
  findProperty,
  methodCall,
  withWrappers,
} from '../../../model/syntax/nodes';
import { type ListNode, itemsOf, removeItem } from '../edits/list-edit';
import { unusedName } from '../edits/names';
import { type Codebase, isSpec } from './codebase';
import type { Plan } from './plan';

/** The whole expression of a mention: `guards.AuthGuard`, not just its last name. */
export function expressionOf(mention: ts.Node): ts.Node {
  const { parent } = mention;
  return withWrappers(
    ts.isPropertyAccessExpression(parent) && parent.name === mention ? parent : mention,
  );
}

export function isImportOrExport({ parent }: ts.Node): boolean {
  return ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent);
}

export function usedElsewhere(mention: ts.Node): Obstacle {
  return new Obstacle(isSpec(mention) ? 'a spec uses it' : 'other code uses it', mention);
}

/** The properties that an array literal is the value of, itself or through variables and spreads. */
export function keysHolding(
  codebase: Codebase,
  list: ts.Node,
  depth = 0,
): (ts.PropertyAssignment | ts.ShorthandPropertyAssignment | undefined)[] {
  const { parent } = withWrappers(list);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return [parent];
  if (depth > 4) return [undefined];
  if (ts.isSpreadElement(parent)) return keysHolding(codebase, parent.parent, depth + 1);
  if (ts.isArrayLiteralExpression(parent)) return keysHolding(codebase, parent, depth + 1);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return [undefined];
  const uses = codebase.mentionsOf(parent.name).filter((use) => !isImportOrExport(use));
  return uses.length > 0
    ? uses.flatMap((use) => keysHolding(codebase, expressionOf(use), depth + 1))
    : [undefined];
}

/** Whether the mention is a bare entry in a list of providers. */
export function isProviderEntry(codebase: Codebase, mention: ts.Node): boolean {
  const { parent } = expressionOf(mention);
  return (
    ts.isArrayLiteralExpression(parent) &&
    keysHolding(codebase, parent).every((key) => key && declaredName(key) === 'providers')
  );
}

/** Throws if the class is exported in a way that functions cannot follow. */
export function checkExports(
  codebase: Codebase,
  node: ts.ClassDeclaration,
  mentions: readonly ts.Node[],
): void {
  for (const { parent } of mentions) {
    if (!ts.isExportSpecifier(parent)) continue;
    if (parent.propertyName) throw new Obstacle('it is exported under another name', parent);
  }
  if (codebase.projectOf(node)?.isApplication === false && isPublished(codebase, node)) {
    throw new Obstacle("it is part of a library's public API");
  }
}

function isPublished(codebase: Codebase, node: ts.ClassDeclaration): boolean {
  const project = codebase.projectOf(node);
  if (!project || !codebase.tree.exists(`${project.root}/ng-package.json`)) return false;
  return codebase.files
    .filter(
      (file) =>
        /\/(public[-_]api|index)\.ts$/.test(file.fileName) && codebase.projectOf(file) === project,
    )
    .flatMap((file) => codebase.checker.getSymbolAtLocation(file) ?? [])
    .some((module) =>
      codebase.checker.getExportsOfModule(module).some(({ name }) => name === node.name?.text),
    );
}

/** `authGuard` for `AuthGuard`, and `xsrfGuard` for `XSRFGuard`. */
export function lowerInitial(name: string): string {
  return name.replace(/^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (initial) => initial.toLowerCase());
}

/** A name for the function that means nothing yet in any file that mentions the class. */
export function nameFor(wanted: string, node: ts.Node, mentions: readonly ts.Node[]): string {
  const files = [...new Set([node, ...mentions].map((mention) => mention.getSourceFile()))];
  const isFree = (name: string): boolean => files.every((file) => unusedName(file, name) === name);
  let name = isFree(wanted) ? wanted : `${wanted}Fn`;
  for (let suffix = 2; !isFree(name); suffix++) name = `${wanted}Fn${suffix}`;
  return name;
}

/** Whether it is a `providers` or `imports` that a decorator, a TestBed, a route or a module's `forRoot` can do without. */
export function isOptionalList(property: ts.Node): boolean {
  if (
    !ts.isPropertyAssignment(property) ||
    !/^(providers|imports)$/.test(declaredName(property) ?? '')
  )
    return false;
  const { parent: object } = property;
  const call = callReceiving(object);
  return call
    ? ts.isDecorator(call.parent) || methodCall(call)?.name === 'configureTestingModule'
    : ['path', 'ngModule'].some((key) => findProperty(object, key));
}

/** Collects removals, because taking two neighbours out of one list needs care with their commas. */
export class Removals {
  readonly #items = new Map<ListNode, Map<ts.Node, ts.Node>>();
  readonly #refilled = new Set<ts.Node>();

  add(subject: ts.Node, item: ts.Node): void {
    const list = item.parent as ListNode;
    this.#items.set(
      list,
      (this.#items.get(list) ?? new Map<ts.Node, ts.Node>()).set(item, subject),
    );
  }

  /** Whether nothing will be left of the list. */
  empties(list: ListNode): boolean {
    return this.#items.get(list)?.size === itemsOf(list).length;
  }

  forget(list: ListNode): void {
    this.#items.delete(list);
  }

  /** Says that the list gets a new item, so that it stays even if all its old ones go. */
  refill(list: ts.Node): void {
    this.#refilled.add(list);
  }

  addTo(plan: Plan): void {
    for (const [list, items] of [...this.#items]) {
      const [subject] = items.values();
      if (
        !subject ||
        !this.empties(list) ||
        this.#refilled.has(list) ||
        !isOptionalList(list.parent)
      )
        continue;
      this.forget(list);
      this.add(subject, list.parent);
    }
    for (const [list, items] of this.#items) {
      const [only] = items.values();
      if (only && ts.isObjectLiteralExpression(list) && this.empties(list)) {
        plan.edit(only, list).replaceKeepingComments(list, '{}');
        continue;
      }
      for (const [item, subject] of items) removeItem(plan.edit(subject, item), list, item);
      // When the list's last few go, so does the comma before them.
      const all = itemsOf(list);
      const lastKept = all.findLastIndex((item) => !items.has(item));
      const first = all[lastKept + 1];
      const subject = first && items.get(first);
      if (!subject || lastKept < 0 || all.hasTrailingComma) continue;
      const edit = plan.edit(subject, first);
      const isInline = /^ *$/.test(edit.file.text.slice(first.pos, first.getStart()));
      edit.replace(first.pos - 1, isInline ? first.getStart() : first.pos, '');
    }
  }
}

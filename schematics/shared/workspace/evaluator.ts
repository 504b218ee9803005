import ts from 'typescript';
import { memoize } from '../../../model/syntax/memoize';
import {
  accessedName,
  baseClassExpression,
  declaredName,
  isAssignment,
  isFunction,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  unwrap,
  walk,
} from '../../../model/syntax/nodes';
import { findDeclaration, isGlobal, referencesTo } from '../../../model/syntax/scope';
import type { Importable } from '../edits/importable';
import { CannotEdit } from '../edits/manual-step';
import type { Modules } from './modules';
import { placeOf } from './source-file';

/** How many steps in a row are followed. */
const MAX_DEPTH = 100;

const CHOOSING_OPERATORS = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken];

const additionsIn = memoize((file: ts.SourceFile): ts.CallExpression[] => {
  const calls: ts.CallExpression[] = [];
  if (!/\.(push|unshift)\b/.test(file.text)) return calls;
  walk(file, (node) => {
    if (ts.isCallExpression(node) && ['push', 'unshift'].includes(methodCall(node)?.name ?? ''))
      calls.push(node);
  });
  return calls;
});

/**
 * Works out, without running anything, which literals and declarations an expression can stand
 * for. It follows names, imports, members, conditions, helper functions and `import()`. What it
 * cannot follow, such as a call into a package, it gives back as it is.
 *
 * Results are lazy: use each before asking for the next, while a helper's arguments are in force.
 */
export class Evaluator {
  readonly modules: Modules;
  readonly #arguments = new Map<ts.Node, readonly ts.Node[]>();
  readonly #openArrays = new Set<ts.Node>();

  constructor(modules: Modules) {
    this.modules = modules;
  }

  *valuesOf(start: ts.Node | undefined, trail: readonly ts.Node[] = []): Generator<ts.Node> {
    if (!start) return;
    const node = ts.isExpression(start) ? unwrap(start) : start;
    if (trail.includes(node)) return;
    if (trail.length > MAX_DEPTH) {
      throw new CannotEdit(`${placeOf(node)} is more than ${MAX_DEPTH} references deep.`);
    }
    const next = [...trail, node];
    let isKnown = false;
    for (const source of this.#sourcesOf(node, next)) {
      isKnown = true;
      yield* this.valuesOf(source, next);
    }
    if (!isKnown) yield node;
  }

  /** The value of member `name`, for each value that `owner` can have. */
  *membersOf(
    owner: ts.Node | undefined,
    name: string,
    trail: readonly ts.Node[] = [],
  ): Generator<ts.Node> {
    for (const value of this.valuesOf(owner, trail)) {
      const member = this.#member(value, name, trail);
      if (member) yield member;
    }
  }

  /** The items of an array as written, through spreads, `concat` and `push`. */
  *itemsOf(array: ts.Node | undefined): Generator<ts.Node> {
    for (const value of this.valuesOf(array)) {
      if (this.#openArrays.has(value)) continue;
      this.#openArrays.add(value);
      try {
        const method = methodCall(value);
        if (ts.isArrayLiteralExpression(value)) {
          yield* this.expand(value.elements);
          for (const call of this.#additionsTo(value)) yield* this.expand(call.arguments);
        } else if (method?.name === 'concat' && ts.isCallExpression(value)) {
          for (const part of [method.receiver, ...value.arguments]) yield* this.itemsOf(part);
        } else if (method?.name === 'filter') {
          yield* this.itemsOf(method.receiver);
        } else {
          yield value;
        }
      } finally {
        this.#openArrays.delete(value);
      }
    }
  }

  /** Array elements or call arguments, with their spreads laid out. */
  *expand(list: readonly ts.Expression[]): Generator<ts.Node> {
    for (const item of list) {
      if (ts.isSpreadElement(item)) yield* this.itemsOf(item.expression);
      else if (!ts.isOmittedExpression(item)) yield item;
    }
  }

  /** The one string that a node stands for. */
  stringOf(node: ts.Node | undefined, trail: readonly ts.Node[] = []): string | undefined {
    const [value, ...others] = this.valuesOf(node, trail);
    if (!value || others.length > 0) return undefined;
    if (ts.isStringLiteralLike(value)) return value.text;
    const partOf = (part: ts.Node): string | undefined => this.stringOf(part, [...trail, value]);
    let parts: (string | undefined)[] = [undefined];
    if (ts.isTemplateExpression(value)) {
      parts = [
        value.head.text,
        ...value.templateSpans.flatMap((span) => [partOf(span.expression), span.literal.text]),
      ];
    } else if (ts.isTaggedTemplateExpression(value) && isGlobal(value.tag, '$localize')) {
      // The source text, without its `:description:`.
      parts = [partOf(value.template)?.replace(/^:[^:]*:/, '')];
    } else if (
      ts.isBinaryExpression(value) &&
      value.operatorToken.kind === ts.SyntaxKind.PlusToken
    ) {
      parts = [partOf(value.left), partOf(value.right)];
    }
    return parts.includes(undefined) ? undefined : parts.join('');
  }

  /** The declaration that a name, or a member of a namespace import, leads to. */
  declarationOf(node: ts.Node): ts.Node | undefined {
    if (ts.isIdentifier(node)) return this.modules.follow(findDeclaration(node));
    return ts.isPropertyAccessExpression(node)
      ? [...this.membersOf(node.expression, node.name.text)][0]
      : undefined;
  }

  /** Whether a node names the export of a workspace file, however it was imported. */
  refersTo(node: ts.Node, { name, from }: Importable): boolean {
    const declaration = this.declarationOf(node);
    return (
      declaration?.getSourceFile().fileName === from &&
      declaration === this.modules.exported(this.modules.file(from), name)
    );
  }

  /** What a function returns, without its arguments. */
  *resultsOf(callee: ts.Node | undefined): Generator<ts.Node> {
    for (const result of this.#call(callee, [], [])) yield* this.valuesOf(result);
  }

  /** One step from a node towards its values. Nothing, when it is a value or cannot be followed. */
  *#sourcesOf(node: ts.Node, trail: readonly ts.Node[]): Generator<ts.Node | undefined> {
    if (ts.isIdentifier(node)) {
      const declaration = this.modules.follow(findDeclaration(node));
      if (declaration) yield declaration;
    } else if (isMemberAccess(node)) {
      const index =
        ts.isElementAccessExpression(node) && ts.isNumericLiteral(node.argumentExpression)
          ? node.argumentExpression.text
          : undefined;
      const name = accessedName(node) ?? index;
      if (name !== undefined) yield* this.membersOf(node.expression, name, trail);
    } else if (ts.isCallExpression(node)) {
      yield* this.#sourcesOfCall(node, trail);
    } else if (ts.isConditionalExpression(node)) {
      yield* [node.whenTrue, node.whenFalse];
    } else if (ts.isBinaryExpression(node)) {
      if (CHOOSING_OPERATORS.includes(node.operatorToken.kind)) yield* [node.left, node.right];
      else if (node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken) yield node.right;
    } else if (ts.isAwaitExpression(node)) {
      yield node.expression;
    } else {
      yield* this.#sourcesOfDeclaration(node, trail);
    }
  }

  *#sourcesOfDeclaration(node: ts.Node, trail: readonly ts.Node[]): Generator<ts.Node> {
    if (ts.isVariableDeclaration(node)) {
      if (node.initializer) yield node.initializer;
      if (node.parent.flags & ts.NodeFlags.Const) return;
      for (const use of referencesTo(node)) {
        if (isAssignment(use.parent) && use.parent.left === use) yield use.parent.right;
      }
    } else if (ts.isParameter(node)) {
      const given = this.#arguments.get(node.parent) ?? [];
      const index = node.parent.parameters.indexOf(node);
      const value = node.dotDotDotToken ? undefined : (given[index] ?? node.initializer);
      if (value) yield value;
    } else if (ts.isBindingElement(node) && !node.dotDotDotToken) {
      const name = ts.isArrayBindingPattern(node.parent)
        ? String(node.parent.elements.indexOf(node))
        : (node.propertyName ?? node.name).getText();
      yield* this.membersOf(node.parent.parent, name, trail);
    }
  }

  *#sourcesOfCall(call: ts.CallExpression, trail: readonly ts.Node[]): Generator<ts.Node> {
    const [first] = call.arguments;
    const method = methodCall(call);
    if (call.expression.kind === ts.SyntaxKind.ImportKeyword) {
      const file = this.modules.importedBy(first);
      if (file) yield file;
    } else if (method?.name === 'then') {
      yield* this.#call(first, [method.receiver], trail);
    } else if (method?.name === 'catch') {
      yield method.receiver;
    } else if (
      first &&
      method &&
      isGlobal(method.receiver, 'Promise', 'Object') &&
      ['all', 'resolve', 'freeze'].includes(method.name)
    ) {
      yield first;
    } else {
      yield* this.#call(call.expression, call.arguments, trail);
    }
  }

  *#call(
    callee: ts.Node | undefined,
    given: readonly ts.Node[],
    trail: readonly ts.Node[],
  ): Generator<ts.Node> {
    for (const value of this.valuesOf(callee, trail)) {
      if (!isFunction(value)) continue;
      this.#arguments.set(value, given);
      yield* returnedExpressions(value);
    }
  }

  #member(owner: ts.Node, name: string, trail: readonly ts.Node[]): ts.Node | undefined {
    if (ts.isSourceFile(owner)) return this.modules.exported(owner, name);
    if (ts.isArrayLiteralExpression(owner)) {
      return owner.elements.some(ts.isSpreadElement) ? undefined : owner.elements[Number(name)];
    }
    if (ts.isEnumDeclaration(owner))
      return owner.members.find((member) => declaredName(member) === name)?.initializer;
    if (ts.isClassLike(owner)) {
      const member = owner.members.find((candidate) => declaredName(candidate) === name);
      if (member) return ts.isPropertyDeclaration(member) ? member.initializer : member;
      return trail.includes(owner)
        ? undefined
        : [...this.membersOf(baseClassExpression(owner), name, [...trail, owner])][0];
    }
    if (!ts.isObjectLiteralExpression(owner)) return undefined;
    for (const property of owner.properties.toReversed()) {
      if (ts.isSpreadAssignment(property)) {
        const [inherited] = trail.includes(property)
          ? []
          : this.membersOf(property.expression, name, [...trail, property]);
        if (inherited) return inherited;
      } else if (declaredName(property) === name) {
        if (ts.isPropertyAssignment(property)) return property.initializer;
        return ts.isShorthandPropertyAssignment(property) ? property.name : property;
      }
    }
    return undefined;
  }

  #additionsTo(array: ts.ArrayLiteralExpression): ts.CallExpression[] {
    return additionsIn(array.getSourceFile()).filter((call) =>
      [...this.valuesOf(methodCall(call)?.receiver)].includes(array),
    );
  }
}

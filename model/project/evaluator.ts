import ts from 'typescript';
import { MUTATING_METHODS } from '../syntax/arrays';
import { valuesOfField } from '../syntax/declarations';
import { memoize } from '../syntax/memoize';
import { nodesOfKind } from '../syntax/node-index';
import {
  type MemberAccess,
  accessedName,
  assignmentsAmong,
  baseClassExpression,
  declaredName,
  isFunction,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { isGlobal, isReassigned, referencesTo } from '../syntax/scope';
import { piecesOf } from '../syntax/strings';
import type { Resolver } from './resolver';

/** A function that was entered, and those before it. */
interface Call {
  readonly callee: ts.Node;
  readonly given: readonly ts.Node[];
  readonly earlier: Call | undefined;
}

/** How many steps in a row are followed. */
const MAX_DEPTH = 100;
/** Bounds all of an evaluator's work, where alternatives branch widely. */
const MAX_STEPS = 100_000;

const CHOOSING_OPERATORS = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken];

const MAY_CHANGE_ARRAY = new RegExp(`\\.(${[...MUTATING_METHODS].join('|')})\\b`);

const arrayChangesIn = memoize((file: ts.SourceFile): ts.CallExpression[] =>
  MAY_CHANGE_ARRAY.test(file.text)
    ? nodesOfKind(file, ts.SyntaxKind.CallExpression).filter((call) =>
        MUTATING_METHODS.has(methodCall(call)?.name ?? ''),
      )
    : [],
);

function itemsAddedBy(change: ts.CallExpression): readonly ts.Expression[] {
  const name = methodCall(change)?.name;
  if (name === 'splice') return change.arguments.slice(2);
  return name === 'push' || name === 'unshift' ? change.arguments : [];
}

function unwrapped(node: ts.Node): ts.Node {
  return ts.isExpression(node) ? unwrap(node) : node;
}

/**
 * Works out, without running anything, which literals and declarations an expression can stand
 * for. It follows names, imports, members, conditions, helper functions and `import()`. What it
 * cannot follow, such as a call into a package, it gives back as it is.
 *
 * Results are lazy: use each before asking for the next, while a helper's arguments are in force
 * and `isCertain` speaks of it.
 */
export class Evaluator {
  readonly resolver: Resolver;
  readonly #budget: { steps: number };
  readonly #openArrays = new Set<ts.Node>();
  #lastCall: Call | undefined;
  #openChoices = 0;

  constructor(resolver: Resolver, budget = { steps: MAX_STEPS }) {
    this.resolver = resolver;
    this.#budget = budget;
  }

  /** Whether the result in hand was reached without a choice that is made at run time. */
  get isCertain(): boolean {
    return this.#openChoices === 0;
  }

  /** An evaluator that keeps the arguments now in force, whatever this one is asked next. */
  fork(): Evaluator {
    const fork = new Evaluator(this.resolver, this.#budget);
    fork.#lastCall = this.#lastCall;
    return fork;
  }

  /** Whether the node is inside a function that was entered through a call. */
  isInCall(node: ts.Node): boolean {
    return !!ts.findAncestor(node, (outer) => isFunction(outer) && !!this.#argumentsOf(outer));
  }

  *valuesOf(start: ts.Node | undefined, trail: readonly ts.Node[] = []): Generator<ts.Node> {
    if (!start) return;
    const node = unwrapped(start);
    const next = [...trail, node];
    let isKnown = false;
    for (const source of this.#mayFollow(node, trail) ? this.#sourcesOf(node, next) : []) {
      isKnown = true;
      yield* this.valuesOf(source, next);
    }
    if (!isKnown) yield node;
  }

  /** The furthest node that `start` stands for in every case. */
  constantOf(start: ts.Node): ts.Node {
    return this.fork().#constantOf(start, []);
  }

  /** The value of member `name`, for each value that `owner` can have. */
  *membersOf(
    owner: ts.Node | undefined,
    name: string,
    trail: readonly ts.Node[] = [],
  ): Generator<ts.Node> {
    for (const value of this.valuesOf(owner, trail)) {
      yield* this.#member(value, name, trail);
    }
  }

  /** The items of an array as written, through spreads, `concat` and `push`. */
  *itemsOf(array: ts.Node | undefined): Generator<ts.Node> {
    for (const value of this.valuesOf(array)) {
      if (this.#openArrays.has(value)) continue;
      if (!this.#isWithinLimits(value, this.#openArrays.size)) {
        yield value;
        continue;
      }
      this.#openArrays.add(value);
      try {
        const method = methodCall(value);
        if (ts.isArrayLiteralExpression(value)) {
          const changes = this.#changesTo(value);
          const items = this.expand([...value.elements, ...changes.flatMap(itemsAddedBy)]);
          yield* changes.length > 0 ? this.#choice(items) : items;
        } else if (method?.name === 'concat' && ts.isCallExpression(value)) {
          for (const part of [method.receiver, ...value.arguments]) yield* this.itemsOf(part);
        } else if (method?.name === 'filter') {
          yield* this.#choice(this.itemsOf(method.receiver));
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

  /** The text of a string that is put together from constants alone. */
  stringOf(node: ts.Node | undefined): string | undefined {
    return node && this.#stringOf(node, []);
  }

  /** The declaration that a name, or a member of a namespace import, leads to. */
  declarationOf(node: ts.Node): ts.Node | undefined {
    if (ts.isIdentifier(node)) return this.#ownDeclarationOf(node);
    return ts.isPropertyAccessExpression(node)
      ? [...this.membersOf(node.expression, node.name.text)][0]
      : undefined;
  }

  /** The declaration that the file at the path `from` exports as `name`. */
  exportOf({ name, from }: { name: string; from: string }): ts.Node | undefined {
    const file = this.resolver.modules.files.source(from);
    return file && this.resolver.exported(file, name);
  }

  /** Whether a node names the export of a workspace file, however it was imported. */
  refersTo(node: ts.Node, exported: { name: string; from: string }): boolean {
    const declaration = this.declarationOf(node);
    return (
      declaration?.getSourceFile().fileName === exported.from &&
      declaration === this.exportOf(exported)
    );
  }

  /** What a function returns, without its arguments. */
  *resultsOf(callee: ts.Node | undefined): Generator<ts.Node> {
    for (const result of this.#call(callee, [], [])) yield* this.valuesOf(result);
  }

  #stringOf(node: ts.Node, outer: readonly ts.Node[]): string | undefined {
    const own = this.fork();
    const trail = [...outer];
    const value = own.#constantOf(node, trail);
    if (ts.isTaggedTemplateExpression(value) && isGlobal(value.tag, '$localize')) {
      // The source text, without its `:description:`.
      return own.#stringOf(value.template, trail)?.replace(/^:[^:]*:/, '');
    }
    if (ts.isStringLiteralLike(value)) return value.text;
    if (!ts.isExpression(value) || !this.#mayFollow(value, outer)) return undefined;
    let text = '';
    for (const piece of piecesOf(value)) {
      if (piece === value) return undefined;
      const part = typeof piece === 'string' ? piece : own.#stringOf(piece, trail);
      if (part === undefined) return undefined;
      text += part;
    }
    return text;
  }

  /** Adds its steps to `trail`. */
  #constantOf(start: ts.Node, trail: ts.Node[]): ts.Node {
    const node = unwrapped(start);
    if (!this.#mayFollow(node, trail)) return node;
    trail.push(node);
    for (const source of this.#sourcesOf(node, [...trail])) {
      return this.isCertain ? this.#constantOf(source, trail) : node;
    }
    return node;
  }

  #mayFollow(node: ts.Node, trail: readonly ts.Node[]): boolean {
    return !trail.includes(node) && this.#isWithinLimits(node, trail.length);
  }

  #isWithinLimits(node: ts.Node, depth: number): boolean {
    if (depth <= MAX_DEPTH) return this.#budget.steps-- > 0;
    const { files } = this.resolver.modules;
    files.onGap({ kind: 'too deep', node, limit: MAX_DEPTH, of: 'references' });
    return false;
  }

  /** Results among which the running app chooses. */
  *#choice(options: Iterable<ts.Node>): Generator<ts.Node> {
    this.#openChoices++;
    try {
      yield* options;
    } finally {
      this.#openChoices--;
    }
  }

  #oneOf(options: readonly ts.Node[]): Iterable<ts.Node> {
    return options.length > 1 ? this.#choice(options) : options;
  }

  #argumentsOf(callee: ts.Node): readonly ts.Node[] | undefined {
    let call = this.#lastCall;
    while (call && call.callee !== callee) call = call.earlier;
    return call?.given;
  }

  /** A package's declarations hold no values, so what comes from one stays as it is written. */
  #ownDeclarationOf(name: ts.Node): ts.Declaration | undefined {
    const { resolver } = this;
    const declaration = resolver.isFromPackage(name) ? undefined : resolver.declarationOf(name);
    return declaration && resolver.isUserCode(declaration) ? declaration : undefined;
  }

  /** One step from a node towards its values. Nothing, when it is a value or cannot be followed. */
  *#sourcesOf(node: ts.Node, trail: readonly ts.Node[]): Generator<ts.Node> {
    if (ts.isIdentifier(node)) {
      const declaration = this.#ownDeclarationOf(node);
      if (declaration) yield declaration;
    } else if (isMemberAccess(node)) {
      yield* this.#sourcesOfAccess(node, trail);
    } else if (ts.isCallExpression(node)) {
      yield* this.#sourcesOfCall(node, trail);
    } else if (ts.isConditionalExpression(node)) {
      yield* this.#choice([node.whenTrue, node.whenFalse]);
    } else if (ts.isBinaryExpression(node)) {
      if (CHOOSING_OPERATORS.includes(node.operatorToken.kind))
        yield* this.#choice([node.left, node.right]);
      else if (node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken)
        yield* this.#choice([node.right]);
    } else if (ts.isAwaitExpression(node) || ts.isExportAssignment(node)) {
      yield node.expression;
    } else {
      yield* this.#sourcesOfDeclaration(node, trail);
    }
  }

  *#sourcesOfAccess(node: MemberAccess, trail: readonly ts.Node[]): Generator<ts.Node> {
    const index =
      ts.isElementAccessExpression(node) && ts.isNumericLiteral(node.argumentExpression)
        ? node.argumentExpression.text
        : undefined;
    const name = accessedName(node) ?? index;
    if (name === undefined || this.resolver.isFromPackage(node.expression)) return;
    let isFound = false;
    for (const member of this.membersOf(node.expression, name, trail)) {
      isFound = true;
      yield member;
    }
    // An instance, such as `this`, is no value that is written down. Its class says what it holds.
    const field = isFound ? undefined : this.#ownDeclarationOf(node);
    if (field && (ts.isPropertyDeclaration(field) || ts.isGetAccessor(field))) yield field;
  }

  *#sourcesOfDeclaration(node: ts.Node, trail: readonly ts.Node[]): Generator<ts.Node> {
    if (ts.isVariableDeclaration(node)) {
      const first = node.initializer ? [node.initializer] : [];
      const later = isReassigned(node) && assignmentsAmong(referencesTo(node));
      yield* later ? this.#choice([...first, ...later.map(({ right }) => right)]) : first;
    } else if (ts.isPropertyDeclaration(node)) {
      const values = valuesOfField(node);
      // A decorator, such as `@Input()`, sets the field from outside.
      const isFixed = node.initializer && values.length === 1 && !ts.getDecorators(node)?.length;
      yield* isFixed ? values : this.#choice(values);
    } else if (ts.isGetAccessor(node) && isFunction(node)) {
      yield* this.#oneOf(returnedExpressions(node));
    } else if (ts.isParameter(node)) {
      const given = this.#argumentsOf(node.parent);
      const index = node.parent.parameters.indexOf(node);
      const value = node.dotDotDotToken ? undefined : (given?.[index] ?? node.initializer);
      if (value) yield* given && !isReassigned(node) ? [value] : this.#choice([value]);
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
      const file = this.resolver.modules.importedBy(first);
      if (file && this.resolver.isUserCode(file)) yield file;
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
      this.#lastCall = { callee: value, given, earlier: this.#lastCall };
      yield* this.#oneOf(returnedExpressions(value));
    }
  }

  *#member(owner: ts.Node, name: string, trail: readonly ts.Node[]): Generator<ts.Node> {
    let member: ts.Node | undefined;
    if (ts.isSourceFile(owner)) {
      member = this.resolver.exported(owner, name);
    } else if (ts.isArrayLiteralExpression(owner)) {
      member = owner.elements.some(ts.isSpreadElement) ? undefined : owner.elements[Number(name)];
    } else if (ts.isEnumDeclaration(owner)) {
      member = owner.members.find((candidate) => declaredName(candidate) === name)?.initializer;
    } else if (ts.isClassLike(owner)) {
      member = owner.members.find((candidate) => declaredName(candidate) === name);
      if (!member && !trail.includes(owner))
        yield* this.membersOf(baseClassExpression(owner), name, [...trail, owner]);
    } else if (ts.isObjectLiteralExpression(owner)) {
      yield* this.#property(owner.properties, name, trail);
    }
    if (member) yield member;
  }

  /** The last of the properties that sets `name`. */
  *#property(
    properties: readonly ts.ObjectLiteralElementLike[],
    name: string,
    trail: readonly ts.Node[],
  ): Generator<ts.Node> {
    let mayBeReplaced = false;
    const found = (value: ts.Node): Iterable<ts.Node> =>
      mayBeReplaced ? this.#choice([value]) : [value];
    for (const property of properties.toReversed()) {
      if (ts.isSpreadAssignment(property) && !trail.includes(property)) {
        const next = [...trail, property];
        for (const base of this.valuesOf(property.expression, next)) {
          for (const inherited of this.#member(base, name, next)) {
            yield* found(inherited);
            return;
          }
          mayBeReplaced ||= !ts.isObjectLiteralExpression(base);
        }
      } else if (declaredName(property) === name) {
        if (ts.isPropertyAssignment(property)) yield* found(property.initializer);
        else yield* found(ts.isShorthandPropertyAssignment(property) ? property.name : property);
        return;
      }
    }
  }

  #changesTo(array: ts.ArrayLiteralExpression): ts.CallExpression[] {
    return arrayChangesIn(array.getSourceFile()).filter((call) =>
      [...this.fork().valuesOf(methodCall(call)?.receiver)].includes(array),
    );
  }
}

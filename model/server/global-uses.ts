import ts from 'typescript';
import { bindingOf, memberAt } from '../components/bindings';
import { type BranchChoice, walkBranches } from '../flow/branches';
import { constructionOf, functionRunBy } from '../flow/invocations';
import type { Truth } from '../flow/truth';
import type { Resolver } from '../project/resolver';
import { computationReadBy, signalOf } from '../signals/signals';
import {
  accessOn,
  callOf,
  callReceiving,
  isAssignment,
  isMemberAccess,
  unwrap,
  walk,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal, isReference } from '../syntax/scope';
import { ServerCallbacks } from './callbacks';
import { browserGlobalAt, truthOnServer } from './conditions';
import { type EntryPoint, entryPointsOf, isInBrowserClass } from './entry-points';
import { initializersMadeBy, isFactoryCalled, providerWithFactory } from './factories';
import { serverOverridesAround } from './overrides';

/** A browser global that the server gets to. */
export interface GlobalUse {
  readonly name: string;
  readonly node: ts.Node;
  readonly entry: EntryPoint;
}

type MethodTest = (method: ts.Declaration) => boolean;

/** Bounds the chain of calls that is followed. */
const MAX_DEPTH = 12;

/** `typeof window` and `globalThis.window?.x` do not throw. */
function throwsWhenMissing(node: ts.Node): boolean {
  if (ts.isIdentifier(node))
    return isReference(node) && !ts.isTypeOfExpression(withWrappers(node).parent);
  const use = accessOn(node) ?? callOf(node);
  return use ? !use.questionDotToken : ts.isNewExpression(node.parent);
}

function isEmpty(value: ts.Expression | undefined): boolean {
  if (!value) return true;
  const node = unwrap(value);
  return (
    [ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind) ||
    isGlobal(node, 'undefined') ||
    (ts.isNumericLiteral(node) && node.text === '0')
  );
}

function isCaught(node: ts.Node): boolean {
  return (
    ts.isTryStatement(node.parent) && node === node.parent.tryBlock && !!node.parent.catchClause
  );
}

/** A factory is only written down while its file loads. It runs when something is injected. */
function entryAt(node: ts.Node, entry: EntryPoint): EntryPoint {
  const factory = ts.findAncestor(
    node,
    (outer) => (outer === node || ts.isFunctionLike(outer)) && isFactoryCalled(outer),
  );
  return factory ? { code: factory, description: 'a factory that injection calls' } : entry;
}

/** One walk of all that the server runs, starting from one file. */
class ServerRun {
  /** By the node to report: the global, or the call by which the path leaves the file. */
  readonly uses = new Map<ts.Node, GlobalUse>();
  readonly #resolver: Resolver;
  readonly #file: ts.SourceFile;
  readonly #allowed: readonly string[];
  readonly #filled: Set<ts.Node>;
  readonly #isOverridden: MethodTest;
  readonly #callbacks: ServerCallbacks;
  readonly #found = new Map<ts.Node, GlobalUse | undefined>();

  constructor(
    resolver: Resolver,
    file: ts.SourceFile,
    allowed: readonly string[],
    filled: Set<ts.Node>,
    isOverridden: MethodTest,
  ) {
    this.#resolver = resolver;
    this.#file = file;
    this.#allowed = allowed;
    this.#filled = filled;
    this.#isOverridden = isOverridden;
    this.#callbacks = new ServerCallbacks(resolver, (test) => this.#truthOf(test));
  }

  /** Walks `code` once, and gives the first use in it. */
  scan(code: ts.Node, entry: EntryPoint, depth = 0): GlobalUse | undefined {
    if (this.#found.has(code) || depth > MAX_DEPTH) return this.#found.get(code);
    this.#found.set(code, undefined);
    const isHere = code.getSourceFile() === this.#file;
    const note = (at: ts.Node, use: GlobalUse): void => {
      if (!this.#found.get(code)) this.#found.set(code, use);
      const isSeenHere = at !== use.node && use.node.getSourceFile() === this.#file;
      if (isHere && !isSeenHere) this.uses.set(at, { ...use, entry: entryAt(at, entry) });
    };
    // What another file does under a condition may depend on arguments and state that are its own.
    const takes = (test: ts.Expression | undefined, outcome: boolean): boolean => {
      const truth = test && this.#truthOf(test);
      if (truth !== undefined) return truth === outcome;
      return isHere && !(test && this.#asksTheView(test));
    };
    if (isHere) this.#noteFilledFields(code);

    walkBranches(code, takes, (node) => {
      if (
        ts.isClassLike(node) ||
        ts.isTypeNode(node) ||
        ts.isInterfaceDeclaration(node) ||
        ts.isImportDeclaration(node) ||
        isCaught(node)
      )
        return false;
      if (ts.isFunctionLike(node)) return this.#callbacks.isCalled(node);
      const name = browserGlobalAt(node);
      if (name !== undefined && !this.#allowed.includes(name) && throwsWhenMissing(node))
        note(node, { name, node, entry });
      for (const next of this.#codeRunBy(node)) {
        const use = this.scan(next, entryAt(node, entry), depth + 1);
        // A callee in this file has the report already.
        if (use && !(isHere && next.getSourceFile() === this.#file)) note(node, use);
      }
      return true;
    });
    return this.#found.get(code);
  }

  /** A flag that is raised under a condition may well be waiting for a user. */
  #noteFilledFields(code: ts.Node): void {
    const isCertain: BranchChoice = (test, outcome) => !!test && this.#truthOf(test) === outcome;
    walkBranches(code, isCertain, (node) => {
      if (ts.isFunctionLike(node)) return this.#callbacks.isCalled(node);
      const field =
        isAssignment(node) && !isEmpty(node.right) && memberAt(this.#resolver, node.left);
      if (field && this.#truthOf(node.right) !== false) this.#filled.add(field);
      return !ts.isClassLike(node);
    });
  }

  /** The template is out of sight, and may show the element that a query finds in browsers alone. */
  #asksTheView(test: ts.Expression): boolean {
    let asks = false;
    walk(test, (node) => {
      const member = memberAt(this.#resolver, node);
      if (!member || !ts.isExpression(node)) return;
      const kind = bindingOf(member)?.kind ?? signalOf(this.#resolver, node)?.kind;
      asks ||= kind?.endsWith('query') === true;
    });
    return asks;
  }

  #codeRunBy(node: ts.Node): ts.Node[] {
    const resolver = this.#resolver;
    if (ts.isNewExpression(node)) {
      const made = resolver.declarationOf(node.expression);
      return made && ts.isClassLike(made) && resolver.isUserCode(made) ? constructionOf(made) : [];
    }
    const isPassed =
      (ts.isIdentifier(node) || isMemberAccess(node)) &&
      (callReceiving(node) ?? providerWithFactory(node)) &&
      this.#callbacks.isCalled(node);
    const fn =
      functionRunBy(resolver, node) ??
      computationReadBy(resolver, node) ??
      (isPassed ? resolver.functionOf(node) : undefined);
    if (!fn || isInBrowserClass(fn) || this.#isOverridden(fn)) return [];
    const returned = isPassed ? initializersMadeBy(resolver, node, fn) : [];
    return [fn, ...returned].map(({ body }) => body);
  }

  #truthOf(test: ts.Expression): Truth {
    return truthOnServer(
      this.#resolver,
      test,
      (field) =>
        field.getSourceFile() === this.#file &&
        isEmpty(field.initializer) &&
        !this.#filled.has(field) &&
        !bindingOf(field),
    );
  }
}

/** The browser globals that the server gets to from the file's code, by the node to report. */
export function globalUsesOnServer(
  resolver: Resolver,
  file: ts.SourceFile,
  allowed: readonly string[],
): ReadonlyMap<ts.Node, GlobalUse> {
  const usesWithout = (isOverridden: MethodTest): ReadonlyMap<ts.Node, GlobalUse> => {
    const entries = entryPointsOf(file).filter(({ method }) => !method || !isOverridden(method));
    // A field that only the browser assigns is a guard. Each one that the server is seen to
    // assign opens more branches, so walk until no more are found.
    const filled = new Set<ts.Node>();
    for (;;) {
      const known = filled.size;
      const run = new ServerRun(resolver, file, allowed, filled, isOverridden);
      for (const entry of entries) run.scan(entry.code, entry);
      if (filled.size === known) return run.uses;
    }
  };
  // The workspace is searched only once there is something to report.
  const uses = usesWithout(() => false);
  return uses.size > 0 ? usesWithout(serverOverridesAround(resolver, file)) : uses;
}

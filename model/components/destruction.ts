import ts from 'typescript';
import { enclosingFunction, mentionsOf } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { subclassesOf } from '../project/usages';
import { isExport, isImported } from '../syntax/imports';
import {
  accessedName,
  baseClassExpression,
  callReceiving,
  declaredName,
  hasModifier,
  holderOf,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';

/** Ionic keeps a page that the user has left, so its pages clean up in hooks of its own. */
const HOOKS = ['ngOnDestroy', 'ionViewWillLeave', 'ionViewDidLeave'];

/** The code that runs when an instance of a class is destroyed. */
export class Destruction {
  /** Each `this.<name>` in that code. */
  readonly #uses = new Map<string, ts.Expression[]>();
  readonly #visited = new Set<ts.Node>();
  readonly #resolver: Resolver;
  readonly #owner: ts.ClassLikeDeclaration;
  /** Whether it can reach fields without naming them: through `this[key]`, `this` itself or a decorator. */
  #reachesAnyField = false;
  #unsubscribesFields = false;
  /** Whether a base class, and so part of that code, is out of sight. */
  readonly hasHiddenBase: boolean;

  static of(resolver: Resolver, owner: ts.ClassLikeDeclaration): Destruction {
    return resolver.remember(Destruction, owner, () => new Destruction(resolver, owner));
  }

  private constructor(resolver: Resolver, owner: ts.ClassLikeDeclaration) {
    this.#resolver = resolver;
    this.#owner = owner;
    const lineage = resolver.lineage(owner);
    const oldest = lineage.at(-1) ?? owner;
    this.hasHiddenBase = baseClassExpression(oldest) !== undefined || !resolver.isUserCode(oldest);

    for (const hook of HOOKS) this.#visitMember(resolver.findMember(owner, hook));
    for (const ancestor of lineage) {
      for (const decorator of ts.getDecorators(ancestor) ?? []) this.#noteDecorator(decorator);
      if (ancestor.getSourceFile().text.includes('onDestroy')) this.#visitCallbacksIn(ancestor);
    }
  }

  get reachesAnyField(): boolean {
    return this.#reachesAnyField;
  }

  /** Whether it may unsubscribe any field that holds a Subscription, as some packages' decorators do. */
  get unsubscribesAnyField(): boolean {
    return this.#reachesAnyField || this.#unsubscribesFields;
  }

  runs(code: ts.Node): boolean {
    return ts.findAncestor(code, (node) => this.#visited.has(node)) !== undefined;
  }

  usesOf(member: string): readonly ts.Expression[] {
    return this.#uses.get(member) ?? [];
  }

  #noteDecorator({ expression }: ts.Decorator): void {
    const name = ts.isCallExpression(expression) ? expression.expression : expression;
    if (!/unsub|destroy|dispos/i.test(name.getText())) return;
    const own = this.#resolver.functionOf(name);
    const options = ts.isCallExpression(expression) ? expression.arguments : [];
    // No package's decorator fires a notifier or clears a timer, and this one touches fields only if told to.
    if (own && /\b(next|clear(Interval|Timeout))\b/.test(own.getSourceFile().text))
      this.#reachesAnyField = true;
    else if (options.length > 0 || !isImported(name, '@ngneat/until-destroy', 'UntilDestroy'))
      this.#unsubscribesFields = true;
  }

  #visitCallbacksIn(node: ts.ClassLikeDeclaration): void {
    walk(node, (child) => {
      const method = methodCall(child);
      if (method?.name !== 'onDestroy' || !ts.isCallExpression(child)) return;
      const receiver = this.#resolver.importedClassOf(method.receiver);
      // One that is inherited from out of sight is given the benefit of the doubt.
      if (!receiver || isExport(receiver, '@angular/core', 'DestroyRef')) {
        for (const callback of child.arguments) this.#visit(callback);
      }
    });
  }

  #visitMember(member: ts.Node | undefined): void {
    if (member && ts.isPropertyDeclaration(member)) {
      if (member.initializer && ts.isFunctionLike(member.initializer))
        this.#visit(member.initializer);
    } else if (member && ts.isFunctionLike(member)) {
      this.#visit(member);
    }
  }

  #visit(code: ts.Node): void {
    if (this.#visited.has(code)) return;
    this.#visited.add(code);
    walk(code, (node) => {
      if (ts.isCallExpression(node)) {
        const callee = unwrap(node.expression);
        const helper = ts.isIdentifier(callee) ? this.#resolver.functionOf(callee) : undefined;
        if (helper?.getSourceFile() === node.getSourceFile()) this.#visit(helper);
        if (
          methodCall(node)?.name !== 'bind' &&
          node.arguments.some(isThis) &&
          methodCall(node)?.name !== 'next'
        )
          this.#reachesAnyField = true;
      }
      const copied = ts.isVariableDeclaration(node)
        ? node.initializer
        : ts.isForInStatement(node) && node.expression;
      if (copied && isThis(copied)) this.#reachesAnyField = true;
      if (ts.isIdentifier(node) && node === code)
        this.#visitMember(this.#resolver.functionOf(node));
      if (!isMemberAccess(node)) return;
      if (node.expression.kind === ts.SyntaxKind.SuperKeyword)
        this.#visitMember(this.#resolver.declarationOf(node));
      if (!isThis(node.expression)) return;
      const name = accessedName(node);
      if (name === undefined) {
        this.#reachesAnyField = true;
        return;
      }
      const uses = this.#uses.get(name);
      if (uses) uses.push(node);
      else this.#uses.set(name, [node]);
      this.#visitMember(this.#resolver.findMember(this.#owner, name));
    });
  }
}

/** Whether the destruction of a class that extends `base` gets at the member, or may. */
export function heirMayRelease(
  resolver: Resolver,
  base: ts.ClassLikeDeclaration,
  name: string,
): boolean {
  const heirs = subclassesOf(resolver, base);
  const isAbstract = hasModifier(base, ts.ModifierFlags.Abstract);
  if (heirs.length === 0) {
    const member = resolver.findMember(base, name);
    return (
      isAbstract &&
      !name.startsWith('#') &&
      !(member && hasModifier(member, ts.ModifierFlags.Private))
    );
  }
  const own = Destruction.of(resolver, base).usesOf(name);
  return heirs.some((heir) => {
    const destruction = Destruction.of(resolver, heir);
    return (
      destruction.unsubscribesAnyField || destruction.usesOf(name).some((use) => !own.includes(use))
    );
  });
}

const MAX_CALLERS = 3;

/** Whether the code is in `ngOnDestroy`, in an `onDestroy` callback, or in a helper that only those call. */
export function runsOnlyOnDestroy(code: ts.Node, depth = 0): boolean {
  const fn = enclosingFunction(code);
  if (!fn || depth > MAX_CALLERS) return false;
  const taker = callReceiving(fn);
  if (taker) return methodCall(taker)?.name === 'onDestroy' || runsOnlyOnDestroy(taker, depth);
  if (declaredName(holderOf(fn)) === 'ngOnDestroy') return mentionsOf(fn).length === 0;
  const mentions = mentionsOf(fn);
  return mentions.length > 0 && mentions.every((mention) => runsOnlyOnDestroy(mention, depth + 1));
}

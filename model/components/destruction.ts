import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { isExport } from '../syntax/imports';
import {
  accessedName,
  baseClassExpression,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { angularDecorators } from './classes';

/** The code that runs when an instance of a class is destroyed. */
export class Destruction {
  /** Each `this.<name>` in that code. */
  readonly #uses = new Map<string, ts.Expression[]>();
  readonly #calls: ts.CallExpression[] = [];
  readonly #visited = new Set<ts.Node>();
  readonly #resolver: Resolver;
  readonly #owner: ts.ClassLikeDeclaration;
  /** Whether it can reach fields without naming them: through `this[key]`, `this` itself or a decorator. */
  #reachesAnyField = false;
  /** Whether a base class, and so part of that code, is out of sight. */
  readonly hasHiddenBase: boolean;

  constructor(resolver: Resolver, owner: ts.ClassLikeDeclaration) {
    this.#resolver = resolver;
    this.#owner = owner;
    const lineage = resolver.lineage(owner);
    const oldest = lineage.at(-1) ?? owner;
    this.hasHiddenBase = baseClassExpression(oldest) !== undefined || !resolver.isUserCode(oldest);

    this.#visitMember(resolver.findMember(owner, 'ngOnDestroy'));
    for (const ancestor of lineage) {
      const decorators = ts.getDecorators(ancestor) ?? [];
      const foreign = decorators.length > angularDecorators(ancestor).size;
      if (
        foreign &&
        decorators.some((decorator) =>
          /unsub|destroy|dispos/i.test(decorator.expression.getText().split('(')[0] ?? ''),
        )
      ) {
        this.#reachesAnyField = true;
      }
      if (ancestor.getSourceFile().text.includes('onDestroy')) this.#visitCallbacksIn(ancestor);
    }
  }

  get reachesAnyField(): boolean {
    return this.#reachesAnyField;
  }

  get calls(): readonly ts.CallExpression[] {
    return this.#calls;
  }

  usesOf(member: string): readonly ts.Expression[] {
    return this.#uses.get(member) ?? [];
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
        this.#calls.push(node);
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

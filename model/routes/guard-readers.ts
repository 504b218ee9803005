import ts from 'typescript';
import { mentionsOf } from '../flow/callers';
import { functionReturning } from '../flow/destinations';
import { isSpecPath } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { usagesOf } from '../project/usages';
import { asCallTo, importOf } from '../syntax/imports';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  declaredName,
  findProperty,
  holderOf,
  isFunction,
  withWrappers,
} from '../syntax/nodes';
import { isGuard } from './guards';
import { GUARD_KEYS, ROUTER, isRouteLiteral } from './route-literals';

/**
 * Who gets a guard's answer.
 *
 * - `router`: the router alone, and no other guard of the route can outrank or overrule this one.
 * - `code`: code of the app, which may take a tree for a yes.
 * - `unknown`: perhaps others too, such as a spec or a helper that composes guards.
 */
export type Readers = 'router' | 'unknown' | 'code';

function worstOf(readers: readonly Readers[]): Readers {
  if (readers.includes('code')) return 'code';
  return readers.includes('unknown') ? 'unknown' : 'router';
}

class Search {
  readonly #resolver: Resolver;
  readonly #seen = new Set<ts.Node>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  ofGuard(guard: FunctionNode): Readers {
    if (this.#seen.has(guard)) return 'router';
    this.#seen.add(guard);
    const holder = holderOf(guard);
    if (!ts.isClassLike(holder.parent))
      return ts.isFunctionDeclaration(guard)
        ? this.#ofUses(guard, (use) => this.#ofValue(use))
        : this.#ofValue(guard);
    const key = declaredName(holder) ?? '';
    return worstOf([
      ...mentionsOf(guard).map((use) => this.#ofValue(use)),
      this.#ofUses(holder.parent, (use) => this.#ofClassUse(use, key)),
    ]);
  }

  #ofUses(declaration: ts.Declaration, ofUse: (use: ts.Expression) => Readers): Readers {
    const { uses, isComplete } = usagesOf(this.#resolver, declaration, { inSpecs: true });
    const readers = uses.map((use) =>
      isSpecPath(use.getSourceFile().fileName) ? 'unknown' : ofUse(use),
    );
    return worstOf(isComplete ? readers : [...readers, 'unknown']);
  }

  /** `value` is the guard function itself. */
  #ofValue(value: ts.Node): Readers {
    const call = callOf(value);
    if (call) {
      const caller = functionReturning(call);
      if (!caller) return 'code';
      return isFunction(caller) && isGuard(caller) ? this.ofGuard(caller) : 'unknown';
    }
    const outer = withWrappers(value);
    const { parent } = outer;
    if (ts.isVariableDeclaration(parent))
      return this.#ofHolder(parent, (use) => this.#ofValue(use));
    if (ts.isArrayLiteralExpression(parent)) return this.#ofElement(outer, parent);
    const factory = functionReturning(outer);
    const maker = factory && isFunction(factory) ? holderOf(factory) : undefined;
    if (!maker || !(ts.isFunctionDeclaration(maker) || ts.isVariableDeclaration(maker)))
      return 'unknown';
    return this.#ofHolder(maker, (use) => {
      const made = callOf(use);
      return made ? this.#ofValue(made) : 'unknown';
    });
  }

  #ofHolder(holder: ts.Declaration, ofUse: (use: ts.Expression) => Readers): Readers {
    if (this.#seen.has(holder)) return 'unknown';
    this.#seen.add(holder);
    const readers = this.#ofUses(holder, ofUse);
    this.#seen.delete(holder);
    return readers;
  }

  #ofClassUse(use: ts.Expression, key: string): Readers {
    const outer = withWrappers(use);
    const list = outer.parent;
    if (ts.isArrayLiteralExpression(list)) {
      const { parent } = withWrappers(list);
      return ts.isPropertyAssignment(parent) && declaredName(parent) === 'providers'
        ? 'router'
        : this.#ofElement(outer, list);
    }
    // As in `() => inject(Guard).canActivate()`.
    const access = asCallTo(callReceiving(use), '@angular/core', 'inject')?.parent;
    if (access && ts.isPropertyAccessExpression(access))
      return access.name.text === key ? this.#ofValue(access) : 'router';
    return use.getSourceFile().text.includes(`.${key}(`) ? 'code' : 'unknown';
  }

  /** A navigation wins over any other guard's answer, while a tree wins only over those after it. */
  #ofElement(element: ts.Node, list: ts.ArrayLiteralExpression): Readers {
    const [first, ...later] = list.elements;
    const readers = this.#ofList(list);
    const keepsRank = element === first && later.every((other) => !this.#mayNavigate(other));
    return keepsRank ? readers : worstOf([readers, 'unknown']);
  }

  #ofList(list: ts.Node): Readers {
    const { parent } = withWrappers(list);
    if (ts.isVariableDeclaration(parent)) return this.#ofHolder(parent, (use) => this.#ofList(use));
    if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
      return this.#ofElement(parent, parent.parent);
    const mapper = ts.isCallExpression(parent) ? importOf(parent.expression) : undefined;
    if (mapper?.module === ROUTER && mapper.name.startsWith('mapToCan'))
      return this.#ofList(parent);
    if (!ts.isPropertyAssignment(parent) && !ts.isShorthandPropertyAssignment(parent))
      return 'unknown';
    const key = declaredName(parent) ?? '';
    const isRoute = isRouteLiteral(parent.parent) || !!findProperty(parent.parent, 'path');
    // A navigation from `canDeactivate` asks that guard again.
    return isRoute && GUARD_KEYS.includes(key) && key !== 'canDeactivate' ? 'router' : 'unknown';
  }

  #mayNavigate(guard: ts.Expression): boolean {
    const name = ts.isCallExpression(guard) ? guard.expression : guard;
    const code = isFunction(guard) ? guard : this.#resolver.declarationOf(name);
    return (
      !code ||
      !this.#resolver.isUserCode(code) ||
      /navigate|inject\((?!Router\))|constructor/.test(code.getText())
    );
  }
}

/** It searches the workspace, so ask last. */
export function readersOf(resolver: Resolver, guard: FunctionNode): Readers {
  return resolver.remember(readersOf, guard, () => new Search(resolver).ofGuard(guard));
}

import ts from 'typescript';
import { angularDecorators } from '../components/classes';
import { Destruction } from '../components/destruction';
import { callTaking, enclosingFunction, mentionsOf } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { asCallTo } from '../syntax/imports';
import { type Member, isPrivate } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  holderOf,
  isAssignment,
  methodCall,
  withWrappers,
} from '../syntax/nodes';

/** These run their callback when something ends, or after a set time. */
const ENDING_CALLEES = ['onDestroy', 'add', 'finalize', 'finally', 'then', 'setTimeout'];

const CLEAN_UP_NAME = /destroy|clean_?up|dispos|teardown/i;

/** Whether the callbacks given to this call or `new` are ones by which a resource may end itself. */
export type TakesCallback = (taker: ts.CallExpression | ts.NewExpression) => boolean;

/** Which code of an owner can be counted on to run, and so to release what the owner started. */
export class Teardown {
  readonly resolver: Resolver;
  readonly owner: ts.ClassLikeDeclaration;

  constructor(resolver: Resolver, owner: ts.ClassLikeDeclaration) {
    this.resolver = resolver;
    this.owner = owner;
  }

  get #destruction(): Destruction {
    return Destruction.of(this.resolver, this.owner);
  }

  /** Whether code that is out of sight may release what the member holds. */
  isOutOfSight(member: Member | undefined): boolean {
    return (
      !member ||
      !this.resolver.isUserCode(member) ||
      this.#destruction.reachesAnyField ||
      this.#isOpenToSubclasses(member) ||
      (this.#destruction.hasHiddenBase && hasModifier(member, ts.ModifierFlags.Override))
    );
  }

  /**
   * Whether the code runs on destroy, in a clean-up callback, or in a callback by which the
   * resource ends itself. `endsOnEvents` adds host listeners, as for the end of a drag.
   */
  reaches(code: ts.Node, takesCallback: TakesCallback, endsOnEvents = false): boolean {
    const seen = new Set<ts.Node>();

    const isHandedToCleanUp = (callback: ts.Node): boolean => {
      const { parent } = withWrappers(callback);
      // The teardown of an Observable, or one that the caller is to run.
      if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return !callOf(callback);
      if (ts.isNewExpression(parent)) return takesCallback(parent);
      // As in `document.onmouseup = …`.
      if (isAssignment(parent) && /^on[a-z]+$/.test(lastNameOf(parent.left) ?? ''))
        return endsOnEvents;
      if (ts.isPropertyAssignment(parent) && declaredName(parent) === 'complete') return true;
      const call = callTaking(callback);
      return !!call && (takesCallback(call) || this.#cleansUp(call));
    };

    const runs = (fn: FunctionNode): boolean => {
      const holder = holderOf(fn);
      if (isHandedToCleanUp(fn)) return true;
      if (endsOnEvents && angularDecorators(holder).has('HostListener')) return true;
      const isCalledFromElsewhere =
        ts.isClassElement(holder) &&
        !/^ng[A-Z]/.test(declaredName(holder) ?? 'ngConstructor') &&
        (this.#isOpenToSubclasses(holder) ||
          (this.#destruction.hasHiddenBase && !isPrivate(holder)));
      return (
        isCalledFromElsewhere ||
        mentionsOf(fn).some((mention) => isHandedToCleanUp(boundForm(mention)) || visit(mention))
      );
    };

    const visit = (node: ts.Node): boolean => {
      const fn = enclosingFunction(node);
      if (!fn || seen.has(fn)) return false;
      seen.add(fn);
      return runs(fn) || visit(fn);
    };

    return this.#destruction.runs(code) || visit(code);
  }

  #isOpenToSubclasses(member: Member): boolean {
    return hasModifier(this.owner, ts.ModifierFlags.Abstract) && !isPrivate(member);
  }

  #cleansUp(call: ts.CallExpression): boolean {
    if (ENDING_CALLEES.includes(lastNameOf(call.expression) ?? '')) return true;
    const method = methodCall(call);
    if (CLEAN_UP_NAME.test(lastNameOf(call.expression) ?? '')) return true;
    if (method) {
      // A notifier that destruction fires, or a list of callbacks that it runs.
      const name = /^(subscribe|push|set)$/.test(method.name) ? sourceNameOf(method.receiver) : '';
      return CLEAN_UP_NAME.test(name) || this.#destruction.usesOf(name).length > 0;
    }
    // An effect's `onCleanup`, whatever it is called.
    const parameter = this.resolver.declarationOf(call.expression);
    const effect = parameter && ts.isParameter(parameter) && callReceiving(parameter.parent);
    return !!effect && !!asCallTo(effect, '@angular/core', 'effect', 'afterRenderEffect');
  }
}

function sourceNameOf(stream: ts.Expression): string {
  const method = methodCall(stream);
  return method?.name === 'pipe' ? sourceNameOf(method.receiver) : (lastNameOf(stream) ?? '');
}

/** `fn.bind(…)` where the function is mentioned in that way; else the mention itself. */
function boundForm(mention: ts.Expression): ts.Node {
  const call = callOf(withWrappers(mention).parent);
  return call && methodCall(call)?.name === 'bind' ? call : mention;
}

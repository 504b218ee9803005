import ts from 'typescript';
import { importOf, isExport } from '../syntax/imports';
import { findProperty, propertyValue } from '../syntax/nodes';
import type { StreamContext } from './context';
import { type Bound, type Frame, within } from './frames';
import { ENDS, type Lifetime, UNKNOWN, endless, isPinned, longest } from './lifetime';
import { firingOf } from './notifiers';
import { roleOf } from './operators';

/** The lifetime of what comes before an operator. Often it need not be worked out at all. */
type Upstream = () => Lifetime;

const UNTIL_DESTROYED = ['@ngneat/until-destroy', 'ngx-take-until-destroy'];
const PASSING_PACKAGES = ['@ngrx/store', '@ngrx/effects', '@ngrx/operators'];
const PASSING_NAME = /^(filter|map|tap|debounce|throttle|distinct|select|ofAction)/;

/** Unsubscribing ends everything upstream, except what a `shareReplay` holds on to. */
function cut(context: StreamContext, frame: Frame, upstream: Upstream): Lifetime {
  if (!context.looksPastEnds(frame)) return ENDS;
  const before = upstream();
  return isPinned(before) ? before : { kind: 'ends', mayWrite: before.mayWrite };
}

function countsSubscribers(config: ts.Expression | undefined): boolean {
  const refCount = propertyValue(config, 'refCount');
  if (refCount) return refCount.kind !== ts.SyntaxKind.FalseKeyword;
  // A config that is written elsewhere may well have it.
  return (
    config !== undefined && !ts.isNumericLiteral(config) && !ts.isObjectLiteralExpression(config)
  );
}

function afterRxjsOperator(
  context: StreamContext,
  name: string,
  call: Bound,
  given: readonly Bound[],
  upstream: Upstream,
): Lifetime {
  const [first] = given;
  switch (roleOf(name)) {
    case 'ends':
      return cut(context, call.frame, upstream);
    case 'until': {
      const firing = first ? firingOf(context, first) : 'unknown';
      if (firing === 'fires') return cut(context, call.frame, upstream);
      const before = upstream();
      return firing === 'unknown' && before.kind === 'endless' && !isPinned(before)
        ? UNKNOWN
        : before;
    }
    case 'flattens': {
      const inner = first ? context.ofResults(first) : UNKNOWN;
      const isSettled = inner.kind === 'endless' && !context.looksPastEnds(call.frame);
      return isSettled ? inner : longest([inner, upstream()]);
    }
    case 'joins':
      return longest([upstream(), ...given.flatMap((argument) => context.ofEach(argument))]);
    case 'listens': {
      const before = upstream();
      return before.kind === 'owned'
        ? longest([before, ...given.flatMap((argument) => context.ofEach(argument))])
        : before;
    }
    case 'repeats': {
      const before = upstream();
      const isBounded =
        first && (!ts.isObjectLiteralExpression(first.node) || findProperty(first.node, 'count'));
      return isBounded || before.kind !== 'ends'
        ? before
        : longest([before, endless('repeat()', call.node)]);
    }
    case 'replays': {
      const before = upstream();
      // In a longer-lived service it is one subscription that all callers share, which is its point.
      const pins =
        before.kind === 'endless' &&
        call.frame.scope === 'owned' &&
        !countsSubscribers(first?.node);
      return pins ? { ...before, pinnedBy: call.node } : before;
    }
    case 'widens':
      return longest([upstream(), UNKNOWN]);
    case 'opaque':
      return name === 'timeout' && upstream().kind === 'ends' ? upstream() : UNKNOWN;
    case undefined:
      return upstream();
  }
}

function afterOperator(context: StreamContext, operator: Bound, upstream: Upstream): Lifetime {
  const { node, frame } = operator;
  const imported = importOf(ts.isCallExpression(node) ? node.expression : node);
  const given = within(frame, ts.isCallExpression(node) ? node.arguments : []);

  if (isExport(imported, 'rxjs', 'pipe')) return afterOperators(context, given, upstream);
  if (imported?.module === 'rxjs')
    return afterRxjsOperator(context, imported.name, operator, given, upstream);
  const isPassing =
    imported &&
    (PASSING_PACKAGES.includes(imported.module) ||
      (PASSING_NAME.test(imported.name) &&
        context.resolver.isFromPackage(ts.isCallExpression(node) ? node.expression : node)));
  if (isPassing) return upstream();
  const untilDestroyed =
    isExport(imported, '@angular/core/rxjs-interop', 'takeUntilDestroyed') ||
    (imported?.name === 'untilDestroyed' &&
      (UNTIL_DESTROYED.includes(imported.module) ||
        !context.frames.functionOf({
          node: ts.isCallExpression(node) ? node.expression : node,
          frame,
        })));
  if (untilDestroyed) {
    // The DestroyRef of a root service never fires, wherever it is used.
    const [reference] = given;
    const scope = reference ? context.scopeOf(reference) : frame.scope;
    if (scope === 'longer' || context.ignoresDestruction) return upstream();
    return scope === 'owned' || frame.scope === 'owned' ? cut(context, frame, upstream) : UNKNOWN;
  }

  const custom = context.frames.functionOf(operator);
  if (custom) {
    const results = context.frames.results(custom.fn, custom.frame, [upstream]);
    return results.length > 0 ? longest(results.map((result) => context.of(result))) : UNKNOWN;
  }
  return context.descend(() => {
    const values = context.frames.follow(operator) ?? [undefined];
    return longest(
      values.map((value) =>
        typeof value === 'object' ? afterOperator(context, value, upstream) : UNKNOWN,
      ),
    );
  });
}

/** The lifetime at the end of `pipe(...operators)`. */
export function afterOperators(
  context: StreamContext,
  operators: readonly Bound[],
  source: Upstream,
): Lifetime {
  return operators.reduce((upstream: Upstream, operator): Upstream => {
    let result: Lifetime | undefined;
    return () =>
      (result ??= context.passOperator(() => afterOperator(context, operator, upstream)));
  }, source)();
}

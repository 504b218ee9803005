import ts from 'typescript';
import { importOf, isExport } from '../syntax/imports';
import { findProperty, propertyValue, unwrap } from '../syntax/nodes';
import type { Bound, Frame } from './frames';
import { ENDS, type Lifetime, UNKNOWN, endless, isPinned, longest } from './lifetime';
import { firingOf } from './notifiers';
import { roleOf } from './operators';
import type { Streams } from './streams';

/** The lifetime of what comes before an operator. Often it need not be worked out at all. */
type Upstream = () => Lifetime;

const UNTIL_DESTROYED = ['@ngneat/until-destroy', 'ngx-take-until-destroy'];
const PASSING_PACKAGES = ['@ngrx/store', '@ngrx/effects', '@ngrx/operators'];

/** Unsubscribing ends everything upstream, except what a `shareReplay` holds on to. */
function cut(streams: Streams, frame: Frame, upstream: Upstream): Lifetime {
  if (!streams.looksPastEnds(frame)) return ENDS;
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
  streams: Streams,
  name: string,
  call: Bound,
  given: readonly Bound[],
  upstream: Upstream,
): Lifetime {
  const [first] = given;
  switch (roleOf(name)) {
    case 'ends':
      return cut(streams, call.frame, upstream);
    case 'until': {
      const firing = first ? firingOf(streams, first) : 'unknown';
      if (firing === 'fires') return cut(streams, call.frame, upstream);
      const before = upstream();
      return firing === 'unknown' && before.kind === 'endless' && !isPinned(before)
        ? UNKNOWN
        : before;
    }
    case 'flattens': {
      const inner = first ? streams.ofResults(first) : UNKNOWN;
      const isSettled = inner.kind === 'endless' && !streams.looksPastEnds(call.frame);
      return isSettled ? inner : longest([inner, upstream()]);
    }
    case 'joins':
      return longest([upstream(), ...given.flatMap((argument) => streams.ofEach(argument))]);
    case 'listens': {
      const before = upstream();
      return before.kind === 'owned'
        ? longest([before, ...given.flatMap((argument) => streams.ofEach(argument))])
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
    case 'opaque':
      return name === 'timeout' && upstream().kind === 'ends' ? upstream() : UNKNOWN;
    case undefined:
      return upstream();
  }
}

function afterOperator(streams: Streams, operator: Bound, upstream: Upstream): Lifetime {
  const { node, frame } = operator;
  const imported = importOf(ts.isCallExpression(node) ? node.expression : node);
  const given = ts.isCallExpression(node)
    ? node.arguments.map((argument) => ({ node: unwrap(argument), frame }))
    : [];

  if (isExport(imported, 'rxjs', 'pipe')) return afterOperators(streams, given, upstream);
  if (imported?.module === 'rxjs')
    return afterRxjsOperator(streams, imported.name, operator, given, upstream);
  if (imported && PASSING_PACKAGES.includes(imported.module)) return upstream();
  const untilDestroyed =
    isExport(imported, '@angular/core/rxjs-interop', 'takeUntilDestroyed') ||
    (imported?.name === 'untilDestroyed' &&
      (UNTIL_DESTROYED.includes(imported.module) ||
        !streams.frames.functionOf({
          node: ts.isCallExpression(node) ? node.expression : node,
          frame,
        })));
  if (untilDestroyed) {
    // A root service's own DestroyRef never fires; one that it was handed may.
    if (frame.scope === 'owned') return cut(streams, frame, upstream);
    return frame.scope === 'longer' && given.length === 0 ? upstream() : UNKNOWN;
  }

  const custom = streams.frames.functionOf(operator);
  if (custom) {
    const results = streams.frames.results(custom.fn, custom.frame, [upstream]);
    return results.length > 0 ? longest(results.map((result) => streams.of(result))) : UNKNOWN;
  }
  return streams.descend(() => {
    const values = streams.frames.follow(operator) ?? [undefined];
    return longest(
      values.map((value) =>
        typeof value === 'object' ? afterOperator(streams, value, upstream) : UNKNOWN,
      ),
    );
  });
}

/** The lifetime at the end of `pipe(...operators)`. */
export function afterOperators(
  streams: Streams,
  operators: readonly Bound[],
  source: Upstream,
): Lifetime {
  return operators.reduce((upstream: Upstream, operator): Upstream => {
    let result: Lifetime | undefined;
    return () =>
      (result ??= streams.passOperator(() => afterOperator(streams, operator, upstream)));
  }, source)();
}

import type ts from 'typescript';

/** What makes a stream endless. */
export interface EndlessSource {
  /** Its name in a message. */
  readonly label: string;
  readonly node: ts.Node;
}

/**
 * How long a subscription lasts, measured against its owner.
 *
 * - `ends`: it completes, or is released on destroy.
 * - `owned`: it never completes, but only the owner holds on to it, so they go together.
 * - `endless`: something that outlives the owner holds on to it.
 */
export type Lifetime = (
  | { readonly kind: 'ends' | 'owned' | 'unknown' }
  | {
      readonly kind: 'endless';
      readonly source: EndlessSource;
      /** The `shareReplay` that stays subscribed to the source, whatever its subscribers do. */
      readonly pinnedBy?: ts.Node;
    }
) & {
  /** Whether ending it early might cancel a request that changes something. */
  readonly mayWrite?: boolean;
};

export const ENDS: Lifetime = { kind: 'ends' };
export const OWNED: Lifetime = { kind: 'owned' };
export const UNKNOWN: Lifetime = { kind: 'unknown', mayWrite: true };

export function endless(label: string, node: ts.Node): Lifetime {
  return { kind: 'endless', source: { label, node } };
}

/** How long an object lives, measured against the owner. */
export type Scope = 'owned' | 'longer' | 'unknown';

/** The lifetime of a stream that never completes, and lives as long as an object of that scope. */
export function inScope(scope: Scope, label: string, node: ts.Node): Lifetime {
  if (scope === 'longer') return endless(label, node);
  return scope === 'owned' ? OWNED : UNKNOWN;
}

export function isPinned(lifetime: Lifetime): boolean {
  return lifetime.kind === 'endless' && lifetime.pinnedBy !== undefined;
}

const RANKS = { ends: 0, owned: 1, unknown: 2, endless: 3 };

/** The lifetime of a subscription that lasts as long as any of its parts. */
export function longest(lifetimes: readonly Lifetime[]): Lifetime {
  const rank = (lifetime: Lifetime): number => RANKS[lifetime.kind] + Number(isPinned(lifetime));
  const result = lifetimes.reduce((best, next) => (rank(next) > rank(best) ? next : best), ENDS);
  return lifetimes.some(({ mayWrite }) => mayWrite) ? { ...result, mayWrite: true } : result;
}

/**
 * - `safe`: constant or sanitised.
 * - `unknown`: code out of sight makes it, or something may have cleaned it.
 * - `data`: no constant, and put there from out of sight, as a dialog's data or a table's row is.
 * - `raw`: comes from a caller, an input, a stream, the address bar or the network, and nothing
 *   cleans it on the way.
 */
export type Trust = (typeof LEVELS)[number];

const LEVELS = ['safe', 'unknown', 'data', 'raw'] as const;

export function worstOf(trusts: readonly Trust[]): Trust {
  return LEVELS.findLast((level) => trusts.includes(level)) ?? 'safe';
}

/** For a value that may have been cleaned or checked. */
export function inDoubt(trust: Trust): Trust {
  return trust === 'safe' ? trust : 'unknown';
}

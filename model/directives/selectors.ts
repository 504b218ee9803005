import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import { LRUCache } from 'lru-cache';
import type { Compiler } from '../templates/compiler';

/** One of the selectors that commas separate. */
interface Alternative {
  /** The tag and the attributes that it requires. */
  readonly names: readonly string[];
  readonly matcher: Ng.SelectorMatcher<true>;
}

const parsed = new LRUCache<string, readonly Alternative[]>({ max: 10_000 });

function parse(ng: Compiler, selector: string): Alternative[] {
  try {
    return ng.CssSelector.parse(selector.trim()).map((one) => {
      const matcher = new ng.SelectorMatcher<true>();
      matcher.addSelectables([one], true);
      const attributes = one.attrs.filter((_, index) => index % 2 === 0);
      return { names: one.element ? [one.element, ...attributes] : attributes, matcher };
    });
  } catch {
    // The compiler rejects such a directive.
    return [];
  }
}

/** The tag and attributes by which a selector picks an element. Nothing, if it does not pick it. */
export function namesSelecting(
  ng: Compiler,
  selector: string,
  element: Ng.CssSelector,
): string[] | undefined {
  if (selector === '') return undefined;
  let alternatives = parsed.get(selector);
  if (!alternatives) parsed.set(selector, (alternatives = parse(ng, selector)));
  const matching = alternatives.filter(({ matcher }) => matcher.match(element, null));
  return matching.length > 0 ? matching.flatMap(({ names }) => names) : undefined;
}

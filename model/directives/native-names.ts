import { memoize } from '../syntax/memoize';
import type { Compiler } from '../templates/compiler';

/** Attributes and events that Angular's schema of the DOM leaves out. */
const UNLISTED = `class for form list is slot part exportparts role popover popovertarget inert
  itemprop itemscope itemtype itemid itemref property charset enterkeyhint autocorrect capture
  loading fetchpriority xmlns fill stroke mask filter transform opacity offset cursor display
  overflow visibility points path scale rotate focusable focusin focusout touchstart touchmove
  touchend touchcancel compositionstart compositionupdate compositionend`.split(/\s+/);

const ANGULAR_TAGS = ['ng-container', 'ng-template', 'ng-content'];

const schemaOf = memoize((ng: Compiler) => {
  const registry = new ng.DomElementSchemaRegistry();
  const elements = registry.allKnownElementNames();
  const names = elements.flatMap((tag) => [
    ...registry.allKnownAttributesOfElement(tag),
    ...registry.allKnownEventsOfElement(tag),
  ]);
  return {
    tags: new Set([...ANGULAR_TAGS, ...elements.map((tag) => tag.replace(/^:\w+:/, ''))]),
    names: new Set([...UNLISTED, ...names.map((name) => name.toLowerCase())]),
  };
});

export function isNativeTag(ng: Compiler, tag: string): boolean {
  return schemaOf(ng).tags.has(tag.toLowerCase());
}

/** Whether any element has an attribute, a property or an event of this name. `value` is that of a plain attribute. */
export function isNativeName(ng: Compiler, name: string, value?: string): boolean {
  // Translation libraries select on this one, with a key or no value.
  if (name === 'translate' && value !== undefined) return /^(yes|no)$/i.test(value);
  return /^(aria-|data-|i18n)/.test(name) || schemaOf(ng).names.has(name.toLowerCase());
}

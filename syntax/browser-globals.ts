/**
 * What a browser has and a server lacks. DOM classes such as `HTMLElement` are not here, because
 * Angular's server platform defines them. Newer versions of Node have a `navigator` and storage,
 * but those are the server's and not the visitor's.
 */
export const BROWSER_GLOBALS: ReadonlySet<string> = new Set([
  'window', 'self', 'document', 'navigator', 'location', 'history', 'screen',
  'localStorage', 'sessionStorage', 'indexedDB', 'caches', 'customElements',
  'innerWidth', 'innerHeight', 'devicePixelRatio', 'scrollX', 'scrollY', 'scrollTo', 'scrollBy', 'visualViewport',
  'addEventListener', 'removeEventListener', 'alert', 'confirm', 'prompt',
  'matchMedia', 'getComputedStyle', 'getSelection',
  'requestAnimationFrame', 'cancelAnimationFrame', 'requestIdleCallback', 'cancelIdleCallback',
  'IntersectionObserver', 'MutationObserver', 'ResizeObserver',
  'Audio', 'AudioContext', 'DOMParser', 'FileReader', 'Image', 'Notification', 'Worker', 'XMLHttpRequest',
]);

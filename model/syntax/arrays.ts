/** Methods that call their callback with each element, before they return. */
export const ITERATING_METHODS: ReadonlySet<string> = new Set([
  'every',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
  'flatMap',
  'forEach',
  'map',
  'some',
]);

/** Methods that run their callback before they return, whatever they pass to it. */
export const SYNCHRONOUS_METHODS: ReadonlySet<string> = new Set([
  ...ITERATING_METHODS,
  'reduce',
  'reduceRight',
  'sort',
  'toSorted',
]);

/** Methods that return one of the elements. */
export const PICKING_METHODS: ReadonlySet<string> = new Set(['at', 'find', 'findLast']);

/** Methods that return a new array of the same elements. */
export const COPYING_METHODS: ReadonlySet<string> = new Set([
  'filter',
  'slice',
  'toReversed',
  'toSorted',
]);

export const MUTATING_METHODS: ReadonlySet<string> = new Set([
  'copyWithin',
  'fill',
  'pop',
  'push',
  'reverse',
  'shift',
  'sort',
  'splice',
  'unshift',
]);

/**
 * Caches a function of one syntax node. An edit gives a file new nodes, so this is never stale
 * as long as `compute` looks at that node's file alone.
 */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as Value;
  };
}

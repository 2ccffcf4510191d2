import { LRUCache } from 'lru-cache';

/** Remembers `compute` for as long as its argument lives. The argument must not change. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** A cache by the JSON of its keys, which keeps the `capacity` values used last. */
export function recentValues<Value extends object>(capacity: number): (key: object, compute: () => Value) => Value {
  const values = new LRUCache<string, Value, () => Value>({
    max: capacity,
    memoMethod: (_key, _old, { context }) => context(),
  });
  return (key, compute) => values.memo(JSON.stringify(key), { context: compute });
}

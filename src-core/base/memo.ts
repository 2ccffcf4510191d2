/** Remembers `compute` for as long as its argument lives. The argument must not change. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** A cache by the JSON of its keys, which keeps the `capacity` values used last. */
export function recentValues<Value>(capacity: number): (key: unknown, compute: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, compute) => {
    const text = JSON.stringify(key);
    const value = values.get(text) ?? compute();
    values.delete(text);
    values.set(text, value);
    if (values.size > capacity) values.delete(values.keys().next().value as string);
    return value;
  };
}

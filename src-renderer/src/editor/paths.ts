// A case is edited through dotted paths, the ones that errors and sweeps use. It is never changed in place.

type Branch = Record<string, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

export const valueAt = (root: unknown, path: string): unknown =>
  path.split('.').reduce((node, key) => (isBranch(node) ? node[key] : undefined), root);

/** A copy with `value` at `path`, sharing all the rest. `undefined` takes the key or the list's item out. */
export function withValue<T>(root: T, path: string, value: unknown): T {
  const [key, ...rest] = path.split('.');
  const child = rest.length ? withValue(valueAt(root, key), rest.join('.'), value) : value;
  if (Array.isArray(root)) return root.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child])) as T;
  const entries = Object.entries({ ...root, [key]: child });
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined)) as T;
}

export const isWithin = (path: string, parent: string): boolean => path === parent || path.startsWith(`${parent}.`);

/** Equal for equal values, whatever the order of their keys. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, item: unknown) =>
    isBranch(item) && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );

/** The paths at which two values differ. Lists of numbers count as one value. */
export function differences(a: unknown, b: unknown, path = ''): string[] {
  if (fingerprint(a) === fingerprint(b)) return [];
  const opens = (value: unknown): value is Branch =>
    isBranch(value) && (!Array.isArray(value) || value.every((item) => isBranch(item) && !Array.isArray(item)));
  if (!opens(a) || !opens(b)) return [path];
  if (a.type !== b.type) return [`${path}.type`];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(a[key], b[key], path ? `${path}.${key}` : key));
}

// Dotted paths into a case. They are followed through the schema too, so that a key left at its default counts.
import * as z from 'zod';
import { InputError } from './errors';
import { caseSchema } from './schema';

/** As much of JSON Schema as the walk needs. */
interface Node {
  properties?: Record<string, Node>;
  items?: Node;
  prefixItems?: Node[];
  anyOf?: Node[];
  oneOf?: Node[];
  const?: unknown;
  default?: unknown;
}

let root: Node | undefined;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const alternatives = (node: Node): Node[] => (node.anyOf ?? node.oneOf)?.flatMap(alternatives) ?? [node];

/** The keys that this object may have. Of a tagged union with an unknown tag, all: `parseCase` will name the tag. */
function propertiesOf(node: Node, value: Record<string, unknown>): Record<string, Node> {
  const all = alternatives(node).map(({ properties }) => properties ?? {});
  const tagged = all.filter(({ type }) => type?.const === value.type);
  return Object.assign({}, ...(tagged.length > 0 ? tagged : all));
}

/** A copy of the case with `replacement` at the path. The two share whatever the path does not touch. */
export function withValueAt(input: unknown, path: string, replacement: unknown): unknown {
  const keys = path.split('.');

  function replace(node: Node, given: unknown, depth: number): unknown {
    if (depth === keys.length) return replacement;
    const key = keys[depth];
    const place = keys.slice(0, depth).join('.') || 'a case';
    const refusal = (reason: string) => new InputError(reason, `sweep.${path}`);
    const value = given ?? node.default ?? (node.properties && {});

    if (Array.isArray(value)) {
      if (!/^\d+$/.test(key) || Number(key) >= value.length) {
        const cure = value.length > 0 ? `Give an index from 0 to ${value.length - 1}.` : 'Add one to the case first.';
        throw refusal(`${place} has no item "${key}". ${cure}`);
      }
      const index = Number(key);
      const item = { anyOf: alternatives(node).flatMap((list) => list.prefixItems?.[index] ?? (list.items || [])) };
      return value.with(index, replace(item, value[index], depth + 1));
    }
    if (!isRecord(value)) throw refusal(`${place} has no parts here. Sweep it whole, or write its parts in the case.`);
    const properties = propertiesOf(node, value);
    if (!Object.hasOwn(properties, key)) {
      throw refusal(`${place} has no key "${key}". Use one of ${Object.keys(properties).join(', ')}.`);
    }
    return { ...value, [key]: replace(properties[key], value[key], depth + 1) };
  }

  root ??= z.toJSONSchema(caseSchema, { io: 'input', unrepresentable: 'any' }) as Node;
  return replace(root, input, 0);
}

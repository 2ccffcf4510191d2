import * as z from 'zod';
import { CASE_VERSION, caseSchema, type CaseInput } from './schema';
import { alternativeFor, childSchema, isRecord, keysOf, type Schema } from './schema-walk';

const LINE_WIDTH = 120;

/** Keys in the schema's order, less those at their defaults. What the schema does not know is kept. */
function withoutDefaults(schema: Schema | undefined, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item, index) => withoutDefaults(childSchema(schema, value, index), item));
  if (!isRecord(value)) return value;
  const keys = new Set([...keysOf(schema && alternativeFor(schema, value)), ...Object.keys(value)]);
  return Object.fromEntries(
    [...keys].flatMap((key) => {
      const child = childSchema(schema, value, key);
      const kept = withoutDefaults(child, value[key]);
      const hasDefault = child instanceof z.ZodDefault || child instanceof z.ZodPrefault;
      const isDefault = hasDefault && JSON.stringify(kept) === JSON.stringify(child.def.defaultValue);
      return kept === undefined || isDefault ? [] : [[key, kept]];
    }),
  );
}

/** JSON in which whatever fits on a line stays on one. `used` counts the characters before it on its line. */
function tidyJson(value: unknown, indent = '', used = LINE_WIDTH): string {
  if (typeof value === 'number' && value && Math.abs(value) < 1e-3) return value.toExponential();
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return label + tidyJson(item, inner, inner.length + label.length);
  });
  const line = isList ? `[${items.join(', ')}]` : items.length ? `{ ${items.join(', ')} }` : '{}';
  if (used + line.length < LINE_WIDTH && !line.includes('\n')) return line;
  return `${isList ? '[' : '{'}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

/** A case as the text of its file. It need not be valid, so that unfinished work can be saved. */
export function formatCase(problem: CaseInput): string {
  const { $schema, ...rest } = withoutDefaults(caseSchema, problem) as CaseInput;
  return `${tidyJson({ ...($schema === undefined ? {} : { $schema }), version: CASE_VERSION, ...rest })}\n`;
}

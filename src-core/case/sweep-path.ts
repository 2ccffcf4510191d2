// Dotted paths into a case. They are followed through the schema too, so that a key left at its default counts.
import * as z from 'zod';
import { InputError } from '../base/errors';
import { caseSchema } from './schema';
import { alternativeFor, childSchema, isRecord, keysOf, unwrap, type Schema } from './schema-walk';
import { listed, quoted, suggestion } from '../base/suggest';

/** What stands for a key that the case leaves out. */
function defaultOf(schema: Schema | undefined): unknown {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return schema.def.defaultValue;
  return schema && unwrap(schema) instanceof z.ZodObject ? {} : undefined;
}

/** A copy of the case with `replacement` at the path. The two share whatever the path does not touch. */
export function withValueAt(input: unknown, path: string, replacement: unknown): unknown {
  const keys = path.split('.');
  const refusal = (reason: string) => new InputError(reason, `sweep.${path}`);

  function replace(schema: Schema | undefined, given: unknown, depth: number): unknown {
    if (depth === keys.length) return replacement;
    const key = keys[depth];
    const place = keys.slice(0, depth).join('.') || 'a case';
    const value = given ?? defaultOf(schema);
    const child = childSchema(schema, value, key);

    if (Array.isArray(value)) {
      const index = /^\d+$/.test(key) ? Number(key) : Infinity;
      if (index < value.length) return value.with(index, replace(child, value[index], depth + 1));
      const cure = value.length > 0 ? `Give an index from 0 to ${value.length - 1}.` : 'Add one to the case first.';
      throw refusal(`${place} has no item ${quoted(key)}. ${cure}`);
    }
    if (!isRecord(value)) throw refusal(`${place} has no parts here. Sweep it whole, or write its parts in the case.`);
    // None are known where the case's own `type` is wrong, which `parseCase` will say.
    const known = keysOf(schema && alternativeFor(schema, value));
    if (!child && known.length > 0) {
      throw refusal(`${place} has no key ${quoted(key)}. ${suggestion(key, known)}It has ${listed(known, 'and')}.`);
    }
    return { ...value, [key]: replace(child, value[key], depth + 1) };
  }

  return replace(caseSchema, input, 0);
}

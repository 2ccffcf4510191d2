// Dotted paths into a case. They are followed through the schema too, so that a key left at its default counts.
import * as z from 'zod';
import { InputError } from '../base/errors';
import type { StudyFault } from '../base/codes/study';
import { caseSchema } from './schema';
import { alternativeFor, childSchema, isRecord, keysOf, unwrap, type Schema } from './schema-walk';

/** What stands for a key that the case leaves out. */
function defaultOf(schema: Schema | undefined): unknown {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return schema.def.defaultValue;
  return schema && unwrap(schema) instanceof z.ZodObject ? {} : undefined;
}

/** A copy of the case with `replacement` at the path. The two share whatever the path does not touch. */
export function withValueAt(input: unknown, path: string, replacement: unknown): unknown {
  const keys = path.split('.');
  const refusal = (fault: StudyFault) => new InputError(fault, `sweep.${path}`);

  function replace(schema: Schema | undefined, given: unknown, depth: number): unknown {
    if (depth === keys.length) return replacement;
    const key = keys[depth];
    const holder = keys.slice(0, depth).join('.');
    const value = given ?? defaultOf(schema);
    const child = childSchema(schema, value, key);

    if (Array.isArray(value)) {
      const index = /^\d+$/.test(key) ? Number(key) : Infinity;
      if (index < value.length) return value.with(index, replace(child, value[index], depth + 1));
      throw refusal({ code: 'sweep-no-item', holder, key, length: value.length });
    }
    if (!isRecord(value)) throw refusal({ code: 'sweep-no-parts', holder });
    // None are known where the case's own `type` is wrong, which `parseCase` will say.
    const known = keysOf(schema && alternativeFor(schema, value));
    if (!child && known.length > 0) {
      throw refusal({ code: 'sweep-no-key', holder, key, known });
    }
    return { ...value, [key]: replace(child, value[key], depth + 1) };
  }

  return replace(caseSchema, input, 0);
}

// Follows a value through its schema, for messages and for writing files.
import * as z from 'zod';

export type Schema = z.core.$ZodType;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Without `optional` and defaults. */
export const unwrap = (schema: Schema): Schema =>
  schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault
    ? unwrap(schema.unwrap())
    : schema;

/** The members of a union and of the unions within it; any other schema is its own only member. */
export function alternatives(schema: Schema): Schema[] {
  const bare = unwrap(schema);
  return bare instanceof z.ZodUnion ? bare.options.flatMap(alternatives) : [bare];
}

/** The `type` that an object of this schema must have. */
export const tagOf = (schema: Schema): string | undefined =>
  schema instanceof z.ZodObject && schema.shape.type instanceof z.ZodLiteral
    ? String(schema.shape.type.value)
    : undefined;

function resembles(schema: Schema, value: unknown): boolean {
  if (schema instanceof z.ZodObject) return isRecord(value) && value.type === tagOf(schema);
  if (schema instanceof z.ZodTuple) return Array.isArray(value) && !isRecord(value[0]);
  if (schema instanceof z.ZodArray) return Array.isArray(value);
  return schema._zod.def.type === typeof value;
}

/** The alternative that the value is an attempt at. */
export function alternativeFor(schema: Schema, value: unknown): Schema | undefined {
  const options = alternatives(schema);
  return options.length === 1 ? options[0] : options.find((option) => resembles(option, value));
}

export const keysOf = (schema?: Schema): string[] => (schema instanceof z.ZodObject ? Object.keys(schema.shape) : []);

/** The schema of `value[key]`. */
export function childSchema(schema: Schema | undefined, value: unknown, key: PropertyKey): Schema | undefined {
  const parent = schema && alternativeFor(schema, value);
  if (parent instanceof z.ZodObject) return Object.hasOwn(parent.shape, key) ? parent.shape[String(key)] : undefined;
  if (parent instanceof z.ZodTuple) return parent.def.items[Number(key)];
  return parent instanceof z.ZodArray ? parent.element : undefined;
}

export const descriptionOf = (schema: Schema): string | undefined =>
  z.globalRegistry.get(schema)?.description ?? z.globalRegistry.get(unwrap(schema))?.description;

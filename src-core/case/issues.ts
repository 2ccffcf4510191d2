// Turns what the schema rejects into faults with the figures that their cure needs.
import * as z from 'zod';
import {
  alternativeFor,
  alternatives,
  childSchema,
  descriptionOf,
  isRecord,
  keysOf,
  tagOf,
  unwrap,
  type Schema,
} from './schema-walk';
import type { Fault } from '../base/codes';
import type { Form, Given } from '../base/codes/schema';
import { quoted } from '../base/quoted';

export interface Issue {
  /** Dotted, such as `bodies.0.shape.radius`; empty for the whole input. */
  path: string;
  fault: Fault;
}

const MAX_ISSUES = 100;
const LONG_LIST = 1000;
/** Characters of a user's text that a fault keeps. */
const KEPT_TEXT = 64;

function formsOf(schema: Schema): Form[] {
  const options = alternatives(schema);
  return options.flatMap((option): Form | Form[] => {
    if (option instanceof z.ZodEnum) return option.options.map((value) => ({ value }));
    if (option instanceof z.ZodLiteral) return { value: option.value };
    if (option instanceof z.ZodNumber) return option.isInt ? 'integer' : 'number';
    if (option instanceof z.ZodString) return options.length > 1 ? 'formula' : 'text';
    if (option instanceof z.ZodBoolean) return [{ value: true }, { value: false }];
    if (option instanceof z.ZodTuple) return option.def.items.length === 2 ? 'complex' : 'vector';
    if (!(option instanceof z.ZodArray)) return 'object';
    return options.length > 1 ? { columns: keysOf(option.element) } : 'list';
  });
}

function inShort(value: unknown): Given {
  if (typeof value === 'string') return { kind: 'text', text: value.slice(0, KEPT_TEXT) };
  if (Array.isArray(value)) return { kind: 'list', length: value.length };
  return isRecord(value) ? { kind: 'object' } : { kind: 'literal', text: String(value) };
}

function wrongKind(schema: Schema, value: unknown, about?: string): Fault {
  const forms = formsOf(schema);
  if (value === undefined) return { code: 'value-missing', forms, about };
  const bare = unwrap(schema);
  const choices = bare instanceof z.ZodEnum ? bare.options.map(String) : undefined;
  const isOptional = z.safeParse(schema, undefined).success;
  return { code: 'value-wrong-kind', forms, given: inShort(value), choices, isOptional, about };
}

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown, about?: string): Fault {
  const bound = Number(issue.code === 'too_big' ? issue.maximum : issue.minimum);
  if (typeof value === 'string' || Array.isArray(value)) {
    if (issue.code === 'too_small') return { code: 'value-too-short', least: bound };
    return { code: 'value-too-long', length: value.length, most: bound, isList: Array.isArray(value) };
  }
  const code = issue.code === 'too_big' ? 'value-too-large' : 'value-too-small';
  return { code, bound, inclusive: issue.inclusive ?? false, given: inShort(value), about };
}

function unknownKey(key: string, schema: Schema, value: Record<string, unknown>): Fault {
  const chosen = alternativeFor(schema, value);
  const known = keysOf(chosen);
  const owner = alternatives(schema).find((option) => keysOf(option).includes(key));
  const parent = known.find((name) => keysOf(unwrap(childSchema(chosen, value, name) ?? z.never())).includes(key));
  const unused = known.filter((name) => !(name in value));
  return { code: 'key-unknown', key: key.slice(0, KEPT_TEXT), known, unused, ofType: owner && tagOf(owner), parent };
}

function wrongTag(schema: Schema, tag: unknown): Fault {
  const types = alternatives(schema).flatMap((option) => tagOf(option) ?? []);
  return tag === undefined ? { code: 'type-missing', types } : { code: 'type-unknown', given: inShort(tag), types };
}

/** Unknown keys come first, since a misspelt key is also a missing one. */
export function explainIssues(root: Schema, input: unknown, found: readonly z.core.$ZodIssue[]): Issue[] {
  const unknown: Issue[] = [];
  const others = new Map<string, Fault>();

  const explain = (issue: z.core.$ZodIssue, base: PropertyKey[]): void => {
    const keys = [...base, ...issue.path];
    const isTag = issue.code === 'invalid_union' && !issue.errors.length && keys.at(-1) === 'type';
    let schema: Schema | undefined = root;
    let value = input;
    let about: string | undefined;
    for (const key of isTag ? keys.slice(0, -1) : keys) {
      schema = childSchema(schema, value, key);
      value = (value as Record<PropertyKey, unknown> | undefined)?.[key];
      about = (schema && descriptionOf(schema)) ?? (typeof key === 'number' ? about : undefined);
    }
    const path = keys.join('.');
    const report = (fault: Fault) => {
      if (!others.has(path)) others.set(path, fault);
    };
    if (!schema || issue.code === 'custom') return report({ code: 'value-invalid', detail: issue.message });
    if (isTag && isRecord(value)) return report(wrongTag(schema, value.type));
    if (issue.code === 'unrecognized_keys' && isRecord(value)) {
      for (const key of issue.keys.slice(0, MAX_ISSUES)) {
        const name = /^[\p{L}\d$_-]{1,40}$/u.test(key) ? key : quoted(key);
        unknown.push({ path: [...keys, name].join('.'), fault: unknownKey(key, schema, value) });
      }
      return;
    }
    const chosen = alternativeFor(schema, value);
    if (issue.code === 'invalid_union' && chosen) {
      const { error } = z.safeParse(chosen, value);
      if (error && chosen !== unwrap(schema))
        return error.issues.slice(0, MAX_ISSUES).forEach((inner) => explain(inner, keys));
    }
    if ((issue.code === 'too_big' || issue.code === 'too_small') && !(chosen instanceof z.ZodTuple))
      return report(outOfRange(issue, value, about));
    report(wrongKind(schema, value, about));
  };

  for (const issue of found.slice(0, MAX_ISSUES)) explain(issue, []);
  return [...unknown, ...Array.from(others, ([path, fault]) => ({ path, fault }))];
}

/** A list that is too long, or the first fault of a long one: the schema would collect them by the hundred thousand. */
export function longListIssue(schema: Schema | undefined, value: unknown, keys: string[] = []): Issue | undefined {
  const chosen = schema && alternativeFor(schema, value);
  if (chosen instanceof z.ZodArray && Array.isArray(value)) {
    const checks = (chosen.def.checks ?? []) as z.core.$ZodCheckMaxLength[];
    const maximum = checks.find((check) => check._zod.def.check === 'max_length')?._zod.def.maximum ?? Infinity;
    if (value.length > maximum)
      return {
        path: keys.join('.'),
        fault: { code: 'list-over-limit', length: value.length, most: maximum },
      };
    if (value.length > LONG_LIST) {
      const index = value.findIndex((item) => !z.safeParse(chosen.element, item).success);
      if (index < 0) return undefined;
      const { error } = z.safeParse(chosen.element, value[index]);
      const [{ path, fault }] = explainIssues(chosen.element, value[index], error?.issues ?? []);
      return { path: [...keys, index, ...(path ? [path] : [])].join('.'), fault };
    }
  } else if (!(chosen instanceof z.ZodObject && isRecord(value))) return undefined;
  for (const [key, child] of Object.entries(value)) {
    const issue = typeof child === 'object' && longListIssue(childSchema(chosen, value, key), child, [...keys, key]);
    if (issue) return issue;
  }
  return undefined;
}

// Turns what the schema rejects into messages that give the cause and the cure.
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
import { listed, quoted, suggestion } from '../base/suggest';

export interface Issue {
  /** Dotted, such as `bodies.0.shape.radius`; empty for the whole input. */
  path: string;
  message: string;
}

const MAX_ISSUES = 100;
const LONG_LIST = 1000;

/** The forms that a schema takes, in words. */
function expected(schema: Schema): string {
  const options = alternatives(schema);
  const forms = options.flatMap((option) => {
    if (option instanceof z.ZodEnum) return option.options.map((value) => JSON.stringify(value));
    if (option instanceof z.ZodLiteral) return JSON.stringify(option.value);
    if (option instanceof z.ZodNumber) return option.isInt ? 'a whole number' : 'a number';
    if (option instanceof z.ZodString) return options.length > 1 ? 'a formula in quotes' : 'text in quotes';
    if (option instanceof z.ZodBoolean) return ['true', 'false'];
    if (option instanceof z.ZodTuple) return option.def.items.length === 2 ? '[re, im]' : 'three numbers [x, y, z]';
    if (!(option instanceof z.ZodArray)) return 'an object in { }';
    return options.length > 1 ? `a list of {${keysOf(option.element).map(quoted).join(', ')}}` : 'a list in [ ]';
  });
  return listed([...new Set(forms)], 'or');
}

function shown(value: unknown): string {
  if (typeof value === 'string') return value ? `the text ${quoted(value)}` : 'empty';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return isRecord(value) ? 'an object' : String(value);
}

function wrongKind(schema: Schema, value: unknown): string {
  if (value === undefined) return `is missing. Give ${expected(schema)}.`;
  const bare = unwrap(schema);
  const isText = typeof value === 'string';
  let hint = '';
  if (isText && bare instanceof z.ZodEnum) hint = suggestion(value, bare.options.map(String));
  else if (isText && /^\s*[-+]?\.?\d/.test(value) && alternatives(schema).some((one) => one instanceof z.ZodNumber))
    hint = 'Write it with a decimal point, and without quotes or a unit.';
  else if (value === null && z.safeParse(schema, undefined).success) hint = 'Leave the key out if it has no value.';
  return `must be ${expected(schema)}, not ${shown(value)}. ${hint}`.trim();
}

const limit = (bound: number | bigint) =>
  bound && Math.abs(Math.log10(Math.abs(Number(bound)))) > 6 ? Number(bound).toExponential() : String(bound);

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown): string {
  const bound = issue.code === 'too_big' ? issue.maximum : issue.minimum;
  if (typeof value === 'string' || Array.isArray(value)) {
    if (issue.code === 'too_small') return `is too short: it needs at least ${bound === 1 ? 'one entry' : bound}.`;
    const things = Array.isArray(value) ? 'entries' : 'characters';
    return `has ${value.length} ${things}, and the limit is ${bound}. Shorten it.`;
  }
  const relation = issue.code === 'too_big' ? ['less than', 'at most'] : ['greater than', 'at least'];
  return `must be ${relation[Number(issue.inclusive ?? false)]} ${limit(bound)}, not ${value}.`;
}

function unknownKey(key: string, schema: Schema, value: Record<string, unknown>): string {
  const chosen = alternativeFor(schema, value);
  const known = keysOf(chosen);
  const owner = alternatives(schema).find((option) => keysOf(option).includes(key));
  const parent = known.find((name) => keysOf(unwrap(childSchema(chosen, value, name) ?? z.never())).includes(key));
  const unused = known.filter((name) => !(name in value));
  const hint = owner
    ? `It belongs to the type "${tagOf(owner)}". `
    : parent
      ? `It belongs inside "${parent}". `
      : suggestion(key, unused) || suggestion(key, known);
  return `unknown key. ${hint}The keys here are ${known.filter((name) => name !== '$schema').join(', ')}.`;
}

function wrongTag(schema: Schema, tag: unknown): string {
  const tags = alternatives(schema).flatMap((option) => tagOf(option) ?? []);
  const fault =
    tag === undefined ? 'is missing.' : `unknown type ${typeof tag === 'string' ? quoted(tag) : `(${shown(tag)})`}.`;
  return `${fault} ${typeof tag === 'string' ? suggestion(tag, tags) : ''}The types are ${tags.join(', ')}.`;
}

/** Unknown keys come first, since a misspelt key is also a missing one. */
export function explainIssues(root: Schema, input: unknown, found: readonly z.core.$ZodIssue[]): Issue[] {
  const unknown: Issue[] = [];
  const others = new Map<string, string>();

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
    const report = (message: string, note?: string) => {
      if (!others.has(path)) others.set(path, note ? `${message} (${note.slice(0, -1)})` : message);
    };
    if (!schema || issue.code === 'custom') return report(issue.message);
    if (isTag && isRecord(value)) return report(wrongTag(schema, value.type));
    if (issue.code === 'unrecognized_keys' && isRecord(value)) {
      for (const key of issue.keys.slice(0, MAX_ISSUES)) {
        const name = /^[\p{L}\d$_-]{1,40}$/u.test(key) ? key : quoted(key);
        unknown.push({ path: [...keys, name].join('.'), message: unknownKey(key, schema, value) });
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
      return report(outOfRange(issue, value), typeof value === 'number' ? about : undefined);
    report(wrongKind(schema, value), about);
  };

  for (const issue of found.slice(0, MAX_ISSUES)) explain(issue, []);
  return [...unknown, ...Array.from(others, ([path, message]) => ({ path, message }))];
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
        message: `has ${value.length} entries, and the limit is ${maximum}. Split the case.`,
      };
    if (value.length > LONG_LIST) {
      const index = value.findIndex((item) => !z.safeParse(chosen.element, item).success);
      if (index < 0) return undefined;
      const { error } = z.safeParse(chosen.element, value[index]);
      const [{ path, message }] = explainIssues(chosen.element, value[index], error?.issues ?? []);
      return { path: [...keys, index, ...(path ? [path] : [])].join('.'), message };
    }
  } else if (!(chosen instanceof z.ZodObject && isRecord(value))) return undefined;
  for (const [key, child] of Object.entries(value)) {
    const issue = typeof child === 'object' && longListIssue(childSchema(chosen, value, key), child, [...keys, key]);
    if (issue) return issue;
  }
  return undefined;
}

import type { Form, FormKind, Given, SchemaFault } from '../../base/codes/schema';
import { quoted } from '../../base/quoted';
import { listed, suggestion } from './suggest';
import type { Wording } from './wording';

const KINDS: Record<FormKind, string> = {
  integer: 'a whole number',
  number: 'a number',
  formula: 'a formula in quotes',
  text: 'text in quotes',
  complex: '[re, im]',
  vector: 'three numbers [x, y, z]',
  object: 'an object in { }',
  list: 'a list in [ ]',
};

function describeForm(form: Form): string {
  if (typeof form === 'string') return KINDS[form];
  return 'value' in form ? JSON.stringify(form.value) : `a list of {${form.columns.map(quoted).join(', ')}}`;
}

const expected = (forms: Form[]): string => listed([...new Set(forms.map(describeForm))], 'or');

function shown(given: Given): string {
  if (given.kind === 'list') return `a list of ${given.length}`;
  if (given.kind === 'object') return 'an object';
  if (given.kind === 'literal') return given.text;
  return given.text ? `the text ${quoted(given.text)}` : 'empty';
}

const noted = (sentence: string, about?: string): string => (about ? `${sentence} (${about.slice(0, -1)})` : sentence);

function hintOf({ forms, given, choices, isOptional }: SchemaFault & { code: 'value-wrong-kind' }): string {
  if (given.kind === 'literal' && given.text === 'null' && isOptional) return 'Leave the key out if it has no value.';
  if (given.kind !== 'text') return '';
  if (choices) return suggestion(given.text, choices);
  const meansNumber = /^\s*[-+]?\.?\d/.test(given.text) && (forms.includes('number') || forms.includes('integer'));
  return meansNumber ? 'Write it with a decimal point, and without quotes or a unit.' : '';
}

function outOfRange(
  relation: string,
  { bound, given, about }: { bound: number; given: Given; about?: string },
): string {
  const limit = bound && Math.abs(Math.log10(Math.abs(bound))) > 6 ? bound.toExponential() : bound;
  return noted(`must be ${relation} ${limit}, not ${shown(given)}.`, about);
}

export const SCHEMA_FAULTS: Wording<SchemaFault> = {
  'value-missing': ({ forms, about }) => noted(`is missing. Give ${expected(forms)}.`, about),
  'value-wrong-kind': (fault) =>
    noted(`must be ${expected(fault.forms)}, not ${shown(fault.given)}. ${hintOf(fault)}`.trim(), fault.about),
  'value-too-large': (fault) => outOfRange(fault.inclusive ? 'at most' : 'less than', fault),
  'value-too-small': (fault) => outOfRange(fault.inclusive ? 'at least' : 'greater than', fault),
  'value-too-short': ({ least }) => `is too short: it needs at least ${least === 1 ? 'one entry' : least}.`,
  'value-too-long': ({ length, most, isList }) =>
    `has ${length} ${isList ? 'entries' : 'characters'}, and the limit is ${most}. Shorten it.`,
  'list-over-limit': ({ length, most }) => `has ${length} entries, and the limit is ${most}. Split the case.`,
  'value-invalid': ({ detail }) => detail,
  'key-unknown'({ key, known, unused, ofType, parent }) {
    const home = ofType ? `It belongs to the type "${ofType}". ` : parent && `It belongs inside "${parent}". `;
    const hint = home || suggestion(key, unused) || suggestion(key, known);
    return `unknown key. ${hint}The keys here are ${known.filter((name) => name !== '$schema').join(', ')}.`;
  },
  'type-missing': ({ types }) => `is missing. The types are ${types.join(', ')}.`,
  'type-unknown': ({ given, types }) =>
    `unknown type ${given.kind === 'text' ? `${quoted(given.text)}. ${suggestion(given.text, types)}` : `(${shown(given)}). `}` +
    `The types are ${types.join(', ')}.`,
};

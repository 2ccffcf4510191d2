// The shared number formats in the window's typography. Fields that are edited use `editText`, which drops no digit.
import { valueWithUnit } from '../../../src-core/presentation/facts';
import * as numbers from '../../../src-core/presentation/numbers';

export { NONE, rounded, unitOfLength } from '../../../src-core/presentation/numbers';

/** Thousands are parted by a space, since a comma is a decimal mark to many. */
export const groupDigits = (text: string): string => text.replace(/(?<=\d),(?=\d)/g, '\u202f');

/** With a true minus sign too. */
export const typeset = (text: string): string => groupDigits(text.replaceAll('-', '−'));

/** For text that may hold a user's words: only the signs of its numbers are changed. */
export const typesetSigns = (text: string): string => text.replace(/(?<=^|[\s(]|\de)-(?=\d)/g, '−');

const isNumber = (value: unknown): value is number => Number.isFinite(value);

export const formatNumber = (value: number | null | undefined, digits?: number): string =>
  isNumber(value) ? typeset(numbers.number(value, digits)) : numbers.NONE;

export const formatError = (value: number | null): string =>
  value === null ? numbers.NONE : typeset(numbers.error(value));

/** @param value already worded, to the digits that its error allows */
export const formatValue = (value: string, unit: string): string => typeset(valueWithUnit({ value, unit }));

export const formatCount = (count: number): string => typeset(numbers.count(count));

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const formatVector = (vector: number[], digits = 3): string => typeset(numbers.vector(vector, digits));
export const formatLength = (metres: number, digits?: number): string => typeset(numbers.length(metres, digits));
export const formatFrequency = (hertz: number): string => typeset(numbers.frequency(hertz));
export const formatSeconds = numbers.duration;
export const formatBytes = numbers.bytes;

export const formatTime = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Messages of the solver are written to follow a key's name; standing alone they want a capital. */
export const sentence = (text: string): string =>
  text.replace(/^(a(?= )|[a-z](?=[a-z]+[ ,:]))/, (first) => first.toUpperCase());

/** A name that every file system takes. */
export const fileStem = (name: string): string =>
  name
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 80)
    .replace(/^-|-$/g, '')
    .toLowerCase() || 'case';

// The values of an axis as people type, paste and read them.
import { isRecord } from '../../../src-core/case/schema-walk';
import { formatNumber, formatVector } from '../text/format';
import { editText, parseNumber, parseRow } from '../text/parse';

/** `other` is a formula, a word, or a piece of a case in JSON. */
export type ValueKind = 'number' | 'vector' | 'other';

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((part) => typeof part === 'number');

export const kindOf = (value: unknown): ValueKind =>
  typeof value === 'number' ? 'number' : isNumbers(value) && value.length === 3 ? 'vector' : 'other';

function readOther(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return line;
  }
}

/** What cannot be read stays text. A comma between digits is a decimal mark where something else parts the numbers. */
export function readList(text: string, kind: ValueKind): unknown[] {
  const items = (separator: RegExp) => text.split(separator).flatMap((item) => item.trim() || []);
  if (kind === 'number') return items(/[;\s]/.test(text.trim()) ? /,?(?:[;\s]+|$)/ : /,/).map(parseNumber);
  return items(/\n/).map((line) => (kind === 'vector' ? parseRow(line, 3) : readOther(line)));
}

export function writeList(values: unknown[], kind: ValueKind): string {
  if (kind === 'number') return values.map(editText).join('; ');
  const write = (value: unknown) =>
    typeof value === 'string'
      ? value
      : kind === 'vector' && isNumbers(value)
        ? value.map(editText).join('  ')
        : JSON.stringify(value);
  return values.map(write).join('\n');
}

export function valueText(value: unknown): string {
  if (typeof value === 'number') return formatNumber(value, 7);
  if (isNumbers(value)) return formatVector(value, 4);
  if (Array.isArray(value)) return value.map(valueText).join('; ');
  if (!isRecord(value)) return String(value);
  return Object.entries(value)
    .map(([key, part]) => (key === 'type' ? '' : `${key} `) + valueText(part))
    .join(', ');
}

export const heading = ({ label, unit }: { label: string; unit: string }): string =>
  unit ? `${label} (${unit})` : label;

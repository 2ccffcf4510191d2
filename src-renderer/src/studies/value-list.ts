// The values of an axis as people type and paste them.
import { isNumberList } from '../../../src-core/presentation/sweep';
import { editText, parseNumber, parseRow } from '../text/parse';

/** `other` is a formula, a word, or a piece of a case in JSON. */
export type ValueKind = 'number' | 'vector' | 'other';

export const kindOf = (value: unknown): ValueKind =>
  typeof value === 'number' ? 'number' : isNumberList(value) && value.length === 3 ? 'vector' : 'other';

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
      : kind === 'vector' && isNumberList(value)
        ? value.map(editText).join('  ')
        : JSON.stringify(value);
  return values.map(write).join('\n');
}

// A study: a case with a `sweep`, expanded into one case for each row.
import { InputError } from './errors';
import type { Result } from './result';
import { isRecord } from './schema-walk';
import { withValueAt } from './sweep-path';

export const MAX_STUDY_ROWS = 100_000;
/** In steps: an end this near a whole number of steps lies on it. */
const STEP_SLACK = 1e-9;
const EXAMPLE = '"sweep": { "frequency": { "from": 100, "to": 1000, "step": 100 } }';

export interface StudyRow {
  values: Record<string, unknown>;
  /** The row's case, not yet checked: a bad value fails its own row only. */
  input: unknown;
}

export type RowResult = Pick<StudyRow, 'values'> & ({ result: Result; cached?: true } | { error: string });

export interface StudyResult {
  rows: RowResult[];
}

/** The values of one key. They are counted first, and listed only if the study is small enough. */
interface Axis {
  key: string;
  count: number;
  at(index: number): unknown;
}

function rangeAxis(key: string, range: Record<string, unknown>): Axis {
  const names = ['from', 'to', 'step'];
  const stray = Object.keys(range).find((name) => !names.includes(name));
  if (stray) throw new InputError('unknown key. A range has "from", "to" and "step".', `sweep.${key}.${stray}`);
  const [from, to, step] = names.map((name) => {
    const value = range[name];
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    throw new InputError('give a number. A range has "from", "to" and "step".', `sweep.${key}.${name}`);
  });
  const steps = (to - from) / step;
  if (step === 0 || steps < 0) {
    const sign = to < from ? 'negative' : 'positive';
    throw new InputError(
      `steps of ${step} never lead from ${from} to ${to}. Give a ${sign} step.`,
      `sweep.${key}.step`,
    );
  }
  const count = Math.ceil(steps - STEP_SLACK) + 1;
  // Rounding to 14 digits of the larger end gives 0.3 for 0.1 + 0.2, so that such a row is found in the history.
  const decimals = Math.min(100, Math.max(0, 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))))));
  const between = (index: number) => Number((from + index * step).toFixed(decimals)) + 0;
  return { key, count, at: (index) => (index === 0 ? from : index === count - 1 ? to : between(index)) };
}

function axisOf([key, values]: [string, unknown]): Axis {
  if (isRecord(values)) return rangeAxis(key, values);
  if (Array.isArray(values) && values.length > 0) return { key, count: values.length, at: (index) => values[index] };
  throw new InputError('give a list of one value or more, or { "from", "to", "step" }.', `sweep.${key}`);
}

/** Every row, the last key varying fastest. Refuses a bad sweep, and leaves the cases themselves to `parseCase`. */
export function expandStudy(study: unknown): StudyRow[] {
  const { sweep, ...base } = isRecord(study) ? study : {};
  if (!isRecord(sweep) || Object.keys(sweep).length === 0) {
    throw new InputError(`a study needs a key to vary, as in ${EXAMPLE}. For one case, use "ringwave solve".`, 'sweep');
  }
  const axes = Object.entries(sweep).map(axisOf);
  const count = axes.reduce((product, axis) => product * axis.count, 1);
  if (count > MAX_STUDY_ROWS) {
    const [asked, limit] = [count, MAX_STUDY_ROWS].map((rows) => rows.toLocaleString('en-US'));
    throw new InputError(
      `${asked} rows are more than the ${limit} allowed. Take larger steps, or split the study.`,
      'sweep',
    );
  }
  // A case states only one of these two, and the swept one wins.
  if ('frequency' in sweep) delete base.wavenumber;
  if ('wavenumber' in sweep) delete base.frequency;

  let combinations: [string, unknown][][] = [[]];
  for (const { key, count, at } of axes) {
    const entries = Array.from({ length: count }, (_, index): [string, unknown] => [key, at(index)]);
    combinations = combinations.flatMap((earlier) => entries.map((entry) => [...earlier, entry]));
  }
  return combinations.map((entries) => ({
    values: Object.fromEntries(entries),
    // A whole is set before its parts, in whichever order the file has them.
    input: entries
      .toSorted(([a], [b]) => a.length - b.length)
      .reduce<unknown>((input, [key, value]) => withValueAt(input, key, value), base),
  }));
}

// The values of one key of a sweep: a list, or a range that is even, logarithmic or an arc of directions.
import { InputError } from '../base/errors';
import type { StudyFault } from '../base/codes/study';
import { isRecord } from './schema-walk';

/** In steps: an end this near a whole number of steps lies on it. */
const STEP_SLACK = 1e-9;
const RANGE_KEYS = ['from', 'to', 'step', 'count', 'scale', 'plane', 'adaptive'];
const DECIBELS = { least: 0.01, most: 20 };
const ADDED_VALUES = { least: 1, most: 5000 };
export const PLANES = ['xy', 'xz', 'yz', 'yx', 'zx', 'zy'] as const;

export interface Adaptive {
  /** How far the curve between two rows may be expected to stray from a straight line. */
  decibels: number;
  /** The most values to add. */
  limit: number;
}
export const DEFAULT_ADAPTIVE: Adaptive = { decibels: 0.5, limit: 300 };

export interface SweepRange {
  from: number;
  to: number;
  step?: number;
  count?: number;
  scale?: 'linear' | 'log';
  /** Makes the numbers degrees, from the first axis towards the second, and the values unit vectors. */
  plane?: (typeof PLANES)[number];
  adaptive?: boolean | Partial<Adaptive>;
}

export type Sweep = Record<string, SweepRange | unknown[]>;

/** Counted first, and listed only if the study is small enough. */
export interface SweepAxis {
  key: string;
  count: number;
  /** What the chart shows: the value itself, or the angle of a direction. */
  markAt(index: number): unknown;
  valueAt(index: number): unknown;
  logarithmic: boolean;
  plane?: SweepRange['plane'];
  adaptive?: Adaptive;
}

type Refusal = (name: string, fault: StudyFault) => InputError;

function directionAt(degrees: number, plane: string): number[] {
  const angle = (degrees * Math.PI) / 180;
  const parts = { [plane[0]]: Math.cos(angle), [plane[1]]: Math.sin(angle) };
  return [...'xyz'].map((axis) => Number((parts[axis] ?? 0).toFixed(14)) + 0);
}

function adaptiveOf(key: string, given: unknown, refusal: Refusal): Adaptive | undefined {
  if (given === undefined || given === false) return undefined;
  if (key !== 'frequency' && key !== 'wavenumber') throw refusal('adaptive', { code: 'adaptive-not-frequency' });
  if (given !== true && !isRecord(given)) throw refusal('adaptive', { code: 'adaptive-form' });
  const { decibels, limit, ...stray } = { ...DEFAULT_ADAPTIVE, ...(given === true ? {} : given) };
  for (const name of Object.keys(stray)) throw refusal(`adaptive.${name}`, { code: 'adaptive-unknown-key' });
  if (typeof decibels !== 'number' || !(decibels >= DECIBELS.least && decibels <= DECIBELS.most))
    throw refusal('adaptive.decibels', { code: 'adaptive-decibels', ...DECIBELS });
  if (!Number.isInteger(limit) || limit < ADDED_VALUES.least || limit > ADDED_VALUES.most)
    throw refusal('adaptive.limit', { code: 'adaptive-limit', ...ADDED_VALUES });
  return { decibels, limit };
}

function rangeAxis(key: string, range: Record<string, unknown>): SweepAxis {
  const refusal: Refusal = (name, fault) => new InputError(fault, `sweep.${key}.${name}`);
  const stray = Object.keys(range).find((name) => !RANGE_KEYS.includes(name));
  if (stray) throw refusal(stray, { code: 'range-unknown-key', key: stray, known: RANGE_KEYS });
  const number = (name: string) => {
    const value = range[name];
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    throw refusal(name, { code: 'range-not-number' });
  };
  const [from, to] = [number('from'), number('to')];
  const { scale = 'linear' } = range;
  if (scale !== 'linear' && scale !== 'log') throw refusal('scale', { code: 'range-scale' });
  const logarithmic = scale === 'log';
  const plane = PLANES.find((name) => name === range.plane);
  if (range.plane !== undefined && !plane) throw refusal('plane', { code: 'range-plane', planes: [...PLANES] });
  if (logarithmic && !(Math.sign(from) * Math.sign(to) > 0))
    throw refusal(from > 0 ? 'to' : 'from', { code: 'range-logarithmic-zero' });

  let count: number;
  let step: number;
  if (range.count !== undefined || logarithmic) {
    if (range.step !== undefined)
      throw refusal('step', { code: logarithmic ? 'range-logarithmic-step' : 'range-step-and-count' });
    count = number('count');
    if (!Number.isInteger(count) || count < (from === to ? 1 : 2)) throw refusal('count', { code: 'range-count' });
    if (from === to) count = 1;
    step = (to - from) / (count - 1);
  } else {
    step = number('step');
    const steps = (to - from) / step;
    if (step === 0 || steps < 0) {
      throw refusal('step', { code: 'range-never-ends', from, to, step });
    }
    count = Math.ceil(steps - STEP_SLACK) + 1;
  }

  // Rounding to 14 digits of the larger end gives 0.3 for 0.1 + 0.2, so that such a row is found in the history.
  const decimals = Math.min(100, Math.max(0, 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))))));
  // Six digits, or a thousandth of a step if that takes more.
  const digits = Math.min(15, Math.max(6, 4 - Math.floor(Math.log10(Math.abs(Math.log(to / from)) / count))));
  const between = (index: number) =>
    logarithmic
      ? Number((from * (to / from) ** (index / (count - 1))).toPrecision(digits))
      : Number((from + index * step).toFixed(decimals)) + 0;
  const markAt = (index: number) => (index === 0 ? from : index === count - 1 ? to : between(index));
  const valueAt = plane ? (index: number) => directionAt(markAt(index), plane) : markAt;
  return { key, count, markAt, valueAt, logarithmic, plane, adaptive: adaptiveOf(key, range.adaptive, refusal) };
}

export function sweepAxis(key: string, values: unknown): SweepAxis {
  if (isRecord(values)) return rangeAxis(key, values);
  if (!Array.isArray(values) || values.length === 0)
    throw new InputError({ code: 'sweep-without-values' }, `sweep.${key}`);
  const at = (index: number) => values[index];
  return { key, count: values.length, markAt: at, valueAt: at, logarithmic: false };
}

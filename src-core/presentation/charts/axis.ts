// An axis of a chart: what it measures, how values lie along it, and its ticks.
import { extent, ticks } from 'd3-array';
import { count, error, needsExponent, number, orderOf } from '../numbers';
import { headingOf } from '../units';

export type Span = [low: number, high: number];

export interface Measure {
  quantity: string;
  /** Empty where there is none. */
  unit: string;
  /** What a level in decibels is relative to. */
  reference?: string;
}

export interface Axis extends Measure {
  range: Span;
  logarithmic?: boolean;
  /** A count has whole ticks, and an error powers of ten. */
  notation?: 'count' | 'error';
  /** Names of the places 0, 1, 2…, for values that are not numbers. */
  categories?: string[];
}

type Spacing = Pick<Axis, 'logarithmic'>;

/** @param fullUnit with its reference, as in "dB re 1 m²" */
export function measureOf(quantity: string, fullUnit = ''): Measure {
  const [unit, ...reference] = fullUnit.split(' re ');
  return reference.length ? { quantity, unit, reference: reference.join(' re ') } : { quantity, unit };
}

export const fullUnitOf = ({ unit, reference }: Measure): string => (reference ? `${unit} re ${reference}` : unit);
export const axisTitle = (measure: Measure): string => headingOf(measure.quantity, fullUnitOf(measure));

/** Makes equal steps of equal distances on the chart. */
export const warp = ({ logarithmic }: Spacing, value: number): number => (logarithmic ? Math.log10(value) : value);
export const unwarp = ({ logarithmic }: Spacing, place: number): number => (logarithmic ? 10 ** place : place);

/** From 0 at the low end of the range to 1 at its high end. */
export function fractionOf(axis: Pick<Axis, 'range' | 'logarithmic'>, value: number): number {
  const low = warp(axis, axis.range[0]);
  return (warp(axis, value) - low) / (warp(axis, axis.range[1]) - low);
}

export function valueAt(axis: Axis, fraction: number): number {
  const low = warp(axis, axis.range[0]);
  return unwarp(axis, low + fraction * (warp(axis, axis.range[1]) - low));
}

export const isIn = ([low, high]: Span, value: number): boolean => value >= low && value <= high;

/** Any span, if there are no values. */
export const spanOf = (values: number[]): Span => (values.length ? (extent(values) as Span) : [1, 10]);

/** With a margin of `share` of its width at each end. One that is all but a single value is opened up. */
export function widened(spacing: Spacing, span: Span, share: number): Span {
  const [low, high] = span.map((end) => warp(spacing, end));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-9 * size ? share * (high - low) : 0.05 * size || 1;
  return margin ? [unwarp(spacing, low - margin), unwarp(spacing, high + margin)] : span;
}

/**
 * Round values within the range: steps of 1, 2 or 5, or on a logarithmic axis such multiples of each decade, or decades.
 * @param about how many are wanted, from 3 up
 */
export function ticksOf(axis: Omit<Axis, keyof Measure>, about: number): number[] {
  const { range, logarithmic, notation, categories } = axis;
  const [low, high] = range;
  const decades = Math.log10(high / low);
  if (!logarithmic || (decades < 1 && notation !== 'error')) {
    const round = ticks(low, high, about);
    return categories || notation === 'count' ? round.filter(Number.isInteger) : round;
  }
  const isDivided = notation !== 'error' && decades <= Math.max(2, about / 2);
  const first = Math.floor(Math.log10(low));
  const last = Math.ceil(Math.log10(high));
  return ticks(first, last, isDivided ? last - first : Math.min(about, last - first))
    .flatMap((power) => (isDivided ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => isIn(range, tick));
}

export function tickText({ categories, notation, logarithmic, range }: Axis, tick: number): string {
  if (categories) return categories[tick] ?? '';
  if (notation === 'count') return count(tick);
  // Where one end of a wide axis needs an exponent, all its ticks have one.
  const isPowers = logarithmic && range[1] >= 10 * range[0] && range.some((end) => needsExponent(orderOf(end)));
  return notation === 'error' || isPowers ? error(tick) : number(tick, 12);
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most `value`: the length of a scale bar. */
export function roundBelow(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

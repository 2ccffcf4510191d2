// How values lie along an axis of a chart.
import type { StudyAxis } from '../../../src-core/case/study';
import { heading, valueText } from './value-list';

export type Span = [low: number, high: number];

export interface Scale {
  name: string;
  logarithmic: boolean;
  /** Names of the places 0, 1, 2…, for values that are not numbers. */
  categories?: string[];
}

export interface SweepScale extends Scale {
  /** Of each value, in the axis's own order. */
  places: number[];
  /** Indices of the values by rising place. */
  order: number[];
  /** The axis's units in one unit of the chart: 1000 where it shows kHz. */
  factor: number;
}

/** Makes equal steps of equal distances on the chart. */
export const warp = ({ logarithmic }: Scale, value: number): number => (logarithmic ? Math.log10(value) : value);
export const unwarp = ({ logarithmic }: Scale, value: number): number => (logarithmic ? 10 ** value : value);

/** From 0 at the span's low end to 1 at its high end. */
export const fractionOf = (scale: Scale, [low, high]: Span, value: number): number =>
  (warp(scale, value) - warp(scale, low)) / (warp(scale, high) - warp(scale, low));

export const spanOf = (values: number[]): Span => [
  values.reduce((low, value) => Math.min(low, value), Infinity),
  values.reduce((high, value) => Math.max(high, value), -Infinity),
];

export function scaleOf(axis: StudyAxis): SweepScale {
  const { label, unit, marks } = axis;
  const order = [...marks.keys()];
  if (!marks.every((mark) => typeof mark === 'number'))
    return {
      name: heading(axis),
      logarithmic: false,
      categories: marks.map(valueText),
      places: order,
      order,
      factor: 1,
    };
  const [low, high] = spanOf(marks);
  const inKilohertz = unit === 'Hz' && high >= 1e4;
  const factor = inKilohertz ? 1e3 : 1;
  return {
    name: heading({ label, unit: inKilohertz ? 'kHz' : unit }),
    logarithmic: axis.logarithmic && low > 0,
    places: marks.map((mark) => mark / factor),
    order: order.sort((a, b) => marks[a] - marks[b]),
    factor,
  };
}

/** Borders of the cells about each value, by rising place: halfway to its neighbours. */
export function edgesOf(scale: SweepScale): number[] {
  const at = scale.order.map((index) => warp(scale, scale.places[index]));
  const last = at.length - 1;
  const [before, after] = at[last] > at[0] ? [2 * at[0] - at[1], 2 * at[last] - at[last - 1]] : [at[0] - 1, at[0] + 1];
  return [...at, after].map((place, index) => unwarp(scale, (place + (at[index - 1] ?? before)) / 2));
}

const MOST_TICKS = 10;

/** Round values within the span: steps of 1, 2 or 5, or on a wide logarithmic scale such multiples of each decade. */
export function ticksOf(scale: Scale, [low, high]: Span): number[] {
  const multiples = (from: number, to: number, step: number) => {
    const first = Math.ceil(from / step - 1e-9);
    const length = Math.floor(to / step + 1e-9) - first + 1;
    return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(14)));
  };
  const stepFor = (width: number) => {
    const decade = 10 ** Math.floor(Math.log10(width / MOST_TICKS));
    return decade * ([1, 2, 5].find((step) => width / (step * decade) <= MOST_TICKS) ?? 10);
  };
  if (scale.categories) return multiples(low, high, Math.max(1, stepFor(high - low)));
  const decades = Math.log10(high / low);
  if (!scale.logarithmic || decades < 1) return multiples(low, high, stepFor(high - low));
  return multiples(Math.floor(Math.log10(low)), Math.log10(high), Math.ceil(decades / MOST_TICKS))
    .flatMap((power) => (decades > 3.5 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** With a margin of `share` of its width at each end. One that is all but a single value is opened up. */
export function widened(scale: Scale, span: Span, share: number): Span {
  const [low, high] = span.map((end) => warp(scale, end));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-9 * size ? share * (high - low) : 0.05 * size || 1;
  return margin ? [unwarp(scale, low - margin), unwarp(scale, high + margin)] : span;
}

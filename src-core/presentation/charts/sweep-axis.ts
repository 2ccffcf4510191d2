// How the values of a swept key lie along an axis of a chart.
import { median } from 'd3-array';
import { bareMarkText, isNumberList, LEAST_IN_KILOHERTZ, type WordedAxis } from '../sweep';
import { spanOf, unwarp, warp, widened, type Axis, type Measure } from './axis';

/** Of the range, at each end. */
const MARGIN = 0.015;

export interface SweepAxis extends Axis {
  /** Of each value, in the study's order. */
  places: number[];
  /** Indices of the values by rising place. */
  order: number[];
  /** The key's units in one unit of the chart: 1000 where it shows kHz. */
  factor: number;
}

/** Steps that grow with the values, over more than a decade. */
function growsInSteps(places: number[]): boolean {
  const [least, most] = spanOf(places);
  const middle = median(places) ?? least;
  const isWide = places.length >= 3 && most >= 10 * least;
  return isWide && middle < 2 * Math.sqrt(least * most) && middle < 0.35 * (least + most);
}

function numberAxis(swept: WordedAxis, measure: Measure, places: number[], factor = 1): SweepAxis {
  const span = spanOf(places);
  const mayGuess = !swept.adaptive && measure.unit !== '°';
  const logarithmic = span[0] > 0 && (swept.logarithmic || (mayGuess && growsInSteps(places)));
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  return { ...measure, logarithmic, range: widened({ logarithmic }, span, MARGIN), places, order, factor };
}

/** In degrees from axis `a` towards axis `b`: from −180 or from 0, whichever keeps them closer together. */
function anglesOf(directions: number[][], a: number, b: number): number[] {
  const signed = directions.map((way) => Math.round((1e6 * 180 * Math.atan2(way[b] + 0, way[a])) / Math.PI) / 1e6);
  const positive = signed.map((angle) => (angle + 360) % 360);
  const [signedWidth, positiveWidth] = [signed, positive].map(spanOf).map(([low, high]) => high - low);
  return signedWidth < positiveWidth - 1e-3 ? signed : positive;
}

/** Directions that all lie in a coordinate plane are angles in it; vectors that differ in one part are that part. */
function vectorAxis(swept: WordedAxis, vectors: number[][]): SweepAxis | undefined {
  const { key, label, unit } = swept;
  const flat = [2, 1, 0].find((axis) => vectors.every((way) => Math.abs(way[axis]) <= 1e-9 * Math.hypot(...way)));
  if (/direction(s\.\d+)?$/.test(key) && flat !== undefined) {
    const [a, b] = [0, 1, 2].filter((axis) => axis !== flat);
    const quantity = `${label}: angle from +${'xyz'[a]} towards +${'xyz'[b]}`;
    return numberAxis(swept, { quantity, unit: '°' }, anglesOf(vectors, a, b));
  }
  const varying = [0, 1, 2].filter((axis) => vectors.some((vector) => vector[axis] !== vectors[0][axis]));
  if (varying.length !== 1) return undefined;
  const parts = vectors.map((vector) => vector[varying[0]]);
  return numberAxis(swept, { quantity: `${label} ${'xyz'[varying[0]]}`, unit }, parts);
}

function categoryAxis(swept: WordedAxis): SweepAxis {
  const { label: quantity, unit, marks } = swept;
  const order = [...marks.keys()];
  const categories = marks.map((mark) => bareMarkText(swept, mark));
  return { quantity, unit, categories, range: [-0.5, marks.length - 0.5], places: order, order, factor: 1 };
}

const isVector = (mark: unknown): mark is number[] => isNumberList(mark) && mark.length === 3;

export function sweepAxisOf(swept: WordedAxis): SweepAxis {
  const { label: quantity, unit, marks } = swept;
  if (!isNumberList(marks)) return (marks.every(isVector) && vectorAxis(swept, marks)) || categoryAxis(swept);
  if (unit !== 'Hz' || spanOf(marks)[1] < LEAST_IN_KILOHERTZ) return numberAxis(swept, { quantity, unit }, marks);
  const kilohertz = marks.map((mark) => mark / 1e3);
  return numberAxis(swept, { quantity, unit: 'kHz' }, kilohertz, 1e3);
}

/** Borders of the cells about each value, by rising place: halfway to its neighbours. */
export function edgesOf(axis: SweepAxis): number[] {
  const at = axis.order.map((index) => warp(axis, axis.places[index]));
  const last = at.length - 1;
  const [before, after] = at[last] > at[0] ? [2 * at[0] - at[1], 2 * at[last] - at[last - 1]] : [at[0] - 1, at[0] + 1];
  return [...at, after].map((place, index) => unwarp(axis, (place + (at[index - 1] ?? before)) / 2));
}

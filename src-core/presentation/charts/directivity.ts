// The level of the far field around a coordinate plane.
import type { Vector } from '../../base/values';
import type { Result } from '../../case/result';
import type { Case } from '../../case/schema';
import { farFieldReference, unitsOf } from '../units';
import { measureOf, spanOf, type Span } from './axis';
import { COMPARED, TITLES, valuesOf, type Point, type PolarChart, type Series } from './chart';

/** In dB. The narrow one is for a far field that fits within it. */
const SPANS = { narrow: 20, wide: 40 };

/** The angle runs from the plane's first axis towards its second. */
export const CUT_PLANES = { xy: 'xy', xz: 'xz', yz: 'yz' };
export type CutPlane = keyof typeof CUT_PLANES;

export function cutDirection(plane: CutPlane, degrees: number): Vector {
  const [first, second] = [...plane].map((axis) => 'xyz'.indexOf(axis));
  const angle = (degrees * Math.PI) / 180;
  return [0, 0, 0].with(first, Math.cos(angle)).with(second, Math.sin(angle)) as Vector;
}

export interface RadiatingRun {
  problem: Case;
  result: Result;
  /** Directions are packed x, y, z, and values re, im. Undefined if they cannot be had. */
  farField(directions: Float64Array): Promise<ArrayLike<number> | undefined>;
}

async function cutOf({ problem, result, farField }: RadiatingRun, plane: CutPlane): Promise<Point[]> {
  const steps = 360 * Math.min(4, Math.ceil(result.prediction.wavelengths / 10));
  const angles = Array.from({ length: steps + 1 }, (_, step) => (360 * step) / steps);
  const directions = angles.map((angle) => cutDirection(plane, angle));
  const values = await farField(Float64Array.from(directions.flat()));
  const reference = farFieldReference(problem);
  return angles.map((angle, i) => {
    const isUnderground = problem.ground && directions[i][2] < -1e-12;
    if (!values || isUnderground) return [angle, null];
    return [angle, 20 * Math.log10(Math.hypot(values[2 * i], values[2 * i + 1]) / reference)];
  });
}

function levelRange(levels: number[]): Span {
  const [least, most] = spanOf(levels);
  const top = 5 * Math.ceil(most / 5);
  return [top - (least > top - SPANS.narrow ? SPANS.narrow : SPANS.wide), top];
}

/** One chart for each plane, all on one scale, of one run or of two. An interior domain has no series. */
export async function directivityCharts(runs: RadiatingRun[], planes: CutPlane[]): Promise<PolarChart[]> {
  const cuts = planes.map((): Series[] => []);
  const names = new Set<string>();
  const units = new Set<string>();
  for (const [index, run] of runs.entries()) {
    if (run.problem.domain === 'interior') continue;
    const { farName, farLevel } = unitsOf(run.problem, [run.result]);
    names.add(farName);
    units.add(farLevel);
    const naming = runs.length > 1 ? COMPARED[index] : { name: farName };
    for (const [cut, plane] of planes.entries())
      cuts[cut].push({ ...naming, errorEstimate: run.result.errorEstimate, points: await cutOf(run, plane) });
  }
  const level = {
    ...measureOf([...names].join(', '), [...units].join(', ')),
    range: levelRange(valuesOf(cuts.flat())),
  };
  return planes.map(([first, second], cut) => ({
    kind: 'polar',
    title: TITLES.directivity,
    spokes: [`+${first}`, `+${second}`, `−${first}`, `−${second}`],
    level,
    series: cuts[cut],
  }));
}

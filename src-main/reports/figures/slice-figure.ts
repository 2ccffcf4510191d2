// The sound pressure level on a plane through the bodies.
import type { SurfacePlot } from '../../../src-core/case/result';
import { BOUNDARIES } from '../../../src-core/presentation/boundaries';
import { buildScene } from '../../../src-core/case/build-scene';
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import type { Vector } from '../../../src-core/base/values';
import { cross, dot, norm, subtract } from '../../../src-core/base/vector';
import { number, vector } from '../../../src-core/presentation/numbers';
import type { SliceRequest } from '../../contracts/slice';
import type { Views } from '../../contracts/tasks';
import type { SolvedRun } from '../../contracts/report';
import { unitsOf } from '../../../src-core/presentation/units';
import { magnitudesOf } from './bodies';
import { axesAround } from './charts';
import { BAR_WIDTH, colourBar, levelScale, paint } from './colour';
import { sectionOf } from './mesh';
import { mainPlane, sliceIn } from './planes';
import { FIGURE_WIDTH, INK, picture, strokes, type Figure } from './svg';

const ROOM = { left: 68, width: FIGURE_WIDTH - BAR_WIDTH - 68, height: 280, leastBar: 190 };
const SAMPLES: [number, number] = [130, 260];
const LEVEL_SPAN = 40;

/** Bilinear between the samples that lie in a fluid; in a gap too narrow to hold one, from those a step further. */
function between(values: Float32Array, { columns, rows }: SliceRequest, across: number, up: number): number {
  const [x, y] = [across * (columns - 1), up * (rows - 1)];
  for (const reach of [1, 2]) {
    let [sum, weights] = [0, 0];
    for (let j = Math.max(0, Math.ceil(y - reach)); j < Math.min(rows, y + reach); j++) {
      for (let i = Math.max(0, Math.ceil(x - reach)); i < Math.min(columns, x + reach); i++) {
        if (!Number.isFinite(values[j * columns + i])) continue;
        const weight = (reach - Math.abs(x - i)) * (reach - Math.abs(y - j));
        sum += weight * values[j * columns + i];
        weights += weight;
      }
    }
    if (weights > 0) return sum / weights;
  }
  return NaN;
}

/** Whether a place in the picture holds fluid, from the outlines left of it: samples alone would give a jagged edge. */
function wetnessOf(problem: Case, outlines: number[][][][]): (x: number, y: number) => boolean {
  const { bodies, domain } = buildScene(problem);
  const crossingsAt = (y: number) =>
    outlines
      .flatMap((segments, body) =>
        segments
          .filter(([a, b]) => a[1] > y !== b[1] > y)
          .map(([a, b]) => ({ body, x: a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) })),
      )
      .sort((a, b) => a.x - b.x);
  const lines = new Map<number, ReturnType<typeof crossingsAt>>();
  return (x, y) => {
    if (!lines.has(y)) lines.set(y, crossingsAt(y));
    let within = -1;
    for (const { body, x: edge } of lines.get(y) ?? [])
      if (edge < x) within = body === within ? bodies[body].parent : body;
    if (within === (domain === 'interior' ? 0 : -1)) return true;
    return within >= 0 && BOUNDARIES[problem.bodies[within].boundary.type].isPenetrable === true;
  };
}

const axisOf = (direction: Vector) => direction.findIndex((part) => Math.abs(part) === 1);

export async function sliceFigure(run: SolvedRun, plots: SurfacePlot[], views: Views): Promise<Figure> {
  const { problem, solution, document: result } = run;
  const plane = mainPlane(problem, plots);
  const slice = sliceIn(plane, problem, result, plots, SAMPLES, ROOM.width / ROOM.height);
  const magnitudes = magnitudesOf((await views.slice({ problem, solution, slice })).total);
  const level = (size: number) => 20 * Math.log10(size / Math.SQRT2 / result.referencePressure);
  const units = unitsOf(problem, [result]);
  const scale = levelScale(`Level (${units.level})`, magnitudes.map(level), LEVEL_SPAN, 0.003);

  const sides = [slice.u, slice.v].map(norm);
  const zoom = Math.min(ROOM.width / sides[0], ROOM.height / sides[1]);
  const [width, height] = sides.map((side) => Math.max(1, Math.round(zoom * side)));
  const tall = Math.max(height, ROOM.leastBar);
  const plot = { x: ROOM.left + (ROOM.width - width) / 2, y: 10 + (tall - height) / 2, width, height };

  const normal = cross(...plane);
  const place = (point: Vector) => {
    const [across, up] = plane.map((axis) => zoom * dot(subtract(point, slice.origin), axis));
    return [plot.x + across, plot.y + height - up];
  };
  const outlines = plots.map((body) =>
    sectionOf(body, normal, dot(slice.origin, normal)).map((ends) => ends.map(place)),
  );
  const isWet = wetnessOf(problem, outlines);
  const bitmap = paint(Math.ceil(1.5 * width), Math.ceil(1.5 * height), scale, (across, up) =>
    isWet(plot.x + across * width, plot.y + (1 - up) * height) ? level(between(magnitudes, slice, across, up)) : NaN,
  );
  const unit = METRES_PER_UNIT[problem.lengthUnit];
  const [x, y] = plane.map((direction, i) => {
    const start = dot(slice.origin, direction);
    const name =
      'xyz'[direction.indexOf(1)] ??
      `Distance along ${vector(direction.map((part) => Number(part.toFixed(2))) as Vector)}`;
    return { quantity: name, unit: units.length, range: [start / unit, (start + sides[i]) / unit] as [number, number] };
  });

  const across = axisOf(normal);
  const offset = Math.abs(slice.origin[across]) < 1e-4 * sides[0] ? 0 : slice.origin[across] / unit;
  const where =
    across < 0
      ? 'the upright plane of incidence through the middle of the scene'
      : `the plane ${'xyz'[across]} = ${number(offset, 3)} ${units.length}`;
  const isCoarse = (sides[0] / slice.columns) * result.wavenumber > Math.PI / 2;
  return {
    title: `Sound pressure level in the ${problem.domain === 'interior' ? 'cavity' : 'near field'}`,
    caption:
      `Total field on ${where}.${magnitudes.some(Number.isNaN) ? ' Grey holds no fluid.' : ''}` +
      (isCoarse ? ' The picture has under four samples a wavelength, and misses fine fringes.' : ''),
    height: tall + 56,
    content:
      picture(bitmap, plot) +
      strokes(outlines.flat(), INK.text, 1.4) +
      axesAround(plot, x, y) +
      colourBar(scale, plot.x + width, 10, tall),
  };
}

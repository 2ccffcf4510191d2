// Sparse tables of cones, cylinders, tapers and steps. The hidden source checks the solve; the outline checks the fit.
import { parseCase } from '../../../src-core/case/parse';
import { wordNotices } from '../../../src-core/presentation/messages';
import { buildScene, shapeSummaries } from '../../../src-core/case/build-scene';
import type { Vector } from '../../../src-core/base/values';
import { add, cross, dot, norm, scale, subtract } from '../../../src-core/base/vector';
import { complex } from '../../../src-core/base/complex';
import { type Exact, hiddenTrial, type Json, type Trial } from '../exact-cases';
import { type Polyline, polylineGap, polylineSize, randomPolyline } from '../polylines';
import type { Draw } from '../draw';

/** No result is within any tolerance of this field. */
const UNMET: Exact = {
  pressure: () => complex(NaN, NaN),
  gradient: () => [0, 1, 2].map(() => complex(NaN, NaN)),
  farField: () => complex(NaN, NaN),
};

/** About x, then y, then z. */
const turned = (point: Vector, rotation: Vector): Vector =>
  rotation.reduce((own: Vector, degrees, axis) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return own.with(i, cos * own[i] - sin * own[j]).with(j, sin * own[i] + cos * own[j]) as Vector;
  }, point);

/** Whether the posed surface keeps within `fitError` of the outline, and within `fitTolerance` unless a bulge is named. */
function keepsToOutline(input: Json, rows: Polyline, fitTolerance: number, origin: Vector, axis: Vector): boolean {
  const problem = parseCase(input);
  const { bodies, notices } = buildScene(problem);
  const [{ fitError }] = shapeSummaries(problem);
  const gap = polylineGap(bodies[0].surface, rows, (point) => {
    const offset = subtract(point, origin);
    return [dot(offset, axis), norm(cross(offset, axis))];
  });
  const named = wordNotices(notices).some((warning) => warning.includes('surface bulges'));
  return gap <= 1.03 * fitError && (named || gap <= 1.15 * fitTolerance * polylineSize(rows));
}

export function sparseTable(draw: Draw): Trial {
  const { size } = draw;
  const outline = randomPolyline((low, high) => draw.between(low, high));
  const points = draw.chance(0.5) ? outline : outline.toReversed();
  const fitTolerance = draw.spread(2e-3, 1e-2);
  const pose = { scale: size, rotation: draw.rotation(), position: scale(draw.direction(), size) };
  const axis = turned([0, 0, 1], pose.rotation);
  // On the axis, halfway along the longest run between the ends
  const runs = outline.slice(2, -1).map(([z], i) => [outline[i + 1][0], z]);
  const [from, to] = runs.reduce((longest, run) => (run[1] - run[0] > longest[1] - longest[0] ? run : longest));
  const { input, exact } = hiddenTrial({
    ...draw.common(10, 1e-5),
    bodies: [{ shape: { type: 'profile', points, fitTolerance }, ...pose, driven: draw.driven() }],
    poles: [{ position: add(pose.position, scale(axis, (size * (from + to)) / 2)), amplitude: size }],
  });
  const rows = outline.map(([z, radius]): [number, number] => [size * z, size * radius]);
  return { input, exact: keepsToOutline(input, rows, fitTolerance, pose.position, axis) ? exact : UNMET };
}

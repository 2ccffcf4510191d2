// Fields of a stored solution, for pictures.
import { storedPotentials } from '../../adaptivity/methods';
import { addScaled, modulus, ONE } from '../../base/complex';
import type { Vector } from '../../base/values';
import { distance } from '../../base/vector';
import { buildScene } from '../../case/build-scene';
import type { Solution } from '../../case/result';
import type { Case } from '../../case/schema';
import type { Engine } from '../../operators/engine';
import { Field, fluidAt } from '../../physics/field';
import { sidesOf } from '../../physics/sides';
import type { Scene } from '../../scene/scene';
import { fillLattice } from './lattice';

/** ln(1/ε): far finer than a colour map shows. */
const PICTURE_EFOLDS = 7;

function phaseStep(scene: Scene, points: Vector[], columns: number): number {
  const sides = scene.bodies.flatMap((_, body) => sidesOf(scene, body));
  const wavenumber = Math.max(...sides.map(({ medium }) => modulus(medium.wavenumber)));
  return wavenumber * Math.max(distance(points[0], points[1]), distance(points[0], points[columns]));
}

/**
 * Pressures as re, im pairs at points packed x, y, z in metres; NaN where there is no fluid.
 * @param columns in each row, if the points are an even lattice
 */
export async function evaluatePressure(
  engine: Engine,
  problem: Case,
  solution: Solution,
  packed: Float64Array,
  columns?: number,
): Promise<{ total: Float64Array; scattered: Float64Array }> {
  const scene = buildScene(problem);
  const field = new Field(scene, storedPotentials(engine, solution, PICTURE_EFOLDS));
  const points = Array.from({ length: packed.length / 3 }, (_, i): Vector => [
    packed[3 * i],
    packed[3 * i + 1],
    packed[3 * i + 2],
  ]);
  const regions = points.map((point) => fluidAt(scene, point));
  const evaluate = (indices: number[]) =>
    field.scattered(
      indices.map((i) => points[i]),
      indices.map((i) => regions[i]),
    );
  const ofBodies = await (columns && columns < points.length
    ? fillLattice({ columns, regions, phase: phaseStep(scene, points, columns) }, evaluate)
    : field.scattered(points, regions));
  const total = addScaled(ofBodies, ONE, field.incident(points, regions));
  // Inside a fluid body too, the scattered field is what the bodies add to the sources of the medium.
  const medium = scene.domain === 'interior' ? 0 : -1;
  const incident = field.incident(
    points,
    regions.map(() => medium),
  );
  return { total, scattered: total.map((value, i) => value - incident[i]) };
}

/** f as re, im pairs, to the case's tolerance, for unit directions packed x, y, z. */
export function evaluateFarField(
  engine: Engine,
  problem: Case,
  solution: Solution,
  directions: Float64Array,
): Promise<Float64Array> {
  const efolds = Math.max(PICTURE_EFOLDS, 5 - Math.log(problem.tolerance));
  return new Field(buildScene(problem), storedPotentials(engine, solution, efolds)).farField(directions);
}

import { Frame, R } from '../geometry/frame';
import { poseSurface } from '../geometry/pose';
import { shapeSurface } from '../geometry/shapes';
import type { Surface } from '../geometry/surface';
import { normalize, scale } from '../geometry/vector';
import { buildBoundary, buildMedium, toComplex } from './boundary';
import { within } from './errors';
import { memoize, recentValues } from './memo';
import { regionOf, sideOf } from './regions';
import type { Body, Scene, Source } from './scene-types';
import type { BodyInput, Case } from './schema';
import { angularFrequencyOf, METRES_PER_UNIT } from './units';

export { holdsFluid, regionOf } from './regions';

const posedSurfaces = recentValues<Surface>(512);

/** A body's surface, posed and in metres. The same shape and pose give the same object. */
export function bodySurface(body: BodyInput, lengthUnit: Case['lengthUnit']): Surface {
  const { shape, scale, rotation, position } = body;
  return posedSurfaces([shape, scale, rotation, position, lengthUnit], () =>
    poseSurface(
      within('shape', () => shapeSurface(shape)),
      body,
      METRES_PER_UNIT[lengthUnit],
    ),
  );
}

function buildBodies(problem: Case, angularFrequency: number): Body[] {
  const surfaces = problem.bodies.map((body, i) => within(`bodies.${i}`, () => bodySurface(body, problem.lengthUnit)));
  const holders = surfaces.map((surface, i) => {
    const point = new Frame(surface).ring(1).at(1).vector(R);
    return [...surfaces.keys()].filter((j) => j !== i && sideOf(surfaces[j], point) === 'inside');
  });
  const parents = holders.map((own) => own.find((j) => holders[j].length === own.length - 1) ?? -1);
  return problem.bodies.map((body, i) => {
    const around = problem.bodies[parents[i]]?.boundary;
    const wetting = around?.type === 'fluid' ? around : problem.medium;
    return {
      name: body.name?.trim() || `body ${i + 1}`,
      surface: surfaces[i],
      boundary: buildBoundary(body.boundary, wetting, angularFrequency, `bodies.${i}.boundary`),
      parent: parents[i],
    };
  });
}

/** Checks a case's geometry and physics and puts it in SI units. Remembered by `problem`, which must not change. */
export const buildScene = memoize((problem: Case): Scene => {
  const { domain, ground, outputs, wavenumber } = problem;
  const unit = METRES_PER_UNIT[problem.lengthUnit];
  const angularFrequency = angularFrequencyOf(problem);
  const medium = buildMedium(problem.medium, angularFrequency);
  // Exactly as given, without the round trip through ω.
  if (wavenumber !== undefined) medium.wavenumber.re = wavenumber;
  const bodies = buildBodies(problem, angularFrequency);
  const sources = problem.sources.map((source): Source => {
    const amplitude = toComplex(source.amplitude);
    if (source.type === 'plane') return { type: 'plane', direction: normalize(source.direction), amplitude };
    const position = scale(source.position, unit);
    return { type: 'point', position, amplitude, parent: regionOf({ bodies, domain }, position) };
  });
  const scene: Scene = {
    angularFrequency,
    medium,
    domain,
    ground,
    bodies,
    sources,
    directions: outputs.farField.directions.map(normalize),
    points: outputs.points.map((point) => scale(point, unit)),
    warnings: [],
  };
  return scene;
});

import { poseSurface } from '../geometry/pose';
import { shapeSurface } from './shapes';
import { buildSource } from './sources';
import type { Surface } from '../geometry/surface';
import { normalize, scale } from '../base/vector';
import { buildBoundary, buildMedium } from './boundary';
import { within } from '../base/errors';
import { checkNesting, nestBodies } from '../scene/layout';
import { memoize, recentValues } from '../base/memo';
import type { Body, Scene } from '../scene/scene';
import type { BodyInput, Case } from './schema';
import { fitNotices, summarizeShapes, type ShapeSummary } from './shape-report';
import { angularFrequencyOf } from './units';
import { METRES_PER_UNIT } from '../base/length-units';
import type { Vector } from '../base/values';
import { caseNotices, surveyBoundary } from './notices';

const posedSurfaces = recentValues<Surface>(512);

/** A body's surface, posed and in metres. The same shape and pose give the same object. */
export function bodySurface(body: BodyInput, lengthUnit: Case['lengthUnit']): Surface {
  const { shape, scale, rotation, position } = body;
  return posedSurfaces([shape, scale, rotation, position, lengthUnit], () => {
    const surface = within('shape', () => shapeSurface(shape));
    const metres = METRES_PER_UNIT[lengthUnit];
    if (shape.type !== 'fitted' || !shape.unit) return poseSurface(surface, body, metres);
    // The shape has a unit of its own; its position is still in the case's.
    const own = METRES_PER_UNIT[shape.unit];
    return poseSurface(surface, { scale, rotation, position: position.map((x) => (x * metres) / own) as Vector }, own);
  });
}

function buildBodies(problem: Case, angularFrequency: number): Body[] {
  const placed = problem.bodies.map((body, index) => ({
    name: body.name?.trim() || `body ${index + 1}`,
    surface: within(`bodies.${index}`, () => bodySurface(body, problem.lengthUnit)),
  }));
  const parents = nestBodies(placed, problem);
  const bodies = problem.bodies.map((body, index) => {
    const around = problem.bodies[parents[index]]?.boundary;
    const wetting = around?.type === 'fluid' ? around : problem.medium;
    const surroundings = { wetting, angularFrequency, metres: METRES_PER_UNIT[problem.lengthUnit] };
    const boundary = buildBoundary(body.boundary, surroundings, `bodies.${index}.boundary`);
    return { ...placed[index], boundary, holdsFluid: boundary.type === 'fluid', parent: parents[index] };
  });
  checkNesting({ bodies, domain: problem.domain });
  return bodies;
}

/** Checks a case's geometry and physics and puts it in SI units. Remembered by `problem`, which must not change. */
export const buildScene = memoize((problem: Case): Scene => {
  const { domain, ground, lengthUnit, outputs, wavenumber } = problem;
  const unit = METRES_PER_UNIT[lengthUnit];
  const angularFrequency = angularFrequencyOf(problem);
  const medium = buildMedium(problem.medium, angularFrequency);
  // Exactly as given, without the round trip through ω.
  if (wavenumber !== undefined) medium.wavenumber.re = wavenumber;
  const bodies = buildBodies(problem, angularFrequency);
  const sources = problem.sources.map((source, index) =>
    within(`sources.${index}`, () => buildSource(source, { bodies, domain, lengthUnit })),
  );
  return {
    angularFrequency,
    medium,
    domain,
    ground,
    bodies,
    sources,
    directions: domain === 'interior' ? [] : outputs.farField.directions.map(normalize),
    points: outputs.points.map((point) => scale(point, unit)),
    notices: [
      ...bodies.flatMap((body, index) =>
        surveyBoundary(body, problem.bodies[index].boundary, `bodies.${index}.boundary`),
      ),
      ...caseNotices(problem, bodies),
      ...fitNotices(problem, bodies, medium),
    ],
  };
});

/** `Result.shapes`: one for each body that was fitted to a file or a profile. */
export const shapeSummaries = (problem: Case): ShapeSummary[] => summarizeShapes(problem, buildScene(problem).bodies);

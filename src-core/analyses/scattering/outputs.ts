// The parts of a result that describe the field.
import type { Answer, Question } from '../../adaptivity/converge';
import { farFieldScale, type Observables, pressureScale } from '../../adaptivity/observables';
import type { Receivers } from '../../adaptivity/receivers';
import { entry, modulus, ONE } from '../../base/complex';
import { type Complex, TIME_CONVENTION } from '../../base/values';
import { shapeSummaries } from '../../case/build-scene';
import type { BodySummary, FarFieldValue, PointValue, Result, Solution, SurfaceValues } from '../../case/result';
import type { Case } from '../../case/schema';
import { surfaceMean } from '../../geometry/detail';
import { surfaceMeasures } from '../../geometry/measures';
import { roughMeasures } from '../../geometry/rough-measures';
import { toVelocity } from '../../physics/field';
import { planeWaveOf } from '../../physics/incident';
import { sidesOf } from '../../physics/sides';
import { inWavelengths } from '../../scene/extent';
import type { Scene } from '../../scene/scene';
import { crossSections, radiation } from './power';

/** kg/m³: lighter media take the reference pressure of gases. */
const LIQUID_DENSITY = 100;

function farFieldValue(scene: Scene, f: Complex): FarFieldValue {
  const amplitude = modulus(scene.sources[0]?.amplitude ?? ONE);
  return { ...f, targetStrength: modulus(f) > 0 && amplitude > 0 ? 20 * Math.log10(modulus(f) / amplitude) : null };
}

function pointValues(
  problem: Case,
  { discrete, pressures, gradients }: Observables,
  receivers: Receivers,
  reference: number,
): PointValue[] {
  return problem.outputs.points.map((position, i) => {
    const [pressure, region] = [entry(pressures, i), receivers.regions[i]];
    const size = modulus(pressure);
    if (region === null || !Number.isFinite(size)) {
      return { position, re: null, im: null, level: null, ...(receivers.velocity && { velocity: null }) };
    }
    const along = (axis: number) => toVelocity(discrete.field.scene, region, entry(gradients, 3 * i + axis));
    return {
      position,
      ...pressure,
      level: size > 0 ? 20 * Math.log10(size / Math.SQRT2 / reference) : null,
      ...(receivers.velocity && { velocity: [along(0), along(1), along(2)] }),
    };
  });
}

function summarize({ discrete: { field, spaces, conditions } }: Observables, body: number): BodySummary {
  const { name, surface } = field.scene.bodies[body];
  const { volume, area } = surfaceMeasures(surface);
  const summary = { name, volume, area, wavelengths: inWavelengths(roughMeasures(surface).extent, field.scene.medium) };
  const { given, absorptionAt } = conditions[body];
  if (!given || !absorptionAt) return summary;
  return { ...summary, absorptionCoefficient: surfaceMean(given.tape, spaces[body].surface, absorptionAt) };
}

/** What a condition gives is reported as given, not as its projection. */
function surfaceValues({ discrete, traces }: Observables, body: number, grid: SurfaceValues['grid']): SurfaceValues {
  const { scene } = discrete.field;
  const [{ region }] = sidesOf(scene, body);
  const { given } = discrete.conditions[body];
  const values: SurfaceValues = { name: scene.bodies[body].name, grid, positions: [], pressure: [], velocity: [] };
  for (const { position, normal, ...solved } of discrete.spaces[body].nodes(traces[body])) {
    const pressure = given?.role === 'pressure' ? given.value(position, normal) : solved.pressure;
    const velocity = given?.role === 'flux' ? given.value(position, normal) : toVelocity(scene, region, solved.slope);
    values.positions.push(...position);
    values.pressure.push(pressure.re, pressure.im);
    values.velocity.push(velocity.re, velocity.im);
  }
  return values;
}

type Outputs = Omit<
  Result,
  | 'converged'
  | 'errorEstimate'
  | 'tolerance'
  | 'unknowns'
  | 'seconds'
  | 'warnings'
  | 'refinement'
  | 'stageSeconds'
  | 'prediction'
>;

export async function describeField(
  problem: Case,
  { question: { receivers }, observables, changes, errorEstimate }: Answer<Question>,
  solution: Solution,
): Promise<Outputs> {
  const { field } = observables.discrete;
  const { scene } = field;
  const referencePressure = scene.medium.density < LIQUID_DENSITY ? 20e-6 : 1e-6;
  const [sections, radiated] = [await crossSections(observables, changes), await radiation(observables, changes)];
  const shapes = shapeSummaries(problem);
  return {
    timeConvention: TIME_CONVENTION,
    frequency: problem.frequency ?? scene.angularFrequency / (2 * Math.PI),
    wavenumber: scene.medium.wavenumber.re,
    referencePressure,
    farField: scene.directions.map((direction, i) => ({
      direction,
      ...farFieldValue(scene, entry(observables.farField, i)),
    })),
    ...(planeWaveOf(scene) && {
      backscatter: farFieldValue(scene, entry(observables.farField, scene.directions.length)),
    }),
    points: pointValues(problem, observables, receivers, referencePressure),
    ...(sections && { crossSections: sections.value }),
    ...(radiated && { radiation: radiated.value }),
    uncertainty: {
      ...(receivers.directions.length > 0 && { farField: errorEstimate * farFieldScale(observables) }),
      ...(scene.points.length > 0 && { pressure: errorEstimate * pressureScale(observables, receivers) }),
      ...sections?.uncertainty,
      ...radiated?.uncertainty,
    },
    bodies: scene.bodies.map((_, body) => summarize(observables, body)),
    ...(shapes.length > 0 && { shapes }),
    ...(receivers.surface && {
      surface: solution.bodies.map(({ grid }, body) => surfaceValues(observables, body, grid)),
    }),
  };
}

// The parts of a result that describe the field.
import type { BodySummary, FarFieldValue, PointValue, Result, SurfaceValues } from '../../case/result';
import { shapeSummaries } from '../../case/build-scene';
import type { Scene } from '../../scene/scene';
import type { Case } from '../../case/schema';
import { type Complex, TIME_CONVENTION } from '../../base/values';
import { surfaceMean } from '../../geometry/detail';
import { NORMAL, R } from '../../geometry/frame';
import { surfaceMeasures } from '../../geometry/measures';
import { roughMeasures } from '../../geometry/rough-measures';
import { complex, entry, minus, modulus, ONE, over, plus, scaled } from '../../base/complex';
import { toValues } from '../../discretization/rings/fourier';
import { forEachNode, type Panels } from '../../discretization/rings/panels';
import type { Changes } from '../../adaptivity/changes';
import { mediumOf, sidesOf } from '../../adaptivity/model';
import { inWavelengths } from '../../adaptivity/plan';
import { crossSections, radiation } from './power';
import { farFieldScale, pressureScale, type Observables } from '../../adaptivity/observables';
import { planeWaveOf, type Receivers } from '../../adaptivity/receivers';
import type { Traces } from '../../adaptivity/surface-traces';

/** kg/m³: lighter media take the reference pressure of gases. */
const LIQUID_DENSITY = 100;

/** v = ∇p/(iωρ) */
export const toVelocity = (scene: Scene, region: number, derivative: Complex): Complex =>
  over(derivative, complex(0, scene.angularFrequency * mediumOf(scene, region).density));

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

/** The mean over the surface of 1 - |R|², R being the reflection coefficient at normal incidence. */
function absorptionCoefficient(scene: Scene, body: number, { surface }: Panels): number | undefined {
  const { boundary } = scene.bodies[body];
  if (boundary.type !== 'impedance') return undefined;
  const [{ medium }] = sidesOf(scene, body);
  const own = complex(medium.density * medium.soundSpeed);
  return surfaceMean(boundary.value.tape, surface, (frame) => {
    const impedance = boundary.value(frame.vector(R), frame.vector(NORMAL));
    return 1 - (modulus(minus(impedance, own)) / modulus(plus(impedance, own))) ** 2;
  });
}

function summarize(scene: Scene, body: number, panels: Panels): BodySummary {
  const { name, surface } = scene.bodies[body];
  const { volume, area } = surfaceMeasures(surface);
  const absorption = absorptionCoefficient(scene, body, panels);
  const wavelengths = inWavelengths(roughMeasures(surface).extent, scene.medium);
  return { name, volume, area, wavelengths, ...(absorption !== undefined && { absorptionCoefficient: absorption }) };
}

function surfaceValues(scene: Scene, body: number, panels: Panels, traces: Traces): SurfaceValues {
  const [pressure, flux] = [toValues(panels, traces.pressure), toValues(panels, traces.flux)];
  const [{ region }] = sidesOf(scene, body);
  const { boundary } = scene.bodies[body];
  const grid = { breaks: panels.breaks, ringPoints: panels.ringPoints };
  const values: SurfaceValues = { name: scene.bodies[body].name, grid, positions: [], pressure: [], velocity: [] };
  forEachNode(panels, (frame, at) => {
    const given = 'value' in boundary ? boundary.value(frame.vector(R), frame.vector(NORMAL)) : ONE;
    const solved = toVelocity(scene, region, scaled(entry(flux, at), 1 / frame.jacobian));
    const own = boundary.type === 'pressure' ? given : entry(pressure, at);
    const velocity = boundary.type === 'velocity' ? given : solved;
    values.positions.push(...frame.vector(R));
    values.pressure.push(own.re, own.im);
    values.velocity.push(velocity.re, velocity.im);
  });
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
  observables: Observables,
  receivers: Receivers,
  { changes, errorEstimate }: { changes: Changes; errorEstimate: number },
): Promise<Outputs> {
  const { traces } = observables;
  const { field, bodies } = observables.discrete;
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
    bodies: bodies.map((panels, body) => summarize(scene, body, panels)),
    ...(shapes.length > 0 && { shapes }),
    ...(receivers.surface && {
      surface: bodies.map((panels, body) => surfaceValues(scene, body, panels, traces[body])),
    }),
  };
}

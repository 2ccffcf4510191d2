// The parts of a result that describe the field.
import type { BodySummary, FarFieldValue, PointValue, Result, SurfaceValues } from '../case/result';
import { shapeSummaries } from '../case/scene';
import type { Scene } from '../case/scene-types';
import type { Case } from '../case/schema';
import { type Complex, TIME_CONVENTION } from '../case/values';
import { Frame, NORMAL, R } from '../geometry/frame';
import { roughMeasures } from '../geometry/rough-measures';
import { complex, entry, minus, modulus, ONE, over, plus, scaled } from '../linear/complex';
import { toValues } from '../operators/fourier';
import { forEachNode, layPanels, type Panels, ringWeight } from '../operators/panels';
import { evenGrid } from './grids';
import { mediumOf, sidesOf } from './model';
import { inWavelengths } from './plan';
import { crossSections, radiation } from './power';
import type { Readings } from './readings';
import { planeWaveOf, type Stations } from './stations';
import type { Traces } from './surface-traces';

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
  { level, pressures, gradients }: Readings,
  stations: Stations,
  reference: number,
): PointValue[] {
  return problem.outputs.points.map((position, i) => {
    const [pressure, region] = [entry(pressures, i), stations.regions[i]];
    const size = modulus(pressure);
    if (region === null || !Number.isFinite(size)) {
      return { position, re: null, im: null, level: null, ...(stations.velocity && { velocity: null }) };
    }
    const along = (axis: number) => toVelocity(level.field.scene, region, entry(gradients, 3 * i + axis));
    return {
      position,
      ...pressure,
      level: size > 0 ? 20 * Math.log10(size / Math.SQRT2 / reference) : null,
      ...(stations.velocity && { velocity: [along(0), along(1), along(2)] }),
    };
  });
}

/** The mean over the surface of 1 - |R|², R being the reflection coefficient at normal incidence. */
function absorptionCoefficient(scene: Scene, body: number, panels: Panels): number | undefined {
  const { boundary, surface } = scene.bodies[body];
  if (boundary.type !== 'impedance') return undefined;
  const [{ medium }] = sidesOf(scene, body);
  const own = complex(medium.density * medium.soundSpeed);
  const fine = layPanels(surface, evenGrid(surface, Math.min(16, 2 * panels.ringPoints.length), 48), 1);
  let [absorbed, area] = [0, 0];
  forEachNode(fine, (frame, _, ring) => {
    const impedance = boundary.value(frame.vector(R), frame.vector(NORMAL));
    const weight = frame.jacobian * ringWeight(fine, ring);
    absorbed += weight * (1 - (modulus(minus(impedance, own)) / modulus(plus(impedance, own))) ** 2);
    area += weight;
  });
  return absorbed / area;
}

/** On the solve's own rings, so about as accurate as the solve. */
function measurePanels(panels: Panels): { volume: number; area: number } {
  const frame = new Frame(panels.surface);
  const origin = frame.ring(1).at(0).vector(R);
  let [volume, area] = [0, 0];
  panels.rings.forEach(({ t }, ring) => {
    const count = Math.max(2 * panels.ringPoints[ring >> 4], 4 * panels.surface.modes);
    frame.ring(t);
    for (let j = 0; j < count; j++) {
      const { values, jacobian } = frame.at((2 * Math.PI * j) / count);
      const weight = (ringWeight(panels, ring) * jacobian) / count;
      area += weight;
      for (let axis = 0; axis < 3; axis++)
        volume += (weight * (values[R + axis] - origin[axis]) * values[NORMAL + axis]) / 3;
    }
  });
  return { volume, area };
}

function summarize(scene: Scene, body: number, panels: Panels): BodySummary {
  const { name, surface } = scene.bodies[body];
  const { volume, area } = measurePanels(panels);
  const absorption = absorptionCoefficient(scene, body, panels);
  const wavelengths = inWavelengths(roughMeasures(surface).extent, scene.medium);
  return { name, volume, area, wavelengths, ...(absorption !== undefined && { absorptionCoefficient: absorption }) };
}

function surfaceValues(scene: Scene, body: number, panels: Panels, traces: Traces): SurfaceValues {
  const [pressure, flux] = [toValues(panels, traces.pressure), toValues(panels, traces.flux)];
  const [{ region }] = sidesOf(scene, body);
  const grid = { breaks: panels.breaks, ringPoints: panels.ringPoints };
  const values: SurfaceValues = { name: scene.bodies[body].name, grid, positions: [], pressure: [], velocity: [] };
  forEachNode(panels, (frame, at) => {
    const velocity = toVelocity(scene, region, scaled(entry(flux, at), 1 / frame.jacobian));
    values.positions.push(...frame.vector(R));
    values.pressure.push(pressure[2 * at], pressure[2 * at + 1]);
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
  readings: Readings,
  stations: Stations,
  traces: Traces[],
): Promise<Outputs> {
  const { field, bodies } = readings.level;
  const { scene } = field;
  const referencePressure = scene.medium.density < LIQUID_DENSITY ? 20e-6 : 1e-6;
  const [sections, radiated] = [await crossSections(readings, traces), await radiation(readings, traces)];
  const shapes = shapeSummaries(problem);
  return {
    timeConvention: TIME_CONVENTION,
    frequency: problem.frequency ?? scene.angularFrequency / (2 * Math.PI),
    wavenumber: scene.medium.wavenumber.re,
    referencePressure,
    farField: scene.directions.map((direction, i) => ({
      direction,
      ...farFieldValue(scene, entry(readings.farField, i)),
    })),
    ...(planeWaveOf(scene) && { backscatter: farFieldValue(scene, entry(readings.farField, scene.directions.length)) }),
    points: pointValues(problem, readings, stations, referencePressure),
    ...(sections && { crossSections: sections }),
    ...(radiated && { radiation: radiated }),
    bodies: bodies.map((panels, body) => summarize(scene, body, panels)),
    ...(shapes.length > 0 && { shapes }),
    ...(stations.surface && {
      surface: bodies.map((panels, body) => surfaceValues(scene, body, panels, traces[body])),
    }),
  };
}

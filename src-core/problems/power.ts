// Cross-sections and radiated power: from the flux through the surfaces, or from the far field where that would cancel.
import type { Result } from '../case/result';
import type { Scene } from '../case/scene-types';
import type { Complex, Vector } from '../case/values';
import { roughMeasures } from '../geometry/rough-measures';
import { add, cross, normalize, scale } from '../geometry/vector';
import { complex, entry, largest, modulus, over, plus, scaled, times, ZERO } from '../linear/complex';
import { meanSquare, toValues, waveBandwidth } from '../operators/fourier';
import { forEachNode, NODES, type Panels, ringWeight } from '../operators/panels';
import { packVectors, sphereRule, spiralDirections } from './directions';
import type { Field } from './field';
import { sidesOf } from './model';
import { sceneExtent } from './plan';
import type { Readings } from './readings';
import { planeWaveOf } from './stations';
import type { Traces } from './surface-traces';

/** Terms of plain sums that one output may take. */
const TERM_BUDGET = 6e7;

/** ∫ p (∂p/∂n)* dS, by Parseval's theorem on each ring. */
function fluxIntegral(panels: Panels, { pressure, flux }: Traces): Complex {
  let total = ZERO;
  panels.rings.forEach((_, ring) => {
    for (let mode = 0; mode < panels.ringPoints[ring >> 4]; mode++) {
      const at = panels.offsets[ring >> 4] + NODES * mode + (ring % NODES);
      const product = times(entry(pressure, at), complex(flux[2 * at], -flux[2 * at + 1]));
      total = plus(total, scaled(product, ringWeight(panels, ring) * meanSquare(mode, Infinity)));
    }
  });
  return total;
}

/** ∫ |∂p/∂n|² dS */
function squaredFluxIntegral(panels: Panels, { flux }: Traces): number {
  const values = toValues(panels, flux);
  let total = 0;
  forEachNode(panels, ({ jacobian }, at, ring) => {
    total +=
      (ringWeight(panels, ring) * (values[2 * at] ** 2 + values[2 * at + 1] ** 2)) /
      jacobian /
      panels.ringPoints[ring >> 4];
  });
  return total;
}

/** ∫ |f|² over all directions; undefined if that takes too many. */
async function farFieldEnergy(field: Field, decades: number): Promise<number | undefined> {
  const { scene } = field;
  const heights = scene.ground ? scene.bodies.map(({ surface }) => roughMeasures(surface).centre[2]) : [0];
  // Jung's theorem bounds the radius of a ball that holds the scene.
  const radius = 0.65 * sceneExtent(scene) + Math.max(...heights);
  const degree = Math.ceil(waveBandwidth(scene.medium.wavenumber.re * radius, 0.6 * decades)) + 2;
  if (2 * degree * degree * field.farFieldTerms > TERM_BUDGET) return undefined;
  const { directions, weights } = sphereRule(degree);
  const values = await field.farField(packVectors(directions));
  return weights.reduce((sum, weight, i) => sum + weight * (values[2 * i] ** 2 + values[2 * i + 1] ** 2), 0);
}

/** The largest |f|: the best of a spread of directions, then a shrinking search about it. */
async function peakFarField(field: Field): Promise<number> {
  const { scene } = field;
  const lobes = (scene.medium.wavenumber.re * sceneExtent(scene)) ** 2;
  const count = Math.ceil(Math.max(64, Math.min(4 * lobes, TERM_BUDGET / field.farFieldTerms)));
  let candidates = [...spiralDirections(count, !!scene.ground), ...scene.directions];
  let [peak, step] = [0, 4 / Math.sqrt(count)];
  for (let round = 0; round < 16; round++, step /= 2) {
    const values = await field.farField(packVectors(candidates));
    const sizes = candidates.map((_, i) => modulus(entry(values, i)));
    peak = sizes.reduce((a, b) => Math.max(a, b));
    const best = candidates[sizes.indexOf(peak)];
    const first = normalize(cross(best, Math.abs(best[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const second = cross(best, first);
    candidates = [-1, 0, 1].flatMap((a) =>
      [-1, 0, 1].map((b): Vector => normalize(add(best, add(scale(first, a * step), scale(second, b * step))))),
    );
  }
  return peak;
}

const isDriven = ({ boundary }: Scene['bodies'][number]): boolean =>
  boundary.type === 'pressure' || boundary.type === 'velocity';
const absorbs = ({ boundary }: Scene['bodies'][number]): boolean =>
  boundary.type === 'impedance' || (boundary.type === 'fluid' && boundary.medium.wavenumber.im > 0);

export async function crossSections({ level, probes }: Readings, traces: Traces[]): Promise<Result['crossSections']> {
  const { field, bodies, decades } = level;
  const { scene } = field;
  const wave = planeWaveOf(scene);
  const k = scene.medium.wavenumber;
  if (!wave || !modulus(wave.amplitude) || k.im > 0 || scene.ground || scene.bodies.some(isDriven)) return undefined;
  const intensity = modulus(wave.amplitude) ** 2;
  const inflows = scene.bodies.map(({ parent }, body) =>
    parent < 0 ? fluxIntegral(bodies[body], traces[body]).im : 0,
  );
  const absorption = scene.bodies.some(absorbs) ? inflows.reduce((a, b) => a + b) / (k.re * intensity) : 0;
  // The optical theorem, unless what it leaves is small beside the far field's error.
  const byTheorem = ((4 * Math.PI) / k.re) * over(entry(probes, 0), wave.amplitude).im - absorption;
  const cancels = byTheorem < ((0.2 * 4 * Math.PI) / k.re) * (largest(probes) / Math.sqrt(intensity));
  const energy = cancels ? await farFieldEnergy(field, decades) : undefined;
  const scattering = energy === undefined ? byTheorem : energy / intensity;
  return { scattering, absorption, extinction: scattering + absorption };
}

export async function radiation({ level }: Readings, traces: Traces[]): Promise<Result['radiation']> {
  const { field, bodies, decades } = level;
  const { scene } = field;
  if (!scene.bodies.some(isDriven)) return undefined;
  let [work, motion] = [ZERO, 0];
  scene.bodies.forEach((own, body) => {
    if (!isDriven(own)) return;
    const [{ sign, medium }] = sidesOf(scene, body);
    const omegaRho = scene.angularFrequency * medium.density;
    // v = (∂p/∂n)/(iωρ), toward the fluid
    work = plus(work, times(complex(0, sign / omegaRho), fluxIntegral(bodies[body], traces[body])));
    motion += squaredFluxIntegral(bodies[body], traces[body]) / omegaRho ** 2;
  });
  const { density, soundSpeed, wavenumber } = scene.medium;
  const open = scene.domain === 'exterior' && wavenumber.im === 0;
  const allEscapes = open && !scene.sources.length && !scene.bodies.some(absorbs);
  const energy = open ? await farFieldEnergy(field, decades) : undefined;
  const power = allEscapes && energy !== undefined ? energy / (2 * density * soundSpeed) : work.re / 2;
  const spread = energy ?? (allEscapes ? 2 * density * soundSpeed * power : 0);
  return {
    power,
    powerLevel: power > 0 ? 10 * Math.log10(power / 1e-12) : null,
    directivityIndex: spread > 0 ? 10 * Math.log10((4 * Math.PI * (await peakFarField(field)) ** 2) / spread) : null,
    impedance: motion > 0 ? complex((2 * power) / motion, work.im / motion) : null,
  };
}

// A wall that yields like a spring, Im Z > 0, carries waves shorter than the sound's. They leak so little that they
// ring, and a grid made for the sound alone steps over their resonances.
import type { Medium, Scene } from '../../scene/scene';
import { closestPoint } from '../../geometry/closest-point';
import { Frame, NORMAL, R_H, R_HH, R_T, R_TT } from '../../geometry/frame';
import { roughMeasures } from '../../geometry/rough-measures';
import { parameterLength, type Surface } from '../../geometry/surface';
import { modulus } from '../../base/complex';
import type { Condition } from '../../physics/condition';
import { onFrame } from './roughness';
import { waveBandwidth } from '../../numerics/bandwidth';

const SAMPLES = 200;
/** A wave whose loss factor is greater dies before it comes round. */
const DAMPED = 0.2;
/** ln(1/c) of the weakest coupling c to the sound that counts: the resonance is then c² wide, which is round-off. */
export const WEAKEST_COUPLING = 18.4;
/** Off a body of revolution, grids are dear: a resonance is allowed for down to this distance from it. */
const NEAREST_DETUNING = 5e-5;

/** About how far the sources' field, continued through the surface, stays smooth. */
function smoothDepth({ sources, bodies }: Scene, surface: Surface, curvature: number): number {
  const gaps = sources.flatMap((source) =>
    source.type === 'point' ? [Math.abs(closestPoint(surface, source.position).distance)] : [],
  );
  return Math.min((bodies.length > 1 ? 0.25 : 0.5) / curvature, ...gaps);
}

/** The largest wavenumber √(k² + y²) of a lightly damped surface wave that the sound can excite; 0 if there is none. */
export function surfaceWavenumber(
  scene: Scene,
  surface: Surface,
  { given }: Condition,
  { wavenumber, density }: Medium,
  { tolerance, revolution }: { tolerance: number; revolution: boolean },
): number {
  if (given?.role !== 'admittance') return 0;
  const admittanceAt = onFrame(given);
  const frame = new Frame(surface);
  const waves = [];
  let curvature = 0;
  for (let i = 0.5; i < SAMPLES; i++) {
    const admittance = admittanceAt(frame.ring((parameterLength(surface) * i) / SAMPLES).at(2.39996 * i));
    const loss = Math.abs(admittance.re / admittance.im);
    const bends = [frame.dot(R_TT, NORMAL) / frame.dot(R_T, R_T), frame.dot(R_HH, NORMAL) / frame.dot(R_H, R_H)];
    curvature = Math.max(curvature, ...bends.map(Math.abs));
    if (admittance.im >= 0 || loss > DAMPED) continue;
    waves.push({ loss, own: Math.hypot(wavenumber.re, scene.angularFrequency * density * modulus(admittance)) });
  }
  if (!waves.length) return 0;
  const radius = roughMeasures(surface).extent / 2;
  const depth = smoothDepth(scene, surface, curvature);
  const excited = waves.filter(({ own, loss }) => {
    // A resonance adds c²/detuning to a far field, and c/detuning beside the wall.
    const gain = -Math.log(tolerance * Math.max(loss, revolution ? 1e-300 : NEAREST_DETUNING));
    const efolds = Math.min(WEAKEST_COUPLING, scene.points.length ? gain : gain / 2);
    return own < Math.max(waveBandwidth(wavenumber.re * radius, efolds) / radius, efolds / depth);
  });
  return Math.max(0, ...excited.map(({ own }) => own));
}

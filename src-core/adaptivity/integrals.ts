// Integrals of pressure and flux over the surfaces, from which absorption, power and radiation impedance follow.
import type { Body } from '../scene/scene';
import type { Complex } from '../base/values';
import { Frame } from '../geometry/frame';
import { complex, entry, plus, scaled, times, ZERO } from '../base/complex';
import { meanSquare, ringValues } from '../discretization/rings/fourier';
import { harmonicsAt, NODES, type Panels, ringWeight, scaleRings } from '../discretization/rings/panels';
import type { DiscreteSolution } from './discrete-solution';
import { sidesOf } from './model';
import type { Traces } from './surface-traces';
import { unseenEnergy } from './rings/unseen';

export interface Integrals {
  /** Im ∫ p (∂p/∂n)* dS over the bodies in the open, and the size of the terms whose errors enter it. */
  inflow: number;
  exchange: number;
  /** Over the driven boundaries, v being the velocity toward the fluid: ∫ p v* dS and ∫ |v|² dS. */
  work: Complex;
  motion: number;
  /** The sizes of the terms whose errors enter those two. */
  grossWork: number;
  grossMotion: number;
  /** A bound on the error that rough data leave in the reactive work; Infinity where they make it diverge. */
  unseenWork: number;
}

export const isDriven = ({ boundary }: Body): boolean => boundary.type === 'pressure' || boundary.type === 'velocity';

/** A pressure that its projection misses by more than this share has a velocity of which nothing is known. */
const RESOLVED_PRESSURE = 1e-4;

const MOST_RING_POINTS = 1000;

/** ∫ p (∂p/∂n)* dS, by Parseval's theorem on each ring. */
function fluxIntegral(panels: Panels, { pressure, flux }: Traces): Complex {
  let total = ZERO;
  panels.rings.forEach((_, ring) => {
    for (let harmonic = 0; harmonic < panels.ringPoints[ring >> 4]; harmonic++) {
      const at = panels.offsets[ring >> 4] + NODES * harmonic + (ring % NODES);
      const product = times(entry(pressure, at), complex(flux[2 * at], -flux[2 * at + 1]));
      total = plus(total, scaled(product, ringWeight(panels, ring) * meanSquare(harmonic, Infinity)));
    }
  });
  return total;
}

/** ∫ |∂p/∂n|² dS. The integrand holds 1/J, so a ring takes more points than it has, until half of them agree. */
function squaredFluxIntegral(panels: Panels, { flux }: Traces, accuracy: number): number {
  const frame = new Frame(panels.surface);
  return panels.rings.reduce((total, { t }, ring) => {
    const modes = harmonicsAt(panels, flux, t);
    frame.ring(t);
    for (let count = 4 * Math.ceil(modes.length / 4 + panels.surface.modes); ; count *= 2) {
      const values = ringValues(modes, count);
      const halves = [0, 0];
      for (let j = 0; j < count; j++)
        halves[j % 2] += (values[2 * j] ** 2 + values[2 * j + 1] ** 2) / frame.at((2 * Math.PI * j) / count).jacobian;
      const sum = halves[0] + halves[1];
      if (Math.abs(halves[0] - halves[1]) <= accuracy * sum || count > MOST_RING_POINTS)
        return total + (ringWeight(panels, ring) * sum) / count;
    }
  }, 0);
}

/** ∫ |f|² dS of a pressure, or with `power` -1 of a flux f·J; exact where J is even round each ring. */
const roughSquare = (panels: Panels, modes: Float64Array, power: 1 | -1): number =>
  fluxIntegral(panels, {
    pressure: modes,
    flux: scaleRings(panels, modes, (ring) => panels.rings[ring].jacobian ** power),
  }).re;

export function surfaceIntegrals(
  { field, bodies, data, efolds, assembled }: DiscreteSolution,
  traces: Traces[],
): Integrals {
  const { scene } = field;
  const integrals: Integrals = {
    inflow: 0,
    exchange: 0,
    work: ZERO,
    motion: 0,
    unseenWork: 0,
    grossWork: 0,
    grossMotion: 0,
  };
  scene.bodies.forEach((own, body) => {
    if (own.boundary.type === 'soft' || own.boundary.type === 'hard') return;
    const product = fluxIntegral(bodies[body], traces[body]);
    const { admittance, projected } = data[body];
    const isLossless = admittance?.every((value, i) => i % 2 === 0 || value === 0);
    if (own.parent < 0 && !isLossless) {
      integrals.inflow += product.im;
      // A wall's flux is a multiple of its pressure, so the reactive part cancels exactly.
      integrals.exchange += admittance ? Math.abs(product.im) : Math.hypot(product.re, product.im);
    }
    if (!isDriven(own)) return;
    const [{ sign, medium }] = sidesOf(scene, body);
    const omegaRho = scene.angularFrequency * medium.density;
    // v = (∂p/∂n)/(iωρ), toward the fluid
    integrals.work = plus(integrals.work, times(complex(0, sign / omegaRho), product));
    const panels = bodies[body];
    const pressure = Math.sqrt(roughSquare(panels, traces[body].pressure, 1));
    const speed = Math.sqrt(roughSquare(panels, traces[body].flux, -1)) / omegaRho;
    // The velocity of a given pressure is a difference of terms as large as ηp.
    const terms = own.boundary.type === 'pressure' ? speed + (panels.coupling * pressure) / omegaRho : speed;
    integrals.grossWork += pressure * terms;
    integrals.grossMotion += speed * terms;
    if (projected && own.boundary.type === 'velocity') {
      // The waves left out add a mass: of a step, half the bound.
      const unseen = unseenEnergy(bodies[body], data[body]) / omegaRho;
      integrals.work = plus(integrals.work, complex(0, -unseen / 2));
      integrals.unseenWork += unseen;
      integrals.motion += projected.square / omegaRho ** 2;
      return;
    }
    integrals.motion += assembled.system.revolution
      ? speed ** 2
      : squaredFluxIntegral(panels, traces[body], Math.exp(-efolds / 2)) / omegaRho ** 2;
    const misfit = projected?.misfits.reduce((sum, { square }) => sum + square, 0) ?? 0;
    if (projected && (projected.rough.detail.jumps || misfit > RESOLVED_PRESSURE ** 2 * projected.square))
      integrals.unseenWork = Infinity;
  });
  return integrals;
}

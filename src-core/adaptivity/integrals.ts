// Integrals of pressure and flux over the surfaces, from which absorption, power and radiation impedance follow.
import { complex, plus, times, ZERO } from '../base/complex';
import type { Complex } from '../base/values';
import type { Traces } from '../discretization/space';
import { isDriven } from '../physics/condition';
import { sidesOf } from '../physics/sides';
import type { DiscreteSolution } from './discrete-solution';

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
  /** Bounds on what rough data leave out of the reactive work, Infinity where that diverges, and of the motion. */
  unseenWork: number;
  unseenMotion: number;
}

/** A pressure that its projection misses by more than this share has a velocity of which nothing is known. */
const RESOLVED_PRESSURE = 1e-4;
/** What a kink's projection leaves out has wavenumbers up to about so many times the least. */
const BEYOND_CUT_OFF = 5;

export function surfaceIntegrals(
  { field, spaces, data, resolution, conditions }: DiscreteSolution,
  traces: Traces[],
): Integrals {
  const { scene } = field;
  const integrals: Integrals = {
    inflow: 0,
    exchange: 0,
    work: ZERO,
    motion: 0,
    unseenWork: 0,
    unseenMotion: 0,
    grossWork: 0,
    grossMotion: 0,
  };
  scene.bodies.forEach((own, body) => {
    const [space, condition] = [spaces[body], conditions[body]];
    if (condition.vanishing) return;
    const product = space.product(traces[body]);
    const { admittance, projected } = data[body];
    const isLossless = admittance?.every((value, i) => i % 2 === 0 || value === 0);
    if (own.parent < 0 && !isLossless) {
      integrals.inflow += product.im;
      // A wall's flux is a multiple of its pressure, so the reactive part cancels exactly.
      integrals.exchange += admittance ? Math.abs(product.im) : Math.hypot(product.re, product.im);
    }
    if (!isDriven(condition)) return;
    const [{ sign, medium }] = sidesOf(scene, body);
    const omegaRho = scene.angularFrequency * medium.density;
    // v = (∂p/∂n)/(iωρ), toward the fluid
    integrals.work = plus(integrals.work, times(complex(0, sign / omegaRho), product));
    const [pressure, slope] = space.roughSquares(traces[body]).map(Math.sqrt);
    const speed = slope / omegaRho;
    const isPressure = condition.given?.role === 'pressure';
    // The velocity of a given pressure is a difference of terms as large as ηp.
    const terms = isPressure ? speed + (space.coupling * pressure) / omegaRho : speed;
    integrals.grossWork += pressure * terms;
    integrals.grossMotion += speed * terms;
    if (projected && !isPressure) {
      // The waves left out add a mass: of a step, half the bound.
      const unseen = projected.unseenEnergy / omegaRho;
      integrals.work = plus(integrals.work, complex(0, -unseen / 2));
      integrals.unseenWork += unseen;
      integrals.motion += projected.square / omegaRho ** 2;
      return;
    }
    integrals.motion += space.fluxSquare(traces[body], resolution.efolds) / omegaRho ** 2;
    if (!projected?.misfit) return;
    const { jumps, misfit, square, unseenEnergy } = projected;
    // A pressure of high wavenumber κ makes the flux -κp.
    const wavenumber = (BEYOND_CUT_OFF * misfit) / unseenEnergy;
    integrals.unseenWork +=
      jumps || misfit > RESOLVED_PRESSURE ** 2 * square ? Infinity : (wavenumber * misfit) / omegaRho;
    integrals.unseenMotion += (wavenumber / omegaRho) ** 2 * misfit;
  });
  return integrals;
}

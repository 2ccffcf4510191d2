// Near a resonance a system magnifies errors. A grid whose own error moves the resonance by more than its distance
// does not see it at all, and the next may not either; so the magnification must itself have converged.
import { norm } from '../linear/vectors';
import { entryCount } from '../discretization/rings/panels';
import type { Assembled } from '../operators/rings/assembled';
import { MAX_EFOLDS } from './discrete-solution';
import type { Model } from './model';
import type { Tails } from './rings/refine';
import { measureTails, worstTail } from '../discretization/rings/tails';

/** Below this magnification no resonance is near. */
const LEAST_RESONANT = 30;
/** Magnification times the system's error, below which the distance to the resonance is known. */
const [TRUSTED, TRUSTED_UNCOUPLED] = [1, 0.1];
/** Two magnifications within this factor are the same. */
const STEADY = 1.5;

export interface Resonance {
  /** About the norm of the system's inverse. */
  growth: number;
  /** Whether this system, and so a finer one, knows its distance from the resonance. */
  isKnown: boolean;
  /** Of the resonant mode, which a finer grid has to resolve. */
  tails: Tails;
}

/** Whether something holds waves: a cavity, a fluid body, or a wall with surface waves. */
export const canResonate = ({ scene, sides, surfaceWaves }: Model): boolean =>
  scene.domain === 'interior' || sides.some((own) => own.length > 1) || surfaceWaves.some(Boolean);

/** Two steps of inverse iteration from a fixed, patternless vector. */
async function inverseIteration(assembled: Assembled): Promise<{ growth: number; mode: Float64Array }> {
  let mode: Float64Array = Float64Array.from({ length: assembled.length }, (_, i) => Math.sin(i * i + 1));
  const entries = Math.max(...assembled.system.bodies.map(entryCount));
  let growth = 1;
  for (const tolerance of [0.02 / Math.sqrt(entries), 0.02]) {
    const { unknowns, residual } = await assembled.invert(mode, { tolerance });
    const next = assembled.join(unknowns);
    if (residual > 10 * tolerance) return { growth: Infinity, mode };
    growth = norm(next) / norm(mode);
    mode = next;
  }
  return { growth, mode };
}

/** @param before that of the last, coarser system */
export async function measureResonance(
  assembled: Assembled,
  uncoupled: boolean,
  before?: Resonance,
): Promise<Resonance> {
  const { bodies, unknowns, efolds } = assembled.system;
  const { growth, mode } = await inverseIteration(assembled);
  const parts = assembled.split(mode);
  const floor = 0.05 * mode.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const own = bodies.map((panels, body) =>
    measureTails(
      panels,
      parts.filter((_, i) => unknowns[i] === body),
      floor,
    ),
  );
  const tails = { bodies: own, worst: Math.max(...own.map((each) => worstTail(each, !uncoupled))) };
  const doubt = growth * (Math.exp(-efolds) + tails.worst ** 2);
  const isSteady = before !== undefined && Math.abs(Math.log(growth / before.growth)) < Math.log(STEADY);
  const isTrusted = growth < LEAST_RESONANT || doubt < (uncoupled ? TRUSTED_UNCOUPLED : TRUSTED);
  return { growth, tails, isKnown: isTrusted || isSteady || efolds > MAX_EFOLDS - 3 };
}

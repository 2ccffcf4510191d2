// Near a resonance a system magnifies errors. A grid whose own error moves the resonance by more than its distance
// does not see it at all, and the next may not either; so the magnification must itself have converged.
import { norm } from '../linear/vectors';
import { type DiscreteSystem, TAIL_FLOOR } from './discrete-solution';
import { MAX_EFOLDS, type Method, type Tails } from './method';

/** Below this magnification no resonance is near. */
const LEAST_RESONANT = 30;
/** Magnification times the system's error, below which the distance to the resonance is known. */
const [TRUSTED, TRUSTED_DIRECT] = [1, 0.1];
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
export const canResonate = ({ model: { scene, sides }, surfaceWaves }: Method): boolean =>
  scene.domain === 'interior' || sides.some((own) => own.length > 1) || surfaceWaves.some(Boolean);

/** Two steps of inverse iteration from a fixed, patternless vector. */
async function inverseIteration({
  assembled,
  layout,
}: DiscreteSystem): Promise<{ growth: number; mode: Float64Array }> {
  let mode: Float64Array = Float64Array.from({ length: assembled.length }, (_, i) => Math.sin(i * i + 1));
  const entries = Math.max(...layout.spaces.map(({ size }) => size));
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
export async function measureResonance(method: Method, system: DiscreteSystem, before?: Resonance): Promise<Resonance> {
  const { assembled, layout, unknowns } = system;
  const { efolds } = layout.resolution;
  const { growth, mode } = await inverseIteration(system);
  const parts = assembled.split(mode);
  const floor = TAIL_FLOOR * mode.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const vectors = layout.spaces.map((_, body) => parts.filter((_, i) => unknowns[i] === body));
  const tails = method.tailsOf(layout, vectors, floor);
  const doubt = growth * (Math.exp(-efolds) + tails.worst ** 2);
  const isSteady = before !== undefined && Math.abs(Math.log(growth / before.growth)) < Math.log(STEADY);
  const isTrusted = growth < LEAST_RESONANT || doubt < (method.isDirect ? TRUSTED_DIRECT : TRUSTED);
  return { growth, tails, isKnown: isTrusted || isSteady || efolds > MAX_EFOLDS - 3 };
}

// A symmetry that reverses t, and so swaps each ring with another. Folded, a vector has its even part on the first half
// of the rings and its odd part on the second; an operator keeps the two apart, and its first half of rows gives both.
import { memoize } from '../../base/memo';
import type { Grid } from '../../case/result';
import type { Vector } from '../../base/values';
import { parameterLength, ringAt, type Surface } from '../../geometry/surface';
import { add, subtract } from '../../base/vector';
import { isIsometry, signOf, type Symmetry } from './mirrors';
import { NODES, type Panels } from './panels';

/** What the reflection does to θ. Those that treat sines and cosines alike suit the preconditioner best. */
const CANDIDATES: Symmetry[] = [
  { turn: 1, mirror: 1 },
  { turn: -1, mirror: 1 },
  { turn: 1, mirror: -1 },
  { turn: -1, mirror: -1 },
];

function reflects(surface: Surface, symmetry: Symmetry, parameters: number[]): boolean {
  const [kept, negated]: Vector[][] = [[], []];
  let origin: Vector | undefined;
  for (const t of parameters) {
    const ring = ringAt(surface, t);
    const image = ringAt(surface, parameterLength(surface) - t);
    for (let at = 0; at < ring.length; at += 3) {
      const sign = signOf(at / 3, symmetry);
      const own: Vector = [ring[at], ring[at + 1], ring[at + 2]];
      const other: Vector = [sign * image[at], sign * image[at + 1], sign * image[at + 2]];
      origin ??= add(own, other);
      kept.push(at ? add(own, other) : subtract(add(own, other), origin));
      negated.push(subtract(own, other));
    }
  }
  return isIsometry(kept, negated, 5e-14);
}

export const reflectionOf = memoize((surface: Surface): { symmetry?: Symmetry } => {
  const { breaks, terms } = surface;
  const length = parameterLength(surface);
  // As many rings on each piece as it has terms, in the half of t where the pieces are shorter.
  const parameters = Array.from(breaks.subarray(1)).flatMap((end, piece) => {
    const start = breaks[piece];
    const isMirrored = start >= length / 2 && isReflected(breaks);
    return Array.from({ length: isMirrored ? 0 : terms }, (_, i) => start + ((end - start) * (i + 0.5)) / terms);
  });
  const few = [0.1, 0.23, 0.41].map((share) => share * length);
  return { symmetry: CANDIDATES.find((each) => reflects(surface, each, few) && reflects(surface, each, parameters)) };
});

function isReflected(breaks: ArrayLike<number>): boolean {
  const last = breaks.length - 1;
  return Array.from(breaks).every((t, i) => Math.abs(t + breaks[last - i] - breaks[last]) < 4e-15);
}

export const isSymmetric = ({ breaks, ringPoints }: Grid): boolean =>
  isReflected(breaks) && ringPoints.every((points, panel) => points === ringPoints[ringPoints.length - 1 - panel]);

/** Folds, or with `back` unfolds, in place. The vector may have any number of doubles for each entry. */
export function fold({ offsets, ringPoints }: Panels, symmetry: Symmetry, vector: Float64Array, back = false): void {
  const count = ringPoints.length;
  const width = vector.length / offsets[count];
  for (let panel = 0; 2 * panel < count; panel++) {
    const image = count - 1 - panel;
    for (let harmonic = 0; harmonic < ringPoints[panel]; harmonic++) {
      const sign = signOf(harmonic, symmetry);
      const [before, after] = back ? [1, sign * Math.SQRT1_2] : [sign, Math.SQRT1_2];
      let a = width * (offsets[panel] + NODES * harmonic);
      let b = width * (offsets[image] + NODES * harmonic + NODES - 1);
      for (let node = panel === image ? NODES / 2 : NODES; node > 0; node--, b -= 2 * width) {
        for (let i = 0; i < width; i++, a++, b++) {
          const own = vector[a];
          const other = before * vector[b];
          vector[a] = Math.SQRT1_2 * (own + other);
          vector[b] = after * (own - other);
        }
      }
    }
  }
}

// Symmetries of a surface that map each ring to itself. A row of its own operator then gives the rows of its images.
import { memoize } from '../../base/memo';
import type { Vector } from '../../base/values';
import { ringLength, type Surface } from '../../geometry/surface';
import { dot, norm, scale, subtract } from '../../base/vector';
import { NODES } from './panels';

/** θ ↦ mirror·θ, plus π if `turn` is -1: cos mθ takes the sign turn^m, and sin mθ that times `mirror`. */
export interface Symmetry {
  turn: 1 | -1;
  mirror: 1 | -1;
}

const CANDIDATES: Symmetry[] = [
  { turn: -1, mirror: 1 },
  { turn: 1, mirror: -1 },
  { turn: -1, mirror: -1 },
];

export const signOf = (harmonic: number, { turn, mirror }: Symmetry): number =>
  ((harmonic + 1) & 2 ? turn : 1) * (harmonic > 0 && harmonic % 2 === 0 ? mirror : 1);

/** Whether a map that keeps some vectors and negates others is an isometry: they must be at right angles. */
export function isIsometry(kept: Vector[], negated: Vector[], precision: number): boolean {
  const longest = (vectors: Vector[]) => vectors.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a), [0, 0, 0]);
  const slack = precision * (norm(longest(kept)) + norm(longest(negated)));
  for (let pivot = longest(negated); norm(pivot) > slack; pivot = longest(negated)) {
    const axis = scale(pivot, 1 / norm(pivot));
    if (kept.some((vector) => Math.abs(dot(vector, axis)) > slack)) return false;
    negated = negated.map((vector) => subtract(vector, scale(axis, dot(vector, axis))));
  }
  return true;
}

function hasSymmetry(surface: Surface, symmetry: Symmetry): boolean {
  const { coefficients, terms } = surface;
  const length = ringLength(surface);
  const origin: Vector = [coefficients[0], coefficients[1], coefficients[2]];
  const [kept, negated]: Vector[][] = [[], []];
  for (let at = 0; at < coefficients.length; at += 3) {
    const vector: Vector = [coefficients[at], coefficients[at + 1], coefficients[at + 2]];
    if (!vector[0] && !vector[1] && !vector[2] && at % (terms * length)) continue;
    const sign = signOf((at % length) / 3, symmetry);
    (sign > 0 ? kept : negated).push(at % (terms * length) ? vector : subtract(vector, origin));
  }
  return isIsometry(kept, negated, 1e-14);
}

export const ringSymmetries = memoize((surface: Surface): Symmetry[] =>
  CANDIDATES.filter((symmetry) => hasSymmetry(surface, symmetry)),
);

export interface Orbits {
  /** The nodes of a ring whose rows are integrated. */
  columns: number[];
  images: (Symmetry & { from: number; to: number })[];
}

export function ringOrbits(points: number, symmetries: Symmetry[]): Orbits {
  const orbits: Orbits = { columns: [], images: [] };
  const covered = new Set<number>();
  for (let from = 0; from < points; from++) {
    if (covered.has(from)) continue;
    orbits.columns.push(from);
    covered.add(from);
    for (const symmetry of symmetries) {
      const to = (symmetry.mirror * from + (symmetry.turn < 0 ? points / 2 : 0) + points) % points;
      if (!Number.isInteger(to) || covered.has(to)) continue;
      covered.add(to);
      orbits.images.push({ ...symmetry, from, to });
    }
  }
  return orbits;
}

/** Names the signs that the symmetries give a harmonic. An operator never mixes harmonics of two classes. */
export function harmonicClass(ringPoints: number[], symmetries: Symmetry[]): (harmonic: number) => number {
  const usable = symmetries.filter(({ turn }) => turn > 0 || ringPoints.every((points) => points % 2 === 0));
  return (harmonic) =>
    usable.slice(0, 2).reduce((key, symmetry) => 2 * key + (signOf(harmonic, symmetry) < 0 ? 1 : 0), 0);
}

/** The doubles of a vector, sorted by the class of their harmonics. */
export function symmetryClasses(ringPoints: number[], symmetries: Symmetry[]): Int32Array[] {
  const classOf = harmonicClass(ringPoints, symmetries);
  const classes = new Map<number, number[]>();
  let at = 0;
  for (const points of ringPoints) {
    for (let harmonic = 0; harmonic < points; harmonic++) {
      const key = classOf(harmonic);
      const indices = classes.get(key) ?? [];
      for (let i = 0; i < 2 * NODES; i++) indices.push(at++);
      classes.set(key, indices);
    }
  }
  return [...classes.values()].map((indices) => Int32Array.from(indices));
}

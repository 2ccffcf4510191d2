// A ring is the Fourier series of one closed curve, indexed [wave][axis] as in a Surface.
import type { Vector } from '../../base/values';
import { cross, norm } from '../../base/vector';

export type Ring = Float64Array;

/** centre + a cos θ + b sin θ */
export const ellipseRing = (centre: Vector, a: Vector, b: Vector): Ring => Float64Array.of(...centre, ...a, ...b);

export const waveOf = (ring: Ring, wave: number): Vector => [ring[3 * wave], ring[3 * wave + 1], ring[3 * wave + 2]];

/** Σ weight · ring */
export function mix(...terms: [weight: number, ring: Ring][]): Ring {
  const sum = new Float64Array(terms[0][1].length);
  for (const [weight, ring] of terms) for (let i = 0; i < sum.length; i++) sum[i] += weight * ring[i];
  return sum;
}

export const between = (a: Ring, b: Ring, share: number): Ring => mix([1 - share, a], [share, b]);

/** Mean of a(θ) · b(θ) over θ. */
export function ringDot(a: Ring, b: Ring): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (i < 3 ? 1 : 0.5) * a[i] * b[i];
  return sum;
}

export const ringNorm = (ring: Ring): number => Math.sqrt(ringDot(ring, ring));
export const ringDistance = (a: Ring, b: Ring): number => ringNorm(mix([1, a], [-1, b]));

/** The ring scaled about its centre, which moves to `centre`. */
export function scaleRing(ring: Ring, factor: number, centre = waveOf(ring, 0)): Ring {
  const scaled = mix([factor, ring]);
  scaled.set(centre);
  return scaled;
}

/** Semi-axes of the ring's first harmonic, the smaller first. */
export function semiAxes(ring: Ring): [minor: number, major: number] {
  const [a, b] = [waveOf(ring, 1), waveOf(ring, 2)];
  const squares = norm(a) ** 2 + norm(b) ** 2;
  const area = norm(cross(a, b));
  const major = (Math.sqrt(squares + 2 * area) + Math.sqrt(Math.max(0, squares - 2 * area))) / 2;
  return [major > 0 ? area / major : 0, major];
}

const tables = new Map<string, Float64Array>();

/** 1, cos θ, sin θ, cos 2θ, … at `count` even angles, indexed [angle][wave]. */
function waveTable(count: number, modes: number): Float64Array {
  const key = `${count} ${modes}`;
  let table = tables.get(key);
  if (table) return table;
  const waves = 2 * modes + 1;
  table = new Float64Array(count * waves).map((_, at) => {
    const wave = at % waves;
    const angle = (2 * Math.PI * Math.floor(at / waves) * Math.ceil(wave / 2)) / count;
    return wave > 0 && wave % 2 === 0 ? Math.sin(angle) : Math.cos(angle);
  });
  tables.set(key, table);
  return table;
}

/** The first modes of a loop given by x, y, z at even angles. */
export function ringThrough(points: Float64Array, modes: number): Ring {
  const count = points.length / 3;
  const waves = 2 * modes + 1;
  const table = waveTable(count, modes);
  const ring = new Float64Array(3 * waves);
  for (let j = 0; j < count; j++)
    for (let wave = 0; wave < waves; wave++) {
      const weight = ((wave === 0 ? 1 : 2) * table[j * waves + wave]) / count;
      for (let axis = 0; axis < 3; axis++) ring[3 * wave + axis] += weight * points[3 * j + axis];
    }
  return ring;
}

/** x, y, z at `count` even angles. */
export function ringPoints(ring: Ring, count: number): Float64Array {
  const waves = ring.length / 3;
  const table = waveTable(count, (waves - 1) / 2);
  const points = new Float64Array(3 * count);
  for (let j = 0; j < count; j++)
    for (let wave = 0; wave < waves; wave++) {
      const weight = table[j * waves + wave];
      for (let axis = 0; axis < 3; axis++) points[3 * j + axis] += weight * ring[3 * wave + axis];
    }
  return points;
}

/** The derivative in θ. */
export function turnRate(ring: Ring): Ring {
  const rate = new Float64Array(ring.length);
  for (let m = 1; 6 * m < ring.length; m++)
    for (let axis = 0; axis < 3; axis++) {
      rate[6 * m - 3 + axis] = m * ring[6 * m + axis];
      rate[6 * m + axis] = -m * ring[6 * m - 3 + axis];
    }
  return rate;
}

/** The fewest modes that keep every ring within `gap` of itself. */
export function modesWithin(rings: Ring[], gap: number): number {
  let [low, high] = [1, (rings[0].length - 3) / 6];
  const count = 2 * high + 2;
  while (low < high) {
    const modes = (low + high) >> 1;
    const near = (ring: Ring) =>
      ringPoints(ring.slice().fill(0, 0, 6 * modes + 3), count).every((x) => Math.abs(x) <= gap);
    if (rings.every(near)) high = modes;
    else low = modes + 1;
  }
  return low;
}

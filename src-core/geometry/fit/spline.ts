// Least squares with splines in t, one Fourier wave at a time.
import { type Surface } from '../surface';
import { intervalAt } from '../../numerics/intervals';
import type { Ring } from './rings';

/** Degree 9 with triple knots: six continuous derivatives, and three unknowns a piece. */
const TERMS = 10;
const KNOT_REPEATS = 3;
/** Weight of the high Chebyshev terms, which decides only what the samples leave open. */
const RIDGE = 1e-13;

export interface Sample {
  t: number;
  ring: Ring;
  weight: number;
}

/** Unknowns of one coordinate of one wave. */
export const splineUnknowns = (topology: Surface['topology'], pieces: number): number =>
  KNOT_REPEATS * (topology === 'torus' ? pieces : pieces - 1);

/** Adds (a + b x) · series to `sum`, in Chebyshev terms. */
function addProduct(sum: Float64Array, a: number, b: number, series: Float64Array): void {
  for (let k = 0; k < TERMS - 1; k++) {
    sum[k] += a * series[k];
    sum[k + 1] += (b * series[k]) / 2;
    sum[Math.abs(k - 1)] += (b * series[k]) / 2;
  }
}

/** Chebyshev series of the B-splines that live on one piece, by the Cox-de Boor recursion. */
function pieceBasis(breaks: number[], piece: number, periodic: boolean): Float64Array[] {
  const pieces = breaks.length - 1;
  // Knots 0 and 1 are the piece's ends, at x = -1 and 1.
  const knot = (index: number): number => {
    const at = piece + Math.ceil(index / KNOT_REPEATS);
    const turns = Math.floor(at / pieces);
    const t = periodic
      ? breaks[at - turns * pieces] + turns * breaks[pieces]
      : breaks[Math.min(pieces, Math.max(0, at))];
    return (2 * (t - breaks[piece])) / (breaks[piece + 1] - breaks[piece]) - 1;
  };
  let basis = [new Float64Array(TERMS).fill(1, 0, 1)];
  for (let degree = 1; degree < TERMS; degree++) {
    const next = Array.from({ length: degree + 1 }, () => new Float64Array(TERMS));
    basis.forEach((series, j) => {
      const [low, high] = [knot(j + 1 - degree), knot(j + 1)];
      addProduct(next[j], high / (high - low), -1 / (high - low), series);
      addProduct(next[j + 1], -low / (high - low), 1 / (high - low), series);
    });
    basis = next;
  }
  return basis;
}

export function inner(a: Float64Array, b: Float64Array, count = a.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

function removeParts(vector: Float64Array, units: Float64Array[]): void {
  for (let pass = 0; pass < 2; pass++)
    for (const unit of units) {
      const part = inner(unit, vector);
      for (let i = 0; i < vector.length; i++) vector[i] -= part * unit[i];
    }
}

/** Solves L y = b in place; `lower` holds the rows of L. */
function forward(lower: Float64Array[], b: Float64Array, count = b.length): Float64Array {
  for (let i = 0; i < count; i++) b[i] = (b[i] - inner(lower[i], b, i)) / lower[i][i];
  return b;
}

function backward(lower: Float64Array[], y: Float64Array): void {
  for (let i = y.length - 1; i >= 0; i--) {
    y[i] /= lower[i][i];
    for (let j = 0; j < i; j++) y[j] -= lower[i][j] * y[i];
  }
}

/** The derivative of a Chebyshev series of the given order at x = side = ±1. */
function endDerivative(series: Float64Array, order: number, side: number): number {
  return series.reduce((sum, coefficient, k) => {
    for (let i = 0; i < order; i++) coefficient *= (k * k - i * i) / (2 * i + 1);
    return sum + coefficient * side ** (k + order);
  }, 0);
}

/**
 * The spline on `breaks` that lies nearest to the samples. At a pole, mode m is t^m times an even function of t,
 * which makes the surface smooth there.
 */
export function fitSpline(topology: Surface['topology'], breaks: number[], samples: Sample[]): Surface {
  const periodic = topology === 'torus';
  const pieces = breaks.length - 1;
  const channels = samples[0].ring.length;
  const count = KNOT_REPEATS * pieces + (periodic ? 0 : TERMS - KNOT_REPEATS);
  const bases = breaks.slice(1).map((_, piece) => pieceBasis(breaks, piece, periodic));
  const unknown = (piece: number, j: number): number => (KNOT_REPEATS * piece + j) % count;
  const vectors = (rows: number, length: number) => Array.from({ length: rows }, () => new Float64Array(length));

  // Normal equations, piece by piece in Chebyshev terms, about a point of the body so that far bodies keep their digits
  const origin = samples[samples.length >> 1].ring.slice(0, 3);
  const grams = bases.map(() => vectors(TERMS, TERMS));
  const moments = bases.map(() => vectors(channels, TERMS));
  const values = new Float64Array(TERMS);
  for (const { t, ring, weight } of samples) {
    const piece = intervalAt(breaks, t);
    values[0] = 1;
    values[1] = (2 * (t - breaks[piece])) / (breaks[piece + 1] - breaks[piece]) - 1;
    for (let k = 2; k < TERMS; k++) values[k] = 2 * values[1] * values[k - 1] - values[k - 2];
    for (let j = 0; j < TERMS; j++) {
      const row = grams[piece][j];
      for (let k = 0; k < TERMS; k++) row[k] += weight * values[j] * values[k];
    }
    for (let c = 0; c < channels; c++) {
      const row = moments[piece][c];
      const value = weight * (c < 3 ? ring[c] - origin[c] : ring[c]);
      for (let k = 0; k < TERMS; k++) row[k] += value * values[k];
    }
  }
  const lower = vectors(count, count);
  const solutions = vectors(channels, count);
  const meanWeight = samples.reduce((sum, { weight }) => sum + weight, 0) / samples.length;
  bases.forEach((basis, piece) => {
    const gram = grams[piece];
    for (let k = 2; k < TERMS; k++) gram[k][k] += RIDGE * k ** 6 * (gram[0][0] || meanWeight);
    basis.forEach((series, j) => {
      const image = Float64Array.from(gram, (row) => inner(row, series));
      basis.forEach((other, k) => (lower[unknown(piece, j)][unknown(piece, k)] += inner(other, image)));
      solutions.forEach((solution, c) => (solution[unknown(piece, j)] += inner(moments[piece][c], series)));
    });
  });
  lower.forEach((row, i) => {
    forward(lower, row, i);
    row[i] = Math.sqrt(Math.max(row[i] - inner(row, row, i), 1e-15 * row[i]));
  });

  // With L Lᵀ the normal matrix, a condition c · x = 0 removes the part of L⁻¹b that lies along L⁻¹c.
  const poleConditions = (mode: number): Float64Array[] => {
    const units: Float64Array[] = [];
    for (const [piece, side] of [
      [0, -1],
      [pieces - 1, 1],
    ])
      for (let order = 0; order < TERMS; order++) {
        if (order >= mode && (order - mode) % 2 === 0) continue;
        const condition = new Float64Array(count);
        // The B-splines at a pole vanish like 1, t, t², …
        if (order < mode) condition[side < 0 ? order : count - 1 - order] = 1;
        else bases[piece].forEach((series, j) => (condition[unknown(piece, j)] = endDerivative(series, order, side)));
        removeParts(forward(lower, condition), units);
        const length = Math.sqrt(inner(condition, condition));
        if (units.length < count) units.push(condition.map((value) => value / length));
      }
    return units;
  };
  const coefficients = new Float64Array(pieces * TERMS * channels);
  let conditions: Float64Array[] = [];
  solutions.forEach((solution, c) => {
    const mode = Math.ceil(Math.floor(c / 3) / 2);
    if (!periodic && (c === 0 || c % 6 === 3) && mode <= TERMS) conditions = poleConditions(mode);
    removeParts(forward(lower, solution), conditions);
    backward(lower, solution);
    if (!periodic) solution.fill(0, 0, Math.min(mode, TERMS)).fill(0, count - Math.min(mode, TERMS));
    bases.forEach((basis, piece) => {
      const at = piece * TERMS * channels + c;
      if (c < 3) coefficients[at] = origin[c];
      for (let j = 0; j < TERMS; j++)
        for (let k = 0; k < TERMS; k++) coefficients[at + k * channels] += solution[unknown(piece, j)] * basis[j][k];
    });
  });
  return { topology, breaks: Float64Array.from(breaks), terms: TERMS, modes: (channels - 3) / 6, coefficients };
}

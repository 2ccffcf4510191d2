// Between values at equispaced θ and the coefficients of 1, cos θ, sin θ, … on a few vectors; the backend has the hot ones.
import type { Complex } from '../../base/values';
import { NODES, type Panels, orderOfHarmonic } from './panels';

/** Doubles of one harmonic or one θ on a panel. */
const ROW = 2 * NODES;

const circles = new Map<number, { cos: Float64Array; sin: Float64Array }>();

function circle(count: number) {
  let points = circles.get(count);
  if (!points) {
    const angles = Float64Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / count);
    circles.set(count, (points = { cos: angles.map(Math.cos), sin: angles.map(Math.sin) }));
  }
  return points;
}

const isSine = (harmonic: number): boolean => harmonic > 0 && harmonic % 2 === 0;

/** The mean of a harmonic's square. The last cosine of an even ring is ±1 at every node. */
export const meanSquare = (harmonic: number, points: number): number =>
  harmonic === 0 || 2 * orderOfHarmonic(harmonic) === points ? 1 : 0.5;

/** Replaces the rows j and points - j of a panel by their sum and difference. */
function pairRows(vector: Float64Array, first: number, points: number): void {
  for (let j = 1; 2 * j < points; j++) {
    for (let a = first + ROW * j, b = first + ROW * (points - j), end = a + ROW; a < end; a++, b++) {
      const sum = vector[a] + vector[b];
      vector[b] = vector[a] - vector[b];
      vector[a] = sum;
    }
  }
}

/** Cosines meet only the even part of a ring's values, and sines the odd part. */
function transform(panels: Panels, given: Float64Array, forward: boolean): Float64Array {
  const [from, to] = [forward ? given.slice() : given, new Float64Array(given.length)];
  panels.ringPoints.forEach((points, panel) => {
    const first = 2 * panels.offsets[panel];
    const { cos, sin } = circle(points);
    if (forward) pairRows(from, first, points);
    for (let harmonic = 0; harmonic < points; harmonic++) {
      const [sine, wave] = [isSine(harmonic), orderOfHarmonic(harmonic)];
      const scale = forward ? 1 / (points * meanSquare(harmonic, points)) : 1;
      for (let j = sine ? 1 : 0; sine ? 2 * j < points : 2 * j <= points; j++) {
        const weight = scale * (sine ? sin : cos)[(wave * j) % points];
        const row = sine ? points - j : j;
        const read = first + ROW * (forward ? row : harmonic);
        const write = first + ROW * (forward ? harmonic : row);
        for (let i = 0; i < ROW; i++) to[write + i] += weight * from[read + i];
      }
    }
    if (!forward) pairRows(to, first, points);
  });
  return to;
}

export const toHarmonics = (panels: Panels, values: Float64Array): Float64Array => transform(panels, values, true);
export const toValues = (panels: Panels, harmonics: Float64Array): Float64Array => transform(panels, harmonics, false);

/** One ring's values at `count` equispaced θ, as re, im pairs. */
export function ringValues(harmonics: Float64Array, count: number): Float64Array {
  const values = new Float64Array(2 * count);
  const { cos, sin } = circle(count);
  for (let j = 0; 2 * j <= count; j++) {
    let evenRe = harmonics[0];
    let evenIm = harmonics[1];
    let oddRe = 0;
    let oddIm = 0;
    for (let at = 2, turn = 0; at < harmonics.length; at += 4) {
      turn += turn + j < count ? j : j - count;
      evenRe += cos[turn] * harmonics[at];
      evenIm += cos[turn] * harmonics[at + 1];
      if (at + 2 === harmonics.length) break;
      oddRe += sin[turn] * harmonics[at + 2];
      oddIm += sin[turn] * harmonics[at + 3];
    }
    const opposite = j && count - j;
    values[2 * opposite] = evenRe - oddRe;
    values[2 * opposite + 1] = evenIm - oddIm;
    values[2 * j] = evenRe + oddRe;
    values[2 * j + 1] = evenIm + oddIm;
  }
  return values;
}

/** One ring's value at θ. */
export function ringValueAt(harmonics: Float64Array, theta: number): Complex {
  const value = { re: 0, im: 0 };
  for (let harmonic = 0; 2 * harmonic < harmonics.length; harmonic++) {
    const factor = (isSine(harmonic) ? Math.sin : Math.cos)(orderOfHarmonic(harmonic) * theta);
    value.re += factor * harmonics[2 * harmonic];
    value.im += factor * harmonics[2 * harmonic + 1];
  }
  return value;
}

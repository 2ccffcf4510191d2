// Between values at equispaced θ and the coefficients of 1, cos θ, sin θ, … on a few vectors; the hot transforms are kernels.
import { NODES, type Panels, waveOfMode } from './panels';

const circles = new Map<number, { cos: Float64Array; sin: Float64Array }>();

function circle(count: number) {
  let points = circles.get(count);
  if (!points) {
    const angles = Float64Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / count);
    circles.set(count, (points = { cos: angles.map(Math.cos), sin: angles.map(Math.sin) }));
  }
  return points;
}

const isSine = (mode: number): boolean => mode > 0 && mode % 2 === 0;

/** The mean of a mode's square. The last cosine of an even ring is ±1 at every node. */
export const meanSquare = (mode: number, points: number): number =>
  mode === 0 || 2 * waveOfMode(mode) === points ? 1 : 0.5;

function transform(panels: Panels, from: Float64Array, forward: boolean): Float64Array {
  const to = new Float64Array(from.length);
  const row = 2 * NODES;
  panels.ringPoints.forEach((points, panel) => {
    const first = 2 * panels.offsets[panel];
    const { cos, sin } = circle(points);
    for (let mode = 0; mode < points; mode++) {
      const table = isSine(mode) ? sin : cos;
      const scale = forward ? 1 / (points * meanSquare(mode, points)) : 1;
      for (let j = 0; j < points; j++) {
        const weight = scale * table[(waveOfMode(mode) * j) % points];
        const read = first + row * (forward ? j : mode);
        const write = first + row * (forward ? mode : j);
        for (let i = 0; i < row; i++) to[write + i] += weight * from[read + i];
      }
    }
  });
  return to;
}

export const toModes = (panels: Panels, values: Float64Array): Float64Array => transform(panels, values, true);
export const toValues = (panels: Panels, modes: Float64Array): Float64Array => transform(panels, modes, false);

/** One ring's values at `count` equispaced θ, as re, im pairs. */
export function ringValues(modes: Float64Array, count: number): Float64Array {
  const values = new Float64Array(2 * count);
  const { cos, sin } = circle(count);
  for (let mode = 0; 2 * mode < modes.length; mode++) {
    const table = isSine(mode) ? sin : cos;
    const re = modes[2 * mode], im = modes[2 * mode + 1], step = waveOfMode(mode) % count; // prettier-ignore
    for (let j = 0, turn = 0; j < count; j++) {
      values[2 * j] += re * table[turn];
      values[2 * j + 1] += im * table[turn];
      turn += turn + step < count ? step : step - count;
    }
  }
  return values;
}

/** The mode at which the spectrum of exp(ix cos θ) has fallen to exp(-decades). */
export const waveBandwidth = (x: number, decades: number): number => x + 1.04 * Math.cbrt(decades * decades * x);

// How well a grid resolves some vectors, from the tails of their Legendre and Fourier series, and what would do better.
import { orderOfHarmonic, NODES, PANEL_RULE, type Panels } from './panels';
import { legendreValues } from '../../numerics/gauss-legendre';
import type { Sizing } from './grids';

/** Halving a panel divides its tail by about 2 to this power. */
const PANEL_ORDER = 11;

/** Rows that give the coefficients of P_14 and P_15, each of mean square 1, from the values at the nodes. */
const TOP_LEGENDRE = [14, 15].map((degree) =>
  PANEL_RULE.nodes.map(
    (x, i) => (Math.sqrt(2 * degree + 1) * legendreValues(x, NODES)[degree] * PANEL_RULE.weights[i]) / 2,
  ),
);

/** Root mean squares on one panel, as shares of the largest on any. */
export interface Tail {
  legendre: number;
  /** For each wave. */
  waves: number[];
}

function panelSquares(panels: Panels, vector: Float64Array, panel: number): Tail {
  const points = panels.ringPoints[panel];
  const squares: Tail = { legendre: 0, waves: new Array<number>((points >> 1) + 1).fill(0) };
  for (let harmonic = 0; harmonic < points; harmonic++) {
    for (let part = 0; part < 2; part++) {
      let even = 0;
      let odd = 0;
      let square = 0;
      for (let node = 0, at = 2 * (panels.offsets[panel] + NODES * harmonic) + part; node < NODES; node++, at += 2) {
        even += TOP_LEGENDRE[0][node] * vector[at];
        odd += TOP_LEGENDRE[1][node] * vector[at];
        square += (PANEL_RULE.weights[node] * vector[at] ** 2) / 2;
      }
      const share = harmonic ? 0.5 : 1;
      squares.legendre += share * (even * even + odd * odd);
      squares.waves[orderOfHarmonic(harmonic)] += share * square;
    }
  }
  return squares;
}

/** The worst of the vectors on each panel; every vector is measured against its own size, or `floor` if that is more. */
export function measureTails(panels: Panels, vectors: (Float64Array | null)[], floor = 0): Tail[] {
  const tails = panels.ringPoints.map((points) => ({
    legendre: 0,
    waves: new Array<number>((points >> 1) + 1).fill(0),
  }));
  for (const vector of vectors) {
    if (!vector) continue;
    const squares = tails.map((_, panel) => panelSquares(panels, vector, panel));
    const size = Math.max(floor * floor, 1e-300, ...squares.map(({ waves }) => waves.reduce((a, b) => a + b)));
    squares.forEach(({ legendre, waves }, panel) => {
      const tail = tails[panel];
      tail.legendre = Math.max(tail.legendre, Math.sqrt(legendre / size));
      waves.forEach((square, wave) => (tail.waves[wave] = Math.max(tail.waves[wave], Math.sqrt(square / size))));
    });
  }
  return tails;
}

/** The size of the first wave left out. Symmetry may empty every other wave, so the last two count. */
function fourierTail({ waves }: Tail): { size: number; decay: number } {
  const top = waves.length - 1;
  const envelope = (wave: number) => Math.max(waves[wave], 0.4 * (waves[wave - 1] ?? 0), 1e-17);
  const span = Math.min(top, Math.max(2, Math.round(top / 4)));
  const decay = Math.min(2, Math.max(0.1, Math.log(envelope(top - span) / envelope(top)) / Math.max(1, span)));
  return { size: envelope(top) * Math.exp(-decay), decay };
}

/** The Legendre series has fallen further by its first term left out. */
const legendreTail = ({ legendre }: Pick<Tail, 'legendre'>): number => legendre ** (NODES / 14.5);

/** Of a real function of size 1, from its values at a panel's nodes. */
export const legendreTailOf = (values: Float64Array): number =>
  legendreTail({
    legendre: Math.hypot(...TOP_LEGENDRE.map((row) => row.reduce((sum, weight, i) => sum + weight * values[i], 0))),
  });

/** @param aroundToo false where the waves are known to suffice */
export const worstTail = (tails: Tail[], aroundToo: boolean): number =>
  Math.max(...tails.map((tail) => Math.max(legendreTail(tail), aroundToo ? fourierTail(tail).size : 0)));

/**
 * What would bring every tail down to `target`. No panel grows by more than `loosest`.
 * Waves below `noise` fall at no rate to go by, and get just two more.
 */
export function sizingFromTails(
  { breaks }: Panels,
  tails: Tail[],
  target: number,
  { loosest = 1.25, noise = 0 } = {},
): Sizing {
  return {
    breaks,
    panelRates: tails.map((tail, panel) => {
      const count = (legendreTail(tail) / target) ** (1 / PANEL_ORDER);
      return Math.min(3, Math.max(1 / loosest, count)) / (breaks[panel + 1] - breaks[panel]);
    }),
    waves: tails.map((tail) => {
      const top = tail.waves.length - 1;
      const { size, decay } = fourierTail(tail);
      if (size < 0.02 * target) return Math.min(top, tail.waves.findLastIndex((wave) => wave > 0.02 * target) + 2);
      return top + Math.min(size < noise ? 2 : 0.7 * top + 3, Math.max(1, Math.log(size / target) / decay));
    }),
  };
}

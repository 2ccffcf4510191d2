// Chebyshev series in t through a surface's rings. Plain loops: a small solve runs this once, before any compiler helps.
import { largest } from '../base/reals';
import { parameterLength, type Surface } from './surface';

/** Chebyshev points a piece, and the terms of them that may be kept: the rest must be round-off. */
const NODES = 40;
const MAX_TERMS = 32;
// Relative to the largest coordinate.
const ROUND_OFF = 2e-16;
export const TOLERANCE = 3e-15;

/** The Fourier series of the ring at t, indexed [wave][axis]. */
export type RingFunction = (t: number) => ArrayLike<number>;

export interface Piece {
  end: number;
  /** The Chebyshev series of each entry of a ring; none for one that is zero throughout. */
  series: (Float64Array | undefined)[];
  /** The largest of the terms that are dropped, and of as many before them. */
  noise: number;
  lastKept: number;
}

/** cos(πi / 2n) for i below 4n, n being NODES. */
const COSINES = new Float64Array(4 * NODES);
for (let i = 0; i < 4 * NODES; i++)
  COSINES[i] = Math.sin((Math.PI * (NODES - Math.min(i, 4 * NODES - i))) / (2 * NODES));

/** Even terms see the sums of mirrored nodes, and odd terms their differences. */
function chebyshevSeries(values: Float64Array): Float64Array {
  const series = new Float64Array(NODES);
  for (let node = 0; node < NODES / 2; node++) {
    const sum = values[node] + values[NODES - 1 - node];
    const difference = values[node] - values[NODES - 1 - node];
    for (let term = 0, step = 2 * node + 1; term < NODES; term += 2) {
      series[term] += sum * COSINES[(term * step) % (4 * NODES)];
      series[term + 1] += difference * COSINES[(term * step + step) % (4 * NODES)];
    }
  }
  for (let term = 0; term < NODES; term++) series[term] = (series[term] * (term ? 2 : 1)) / NODES;
  return series;
}

export function samplePiece(start: number, end: number, ringOf: RingFunction): Piece {
  const columns: (Float64Array | undefined)[] = [];
  for (let node = 0; node < NODES; node++) {
    const ring = ringOf((start + end) / 2 + ((end - start) / 2) * COSINES[2 * node + 1]);
    for (let i = 0; i < ring.length; i++) if (ring[i] !== 0) (columns[i] ??= new Float64Array(NODES))[node] = ring[i];
  }
  const series = Array.from(columns, (column) => column && chebyshevSeries(column));
  const peak = (from: number, to: number) => largest(series.map((own) => (own ? largest(own, from, to) : 0)));
  return { end, series, noise: peak(MAX_TERMS, NODES), lastKept: peak(2 * MAX_TERMS - NODES, MAX_TERMS) };
}

/** Packs the pieces, without the terms and modes that are round-off. */
export function assemble(topology: Surface['topology'], start: number, pieces: Piece[], magnitude: number): Surface {
  let [terms, modes] = [1, 1];
  const kept = pieces.flatMap(({ series, noise }, piece) => {
    const floor = Math.max(ROUND_OFF * magnitude, 1.5 * noise);
    return series.flatMap((own, entry) => {
      if (!own || largest(own, 0, MAX_TERMS) <= Math.max(TOLERANCE * magnitude, 2 * floor)) return [];
      for (let term = terms; term < MAX_TERMS; term++) if (Math.abs(own[term]) > floor) terms = term + 1;
      modes = Math.max(modes, Math.floor((entry + 3) / 6));
      return { piece, entry, own, floor };
    });
  });
  const length = 3 * (2 * modes + 1);
  const coefficients = new Float64Array(pieces.length * terms * length);
  for (const { piece, entry, own, floor } of kept)
    for (let term = 0; term < terms; term++)
      if (Math.abs(own[term]) > floor) coefficients[(piece * terms + term) * length + entry] = own[term];
  return { topology, breaks: Float64Array.of(start, ...pieces.map(({ end }) => end)), terms, modes, coefficients };
}

/** A surface from rings in closed form, which `count` even pieces are known to resolve. */
export function surfaceOfRings(topology: Surface['topology'], count: number, ringOf: RingFunction): Surface {
  const span = parameterLength({ topology }) / count;
  const pieces = Array.from({ length: count }, (_, i) => samplePiece(i * span, (i + 1) * span, ringOf));
  return assemble(topology, 0, pieces, largest(ringOf(1)));
}

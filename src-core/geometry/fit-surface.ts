import FFT from 'fft.js';
import { InputError } from '../case/errors';
import type { Vector } from '../case/values';
import { parameterLength, pointOnRing, ringAt, type Surface } from './surface';
import { distance } from './vector';
import { describeParameters } from './where';

export type Parametrization = (t: number, theta: number) => Vector;

/** Chebyshev points a piece, and the terms of them that may be kept: the rest must be round-off. */
const NODES = 40;
const MAX_TERMS = 32;
const MAX_RING_SAMPLES = 1024;
/** Samples after which a shape is given up as too intricate. A rounded cube takes about half of them. */
const MAX_SAMPLES = 500_000;
const MAX_PIECES = 128;
const SHORTEST_PIECE = 2 ** -18;
// The next four are relative to the largest coordinate.
const ROUND_OFF = 2e-16;
const TOLERANCE = 3e-15;
/** A series that has stopped falling below this has met the noise of its formula, such as sqrt(1 - cos(t)^2). */
const NOISE = 1e-12;
/** A miss this large between the samples is a feature that they stepped over. */
const MISS = 1e-10;
/** Golden-ratio steps share no period with any grid. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

interface Piece {
  end: number;
  /** Ring series, one a Chebyshev term. */
  terms: Float64Array[];
  noise: number;
}

function largest(values: Float64Array, from = 0, to = values.length): number {
  let most = 0;
  for (let i = from; i < to; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

const transforms = new Map<number, FFT>();

/** The series [wave][axis] through `count` even samples of the ring at t, without the Nyquist mode. */
function sampleRing(point: Parametrization, t: number, count: number): Float64Array {
  const fft = transforms.get(count) ?? new FFT(count);
  transforms.set(count, fft);
  const samples = Array.from({ length: count }, (_, j) => point(t, (2 * Math.PI * j) / count));
  const ring = new Float64Array(3 * (count - 1));
  const values = new Float64Array(count);
  const spectrum = new Float64Array(2 * count);
  for (let axis = 0; axis < 3; axis++) {
    for (let j = 0; j < count; j++) values[j] = samples[j][axis];
    fft.realTransform(spectrum, values);
    ring[axis] = spectrum[0] / count;
    for (let m = 1; 2 * m < count; m++) {
      ring[6 * m - 3 + axis] = (2 * spectrum[2 * m]) / count;
      ring[6 * m + axis] = (-2 * spectrum[2 * m + 1]) / count;
    }
  }
  return ring;
}

/** Whether a series has ended, from its largest coefficient in the last stretch and in the one before. */
const hasEnded = (before: number, tail: number, magnitude: number): boolean =>
  tail <= TOLERANCE * magnitude || (tail <= NOISE * magnitude && before <= 4 * tail);

/** The ring at t with as many modes as it needs. */
function resolveRing(point: Parametrization, t: number, magnitude: number, firstCount: number): Float64Array {
  for (let count = firstCount; ; count *= 2) {
    const ring = sampleRing(point, t, count);
    const startOf = (fraction: number) => 6 * count * fraction - 3;
    const ended = hasEnded(largest(ring, startOf(2 / 8), startOf(3 / 8)), largest(ring, startOf(3 / 8)), magnitude);
    if (!ended && count < MAX_RING_SAMPLES) continue;
    let worst = { theta: 0, miss: 0 };
    for (let probe = 1; probe <= (ended ? 3 : count); probe++) {
      const theta = 2 * Math.PI * (((probe + 1000 * t) * GOLDEN) % 1);
      const miss = distance(pointOnRing(ring, theta), point(t, theta));
      if (miss > worst.miss) worst = { theta, miss };
    }
    if (ended && worst.miss <= MISS * magnitude) return ring;
    if (count === MAX_RING_SAMPLES) throw notSmooth(describeParameters(t, worst.theta), 'theta');
  }
}

const notSmooth = (where: string, parameter: string) =>
  new InputError(
    `the surface is not smooth, or varies too fast with ${parameter}, near ${where}. ` +
      'Round off any edge, tip or step there (abs, min, max and roots of zero make them).',
  );

/** cos(πi / 2n) for i below 4n, n being NODES. */
const COSINES = Float64Array.from({ length: 4 * NODES }, (_, i) => {
  const folded = Math.min(i, 4 * NODES - i);
  return Math.sin((Math.PI * (NODES - folded)) / (2 * NODES));
});

function chebyshevTerms(rings: Float64Array[]): Float64Array[] {
  const length = Math.max(...rings.map((ring) => ring.length));
  const terms = rings.map(() => new Float64Array(length));
  const column = new Float64Array(NODES);
  for (let i = 0; i < length; i++) {
    for (let node = 0; node < NODES; node++) column[node] = i < rings[node].length ? rings[node][i] : 0;
    if (largest(column) === 0) continue;
    for (let term = 0; term < NODES; term++) {
      let sum = 0;
      for (let node = 0; node < NODES; node++) sum += column[node] * COSINES[(term * (2 * node + 1)) % (4 * NODES)];
      terms[term][i] = (sum * (term ? 2 : 1)) / NODES;
    }
  }
  return terms;
}

/** Packs the pieces, without the terms and modes that are round-off. */
function assemble(topology: Surface['topology'], start: number, pieces: Piece[], magnitude: number): Surface {
  let terms = 1;
  let modes = 1;
  for (const piece of pieces) {
    const floor = Math.max(ROUND_OFF * magnitude, 1.5 * piece.noise);
    for (let i = 0; i < piece.terms[0].length; i++) {
      const absent = piece.terms.every((ring) => Math.abs(ring[i]) <= Math.max(TOLERANCE * magnitude, 2 * floor));
      piece.terms.forEach((ring, term) => {
        if (absent || Math.abs(ring[i]) <= floor) ring[i] = 0;
        else terms = Math.max(terms, term + 1);
      });
      if (!absent) modes = Math.max(modes, Math.floor((i + 3) / 6));
    }
  }
  const length = 3 * (2 * modes + 1);
  const coefficients = new Float64Array(pieces.length * terms * length);
  pieces.forEach((piece, index) => {
    for (let term = 0; term < terms; term++)
      coefficients.set(piece.terms[term].subarray(0, length), (index * terms + term) * length);
  });
  return { topology, breaks: Float64Array.of(start, ...pieces.map(({ end }) => end)), terms, modes, coefficients };
}

export function largestCoordinate(topology: Surface['topology'], point: Parametrization): number {
  let most = 0;
  for (let i = 0.5; i < 16; i++)
    most = Math.max(
      most,
      ...point((parameterLength({ topology }) * i) / 16, 2 * Math.PI * ((i * GOLDEN) % 1)).map(Math.abs),
    );
  return most;
}

/**
 * Fits point(t, θ) to about 1e-14 of its largest coordinate, halving pieces in t and doubling samples in θ as needed.
 * Orientation is left as it comes.
 * @param knownModes the highest mode in θ of a shape known to be smooth: saves the search and the checks between samples
 */
export function fitSurface(topology: Surface['topology'], point: Parametrization, knownModes?: number): Surface {
  const length = parameterLength({ topology });
  let magnitude = largestCoordinate(topology, point);
  const pieces: Piece[] = [];
  let samples = 0;
  let ringSamples = 8;

  const ringOf = (t: number): Float64Array => {
    if (knownModes) return sampleRing(point, t, 2 ** Math.ceil(Math.log2(2 * knownModes + 1)));
    // From half the samples of the last ring, its neighbour.
    const ring = resolveRing(point, t, magnitude, Math.max(8, ringSamples / 2));
    ringSamples = ring.length / 3 + 1;
    samples += ringSamples;
    if (samples > MAX_SAMPLES) throw notSmooth(describeParameters(t), 't');
    magnitude = Math.max(magnitude, largest(ring));
    return ring;
  };

  const holdsBetweenSamples = (start: number, piece: Piece): boolean => {
    const surface = assemble(topology, start, [piece], magnitude);
    const probes = Math.ceil((384 * (piece.end - start)) / length);
    for (let probe = 0.5; probe < probes; probe++) {
      const t = start + ((piece.end - start) * probe) / probes;
      const theta = 2 * Math.PI * ((probe * GOLDEN) % 1);
      if (distance(pointOnRing(ringAt(surface, t), theta), point(t, theta)) > MISS * magnitude) return false;
    }
    return true;
  };

  const fit = (start: number, end: number): void => {
    const middle = (start + end) / 2;
    const rings = Array.from({ length: NODES }, (_, j) => ringOf(middle + ((end - start) / 2) * COSINES[2 * j + 1]));
    const terms = chebyshevTerms(rings);
    const peak = (from: number, to: number) => Math.max(...terms.slice(from, to).map((ring) => largest(ring)));
    const piece = { end, terms: terms.slice(0, MAX_TERMS), noise: peak(MAX_TERMS, NODES) };
    const ended = hasEnded(peak(2 * MAX_TERMS - NODES, MAX_TERMS), piece.noise, magnitude);
    if (ended && (knownModes || holdsBetweenSamples(start, piece))) return void pieces.push(piece);
    if (end - start <= SHORTEST_PIECE * length || pieces.length >= MAX_PIECES)
      throw notSmooth(describeParameters(middle), 't');
    fit(start, middle);
    fit(middle, end);
  };

  fit(0, length);
  return assemble(topology, 0, pieces, magnitude);
}

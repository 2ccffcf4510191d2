import FFT from 'fft.js';
import { InputError } from '../base/errors';
import type { Vector } from '../base/values';
import { largest } from '../base/reals';
import { assemble, type Piece, samplePiece, TOLERANCE } from './pieces';
import { parameterLength, pointOnRing, ringAt, type Surface } from './surface';
import { distance } from '../base/vector';

export type Parametrization = (t: number, theta: number) => Vector;

/** A place where samples could miss a feature, which reaches over `span` in t. */
export interface Probe {
  t: number;
  theta: number;
  span: [from: number, to: number];
}

const MAX_RING_SAMPLES = 1024;
/** Samples after which a shape is given up as too intricate. A rounded cube takes about half of them. */
const MAX_SAMPLES = 500_000;
const MAX_PIECES = 128;
const SHORTEST_PIECE = 2 ** -18;
// The next two are relative to the largest coordinate.
/** A series that has stopped falling below this has met the noise of its formula, such as sqrt(1 - cos(t)^2). */
const NOISE = 1e-12;
/** A miss this large between the samples is a feature that they stepped over. */
const MISS = 1e-10;
/** Golden-ratio steps share no period with any grid. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const transforms = new Map<number, FFT>();

/** The series [wave][axis] through `count` even samples of the ring at t, without the Nyquist mode. */
function sampleRing(point: Parametrization, t: number, count: number): Float64Array {
  const fft = transforms.get(count) ?? new FFT(count);
  transforms.set(count, fft);
  const samples: Vector[] = [];
  for (let j = 0; j < count; j++) samples.push(point(t, (2 * Math.PI * j) / count));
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

/** The ring at t with as many modes as it needs, also at these `angles`. */
function resolveRing(
  point: Parametrization,
  t: number,
  magnitude: number,
  firstCount: number,
  angles: number[],
): Float64Array {
  for (let count = firstCount; ; count *= 2) {
    const ring = sampleRing(point, t, count);
    const startOf = (fraction: number) => 6 * count * fraction - 3;
    const ended = hasEnded(largest(ring, startOf(2 / 8), startOf(3 / 8)), largest(ring, startOf(3 / 8)), magnitude);
    if (!ended && count < MAX_RING_SAMPLES) continue;
    let worst = { theta: 0, miss: 0 };
    const spread = Array.from(
      { length: ended ? 3 : count },
      (_, i) => 2 * Math.PI * (((i + 1 + 1000 * t) * GOLDEN) % 1),
    );
    for (const theta of [...spread, ...angles]) {
      const miss = distance(pointOnRing(ring, theta), point(t, theta));
      if (miss > worst.miss) worst = { theta, miss };
    }
    if (ended && worst.miss <= MISS * magnitude) return ring;
    if (count === MAX_RING_SAMPLES) throw unresolved(t, worst.theta);
  }
}

const unresolved = (t: number, theta?: number) => new InputError({ code: 'surface-unresolved', t, theta });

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
export function fitSurface(
  topology: Surface['topology'],
  point: Parametrization,
  knownModes?: number,
  probes: Probe[] = [],
): Surface {
  const length = parameterLength({ topology });
  let magnitude = largestCoordinate(topology, point);
  const pieces: Piece[] = [];
  let samples = 0;
  let ringSamples = 8;

  const ringOf = (t: number): Float64Array => {
    if (knownModes) return sampleRing(point, t, 2 ** Math.ceil(Math.log2(2 * knownModes + 1)));
    // From half the samples of the last ring, its neighbour.
    const angles = probes.filter(({ span }) => span[0] <= t && t <= span[1]).map(({ theta }) => theta);
    const ring = resolveRing(point, t, magnitude, Math.max(8, ringSamples / 2), angles);
    ringSamples = ring.length / 3 + 1;
    samples += ringSamples;
    if (samples > MAX_SAMPLES) throw unresolved(t);
    magnitude = Math.max(magnitude, largest(ring));
    return ring;
  };

  const holdsBetweenSamples = (start: number, piece: Piece): boolean => {
    const surface = assemble(topology, start, [piece], magnitude);
    const count = Math.ceil((384 * (piece.end - start)) / length);
    const even = Array.from({ length: count }, (_, i) => ({
      t: start + ((piece.end - start) * (i + 0.5)) / count,
      theta: 2 * Math.PI * (((i + 0.5) * GOLDEN) % 1),
    }));
    return [...even, ...probes.filter(({ t }) => start <= t && t <= piece.end)].every(
      ({ t, theta }) => distance(pointOnRing(ringAt(surface, t), theta), point(t, theta)) <= MISS * magnitude,
    );
  };

  const fit = (start: number, end: number): void => {
    const middle = (start + end) / 2;
    const piece = samplePiece(start, end, ringOf);
    const ended = hasEnded(piece.lastKept, piece.noise, magnitude);
    if (ended && (knownModes || holdsBetweenSamples(start, piece))) return void pieces.push(piece);
    if (end - start <= SHORTEST_PIECE * length || pieces.length >= MAX_PIECES) throw unresolved(middle);
    fit(start, middle);
    fit(middle, end);
  };

  fit(0, length);
  return assemble(topology, 0, pieces, magnitude);
}

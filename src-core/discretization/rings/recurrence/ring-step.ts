import { ringAt, ringLength, type Surface } from '../../../geometry/surface';
import { intervalAt } from '../../../numerics/intervals';

/** Fourier series, laid out as by `ringAt`, that keep their relative accuracy however small the offset h is. */
export interface RingStep {
  /** r(t + h) - r(t) */
  chord: Float64Array;
  /** chord - h r_t(t) */
  offTargetTangent: Float64Array;
  /** chord - h r_t(t + h) */
  offSourceTangent: Float64Array;
}

/** r(t + h) - r(t) and that minus h r_t(t) within one piece, from divided differences of the Chebyshev recurrence. */
function differences(surface: Surface, piece: number, t: number, h: number): [Float64Array, Float64Array] {
  const { breaks, terms, coefficients } = surface;
  const stretch = 2 / (breaks[piece + 1] - breaks[piece]);
  const step = h * stretch;
  const x = (t - breaks[piece]) * stretch - 1;
  const y = x + step;
  const length = ringLength(surface);
  const chord = new Float64Array(length);
  const bend = new Float64Array(length);
  // T_j[x], T_j[x, x], T_j[x, y], T_j[x, x, y], started from T_{-1} = T_1
  let value = 1;
  let slope = 0;
  let first = 0;
  let second = 0;
  let last = [x, 1, 1, 0];
  for (let term = 0, at = piece * terms * length; term < terms; term++) {
    for (let i = 0; i < length; i++, at++) {
      chord[i] += step * first * coefficients[at];
      bend[i] += step * step * second * coefficients[at];
    }
    const current = [value, slope, first, second];
    second = 2 * (y * second + slope) - last[3];
    first = 2 * (y * first + value) - last[2];
    slope = 2 * (x * slope + value) - last[1];
    value = 2 * x * value - last[0];
    last = current;
  }
  return [chord, bend];
}

/** Sums the chord piece by piece, which leaves out the jumps of rounding size between pieces. */
function chordAcrossPieces(surface: Surface, piece: number, t: number, offset: number): Float64Array {
  const { breaks, topology } = surface;
  const pieces = breaks.length - 1;
  const direction = Math.sign(offset);
  const chord = new Float64Array(ringLength(surface));
  for (let left = offset; left !== 0;) {
    const room = breaks[direction > 0 ? piece + 1 : piece] - t;
    const atPole = topology === 'sphere' && piece === (direction > 0 ? pieces - 1 : 0);
    const h = atPole || Math.abs(left) <= Math.abs(room) ? left : room;
    differences(surface, piece, t, h)[0].forEach((part, i) => (chord[i] += part));
    left -= h;
    piece = (piece + direction + pieces) % pieces;
    t = breaks[direction > 0 ? piece : piece + 1];
  }
  return chord;
}

export function ringStep(surface: Surface, t: number, offset: number): RingStep {
  if (surface.topology === 'torus') t -= 2 * Math.PI * Math.floor(t / (2 * Math.PI));
  const piece = intervalAt(surface.breaks, t);
  const end = t + offset;
  if (end >= surface.breaks[piece] && end <= surface.breaks[piece + 1]) {
    const [chord, offTargetTangent] = differences(surface, piece, t, offset);
    const offSourceTangent = differences(surface, piece, end, -offset)[1].map((part) => -part);
    return { chord, offTargetTangent, offSourceTangent };
  }
  // The slopes of two pieces agree only to rounding, so the subtraction loses nothing that the surface holds.
  const chord = chordAcrossPieces(surface, piece, t, offset);
  const offTangent = (at: number) => ringAt(surface, at, 1).map((slope, i) => chord[i] - offset * slope);
  return { chord, offTargetTangent: offTangent(t), offSourceTangent: offTangent(end) };
}

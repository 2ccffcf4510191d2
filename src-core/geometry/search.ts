// Hunts for the places where a function over a surface falls to zero, with no derivatives.
import { isLocalMinimum, sampleParameters, type Samples } from './samples';
import type { Surface } from './surface';

export interface Place {
  t: number;
  theta: number;
}

/** The samples whose finite `values` are local minima, the lowest `count` of them. */
export function lowestMinima(surface: Surface, samples: Samples, values: Float64Array, count: number): number[] {
  const valueOf = (sample: number) => values[sample];
  const minima: number[] = [];
  for (let sample = 0; sample < values.length; sample++)
    if (values[sample] < Infinity && isLocalMinimum(surface, samples, sample, valueOf)) minima.push(sample);
  return minima.sort((a, b) => values[a] - values[b]).slice(0, count);
}

/**
 * Compass search from a sample for a place where `value`, which is never negative, is at most `zero`.
 * @param change the most that `value` changes across the sample's cell: the search ends once it cannot get to zero
 */
export function findZero(
  surface: Surface,
  samples: Samples,
  sample: number,
  value: (place: Place) => number,
  { zero, change }: { zero: number; change: number },
): Place | undefined {
  const { tEdges, thetaEdges, thetas } = samples;
  const [row, column] = [Math.floor(sample / thetas.length), sample % thetas.length];
  const [height, width] = [tEdges[row + 1] - tEdges[row], thetaEdges[column + 1] - thetaEdges[column]];
  const hasPoles = surface.topology === 'sphere';
  let best = sampleParameters(samples, sample);
  let least = value(best);
  for (let step = 0.5, polls = 0; least > zero && step > 1e-10 && polls < 400; polls++) {
    const from = best;
    const across = hasPoles ? Math.min(1, (step * width) / Math.sin(from.t)) : step * width;
    for (const [down, round] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      let place = { t: from.t + down * step * height, theta: from.theta + round * across };
      if (hasPoles && (place.t < 0 || place.t > Math.PI))
        place = { t: place.t < 0 ? -place.t : 2 * Math.PI - place.t, theta: place.theta + Math.PI };
      const found = value(place);
      if (found < least * (1 - 1e-9)) [best, least] = [place, found];
    }
    if (best !== from) continue;
    if (least > 16 * step * change) break;
    step /= 2;
  }
  return least <= zero ? best : undefined;
}

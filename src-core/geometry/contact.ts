import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { boxesMeet, looseBox } from './bounds';
import { closestPoint } from './closest-point';
import { Frame, R } from './frame';
import { boundingSphere } from './measures';
import { asEllipsoid, ellipsoidsApart } from './round-shapes';
import { samplePoint, surfaceSamples } from './samples';
import { findZero, lowestMinima, type Place } from './search';
import type { Surface } from './surface';
import { distance } from '../base/vector';

/** Surfaces nearer than this share of the smaller one's size touch. */
export const TOUCHING = 1e-7;
const MAX_SEARCHES = 12;

export interface Contact {
  point: Vector;
  kind: 'cross' | 'touch' | 'coincide';
}

/** Follows the distance to `large` over the surface of `small`. */
function search(small: Surface, large: Surface): Contact | undefined {
  const [own, other] = [boundingSphere(small), boundingSphere(large)];
  if (distance(own.centre, other.centre) > 1.001 * (own.radius + other.radius)) return undefined;
  const [inner, outer] = [asEllipsoid(small), asEllipsoid(large)];
  if (inner && outer && ellipsoidsApart(outer, inner)) return undefined;
  const samples = surfaceSamples(small);
  const zero = TOUCHING * looseBox(small).size;
  let [lowest, highest] = [0, 0];
  const gapAt = (point: Vector) => {
    const signed = closestPoint(large, point).distance;
    [lowest, highest] = [Math.min(lowest, signed), Math.max(highest, signed)];
    return Math.abs(signed);
  };
  const gaps = samples.reaches.map((reach, sample) => {
    const point = samplePoint(samples, sample);
    if (distance(point, other.centre) - other.radius <= reach) return gapAt(point);
    highest = Infinity;
    return Infinity;
  });
  if (gaps.every((gap) => gap <= zero)) return { point: samplePoint(samples, 0), kind: 'coincide' };
  const frame = new Frame(small);
  const pointAt = ({ t, theta }: Place) => frame.ring(t).at(theta).vector(R);
  const starts = lowestMinima(small, samples, gaps, MAX_SEARCHES);
  const crosses = () => lowest < -10 * zero && highest > 10 * zero;
  for (const sample of starts) {
    const change = samples.reaches[sample];
    if (gaps[sample] > change) continue;
    const place = findZero(small, samples, sample, (at) => gapAt(pointAt(at)), { zero, change });
    if (place) return { point: pointAt(place), kind: crosses() ? 'cross' : 'touch' };
  }
  return crosses() ? { point: samplePoint(samples, starts[0]), kind: 'cross' } : undefined;
}

const contactsOf = memoize((small: Surface) => memoize((large: Surface) => search(small, large)));

/** Where two surfaces cross or touch, if they do. */
export function findContact(a: Surface, b: Surface): Contact | undefined {
  const [boxA, boxB] = [looseBox(a), looseBox(b)];
  if (!boxesMeet(boxA, boxB)) return undefined;
  return boxA.size <= boxB.size ? contactsOf(a)(b) : contactsOf(b)(a);
}

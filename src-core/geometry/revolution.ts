// Finds bodies of revolution from their coefficients, and turns several onto one axis and one origin of θ.
import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { fitSurface } from './fit-surface';
import { largest } from '../base/reals';
import { Frame, R, R_T } from './frame';
import { orientOutward } from './measures';
import { mapSurface } from './pose';
import { parameterLength, ringLength, type Surface } from './surface';
import { add, cross, distance, dot, norm, normalize, scale, subtract } from '../base/vector';

/** Departures below this share of the size are round-off. */
const SLACK = 2e-14;

/** The ring at t is centre(t) + radius(t)·(cos θ·first + sin θ·second). */
export interface Revolution {
  surface: Surface;
  /** A point on the axis: for a sphere, its centre. */
  origin: Vector;
  first: Vector;
  second: Vector;
  axis: Vector;
  isSphere: boolean;
  /** A length below which two points count as one. */
  slack: number;
}

function coaxialRings(surface: Surface): Revolution | undefined {
  const { coefficients, terms, breaks } = surface;
  const length = ringLength(surface);
  const vector = (at: number): Vector => [coefficients[at], coefficients[at + 1], coefficients[at + 2]];
  const sizeAt = (at: number) => Math.hypot(coefficients[at], coefficients[at + 1], coefficients[at + 2]);
  // The leading terms are enough to tell the size.
  let widest = 0;
  let size = 0;
  for (let piece = 0; piece < coefficients.length; piece += terms * length)
    for (let at = piece; at < piece + Math.min(3, terms) * length; at += length) {
      if (sizeAt(at + 3) > sizeAt(widest + 3)) widest = at;
      size = Math.max(size, sizeAt(at), sizeAt(at + 3));
    }
  const slack = SLACK * size;
  const first = normalize(vector(widest + 3));
  const axis = normalize(cross(first, vector(widest + 6)));
  const second = cross(axis, first);
  for (let at = 0; at < coefficients.length; at += length) {
    const radius = dot(vector(at + 3), first);
    const centre = at % (terms * length) ? vector(at) : subtract(vector(at), vector(0));
    const departure = Math.max(
      norm(cross(centre, axis)),
      distance(vector(at + 3), scale(first, radius)),
      distance(vector(at + 6), scale(second, radius)),
      largest(coefficients, at + 9, at + length),
    );
    if (!(departure <= slack)) return undefined;
  }
  const frame = new Frame(surface);
  const pointAt = (t: number) => frame.ring(t).at(0).vector(R);
  const centre = scale(add(pointAt(0), pointAt(Math.PI)), 0.5);
  const radius = distance(pointAt(0), centre);
  let isSphere = surface.topology === 'sphere';
  for (let i = 0.5; isSphere && i < terms * (breaks.length - 1); i++) {
    const piece = Math.floor(i / terms);
    const t = breaks[piece] + ((breaks[piece + 1] - breaks[piece]) * (i % terms)) / terms;
    isSphere = Math.abs(distance(pointAt(t), centre) - radius) <= slack;
  }
  return { surface, origin: isSphere ? centre : vector(0), first, second, axis, isSphere, slack };
}

/** A torus may turn about its axis in t rather than in θ; it is then refitted with the two exchanged. */
export const revolutionOf = memoize((surface: Surface): Revolution | undefined => {
  const found = coaxialRings(surface);
  if (found || surface.topology === 'sphere') return found;
  const frame = new Frame(surface);
  const speeds = [0.3, 1.4, 2.9, 5.1].map((t) => frame.ring(t).at(0.7).dot(R_T, R_T));
  if (speeds.some((speed) => Math.abs(speed - speeds[0]) > 1e-10 * speeds[0])) return undefined;
  return coaxialRings(orientOutward(fitSurface('torus', (t, theta) => frame.ring(theta).at(t).vector(R))));
});

function reverseParameter(surface: Surface): Surface {
  const { breaks, terms, coefficients } = surface;
  const length = ringLength(surface);
  const pieceLength = terms * length;
  return {
    ...surface,
    breaks: breaks.map((t) => parameterLength(surface) - t).reverse(),
    coefficients: coefficients.map((_, at) => {
      const mirror = (breaks.length - 2 - Math.floor(at / pieceLength)) * pieceLength + (at % pieceLength);
      return Math.floor((at % pieceLength) / length) % 2 ? -coefficients[mirror] : coefficients[mirror];
    }),
  };
}

/** The same body with θ measured as in `frame`, whose axis is the body's own unless that is a sphere. */
function turnTo(body: Revolution, frame: Pick<Revolution, 'first' | 'second' | 'axis'>): Surface {
  if (body.first === frame.first) return body.surface;
  const isReflection = !body.isSphere && dot(body.axis, frame.axis) < 0;
  const axis = scale(frame.axis, isReflection ? -1 : 1);
  const map = (v: Vector) =>
    add(
      add(scale(frame.first, dot(v, body.first)), scale(frame.second, dot(v, body.second))),
      scale(axis, dot(v, body.axis)),
    );
  const units: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const turned = mapSurface(body.surface, units.map(map), subtract(body.origin, map(body.origin)));
  return isReflection ? reverseParameter(turned) : turned;
}

/**
 * The surfaces, reparametrized to turn in step about one axis; undefined if they have none in common.
 * @param required the direction that the axis must have
 * @param preferred the direction to give it, from the centre of spheres that leave it free
 */
export function shareAxis(
  surfaces: Surface[],
  required: Vector | undefined,
  preferred: (centre: Vector) => Vector | undefined,
): Surface[] | undefined {
  const bodies = surfaces.map(revolutionOf).filter((body) => body !== undefined);
  if (bodies.length < surfaces.length) return undefined;
  const slack = 4 * Math.max(...bodies.map((body) => body.slack));
  const lead = bodies.find((body) => !body.isSphere) ?? bodies[0];
  const apart = bodies.map((body) => subtract(body.origin, lead.origin));
  const widest = apart.reduce((a, b) => (norm(b) > norm(a) ? b : a));
  const free = required ?? (norm(widest) > slack ? widest : preferred(lead.origin));
  let frame: Pick<Revolution, 'first' | 'second' | 'axis'> = lead;
  if (lead.isSphere && free && norm(free) > 0) {
    const axis = normalize(free);
    const first = normalize(cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    frame = { axis, first, second: cross(axis, first) };
  }
  const isAlong = (direction: Vector) => norm(cross(direction, frame.axis)) <= SLACK;
  const coaxial = bodies.every(
    (body, i) => (body.isSphere || isAlong(body.axis)) && norm(cross(apart[i], frame.axis)) <= slack,
  );
  return coaxial && (!required || isAlong(required)) ? bodies.map((body) => turnTo(body, frame)) : undefined;
}

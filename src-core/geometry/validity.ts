import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { looseBox } from './bounds';
import { Frame, NORMAL, R } from './frame';
import { sampleParameters, surfaceSamples } from './samples';
import { findZero, lowestMinima, type Place } from './search';
import { findSelfCrossing } from './self-crossing';
import { pointOnRing, ringAt, type Surface } from './surface';
import { distance, norm } from '../base/vector';
import { describeParameters, describePoint, rounded } from '../base/where';

/** A gap of more than this share of the largest coordinate is a hole. */
export const OPEN_GAP = 1e-9;
/** Radians by which the normal may jump. */
const CREASE = 1e-3;
/** An area element below this share of the largest has collapsed. */
const PINCH = 1e-7;

const anglesRound = ({ modes }: Surface): number[] =>
  Array.from({ length: 8 * modes + 8 }, (_, j) => (2 * Math.PI * j) / (8 * modes + 8));

function describe(surface: Surface, { t, theta }: Place): string {
  const turned = (angle: number) => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI) + 1e-6);
  const point = pointOnRing(ringAt(surface, t), theta).map((x) =>
    Math.abs(x) < 1e-5 * looseBox(surface).size ? 0 : x,
  );
  return `${describeParameters(turned(t), turned(theta))}, the point ${describePoint([point[0], point[1], point[2]])}`;
}

function checkPoles(surface: Surface, allowed: number): void {
  for (const t of [0, Math.PI]) {
    const ring = ringAt(surface, t);
    const width = Math.max(
      ...anglesRound(surface).map((theta) => distance(pointOnRing(ring, theta), pointOnRing(ring, 0))),
    );
    if (width > allowed)
      throw new InputError(
        `the surface is open at t = ${t ? 'π' : 0}, where it has a hole ${rounded(width)} across. With topology "sphere", ` +
          't = 0 and t = π must each give one point for every theta; a ring-shaped body has topology "torus".',
      );
  }
}

/** The largest jump, and its place, in the point or the normal from one piece to the next. */
function largestJump(surface: Surface, offset: number): Place & { jump: number } {
  const { breaks, topology } = surface;
  const [before, after] = [new Frame(surface), new Frame(surface)];
  const pieces = breaks.length - 1;
  let worst = { t: 0, theta: 0, jump: 0 };
  for (let piece = topology === 'torus' ? 0 : 1; piece < pieces; piece++) {
    const previous = (piece + pieces - 1) % pieces;
    before.ring(breaks[previous + 1], previous);
    after.ring(breaks[piece], piece);
    for (const theta of anglesRound(surface)) {
      const jump = distance(before.at(theta).vector(offset), after.at(theta).vector(offset));
      if (jump > worst.jump * (1 + 1e-9)) worst = { t: breaks[piece], theta, jump };
    }
  }
  return worst;
}

function checkClosed(surface: Surface): void {
  const { low, high, size } = looseBox(surface);
  const allowed = OPEN_GAP * Math.max(norm(low), norm(high));
  if (!(size > Math.max(allowed, 1 / LIMITS.magnitude)))
    throw new InputError('the surface is a single point. Make x, y and z vary with t and theta.');
  if (surface.topology === 'sphere') checkPoles(surface, allowed);
  const step = largestJump(surface, R);
  if (step.jump > allowed)
    throw new InputError(
      `the surface is open at ${describe(surface, step)}, where it has a gap of ${rounded(step.jump)}. ` +
        (step.t
          ? 'Make x, y and z continuous there.'
          : 'With topology "torus", x, y and z must repeat with period 2π in t.'),
    );
}

function checkUnpinched(surface: Surface): void {
  const samples = surfaceSamples(surface);
  const frame = new Frame(surface);
  // The area element, without the factor by which it must shrink at a pole.
  const hasPoles = surface.topology === 'sphere';
  const element = (jacobian: number, t: number) => (hasPoles ? jacobian / Math.sin(t) : jacobian);
  const elementAt = (place: Place) => {
    const t = hasPoles ? Math.min(Math.max(place.t, 1e-9), Math.PI - 1e-9) : place.t;
    return element(frame.ring(t).at(place.theta).jacobian, t);
  };
  const elements = samples.jacobians.map((jacobian, sample) => element(jacobian, sampleParameters(samples, sample).t));
  const largest = elements.reduce((a, b) => Math.max(a, b));
  for (const sample of lowestMinima(surface, samples, elements, 16)) {
    if (elements[sample] > largest / 2) break;
    const place = findZero(surface, samples, sample, elementAt, { zero: PINCH * largest, change: largest });
    if (place)
      throw new InputError(
        `the surface is pinched, or crosses itself, at ${describe(surface, place)}: its area element vanishes there. ` +
          (surface.topology === 'torus'
            ? 'Thicken it there; a body without a hole has topology "sphere".'
            : 'Thicken or round it there, and keep the point moving as t and theta do.'),
      );
  }
}

function checkSmooth(surface: Surface): void {
  const crease = largestJump(surface, NORMAL);
  if (crease.jump > CREASE)
    throw new InputError(`the surface is not smooth: it has an edge at ${describe(surface, crease)}. Round it off.`);
  if (surface.topology === 'torus') return;
  const frame = new Frame(surface);
  for (const t of [0, Math.PI]) {
    const first = frame.ring(t).at(0).vector(NORMAL);
    if (anglesRound(surface).some((theta) => distance(frame.at(theta).vector(NORMAL), first) > CREASE))
      throw new InputError(
        `the surface is not smooth: it has a sharp tip at the pole ${describe(surface, { t, theta: 0 })}. ` +
          'Round it off; a ripple cos(m*theta) is smooth at the poles when it is multiplied by sin(t)^m.',
      );
  }
}

/** Refuses a surface that is open, pinched, creased or crosses itself, saying where. */
export function checkSurface(surface: Surface): void {
  checkClosed(surface);
  checkUnpinched(surface);
  checkSmooth(surface);
  const crossing = findSelfCrossing(surface);
  if (crossing)
    throw new InputError(
      `the surface crosses itself at ${describe(surface, crossing[0])}, which it reaches again at ` +
        `${describeParameters(crossing[1].t, crossing[1].theta)}. Change the shape so that those parts stay apart.`,
    );
}

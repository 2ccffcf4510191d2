import { InputError } from '../base/errors';
import type { SurfacePlace } from '../base/codes/surface';
import { LIMITS } from '../base/limits';
import { looseBox } from './bounds';
import { Frame, NORMAL, R } from './frame';
import { sampleParameters, surfaceSamples } from './samples';
import { findZero, lowestMinima, type Place } from './search';
import { findSelfCrossing } from './self-crossing';
import { pointOnRing, ringAt, type Surface } from './surface';
import { distance, norm } from '../base/vector';

/** A gap of more than this share of the largest coordinate is a hole. */
export const OPEN_GAP = 1e-9;
/** Radians by which the normal may jump. */
const CREASE = 1e-3;
/** An area element below this share of the largest has collapsed. */
const PINCH = 1e-7;

const anglesRound = ({ modes }: Surface): number[] =>
  Array.from({ length: 8 * modes + 8 }, (_, j) => (2 * Math.PI * j) / (8 * modes + 8));

/** With the angles within one turn, and coordinates that are nearly 0 as 0. */
function locate(surface: Surface, { t, theta }: Place): SurfacePlace {
  const turned = (angle: number) => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI) + 1e-6);
  const point = pointOnRing(ringAt(surface, t), theta).map((x) =>
    Math.abs(x) < 1e-5 * looseBox(surface).size ? 0 : x,
  );
  return { t: turned(t), theta: turned(theta), point: [point[0], point[1], point[2]] };
}

function checkPoles(surface: Surface, allowed: number): void {
  for (const t of [0, Math.PI]) {
    const ring = ringAt(surface, t);
    const width = Math.max(
      ...anglesRound(surface).map((theta) => distance(pointOnRing(ring, theta), pointOnRing(ring, 0))),
    );
    if (width > allowed) throw new InputError({ code: 'surface-open-at-pole', t, width });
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
  if (!(size > Math.max(allowed, 1 / LIMITS.magnitude))) throw new InputError({ code: 'surface-single-point' });
  if (surface.topology === 'sphere') checkPoles(surface, allowed);
  const step = largestJump(surface, R);
  if (step.jump > allowed)
    throw new InputError({ code: 'surface-open-along', gap: step.jump, isAtEnds: !step.t, ...locate(surface, step) });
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
    if (place) throw new InputError({ code: 'surface-pinched', topology: surface.topology, ...locate(surface, place) });
  }
}

function checkSmooth(surface: Surface): void {
  const crease = largestJump(surface, NORMAL);
  if (crease.jump > CREASE) throw new InputError({ code: 'surface-edge', ...locate(surface, crease) });
  if (surface.topology === 'torus') return;
  const frame = new Frame(surface);
  for (const t of [0, Math.PI]) {
    const first = frame.ring(t).at(0).vector(NORMAL);
    if (anglesRound(surface).some((theta) => distance(frame.at(theta).vector(NORMAL), first) > CREASE))
      throw new InputError({ code: 'surface-tip', ...locate(surface, { t, theta: 0 }) });
  }
}

/** Refuses a surface that is open, pinched, creased or crosses itself, saying where. */
export function checkSurface(surface: Surface): void {
  checkClosed(surface);
  checkUnpinched(surface);
  checkSmooth(surface);
  const crossing = findSelfCrossing(surface);
  if (crossing)
    throw new InputError({
      code: 'surface-crosses-itself',
      again: { t: crossing[1].t, theta: crossing[1].theta },
      ...locate(surface, crossing[0]),
    });
}

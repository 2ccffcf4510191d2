// Where the bodies and sources lie with respect to each other and to the ground.
import { looseBox } from '../geometry/bounds';
import { findContact, TOUCHING } from '../geometry/contact';
import { Frame, R } from '../geometry/frame';
import { extremePoint } from '../geometry/measures';
import { norm } from '../base/vector';
import { rounded } from '../base/where';
import { InputError } from '../base/errors';
import { holdsFluid, regionOf, sideOf } from './regions';
import type { Body, Scene } from '../scene/scene';
import type { Case } from './schema';
import { describePlace, METRES_PER_UNIT } from './units';
import type { Vector } from '../base/values';

type Placed = Pick<Body, 'name' | 'surface'>;

/** A body as a message names it. */
export const called = ({ name }: Pick<Body, 'name'>): string => (/^body \d+$/.test(name) ? name : JSON.stringify(name));

function checkPlace(problem: Case, body: Placed, path: string): void {
  const { low, size } = looseBox(body.surface);
  if (!(size * problem.tolerance > Number.EPSILON * norm(low)))
    throw new InputError(
      `${called(body)} is so far from the origin for its size that round-off would exceed the tolerance. Move the scene to the origin.`,
      path,
    );
  if (!problem.ground || low[2] > 0) return;
  const depth = -extremePoint(body.surface, [0, 0, -1]).point[2];
  if (depth < -TOUCHING * size) return;
  const fault =
    depth <= TOUCHING * size
      ? 'touches the ground, the plane z = 0. Raise it to leave a gap'
      : `reaches ${rounded(depth / METRES_PER_UNIT[problem.lengthUnit])} ${problem.lengthUnit} below the ground, the plane z = 0. Raise it by more than that`;
  throw new InputError(`${called(body)} ${fault}.`, path);
}

/** Refuses bodies that meet each other or the ground, and gives each body's innermost holder, or -1. */
export function nestBodies(problem: Case, bodies: Placed[]): number[] {
  bodies.forEach((body, index) => {
    const path = `bodies.${index}.position`;
    checkPlace(problem, body, path);
    for (const earlier of bodies.slice(0, index)) {
      const contact = findContact(earlier.surface, body.surface);
      if (contact)
        throw new InputError(
          `${called(earlier)} and ${called(body)} ${contact.kind} near ` +
            `${describePlace(contact.point, problem)}. Move or resize one of them to leave a gap.`,
          path,
        );
    }
  });
  if (bodies.length === 1) return [-1];
  // No two surfaces meet, so any one point tells where a body lies.
  const holders = bodies.map(({ surface }, index) => {
    const point = new Frame(surface).ring(1).at(1).vector(R);
    return [...bodies.keys()].filter((other) => other !== index && sideOf(bodies[other].surface, point) === 'inside');
  });
  return holders.map((own) => own.find((holder) => holders[holder].length === own.length - 1) ?? -1);
}

/** Refuses a body that has no fluid round it. */
export function checkNesting(scene: Pick<Scene, 'bodies' | 'domain'>): void {
  const { bodies, domain } = scene;
  bodies.forEach((body, index) => {
    const path = `bodies.${index}.position`;
    if (domain === 'interior' && index > 0 && body.parent < 0)
      throw new InputError(
        `${called(body)} lies outside ${called(bodies[0])}, the wall of the interior domain. Move it inside; the first body is the wall.`,
        path,
      );
    const holder = bodies[body.parent];
    if (holder && !holdsFluid(scene, body.parent) && (domain === 'exterior' || index > 0))
      throw new InputError(
        `${called(body)} lies inside ${called(holder)}, whose ${holder.boundary.type} boundary lets no sound in. ` +
          `Move it out, or make ${called(holder)} a fluid.`,
        path,
      );
  });
}

/** The region of a point source (m), which must lie in a fluid and on no surface. */
export function sourceRegion(problem: Case, bodies: Body[], position: Vector, path: string): number {
  const scene = { bodies, domain: problem.domain };
  const refuse = (fault: string) =>
    new InputError(`the source at ${describePlace(position, problem)} lies ${fault}.`, path);
  const touched = bodies.find(({ surface }) => sideOf(surface, position) === 'on');
  if (touched) throw refuse(`on the surface of ${called(touched)}. Move it into the fluid`);
  const region = regionOf(scene, position);
  if (holdsFluid(scene, region)) return region;
  if (region < 0) throw refuse(`outside ${called(bodies[0])}, the wall of the interior domain. Move it inside`);
  const cavity = region === 0 ? ', or make the domain "interior" to fill that body with the medium' : '';
  throw refuse(`inside ${called(bodies[region])}, where there is no fluid. Move it out${cavity}`);
}

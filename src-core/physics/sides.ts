// The fluids of a scene, and the faces that its bodies turn to them.
import { scaled } from '../base/complex';
import type { Medium, Scene } from '../scene/scene';

/** A body's face toward one fluid. */
export interface Side {
  body: number;
  /** The body that the fluid fills, or -1 for the unbounded one. */
  region: number;
  /** 1 if the fluid is outside the body, -1 if inside. */
  sign: 1 | -1;
  medium: Medium;
  /** The normal derivative here over that on the body's first side. */
  fluxRatio: number;
}

export function mediumOf({ bodies, medium }: Scene, region: number): Medium {
  const boundary = bodies[region]?.boundary;
  return boundary && 'medium' in boundary ? boundary.medium : medium;
}

/** The side that the boundary condition faces, and then the inside of a body that holds a medium. */
export function sidesOf(scene: Scene, body: number): Side[] {
  const { boundary, parent } = scene.bodies[body];
  if (body === 0 && scene.domain === 'interior')
    return [{ body, region: 0, sign: -1, medium: scene.medium, fluxRatio: 1 }];
  const outer: Side = { body, region: parent, sign: 1, medium: mediumOf(scene, parent), fluxRatio: 1 };
  if (!('medium' in boundary)) return [outer];
  const { medium } = boundary;
  return [outer, { body, region: body, sign: -1, medium, fluxRatio: medium.density / outer.medium.density }];
}

/** The same scene with every wavenumber `factor` times as large. */
export function withWavenumbersScaled(scene: Scene, factor: number): Scene {
  const medium = (own: Medium): Medium => ({ ...own, wavenumber: scaled(own.wavenumber, factor) });
  const bodies = scene.bodies.map((body) =>
    'medium' in body.boundary
      ? { ...body, boundary: { ...body.boundary, medium: medium(body.boundary.medium) } }
      : body,
  );
  return { ...scene, bodies, medium: medium(scene.medium) };
}

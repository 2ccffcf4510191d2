import { distance } from '../base/vector';
import { roughMeasures } from '../geometry/rough-measures';
import type { Medium, Scene } from './scene';

/** The greatest distance across the bodies, roughly. */
export function sceneExtent({ bodies }: Pick<Scene, 'bodies'>): number {
  const sizes = bodies.flatMap(({ surface, parent }) => (parent < 0 ? [roughMeasures(surface)] : []));
  return Math.max(
    ...sizes.map((a) => Math.max(...sizes.map((b) => distance(a.centre, b.centre) + (a.extent + b.extent) / 2))),
  );
}

export const inWavelengths = (length: number, { wavenumber }: Medium): number =>
  (length * wavenumber.re) / (2 * Math.PI);

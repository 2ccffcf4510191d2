// The known vectors of a scene's equations. Each body has what its condition prescribes, and then for each of its
// sides the incident pressure and flux.
import type { BodyData, Space } from '../discretization/space';
import type { Expression } from '../operators/system';
import type { Scene } from '../scene/scene';
import { IncidentField } from './incident';
import { type Side, sidesOf } from './sides';

const firstOf = (sides: Side[][], body: number): number =>
  sides.slice(0, body).reduce((count, own) => count + 1 + 2 * own.length, 0);

export const prescribedOn = (sides: Side[][], body: number): Expression => ({
  kind: 'known',
  index: firstOf(sides, body),
});

export function incidentOn(sides: Side[][], side: Side): { value: Expression; flux: Expression } {
  const index = firstOf(sides, side.body) + 1 + 2 * sides[side.body].indexOf(side);
  return { value: { kind: 'known', index }, flux: { kind: 'known', index: index + 1 } };
}

/** null stands for zero. */
export const knownsOf = (scene: Scene, spaces: Space[], data: BodyData[] = []): (Float64Array | null)[] =>
  spaces.flatMap((space, body) => [
    data[body]?.prescribed ?? null,
    ...sidesOf(scene, body).flatMap(({ region }) => {
      const field = new IncidentField(scene, region);
      return field.sources.length ? space.tracesOf(field) : [null, null];
    }),
  ]);

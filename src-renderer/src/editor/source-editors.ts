// How each type of source is edited, in the order in which they are offered. All have an amplitude besides.
import type { VNode } from 'vue';
import type { Vector } from '../../../src-core/base/values';
import type { Case } from '../../../src-core/case/schema';
import type { SourceType } from '../../../src-core/presentation/sources';
import { rounded } from '../text/format';
import type { Source } from './defaults';
import { boxInCaseUnits } from './extent';
import { field, type PartProps } from './fields/bound';
import VectorField from './fields/VectorField.vue';

interface SourceEditor<Own> {
  /** The values that it has when it is chosen. Lengths are in the case's unit. */
  start(problem: Case): Omit<Own, 'type' | 'amplitude'>;
  fields(part: PartProps): VNode[];
}

/** Towards −x: beside the bodies, or within the first if that holds the medium. */
function placeInTheMedium({ domain }: Case): Vector {
  const interior = domain === 'interior';
  const { centre, half } = boxInCaseUnits(interior ? 0 : undefined);
  const reach = interior ? half[0] / 2 : 2 * Math.max(...half);
  const tidy = (part: number) => (Math.abs(part) < reach / 100 ? 0 : rounded(part, 2));
  return [tidy(centre[0] - reach), tidy(centre[1]), tidy(centre[2])];
}

export const SOURCE_EDITORS: { [Type in SourceType]: SourceEditor<Extract<Source, { type: Type }>> } = {
  plane: {
    start: ({ ground }) => ({ direction: ground ? [1, 0, -1] : [1, 0, 0] }),
    fields: (part) => [field(VectorField, part, 'direction', 'Direction', {})],
  },
  point: {
    start: (problem) => ({ position: placeInTheMedium(problem) }),
    fields: (part) => [field(VectorField, part, 'position', 'Position')],
  },
};

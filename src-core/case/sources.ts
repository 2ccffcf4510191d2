// Each type of source, from the case's keys to the scene's SI.
import { within } from '../base/errors';
import { METRES_PER_UNIT, type LengthUnit } from '../base/length-units';
import { normalize, scale } from '../base/vector';
import { sourceRegion } from '../scene/layout';
import type { Scene, Source } from '../scene/scene';
import { toComplex } from './boundary';
import type { Case } from './schema';

type SourceInput = Case['sources'][number];
type Inputs = { [Input in SourceInput as Input['type']]: Input };

interface Surroundings extends Pick<Scene, 'bodies' | 'domain'> {
  lengthUnit: LengthUnit;
}

const SOURCES: { [Type in keyof Inputs]: (input: Inputs[Type], surroundings: Surroundings) => Source } = {
  plane: ({ direction, amplitude }) => ({
    type: 'plane',
    direction: normalize(direction),
    amplitude: toComplex(amplitude),
  }),
  point(input, { lengthUnit, ...layout }) {
    const position = scale(input.position, METRES_PER_UNIT[lengthUnit]);
    const parent = within('position', () => sourceRegion(layout, position, lengthUnit));
    return { type: 'point', position, amplitude: toComplex(input.amplitude), parent };
  },
};

/** An InputError's path starts within the source. */
export const buildSource = <Type extends keyof Inputs>(
  input: Inputs[Type] & { type: Type },
  surroundings: Surroundings,
): Source => SOURCES[input.type as Type](input, surroundings);

// All that is said of each type of source.
import type { Case } from '../case/schema';
import { triple, type At } from './given';

type Source = Case['sources'][number];
export type SourceType = Source['type'];
type SourceOf = { [Type in SourceType]: Extract<Source, { type: Type }> };

interface SourceWording<Own> {
  name: string;
  amplitudeUnit: string;
  /** Where it is, with lengths in `unit`. */
  place(source: Own, at: At, unit: string): string;
  /** Follows "With amplitude A,". */
  convention: string;
}

export const SOURCES: { [Type in SourceType]: SourceWording<SourceOf[Type]> } = {
  plane: {
    name: 'Plane wave',
    amplitudeUnit: 'Pa',
    place: ({ direction }, at) => `direction of travel ${at('direction', triple(direction))}`,
    convention: 'a plane wave is A exp(ik d·x), travelling along d',
  },
  point: {
    name: 'Point source',
    amplitudeUnit: 'Pa·m',
    place: ({ position }, at, unit) => `position ${at('position', `${triple(position)} ${unit}`)}`,
    convention: 'a point source is A exp(ikr)/r',
  },
};

export function sourceText<Type extends SourceType>(
  source: SourceOf[Type] & { type: Type },
  at: At,
  unit: string,
): string {
  const { name, place } = SOURCES[source.type as Type];
  return `${name}, ${place(source, at, unit)}`;
}

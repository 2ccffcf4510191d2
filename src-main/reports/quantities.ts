// What a study's report follows from row to row.
import type { Result } from '../../src-core/case/result';
import { real } from '../../src-core/presentation/digits';
import { farFieldWording, powerLevelText, pressureWording } from '../../src-core/presentation/facts';
import { absorptionOf, derivedError } from '../../src-core/presentation/uncertainty';
import { NONE, vector } from '../../src-core/presentation/numbers';
import { POWER_LEVEL_UNIT, TARGET_STRENGTH_UNIT, type Units } from '../../src-core/presentation/units';

export interface Quantity {
  title: string;
  name: string;
  unit: string;
  /** One for each direction or point. `heading` is short enough for a table. */
  parts: {
    name: string;
    heading: string;
    read(result: Result): number | null | undefined;
    /** To the digits that its error allows. */
    text(result: Result): string;
  }[];
}

/** Directions and points beyond this many are left to the data files. */
const MOST_PARTS = 360;

const crossSectionText = (quantity: 'scattering' | 'absorption') => (result: Result) =>
  result.crossSections ? real(result.crossSections[quantity], derivedError(result, quantity)) : NONE;

/** Those that some row has. */
export function quantitiesOf(results: Result[], units: Units): Quantity[] {
  const numbered = <Item>(
    label: string,
    itemsOf: (result: Result) => Item[],
    placeOf: (item: Item) => string,
    levelOf: (item: Item) => number | null,
    wording: (result: Result) => (item: Item) => { level: string },
  ) => {
    const [first, last] = [results[0], results[results.length - 1]].map((result) => (result ? itemsOf(result) : []));
    return first.slice(0, MOST_PARTS).map((item, i) => {
      // A swept direction or point has no one place.
      const place = last[i] && placeOf(last[i]) === placeOf(item) ? `: ${placeOf(item)}` : '';
      const read = (result: Result) => itemsOf(result)[i] && levelOf(itemsOf(result)[i]);
      const text = (result: Result) => (itemsOf(result)[i] ? wording(result)(itemsOf(result)[i]).level : NONE);
      return { name: `${label} ${i + 1}${place}`, heading: `${label} ${i + 1}`, read, text };
    });
  };
  const all: Quantity[] = [
    {
      title: 'Target strength',
      name: 'Target strength',
      unit: TARGET_STRENGTH_UNIT,
      parts: [
        {
          name: 'Backscatter',
          heading: 'Target strength',
          read: ({ backscatter }) => backscatter?.targetStrength,
          text: (result) => (result.backscatter ? farFieldWording(result)(result.backscatter).level : NONE),
        },
      ],
    },
    {
      title: 'Radiated power',
      name: 'Power level',
      unit: POWER_LEVEL_UNIT,
      parts: [
        {
          name: 'From all driven surfaces',
          heading: 'Power level',
          read: ({ radiation }) => radiation?.powerLevel,
          text: powerLevelText,
        },
      ],
    },
    {
      title: 'Sound pressure level',
      name: 'Level',
      unit: units.level,
      parts: numbered(
        'Point',
        ({ points }) => points,
        ({ position }) => `${vector(position)} ${units.length}`,
        ({ level }) => level,
        pressureWording,
      ),
    },
    {
      title: 'Far field',
      name: units.farName,
      unit: units.farLevel,
      parts: numbered(
        'Direction',
        ({ farField }) => farField,
        ({ direction }) => vector(direction),
        ({ targetStrength }) => targetStrength,
        farFieldWording,
      ),
    },
    {
      title: 'Cross-section',
      name: 'Cross-section',
      unit: 'm²',
      parts: [
        {
          name: 'Scattering',
          heading: 'Scattering',
          read: ({ crossSections }) => crossSections?.scattering,
          text: crossSectionText('scattering'),
        },
        ...(results.some(absorptionOf)
          ? [
              {
                name: 'Absorption',
                heading: 'Absorption',
                read: (result: Result) => result.crossSections && absorptionOf(result),
                text: crossSectionText('absorption'),
              },
            ]
          : []),
      ],
    },
  ];
  const isThere = ({ read }: Quantity['parts'][number]) => results.some((result) => typeof read(result) === 'number');
  return all
    .map((quantity) => ({ ...quantity, parts: quantity.parts.filter(isThere) }))
    .filter(({ parts }) => parts.length > 0);
}

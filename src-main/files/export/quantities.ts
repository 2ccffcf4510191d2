// What a study's report follows from row to row.
import type { Result } from '../../../src-core/case/result';
import { vector } from '../../cli/format';
import type { Units } from './units';

export interface Quantity {
  title: string;
  name: string;
  unit: string;
  /** One for each direction or point. `heading` is short enough for a table. */
  parts: { name: string; heading: string; read(result: Result): number | null | undefined }[];
}

/** Directions and points beyond this many are left to the data files. */
const MOST_PARTS = 360;

/** Those that some row has. */
export function quantitiesOf(results: Result[], units: Units): Quantity[] {
  const numbered = <Item>(
    label: string,
    itemsOf: (result: Result) => Item[],
    placeOf: (item: Item) => string,
    levelOf: (item: Item) => number | null,
  ) => {
    const [first, last] = [results[0], results[results.length - 1]].map((result) => (result ? itemsOf(result) : []));
    return first.slice(0, MOST_PARTS).map((item, i) => {
      // A swept direction or point has no one place.
      const place = last[i] && placeOf(last[i]) === placeOf(item) ? `: ${placeOf(item)}` : '';
      const read = (result: Result) => itemsOf(result)[i] && levelOf(itemsOf(result)[i]);
      return { name: `${label} ${i + 1}${place}`, heading: `${label} ${i + 1}`, read };
    });
  };
  const all: Quantity[] = [
    {
      title: 'Target strength',
      name: 'Target strength',
      unit: 'dB re 1 m²',
      parts: [
        { name: 'Backscatter', heading: 'Target strength', read: ({ backscatter }) => backscatter?.targetStrength },
      ],
    },
    {
      title: 'Radiated power',
      name: 'Power level',
      unit: 'dB re 1 pW',
      parts: [{ name: 'From all driven surfaces', heading: 'Power', read: ({ radiation }) => radiation?.powerLevel }],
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
      ),
    },
    {
      title: 'Cross-section',
      name: 'Cross-section',
      unit: 'm²',
      parts: [
        { name: 'Scattering', heading: 'Scattering', read: ({ crossSections }) => crossSections?.scattering },
        ...(results.some(absorptionOf)
          ? [
              {
                name: 'Absorption',
                heading: 'Absorption',
                read: (result: Result) => result.crossSections && absorptionOf(result),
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

/** It is a difference of the other two cross-sections: below their error it is noise. */
export function absorptionOf({ crossSections, tolerance, errorEstimate }: Result): number {
  const { absorption = 0, extinction = 0 } = crossSections ?? {};
  return Math.abs(absorption) > Math.max(tolerance, errorEstimate) * Math.abs(extinction) ? absorption : 0;
}

// What levels and lengths are measured in, for one run or for all rows of a study.
import type { Result } from '../case/result';
import type { Case } from '../case/schema';
import { isRecord } from '../case/schema-walk';
import { number } from './numbers';

export const FAR_FIELD_UNIT = 'Pa·m';
export const TARGET_STRENGTH_UNIT = 'dB re 1 m²';
export const POWER_LEVEL_UNIT = 'dB re 1 pW';

/** Of a column or an axis. */
export const headingOf = (name: string, unit?: string): string =>
  unit ? `${name} (${unit === '°' ? 'deg' : unit})` : name;

/** The |A| of a far field's level, 20 log10(|f| / |A|). */
export const farFieldReference = ({ sources }: Case): number =>
  Math.hypot(...[sources.at(0)?.amplitude ?? 1].flat()) || 1;

export interface Units {
  length: string;
  /** Of a sound pressure level. */
  level: string;
  /** 20 log10(|f| / |A|) is a target strength only where the first source is a plane wave. */
  farName: string;
  farLevel: string;
}

/** @param input a case, or a study as JSON: what its sweep changes from row to row is named, not stated */
export function unitsOf(input: unknown, results: Result[]): Units {
  const { lengthUnit = 'm', sources, sweep } = isRecord(input) ? input : {};
  const swept = (key: RegExp) => isRecord(sweep) && Object.keys(sweep).some((path) => key.test(path));
  const first = Array.isArray(sources) && isRecord(sources[0]) ? sources[0].type : undefined;
  const isPlane = swept(/^sources(\.0(\.type)?)?$/)
    ? results.every(({ backscatter }) => backscatter)
    : first === 'plane';
  const references = [...new Set(results.map(({ referencePressure }) => referencePressure))];
  return {
    length: swept(/^lengthUnit$/) ? 'length unit of the row' : String(lengthUnit),
    level:
      references.length === 1 ? `dB re ${number(1e6 * references[0])} µPa` : 'dB re 20 µPa in a gas, 1 µPa in a liquid',
    farName: isPlane ? 'Target strength' : 'Far-field level',
    farLevel: isPlane ? TARGET_STRENGTH_UNIT : first ? 'dB re the first source' : 'dB re 1 Pa·m',
  };
}

// What a result says, in the one wording that the command line, the window and the reports share.
import type { BodySummary, FarFieldValue, PointValue, Result } from '../case/result';
import type { Mode } from '../case/modes';
import type { Case } from '../case/schema';
import type { Complex } from '../base/values';
import * as digits from './digits';
import { length, NONE, number, UNKNOWN, withUnit } from './numbers';
import {
  type Derived,
  derivedError,
  farFieldError,
  pressureError,
  relativeTo,
  sizeOf,
  usable,
  velocityError,
} from './uncertainty';
import { FAR_FIELD_UNIT, POWER_LEVEL_UNIT, TARGET_STRENGTH_UNIT } from './units';

export interface Fact {
  label: string;
  /** Enough under the title of its group. */
  shortLabel: string;
  /** To the digits that its error allows. */
  value: string;
  unit: string;
  /** Of its error, such as "3e-7 m²". None where the value is exact or shows its error itself. */
  estimate?: string;
}

export interface FactGroup {
  title: string;
  facts: Fact[];
}

/** A body's measures are there to check its input by. */
const MEASURE_DIGITS = 5;
const MODE_DIGITS = 12;

const NO_FLUID = 'no fluid here';

/** Only a number has a unit. */
export const valueWithUnit = ({ value, unit }: Pick<Fact, 'value' | 'unit'>): string =>
  /\d/.test(value) ? withUnit(value, unit) : value;

export const estimateText = ({ estimate }: Fact): string => (estimate ? `error estimate ${estimate}` : '');

const fact = (label: string, value: string, unit: string, shortLabel = label): Fact => ({
  label,
  shortLabel,
  value,
  unit,
});

/** A value that is 0 exactly, as under a ground or on a soft surface, was not computed but known. */
const errorOf = (value: Complex, error: number) => (sizeOf(value) === 0 && error < Infinity ? 0 : error);

function fieldTexts(value: Complex, level: number | null, error: number) {
  return {
    amplitude: digits.complex(value, errorOf(value, error)),
    phase: digits.phase(value, error),
    level: digits.level(level, relativeTo(sizeOf(value), error)),
  };
}

/** Words any far-field value of this result. */
export function farFieldWording(result: Result) {
  const error = farFieldError(result);
  return (value: FarFieldValue) => fieldTexts(value, value.targetStrength, error);
}

/** Words the pressure at any point of this result. */
export function pressureWording(result: Result) {
  const error = pressureError(result);
  return ({ re, im, level }: PointValue) =>
    re === null || im === null
      ? { amplitude: NO_FLUID, phase: NONE, level: NONE }
      : fieldTexts({ re, im }, level, error);
}

/** Words any particle velocity of this result. */
export function velocityWording(result: Result, { density, soundSpeed }: Case['medium']) {
  const error = velocityError(result, density * soundSpeed);
  return (velocity: Complex[]) => ({
    parts: velocity.map((part) => digits.complex(part, error, 4)),
    speed: digits.real(Math.hypot(...velocity.map(sizeOf)), Math.sqrt(3) * error, 4),
  });
}

function backscatterFacts(result: Result): Fact[] {
  const { backscatter } = result;
  if (!backscatter) return [];
  const { amplitude, level } = farFieldWording(result)(backscatter);
  return [
    fact('Target strength', amplitude === '0' ? 'no echo' : level, TARGET_STRENGTH_UNIT),
    fact('Backscatter f', amplitude, FAR_FIELD_UNIT, 'f'),
  ];
}

/** Only what the solver has estimated is called an estimate. */
function estimated(own: Fact, result: Result, quantity: Derived, size = derivedError(result, quantity)): Fact {
  const isShown = result.uncertainty?.[quantity] !== undefined && size > 0 && !/[±<]/.test(own.value);
  if (!isShown || own.value === UNKNOWN) return own;
  return { ...own, estimate: `${number(size, 2)} ${own.unit.split(' ')[0]}` };
}

function crossSectionFacts(result: Result): Fact[] {
  const { crossSections } = result;
  if (!crossSections) return [];
  const names = { scattering: 'Scattering', absorption: 'Absorption', extinction: 'Extinction' };
  return (['scattering', 'absorption', 'extinction'] as const).map((quantity) => {
    const value = digits.real(crossSections[quantity], derivedError(result, quantity));
    return estimated(fact(`${names[quantity]} cross-section`, value, 'm²', names[quantity]), result, quantity);
  });
}

const powerError = (result: Result) => relativeTo(result.radiation?.power ?? 0, derivedError(result, 'power'));

export const powerLevelText = (result: Result): string =>
  digits.level(result.radiation?.powerLevel, powerError(result), digits.POWER);

function radiationFacts(result: Result): Fact[] {
  if (!result.radiation) return [];
  const { power, powerLevel, directivityIndex, impedance } = result.radiation;
  const watts = digits.real(power, derivedError(result, 'power'));
  const facts = [estimated(fact('Radiated power', watts, 'W'), result, 'power')];
  if (powerLevel !== null) {
    const level = fact('Power level', powerLevelText(result), POWER_LEVEL_UNIT);
    facts.push(estimated(level, result, 'power', digits.levelError(powerError(result), digits.POWER)));
  }
  if (directivityIndex !== null) {
    const value = digits.decibels(directivityIndex, derivedError(result, 'directivityIndex'));
    facts.push(estimated(fact('Directivity index', value, 'dB'), result, 'directivityIndex'));
  }
  if (impedance) {
    const value = digits.complex(impedance, derivedError(result, 'impedance'));
    facts.push(estimated(fact('Radiation impedance', value, 'Pa·s/m', 'Impedance'), result, 'impedance'));
  }
  return facts;
}

/** All that a result says of the whole field, in the groups that it has. */
export const findingsOf = (result: Result): FactGroup[] =>
  [
    { title: 'Backscatter', facts: backscatterFacts(result) },
    { title: 'Cross-sections', facts: crossSectionFacts(result) },
    { title: 'Radiation', facts: radiationFacts(result) },
  ].filter(({ facts }) => facts.length > 0);

/** Volume, area and absorption coefficient are right to the tolerance. */
export function bodyFacts({ tolerance, shapes }: Result, body: BodySummary) {
  const measure = (value: number, size = value) => digits.real(value, tolerance * Math.abs(size), MEASURE_DIGITS);
  const { absorptionCoefficient: absorbed } = body;
  const fitError = shapes?.find(({ name }) => name === body.name)?.fitError;
  const facts: Record<'volume' | 'area' | 'size', Fact> & Partial<Record<'absorption' | 'fit', Fact>> = {
    volume: fact('Volume', measure(body.volume), 'm³'),
    area: fact('Area', measure(body.area), 'm²'),
    size: fact('Size', number(body.wavelengths, 3), 'wavelengths'),
  };
  if (absorbed !== undefined) facts.absorption = fact('Absorption coefficient', measure(absorbed, 1), '');
  if (fitError !== undefined) facts.fit = fact('Distance from its data', length(fitError, 2), '');
  return facts;
}

/** Of a run in a list. A run stored by version 0.1 has no error of its backscatter alone. */
export function targetStrengthText(run: {
  targetStrength: number | null;
  errorEstimate: number;
  backscatterError?: number | null;
}): string {
  const { backscatterError = usable(run.errorEstimate) } = run;
  return digits.level(run.targetStrength, backscatterError ?? Infinity);
}

export function modeTexts({ frequency, wavenumber, errorEstimate }: Mode, most = MODE_DIGITS) {
  const text = (value: number) => digits.real(value, usable(errorEstimate) * value, most);
  return { frequency: text(frequency), wavenumber: text(wavenumber) };
}

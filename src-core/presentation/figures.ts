// The numbers of a result that a study can plot, each under a short id.
import type { Result } from '../case/result';
import * as digits from './digits';
import { count, error, NONE, number, rounded } from './numbers';
import { derivedError, farFieldError, pressureError, relativeTo, sizeOf, usable } from './uncertainty';
import { FAR_FIELD_UNIT, POWER_LEVEL_UNIT, TARGET_STRENGTH_UNIT } from './units';

/** Directions and points after these are exported, but not plotted. */
const PLOTTED_OUTPUTS = 12;

/** More than are shown, so that a figure rounds as its result does. */
const KEPT_DIGITS = 10;

/** Each figure under its id, and the error of a computed one under its id and "±". */
export type Figures = Record<string, number | null>;

/** The error of a level or a phase is the relative one of its amplitude or power. */
type Wording = (value: number, error: number, levelDecimals?: number) => string;
type Quantity = [label: string, unit: string, text: Wording];

const real: Wording = (value, error) => digits.real(value, error);
const amplitudeLevel: Wording = (value, error, decimals) => digits.level(value, error, digits.AMPLITUDE, decimals);
const powerLevel: Wording = (value, error, decimals) => digits.level(value, error, digits.POWER, decimals);

/** In the order in which they are offered. `#` is the number of a direction or a point. */
const QUANTITIES: Record<string, Quantity> = {
  ts: ['Target strength', TARGET_STRENGTH_UNIT, amplitudeLevel],
  power: ['Power level', POWER_LEVEL_UNIT, powerLevel],
  'point#': ['Level at point #', 'dB', amplitudeLevel],
  'far#': ['Far field, direction #', 'dB', amplitudeLevel],
  f: ['Backscatter |f|', FAR_FIELD_UNIT, real],
  phase: ['Backscatter phase', '°', digits.angle],
  'p#': ['Pressure |p| at point #', 'Pa', real],
  scattering: ['Scattering cross-section', 'm²', real],
  absorption: ['Absorption cross-section', 'm²', real],
  extinction: ['Extinction cross-section', 'm²', real],
  di: ['Directivity index', 'dB', digits.decibels],
  resistance: ['Radiation impedance, real part', 'Pa·s/m', real],
  reactance: ['Radiation impedance, imaginary part', 'Pa·s/m', real],
  error: ['Error estimate', '', (value) => error(value)],
  unknowns: ['Unknowns', '', (value) => count(value)],
  seconds: ['Time', 's', (value) => number(value, 2)],
};

const kindOf = (id: string) => id.replace(/\d+$/, '#');

export function describeQuantity(id: string): { label: string; unit: string } {
  const [label, unit] = QUANTITIES[kindOf(id)] ?? [id, ''];
  return { label: label.replace('#', id.replace(/^\D+/, '')), unit };
}

export function inOfferedOrder(ids: Iterable<string>): string[] {
  const kinds = Object.keys(QUANTITIES);
  const rank = (id: string) => 1000 * kinds.indexOf(kindOf(id)) + Number(id.replace(/^\D+/, ''));
  return [...ids].filter((id) => kindOf(id) in QUANTITIES).sort((a, b) => rank(a) - rank(b));
}

/** Those that the result has. An error that is unknown is null, as JSON would make it. */
export function figuresOfResult(result: Result): Figures {
  const { backscatter, crossSections, radiation, farField, points } = result;
  const figures: Figures = {};
  const add = (id: string, value: number | null | undefined, error?: number) => {
    if (typeof value !== 'number' || !Number.isFinite(value)) return;
    figures[id] = rounded(value, KEPT_DIGITS);
    // Three digits, never rounded down.
    if (error !== undefined) figures[`${id}±`] = Number.isFinite(error) ? rounded(1.005 * error, 3) : null;
  };
  const [far, near] = [farFieldError(result), pressureError(result)];
  if (backscatter) {
    const size = sizeOf(backscatter);
    add('ts', backscatter.targetStrength, relativeTo(size, far));
    add('f', size, far);
    add('phase', (Math.atan2(backscatter.im, backscatter.re) * 180) / Math.PI, relativeTo(size, far));
  }
  for (const id of ['scattering', 'absorption', 'extinction'] as const)
    add(id, crossSections?.[id], derivedError(result, id));
  if (radiation) {
    add('power', radiation.powerLevel, relativeTo(radiation.power, derivedError(result, 'power')));
    add('di', radiation.directivityIndex, derivedError(result, 'directivityIndex'));
    add('resistance', radiation.impedance?.re, derivedError(result, 'impedance'));
    add('reactance', radiation.impedance?.im, derivedError(result, 'impedance'));
  }
  add('error', result.errorEstimate);
  add('unknowns', result.unknowns);
  add('seconds', result.seconds);
  farField.slice(0, PLOTTED_OUTPUTS).forEach((value, index) => {
    add(`far${index + 1}`, value.targetStrength, relativeTo(sizeOf(value), far));
  });
  points.slice(0, PLOTTED_OUTPUTS).forEach((point, index) => {
    add(`point${index + 1}`, point.level, relativeTo(sizeOf(point), near));
    add(`p${index + 1}`, point.re === null ? null : sizeOf(point), near);
  });
  return figures;
}

/** For figures stored without their errors: the row's estimate, which is relative to the largest of a kind. */
function presumedError(figures: Figures, id: string): number {
  const relative = usable(figures.error ?? null);
  const valuesOf = (ids: RegExp) => Object.keys(figures).flatMap((key) => (ids.test(key) ? Number(figures[key]) : []));
  const sizeAmong = (ids: RegExp) => Math.max(...valuesOf(ids).map(Math.abs));
  const weakness = (own: string, ids: RegExp) => 10 ** ((Math.max(...valuesOf(ids)) - Number(figures[own])) / 20);
  const far = /^(ts|far\d+)$/;
  switch (kindOf(id)) {
    case 'ts':
    case 'far#':
      return relative * weakness(id, far);
    case 'phase':
      return relative * weakness('ts', far);
    case 'f':
      return figures.f ? relative * weakness('ts', far) * figures.f : 0;
    case 'point#':
      return relative * weakness(id, /^point\d+$/);
    case 'p#':
      return relative * sizeAmong(/^p\d+$/);
    case 'power':
      return 2 * relative;
    case 'di':
      return (40 / Math.LN10) * relative;
    case 'resistance':
    case 'reactance':
      return 2 * relative * sizeAmong(/^re(sis|ac)tance$/);
    default:
      return figures[id] ? 2 * relative * sizeAmong(/^extinction$/) : 0;
  }
}

/** To the digits that its error allows, without its unit. */
export function figureText(figures: Figures, id: string, levelDecimals?: number): string {
  const value = figures[id];
  if (typeof value !== 'number') return NONE;
  const [, , text] = QUANTITIES[kindOf(id)];
  const stored = figures[`${id}±`];
  return text(value, stored === undefined ? presumedError(figures, id) : (stored ?? Infinity), levelDecimals);
}

// The numbers of a result that a study can plot, each under a short id.
import type { Result } from './result';

/** Directions and points after these are exported, but not plotted. */
const PLOTTED_OUTPUTS = 12;

export type Figures = Record<string, number>;

/** In the order in which they are offered. `#` is the number of a direction or a point. */
const QUANTITIES: Record<string, [label: string, unit: string]> = {
  ts: ['Target strength', 'dB re 1 m²'],
  power: ['Radiated power', 'dB re 1 pW'],
  'point#': ['Level at point #', 'dB'],
  'far#': ['Far field, direction #', 'dB re 1 m²'],
  f: ['Backscatter |f|', 'm'],
  phase: ['Backscatter phase', '°'],
  'p#': ['Pressure |p| at point #', 'Pa'],
  scattering: ['Scattering cross-section', 'm²'],
  absorption: ['Absorption cross-section', 'm²'],
  extinction: ['Extinction cross-section', 'm²'],
  di: ['Directivity index', 'dB'],
  resistance: ['Radiation impedance, real part', 'Pa·s/m'],
  reactance: ['Radiation impedance, imaginary part', 'Pa·s/m'],
  error: ['Error estimate', ''],
  unknowns: ['Unknowns', ''],
  seconds: ['Time', 's'],
};

const kindOf = (id: string) => id.replace(/\d+$/, '#');

export function describeQuantity(id: string): { label: string; unit: string } {
  const [label, unit] = QUANTITIES[kindOf(id)] ?? [id, ''];
  return { label: label.replace('#', id.replace(/^\D+/, '')), unit };
}

export function inOfferedOrder(ids: Iterable<string>): string[] {
  const kinds = Object.keys(QUANTITIES);
  const rank = (id: string) => 1000 * kinds.indexOf(kindOf(id)) + Number(id.replace(/^\D+/, ''));
  return [...ids].sort((a, b) => rank(a) - rank(b));
}

/** Those that the result has, to 7 digits. */
export function figuresOfResult(result: Result): Figures {
  const { backscatter, radiation, farField, points } = result;
  const all: Record<string, number | null | undefined> = {
    ts: backscatter?.targetStrength,
    f: backscatter && Math.hypot(backscatter.re, backscatter.im),
    phase: backscatter && (Math.atan2(backscatter.im, backscatter.re) * 180) / Math.PI,
    ...result.crossSections,
    power: radiation?.powerLevel,
    di: radiation?.directivityIndex,
    resistance: radiation?.impedance?.re,
    reactance: radiation?.impedance?.im,
    error: result.errorEstimate,
    unknowns: result.unknowns,
    seconds: result.seconds,
  };
  farField.slice(0, PLOTTED_OUTPUTS).forEach(({ targetStrength }, index) => (all[`far${index + 1}`] = targetStrength));
  points.slice(0, PLOTTED_OUTPUTS).forEach(({ re, im, level }, index) => {
    all[`point${index + 1}`] = level;
    all[`p${index + 1}`] = re === null || im === null ? null : Math.hypot(re, im);
  });
  return Object.fromEntries(
    Object.entries(all).flatMap(([id, value]) =>
      typeof value === 'number' && Number.isFinite(value) ? [[id, Number(value.toPrecision(7))]] : [],
    ),
  );
}

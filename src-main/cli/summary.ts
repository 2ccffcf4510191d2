// A solved case as text.
import type { Result } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import * as format from './format';

/** Longer lists are for `--json` and `--out`. */
const LISTED_ROWS = 12;

/** No more digits than the answer has. */
export const digitsOf = ({ errorEstimate }: Result) =>
  Math.min(8, Math.max(3, Math.floor(-Math.log10(errorEstimate)) || 0));

function setting(problem: Case, result: Result): string[][] {
  const { soundSpeed, density, attenuation } = problem.medium;
  const wavelength = format.number(soundSpeed / result.frequency);
  const medium = [`${soundSpeed} m/s`, `${density} kg/m³`];
  if (attenuation) medium.push(`${attenuation} dB/m`);
  if (problem.domain === 'interior') medium.push('inside the first body');
  if (problem.ground) medium.push(`over ${problem.ground} ground`);
  const bodies = result.bodies.map(({ wavelengths, absorptionCoefficient }, index) => {
    const { name, shape, boundary } = problem.bodies[index];
    const facts = [shape.type, boundary.type, `${format.number(wavelengths, 3)} wavelengths across`];
    if (absorptionCoefficient !== undefined) facts.push(`absorption ${format.number(absorptionCoefficient, 3)}`);
    return [result.bodies.length > 1 ? `Body ${index + 1}` : 'Body', (name ? `${name}: ` : '') + facts.join(', ')];
  });
  return [
    [
      'Frequency',
      `${format.frequency(result.frequency)} (k = ${format.number(result.wavenumber)} rad/m, wavelength ${wavelength} m)`,
    ],
    ['Medium', medium.join(', ')],
    ...bodies,
  ];
}

function findings(result: Result): string[][] {
  const { backscatter, crossSections, radiation } = result;
  const digits = digitsOf(result);
  const rows: string[][] = [];
  if (backscatter) {
    rows.push(['Target strength', `${format.decibels(backscatter.targetStrength)} dB re 1 m²`]);
    rows.push(['Backscatter f', `${format.complex(backscatter, digits)} Pa·m`]);
  }
  if (crossSections) {
    const { scattering, absorption, extinction } = crossSections;
    const area = (value: number) => `${format.number(value, Math.min(digits, 5))} m²`;
    // The absorption is a difference of the other two: below their error it is noise.
    const absorbed = Math.abs(absorption) > result.tolerance * Math.abs(extinction) ? absorption : 0;
    rows.push([
      'Cross-sections',
      `scattering ${area(scattering)}, absorption ${area(absorbed)}, extinction ${area(extinction)}`,
    ]);
  }
  if (radiation) {
    const { power, powerLevel, directivityIndex, impedance } = radiation;
    const level = powerLevel === null ? '' : ` (${format.decibels(powerLevel)} dB re 1 pW)`;
    rows.push(['Radiated power', `${format.number(power)} W${level}`]);
    if (directivityIndex !== null) rows.push(['Directivity index', `${format.decibels(directivityIndex)} dB`]);
    if (impedance) rows.push(['Radiation impedance', `${format.complex(impedance, digits)} Pa·s/m`]);
  }
  return rows;
}

function listing<Item>(heading: string[], items: Item[], cells: (item: Item) => string[]): string[] {
  if (items.length === 0) return [];
  const rest = items.length - LISTED_ROWS;
  const lines = format.table([heading, ...items.slice(0, LISTED_ROWS).map(cells)], 'lrr');
  return rest > 0 ? [...lines, `… and ${format.count(rest)} more: --json or --out gives them all`] : lines;
}

export function verdict({ converged, errorEstimate, tolerance }: Result): string {
  const figures = `error estimate ${format.error(errorEstimate)}, tolerance ${format.error(tolerance)}`;
  return converged ? `Converged: ${figures}.` : `NOT CONVERGED: ${figures}. Do not rely on these values.`;
}

export function solveSummary(name: string, problem: Case, result: Result, cached: boolean): string {
  const digits = digitsOf(result);
  const given = setting(problem, result);
  const lines = format.table([...given, ...findings(result)]);
  const farField = listing(['Direction', 'Far field f (Pa·m)', 'dB re 1 m²'], result.farField, (value) => [
    format.vector(value.direction),
    format.complex(value, digits),
    format.decibels(value.targetStrength),
  ]);
  const heading = [
    `Point (${problem.lengthUnit})`,
    'Total pressure (Pa)',
    `dB re ${format.number(result.referencePressure * 1e6)} µPa`,
  ];
  const points = listing(heading, result.points, ({ position, re, im, level }) => [
    format.vector(position),
    re === null || im === null ? 'no fluid here' : format.complex({ re, im }, digits),
    format.decibels(level),
  ]);
  const cost = `${format.count(result.unknowns)} unknowns in ${format.duration(result.seconds)}`;
  return format.paragraphs(
    [name, ...lines.slice(0, given.length)],
    lines.slice(given.length),
    farField,
    points,
    [verdict(result), `${cost}${cached ? ', from the history' : ''}. Time factor ${result.timeConvention}.`],
    result.warnings.map((warning) => `Warning: ${warning}`),
  );
}

// A solved case as text.
import type { Result } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import {
  bodyFacts,
  estimateText,
  farFieldWording,
  findingsOf,
  pressureWording,
  valueWithUnit,
} from '../../../src-core/presentation/facts';
import { FAR_FIELD_UNIT, unitsOf } from '../../../src-core/presentation/units';
import * as format from './format';

/** Longer lists are for `--json` and `--out`. */
const LISTED_ROWS = 12;

function setting(problem: Case, result: Result): string[][] {
  const { soundSpeed, density, attenuation } = problem.medium;
  const wavelength = format.number(soundSpeed / result.frequency);
  const medium = [`${soundSpeed} m/s`, `${density} kg/m³`];
  if (attenuation) medium.push(`${attenuation} dB/m`);
  if (problem.domain === 'interior') medium.push('inside the first body');
  if (problem.ground) medium.push(`over ${problem.ground} ground`);
  const bodies = result.bodies.map((body, index) => {
    const { name, shape, boundary } = problem.bodies[index];
    const { size, absorption } = bodyFacts(result, body);
    const facts = [shape.type, boundary.type, `${valueWithUnit(size)} across`];
    if (absorption) facts.push(`absorption ${absorption.value}`);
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
  const facts = findingsOf(result).flatMap((group) => group.facts);
  const values = format.table(facts.map((fact) => [valueWithUnit(fact), estimateText(fact)]));
  return facts.map(({ label }, index) => [label, values[index]]);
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
  const units = unitsOf(problem, [result]);
  const [far, near] = [farFieldWording(result), pressureWording(result)];
  const given = setting(problem, result);
  const lines = format.table([...given, ...findings(result)]);
  const farField = listing(
    ['Direction', `Far field f (${FAR_FIELD_UNIT})`, units.farLevel],
    result.farField,
    (value) => {
      const { amplitude, level } = far(value);
      return [format.vector(value.direction), amplitude, level];
    },
  );
  const points = listing([`Point (${units.length})`, 'Total pressure (Pa)', units.level], result.points, (point) => {
    const { amplitude, level } = near(point);
    return [format.vector(point.position), amplitude, level];
  });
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

// The report of one run.
import { formatCase } from '../../../../src-core/case/format';
import type { PointValue, RefinementStep, Result } from '../../../../src-core/case/result';
import type { Complex } from '../../../../src-core/case/values';
import { complex, count, decibels, duration, error, NONE, number, vector } from '../../../cli/format';
import { digitsOf } from '../../../cli/summary';
import { withUnit } from '../data/table';
import { runFigures } from '../figures/run-figures';
import { absorptionOf } from '../quantities';
import type { SolvedRun, Views } from '../report';
import { unitsOf, type Units } from '../units';
import {
  colophon,
  facts,
  figures,
  note,
  opening,
  section,
  table,
  type Block,
  type Document,
  type Optional,
} from './blocks';
import { conventions } from './conventions';
import { questionBlocks } from './question';

const LISTED_ROWS = 40;

const phaseOf = ({ re, im }: Complex) =>
  re || im ? ((Math.atan2(im, re) * 180) / Math.PI).toFixed(1).replace('-0.0', '0.0') : NONE;
const isWet = (point: PointValue): point is PointValue & Complex => point.re !== null && point.im !== null;

function verdictOf({ converged, errorEstimate, tolerance }: Result): Document['verdict'] {
  const [estimate, allowed] = [error(errorEstimate), error(tolerance)];
  return converged
    ? {
        isGood: true,
        title: 'Converged',
        text: `The error estimate is ${estimate}, within the tolerance of ${allowed}.`,
      }
    : {
        isGood: false,
        title: 'Not converged',
        text: `The error estimate is ${estimate} and the tolerance ${allowed}. Do not rely on these values.`,
      };
}

function findings(result: Result): Block {
  const { backscatter, crossSections, radiation } = result;
  const digits = digitsOf(result);
  const area = (value: number) => `${number(value, Math.min(digits, 5))} m²`;
  const absorption = absorptionOf(result);
  return facts([
    backscatter && [
      'Target strength',
      backscatter.targetStrength === null ? 'No echo' : `${decibels(backscatter.targetStrength)} dB re 1 m²`,
    ],
    backscatter && ['Backscatter f', `${complex(backscatter, digits)} Pa·m`],
    crossSections && [
      'Cross-sections',
      `Scattering ${area(crossSections.scattering)}, absorption ${area(absorption)}, extinction ${area(crossSections.extinction)}`,
    ],
    radiation && [
      'Radiated power',
      `${number(radiation.power)} W${radiation.powerLevel === null ? '' : ` (${decibels(radiation.powerLevel)} dB re 1 pW)`}`,
    ],
    typeof radiation?.directivityIndex === 'number' && [
      'Directivity index',
      `${decibels(radiation.directivityIndex)} dB`,
    ],
    radiation?.impedance && ['Radiation impedance', `${complex(radiation.impedance, digits)} Pa·s/m`],
  ]);
}

function outputTables(result: Result, units: Units): Optional<Block>[] {
  const digits = digitsOf(result);
  const rest = ({ length }: unknown[], items: string) =>
    length > LISTED_ROWS &&
    note(`The first ${LISTED_ROWS} of ${count(length)} ${items}. The CSV and XLSX exports hold them all.`);
  const speedOf = (parts: Complex[]) => Math.hypot(...parts.flatMap(({ re, im }) => [re, im]));
  return [
    table<Result['farField'][number]>(
      [
        ['Direction', 'l', ({ direction }) => vector(direction)],
        ['Far field f (Pa·m)', 'r', (value) => complex(value, digits)],
        ['Phase (deg)', 'r', phaseOf],
        [withUnit(units.farName, units.farLevel), 'r', ({ targetStrength }) => decibels(targetStrength)],
      ],
      result.farField.slice(0, LISTED_ROWS),
    ),
    rest(result.farField, 'directions'),
    table<PointValue>(
      [
        [withUnit('Point', units.length), 'l', ({ position }) => vector(position)],
        ['Total pressure (Pa)', 'r', (point) => (isWet(point) ? complex(point, digits) : 'no fluid here')],
        ['Phase (deg)', 'r', (point) => (isWet(point) ? phaseOf(point) : NONE)],
        ['|v| (m/s)', 'r', ({ velocity }) => (velocity ? number(speedOf(velocity), Math.min(digits, 4)) : '')],
        [withUnit('Level', units.level), 'r', ({ level }) => decibels(level)],
      ],
      result.points.slice(0, LISTED_ROWS),
    ),
    rest(result.points, 'points'),
  ];
}

const refinementTable = ({ refinement }: Result) =>
  table<RefinementStep>(
    [
      ['Grid', 'l', (_, i) => String(i + 1)],
      ['Panels', 'r', ({ panels }) => count(panels)],
      ['Ring points', 'r', ({ ringPoints }) => count(ringPoints)],
      ['Unknowns', 'r', ({ unknowns }) => count(unknowns)],
      ['Iterations', 'r', ({ residuals }) => (residuals.length > 0 ? count(residuals.length) : '')],
      ['Error estimate', 'r', ({ errorEstimate }) => (errorEstimate === null ? NONE : error(errorEstimate))],
      ['Time', 'r', ({ seconds }) => duration(seconds)],
    ],
    refinement,
  );

export async function runDocument(run: SolvedRun, views: Views): Promise<Document> {
  const { name, problem, document: result } = run;
  const units = unitsOf(problem, [result]);
  const { surfaces, fields, accuracy } = await runFigures(run, views);
  return {
    title: name,
    description: opening(problem.description),
    verdict: verdictOf(result),
    warnings: result.warnings,
    blocks: [
      ...section('Problem', questionBlocks(problem, [], result)),
      ...section(result.converged ? 'Results' : 'Results (not converged)', [
        findings(result),
        ...outputTables(result, units),
      ]),
      ...section(result.converged ? 'Fields' : 'Fields (not converged)', figures([...surfaces, ...fields])),
      ...section('Accuracy', [
        note(`The answer has ${count(result.unknowns)} unknowns, and took ${duration(result.seconds)} in all.`),
        ...figures(accuracy),
        refinementTable(result),
      ]),
      ...conventions(problem, units),
    ],
    source: {
      heading: 'Case file',
      fileName: 'case.json',
      json: formatCase(problem),
      advice: 'To run it again: ringwave solve case.json',
    },
    colophon: colophon(),
  };
}

// The report of one run.
import { formatCase } from '../../../src-core/case/format';
import type { PointValue, RefinementStep, Result } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import {
  farFieldWording,
  findingsOf,
  pressureWording,
  valueWithUnit,
  velocityWording,
  type Fact,
} from '../../../src-core/presentation/facts';
import { count, duration, error, NONE, vector } from '../../../src-core/presentation/numbers';
import { runFigures } from '../figures/run-figures';
import type { Views } from '../../contracts/tasks';
import type { SolvedRun } from '../../contracts/report';
import { headingOf, FAR_FIELD_UNIT, unitsOf, type Units } from '../../../src-core/presentation/units';
import { colophon, figures, note, opening, section, table, type Block, type Document, type Optional } from './blocks';
import { conventions } from './conventions';
import { questionBlocks } from './question';

const LISTED_ROWS = 40;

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

const findings = (result: Result) =>
  table<Fact>(
    [
      ['Quantity', 'l', ({ label }) => label],
      ['Value', 'l', valueWithUnit],
      ['Error estimate', 'l', ({ estimate = '' }) => estimate],
    ],
    findingsOf(result).flatMap(({ facts }) => facts),
  );

function outputTables({ medium }: Case, result: Result, units: Units): Optional<Block>[] {
  const [far, near, motion] = [farFieldWording(result), pressureWording(result), velocityWording(result, medium)];
  const rest = ({ length }: unknown[], items: string) =>
    length > LISTED_ROWS &&
    note(`The first ${LISTED_ROWS} of ${count(length)} ${items}. The CSV and XLSX exports hold them all.`);
  return [
    table<Result['farField'][number]>(
      [
        ['Direction', 'l', ({ direction }) => vector(direction)],
        [headingOf('Far field f', FAR_FIELD_UNIT), 'r', (value) => far(value).amplitude],
        ['Phase (deg)', 'r', (value) => far(value).phase],
        [headingOf(units.farName, units.farLevel), 'r', (value) => far(value).level],
      ],
      result.farField.slice(0, LISTED_ROWS),
    ),
    rest(result.farField, 'directions'),
    table<PointValue>(
      [
        [headingOf('Point', units.length), 'l', ({ position }) => vector(position)],
        ['Total pressure (Pa)', 'r', (point) => near(point).amplitude],
        ['Phase (deg)', 'r', (point) => near(point).phase],
        ['|v| (m/s)', 'r', ({ velocity }) => (velocity ? motion(velocity).speed : '')],
        [headingOf('Level', units.level), 'r', (point) => near(point).level],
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
        ...outputTables(problem, result, units),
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

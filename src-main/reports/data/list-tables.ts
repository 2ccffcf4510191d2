// Tables of a verification, of a cavity's resonances and of the history.
import type { Mode, ModesResult } from '../../../src-core/case/modes';
import { TIME_CONVENTION } from '../../../src-core/base/values';
import type { VerifyResult } from '../../../src-core/case/verify';
import type { RunSummary } from '../../contracts/records';
import type { Verification } from '../../contracts/report';
import { complexColumns, COST_COLUMNS, FREQUENCY_COLUMNS, vectorColumns } from './columns';
import { summaryOf } from './run-tables';
import { ofPart, tabulate, type Column, type Table } from './table';

type TestPoint = VerifyResult['points'][number];

const POINT_COLUMNS: Column<TestPoint>[] = [
  ...ofPart(vectorColumns('', 'm'), ({ position }: TestPoint) => position),
  ...complexColumns('u', '1/m'),
];

const experimentColumns = ({ request }: Verification): Column<VerifyResult>[] => [
  ['Surface', () => request.surface],
  ['Wavenumber (rad/m)', () => request.wavenumber],
  ['Operator', () => request.operator],
  ['Converged', ({ converged }) => converged],
  ['Error E', ({ error }) => error],
  ['Target E', ({ target }) => target],
  ['Panels', ({ panels }) => panels],
  ['Most points on a ring', ({ ringPoints }) => ringPoints],
  ['Iterations', ({ iterations }) => iterations],
  ...COST_COLUMNS,
  ["The paper's error E", ({ paper }) => paper?.error],
  ["The paper's unknowns", ({ paper }) => paper?.unknowns],
  ['Time factor', () => TIME_CONVENTION],
];

export function verifyTable(verification: Verification): Table {
  const { document } = verification;
  const ofExperiment = ofPart<TestPoint, VerifyResult>(experimentColumns(verification), () => document);
  return tabulate('Points', [...POINT_COLUMNS, ...ofExperiment], document.points);
}

export const verifySheets = (verification: Verification): Table[] => [
  summaryOf(experimentColumns(verification), verification.document),
  tabulate('Points', POINT_COLUMNS, verification.document.points),
];

export const modesTable = (name: string, { modes, converged, tolerance, warnings }: ModesResult): Table =>
  tabulate<Mode>(
    'Resonances',
    [
      ...FREQUENCY_COLUMNS,
      ['Multiplicity', ({ multiplicity }) => multiplicity],
      ['Azimuthal orders', ({ azimuthalOrders }) => azimuthalOrders?.join(' ')],
      ['Error estimate (relative)', ({ errorEstimate }) => errorEstimate],
      ['Tolerance (relative)', () => tolerance],
      ['Converged', () => converged],
      ['Warnings', () => warnings.join(' ') || undefined],
      ['Name', () => name],
    ],
    modes,
  );

export const historyTable = (runs: RunSummary[]): Table =>
  tabulate<RunSummary>(
    'Runs',
    [
      ['Name', ({ name }) => name],
      ['Time (UTC)', ({ time }) => time],
      ['Shapes', ({ shapes }) => shapes.join(', ')],
      ['Frequency (Hz)', ({ frequency }) => frequency],
      ['Target strength (dB re 1 m²)', ({ targetStrength }) => targetStrength],
      ['Converged', ({ converged }) => converged],
      ['Error estimate (relative)', ({ errorEstimate }) => errorEstimate],
      ...COST_COLUMNS,
      ['Id', ({ id }) => id],
    ],
    runs,
  );

import type { Progress, Result } from '../../../src-core/case/result';
import type { Run } from '../../../src-main/contracts/records';
import { formatCount, formatFrequency } from '../text/format';
import type { Curve, ErrorChart } from './options';

/** Of the first and the second of two runs compared. */
export const RUN_STYLES = [
  { name: 'A', colour: 'accent' },
  { name: 'B', colour: 'second', dashed: true },
] as const;

/** Names the runs under the title of a saved chart. */
export const captionOf = (runs: Run[]): string =>
  runs
    .map(({ name, frequency, converged }, index) => {
      const line = runs.length > 1 ? `${index ? 'Dashed' : 'Solid'} line: ` : '';
      return `${line}${name}, ${formatFrequency(frequency)}${converged ? '' : ', not converged'}`;
    })
    .join('\n');

/** A result's last point is the estimate that it reports, whatever its last step said. */
export function estimatePoints(solve: Progress | Result): Curve['points'] {
  const steps: Curve['points'] = solve.refinement.map(({ unknowns, errorEstimate }) => [unknowns, errorEstimate]);
  return 'converged' in solve
    ? [...steps.filter(([unknowns]) => unknowns !== solve.unknowns), [solve.unknowns, solve.errorEstimate]]
    : steps;
}

export function estimateChart(solve: Progress | Result, tolerance: number): ErrorChart {
  const points = estimatePoints(solve);
  return {
    kind: 'errors',
    xName: 'Unknowns',
    goal: { name: 'Tolerance', value: tolerance },
    // A lone estimate is shown with the grid that it was compared with.
    start: points.length === 2 && points[0][1] === null ? { name: 'First grid', value: points[0][0] } : undefined,
    curves: [{ name: 'Error estimate', colour: 'accent', marked: true, points }],
  };
}

/** One curve for each solve of the refinement, the latest in colour; null where no solve took a second step. */
export function residualChart(solve: Progress | Result): ErrorChart | null {
  const solves = [...solve.refinement, ...('residuals' in solve ? [solve] : [])].filter(
    ({ residuals }) => residuals.length,
  );
  if (solves.every(({ residuals }) => residuals.length === 1)) return null;
  const curves = solves.map(({ unknowns, residuals }, index): Curve => ({
    name: `${formatCount(unknowns)} unknowns`,
    colour: index === solves.length - 1 ? 'accent' : 'muted',
    marked: index === solves.length - 1 && residuals.length < 4,
    points: residuals.map((residual, iteration) => [iteration + 1, residual]),
  }));
  return { kind: 'errors', xName: 'Iteration', curves };
}

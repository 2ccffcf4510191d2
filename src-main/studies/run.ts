// Runs a study to its end: from the history what is there, from the solver the rest, in rounds if an axis is adaptive.
import { cellsOf, rowCount, studyAxes, type StudyAxis } from '../../src-core/case/study';
import { FailureError } from '../contracts/failure';
import { isChecked, type CheckedRow, type Definition, type PlannedRow } from '../contracts/records';
import type { Extent } from '../store/studies';
import { Lanes, type LaneOptions } from './lanes';
import { Ledger, type EndedRow, type LedgerOptions } from './ledger';
import { batchRows, caseAt, checkRows } from './plan';

export type StudyOptions = Omit<LaneOptions, 'symmetry'> & Omit<LedgerOptions, 'memoryBytes'>;

/** Parts rows into those that need no solver, being refused or in the history, and those that do. */
export async function lookUp(rows: PlannedRow[], ledger: Ledger): Promise<{ known: EndedRow[]; open: CheckedRow[] }> {
  const results = await ledger.find(rows.filter(isChecked).map(({ key }) => key));
  const known: EndedRow[] = [];
  const open: CheckedRow[] = [];
  for (const row of rows) {
    const result = isChecked(row) && results.get(row.key);
    if (!isChecked(row)) known.push(row);
    else if (result) known.push({ ...row, result, cached: true });
    else open.push(row);
  }
  return { known, open };
}

async function refinerFor(axes: StudyAxis[]) {
  const axis = axes.findIndex(({ adaptive }) => adaptive);
  const adaptive = axes[axis]?.adaptive;
  return adaptive && new (await import('./refine')).Refiner(axis, adaptive);
}

/** Gives the axes as they ended. A row that fails is recorded, and the rest go on; cancelling keeps what has ended. */
export async function runStudy(definition: Definition, options: StudyOptions): Promise<StudyAxis[]> {
  let axes = studyAxes(definition.study);
  const refiner = await refinerFor(axes);
  let extent: Extent = { added: [], rows: rowCount(axes), settled: !refiner };
  const ledger = new Ledger(definition, extent, { ...options, memoryBytes: options.budget.memoryBytes });
  const lanes = new Lanes({ ...options, symmetry: definition.symmetry });
  const planned = new Set<string>();

  function end(rows: EndedRow[]): void {
    for (const row of rows) if ('result' in row) refiner?.record(row.cell, row.result);
    ledger.add(rows, extent);
  }

  async function round(): Promise<void> {
    const cells = cellsOf(axes).filter((cell) => !planned.has(String(cell)));
    for (const cell of cells) planned.add(String(cell));
    const { known, open } = await lookUp(await checkRows(definition, axes, cells), ledger);
    end(known);
    const twins = new Map<string, CheckedRow[]>();
    for (const row of open) (twins.get(row.key) ?? twins.set(row.key, []).get(row.key))?.push(row);
    await lanes.solve(batchRows(axes, open), {
      load: ({ cell }) => caseAt(definition, axes, cell),
      onAnswer: ({ key }, answer) =>
        end(
          (twins.get(key) ?? []).map(({ cell }) =>
            'failure' in answer ? { cell, error: new FailureError(answer.failure).message } : { cell, key, ...answer },
          ),
        ),
    });
  }

  try {
    await round();
    while (refiner && !extent.settled) {
      const more = refiner.next(axes, extent.added.length);
      const added = [...extent.added, ...more];
      axes = studyAxes(definition.study, added);
      extent = { added, rows: rowCount(axes), settled: more.length === 0 };
      await round();
    }
  } finally {
    lanes.close();
    await ledger.settle();
  }
  if (refiner?.stoppedShort)
    options.warn(
      `Adaptive sampling of "${definition.name}" stopped at its limit, after ${extent.added.length} more values, with parts of the curve not yet resolved. Raise "limit" or "decibels", or narrow the range.`,
    );
  if (refiner && !refiner.hasResponses)
    options.warn(
      `Adaptive sampling of "${definition.name}" had no converged value to follow. Ask for a point or a far-field direction in "outputs".`,
    );
  return axes;
}

// From a study file to checked rows, and from rows to batches that share a matrix.
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { rowAt, type Cell, type StudyAxis, type StudyInput } from '../../src-core/case/study';
import { messageOf } from '../contracts/failure';
import { runName, type CheckedRow, type Definition, type PlannedRow } from '../contracts/records';
import { resolveShapeFiles } from '../formats/shapes/resolve';
import { firstCase } from '../formats/study-file';
import { solverFingerprint } from '../platform/installation';
import { caseKey } from '../store/case-key';

/** The most rows solved together. More would save little, and leave other cores idle. */
const BATCH_ROWS = 256;
/** Checking rows gives way to other work this often. */
const TURN_MILLISECONDS = 20;

const isFrequency = (key: string): boolean => key === 'frequency' || key === 'wavenumber';
/** Rows that differ in such keys alone have the same matrix. */
export const leavesMatrix = (key: string): boolean => /^(sources|outputs|name|description)(\.|$)/.test(key);

export const caseAt = ({ study, folder }: Pick<Definition, 'study' | 'folder'>, axes: StudyAxis[], cell: Cell) =>
  resolveShapeFiles(rowAt(study, axes, cell).input, folder);

/** Refuses a bad study. The same file gives the same id, so that the same command goes on with it. */
export async function defineStudy(json: unknown, symmetry: boolean, folder?: string): Promise<Definition> {
  const study = json as StudyInput;
  const name = runName(await firstCase({ study, folder }));
  const text = JSON.stringify(study);
  const place = text.includes('"type":"file"') ? folder : undefined;
  const id = createHash('sha256').update(JSON.stringify([text, symmetry, place]));
  return { id: id.digest('hex').slice(0, 12), name, study, folder: place, symmetry };
}

export async function checkRows(definition: Definition, axes: StudyAxis[], cells: Cell[]): Promise<PlannedRow[]> {
  const settings = { symmetry: definition.symmetry, fingerprint: solverFingerprint() };
  const rows: PlannedRow[] = [];
  let rested = performance.now();
  for (const cell of cells) {
    try {
      rows.push({ cell, key: caseKey(await caseAt(definition, axes, cell), settings) });
    } catch (error) {
      rows.push({ cell, error: messageOf(error) });
    }
    if (performance.now() - rested > TURN_MILLISECONDS) rested = await setImmediate().then(() => performance.now());
  }
  return rows;
}

/** Each key once, in batches of one matrix; the batches of one geometry follow each other by rising frequency. */
export function batchRows(axes: StudyAxis[], rows: CheckedRow[]): CheckedRow[][] {
  const bearing = axes.flatMap(({ key }, axis) => (leavesMatrix(key) ? [] : [axis]));
  const order = bearing.toSorted((a, b) => Number(isFrequency(axes[a].key)) - Number(isFrequency(axes[b].key)));
  const rank = ({ cell }: CheckedRow, axis: number) =>
    isFrequency(axes[axis].key) && !axes[axis].adaptive ? Number(axes[axis].values[cell[axis]]) : cell[axis];
  const compare = (a: CheckedRow, b: CheckedRow) =>
    order.reduce((sign, axis) => sign || rank(a, axis) - rank(b, axis), 0);

  const batches: CheckedRow[][] = [];
  const keys = new Set<string>();
  for (const row of rows.toSorted(compare)) {
    if (keys.has(row.key)) continue;
    keys.add(row.key);
    const last = batches.at(-1);
    if (last && last.length < BATCH_ROWS && compare(last[0], row) === 0) last.push(row);
    else batches.push([row]);
  }
  return batches;
}

import { InputError } from '../../../src-core/base/errors';
import { cellsOf, studyAxes } from '../../../src-core/case/study';
import type { CheckedRow, Definition } from '../../contracts/records';
import { firstCase } from '../../formats/study-file';
import { Ledger, type LedgerOptions } from '../ledger';
import { batchRows, caseAt, checkRows } from '../plan';
import { lookUp } from '../run';
import {
  beginBundle,
  BUNDLE_FORMAT,
  isBundle,
  readManifest,
  writeManifest,
  writeTask,
  type Manifest,
  type Resources,
} from './bundle';
import { createResultWriter } from './results';

const DEFAULT_TASKS = 100;

/** Deals batches out like cards: their cost rises with frequency, and so every task gets about as much. */
function dealBatches<Batch>(batches: Batch[], tasks: number): Batch[][] {
  const hands = Array.from({ length: Math.min(tasks, batches.length) }, (): Batch[] => []);
  batches.forEach((batch, index) => hands[index % hands.length].push(batch));
  return hands;
}

/** Writes a study's bundle; rows that the history has go into it solved. A bundle of the same study is taken as it is. */
export async function prepareBundle(
  definition: Definition,
  folder: string,
  { tasks = DEFAULT_TASKS, ...resources }: Resources & { tasks?: number },
  history: LedgerOptions,
): Promise<Manifest> {
  const axes = studyAxes(definition.study);
  const rows = await checkRows(definition, axes, cellsOf(axes));
  if (isBundle(folder)) {
    const manifest = readManifest(folder);
    if (JSON.stringify(manifest.rows) === JSON.stringify(rows)) return manifest;
    throw new InputError(
      `${folder} holds another study, or this one for another version of Ringwave. Collect it, and name a new folder: rows in the history are not solved again.`,
      '--folder',
    );
  }

  await beginBundle(folder);
  const ledger = new Ledger(definition, { added: [], rows: rows.length, settled: false }, history);
  const { known, open } = await lookUp(rows, ledger);
  const { memoryBytes } = history;
  createResultWriter(
    folder,
    'history',
  )(known.flatMap((row) => ('result' in row ? [{ key: row.key, result: row.result, memoryBytes, cached: true }] : [])));
  const hands = dealBatches(batchRows(axes, open), tasks);
  const load = async ({ key, cell }: CheckedRow) => ({ key, problem: await caseAt(definition, axes, cell) });
  for (const [task, batches] of hands.entries())
    await writeTask(folder, task, await Promise.all(batches.map((batch) => Promise.all(batch.map(load)))));

  const manifest: Manifest = {
    format: BUNDLE_FORMAT,
    definition,
    problem: await firstCase(definition),
    rows,
    tasks: hands.map((batches) => batches.flat().map(({ key }) => key)),
    resources,
  };
  await writeManifest(folder, manifest);
  return manifest;
}

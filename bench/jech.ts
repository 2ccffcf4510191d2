// Target strengths of the spheres, shells and spheroids of Jech et al. (2015). Needs the tables in ../shared.
// `jech COLUMN…` picks columns; the default is all.
import { parseCase } from '../src-core/case/parse';
import { type Engine, solve } from '../src-core/analyses';
import * as tables from '../test/support/benchmarks';
import type { Json } from '../test/support/exact-cases';
import { hasShared } from '../test/support/shared-data';
import { conclude, onOneThread } from './exact';

async function compare(
  engine: Engine,
  table: string,
  columns: string[],
  caseOf: (column: string, row: Record<string, number>) => Json,
  decibels: number,
): Promise<void> {
  if (!hasShared(table)) return console.log(`skipped: ${table} is absent`);
  const rows = tables.readTable(table);
  for (const column of columns) {
    let [worst, converged, seconds] = [0, 0, 0];
    for (const row of rows) {
      const { result } = await solve(engine, parseCase(caseOf(column, row)));
      worst = Math.max(worst, Math.abs((result.backscatter?.targetStrength ?? NaN) - row[column]));
      converged += Number(result.converged);
      seconds += result.seconds;
    }
    conclude(
      worst <= decibels && converged === rows.length,
      `${column}: ${converged} of ${rows.length} rows converge, within ${worst.toFixed(5)} dB ` +
        `(${decibels} allowed), in ${seconds.toFixed(1)} s`,
    );
  }
}

export async function run(picked: string[]): Promise<void> {
  await onOneThread(async (engine) => {
    const { SPHERE_TABLE, SPHERE_COLUMNS, SPHEROID_TABLE, MATERIALS } = tables;
    const sphere = (column: string, row: Record<string, number>) => tables.sphereTarget(column, row.Frequency_kHz);
    const spheroid = (column: string, row: Record<string, number>) =>
      tables.spheroidTarget(MATERIALS[column as keyof typeof MATERIALS], row.degreesFromAxis);
    const among = (columns: Json) => Object.keys(columns).filter((name) => !picked.length || picked.includes(name));
    await compare(engine, SPHERE_TABLE, among(SPHERE_COLUMNS), sphere, 0.01);
    await compare(engine, SPHEROID_TABLE, among(MATERIALS), spheroid, 0.002);
  });
}

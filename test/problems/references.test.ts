import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCaseFile } from '../../src-main/formats/case-file';
import { solve } from '../../src-core/analyses';
import * as tables from '../support/benchmarks';
import { relativeError, valueOf } from '../support/promise';
import { hasShared, sharedPath } from '../support/shared-data';
import { engine, solved } from '../support/solving';

const FAR_FIELDS = 'reference/far-fields.json';

describe('answers from a fit of point sources', () => {
  if (!hasShared(FAR_FIELDS)) return void it.skip(`needs ${FAR_FIELDS}`);
  const references = JSON.parse(readFileSync(sharedPath(FAR_FIELDS), 'utf8'));

  it.each([1e-3, 1e-7].flatMap((tolerance) => references.map((reference) => ({ ...reference, tolerance }))))(
    '$name at $tolerance',
    async (reference) => {
      const result = await solved({ ...reference.case, tolerance: reference.tolerance });
      for (const key of ['farField', 'points'].filter((name) => reference[name]?.length)) {
        const error = relativeError(result[key].map(valueOf), reference[key]);
        expect(error, key).toBeLessThan(Math.max(reference.tolerance, reference.accuracy));
      }
    },
  );
});

describe('target strengths', () => {
  it.skipIf(!hasShared(tables.SPHERE_TABLE)).each(Object.keys(tables.SPHERE_COLUMNS))('%s', async (column) => {
    const rows = tables.readTable(tables.SPHERE_TABLE).filter((row) => [12, 38, 200].includes(row.Frequency_kHz));
    expect(rows).toHaveLength(3);
    for (const row of rows) {
      const { backscatter } = await solved(tables.sphereTarget(column, row.Frequency_kHz));
      expect(Math.abs(backscatter.targetStrength - row[column])).toBeLessThan(0.01);
    }
  });

  it.skipIf(!hasShared(tables.SPHEROID_TABLE)).each(Object.keys(tables.MATERIALS))('a %s spheroid', async (column) => {
    const rows = tables.readTable(tables.SPHEROID_TABLE).filter((row) => [0, 64].includes(row.degreesFromAxis));
    expect(rows).toHaveLength(2);
    for (const row of rows) {
      const { backscatter } = await solved(tables.spheroidTarget(tables.MATERIALS[column], row.degreesFromAxis));
      expect(Math.abs(backscatter.targetStrength - row[column])).toBeLessThan(0.002);
    }
  });
});

describe('the examples', () => {
  it.each(readdirSync('resources/examples').filter((name) => name.endsWith('.json')))('%s converges', async (name) => {
    const { result } = await solve(engine, await readCaseFile(`resources/examples/${name}`));
    expect(result).toMatchObject({ converged: true, warnings: [] });
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { csvOf } from '../../../src-main/reports/data/csv';
import { xlsxOf } from '../../../src-main/reports/data/xlsx';
import { expectNear } from '../../support/hosts';
import {
  exactSphere,
  FORMULA,
  HARD_SPHERE,
  hasCommand,
  MARKUP,
  output,
  runReport,
  strengthOf,
  studyReport,
  textOf,
  written,
} from './support';

const TS = 'Target strength (dB re 1 m²)';
const parsed = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const csvRows = async (report) => parsed(await textOf('.csv', report));

let run;
beforeAll(async () => void (run = await runReport(HARD_SPHERE)));

describe('a run as CSV', () => {
  it('has a line for each value, right against the series, under headings with units', async () => {
    const [back, side, wet, dry] = await csvRows(run);
    const exact = exactSphere();
    expect(back[TS]).toBeCloseTo(strengthOf(exact.farField([0, 0, -1])), 4);
    expectNear({ re: side['Re f (Pa·m)'], im: side['Im f (Pa·m)'] }, exact.farField([1, 0, 0]), 1e-5);
    expectNear({ re: wet['Re p (Pa)'], im: wet['Im p (Pa)'] }, exact.pressure([0, 0, 2]), 1e-5);
    expect(wet['Level (dB re 20 µPa)']).toBeCloseTo(strengthOf(exact.pressure([0, 0, 2])) + 90.9691, 3);
    expect(dry).toMatchObject({ 'z (m)': 0.5, 'Re p (Pa)': null, Converged: true, 'Time factor': 'exp(-iωt)' });
    expect(back.Name).toBe(`'${FORMULA}`);
  });

  it('says on every line that a run has not converged', async () => {
    const document = { ...run.document, converged: false, errorEstimate: Infinity, warnings: ['Too coarse.'] };
    for (const row of await csvRows({ ...run, document }))
      expect(row).toMatchObject({ Converged: false, 'Error estimate (relative)': null, Warnings: 'Too coarse.' });
  });
});

describe('uncertainties', () => {
  const radiation = { power: 2, powerLevel: 123.0103, directivityIndex: 3, impedance: { re: 1, im: 2 } };
  const uncertainty = {
    scattering: 1.23456789e-7,
    absorption: 0,
    extinction: 3e-7,
    power: 1,
    directivityIndex: 0.1,
    impedance: 4,
  };
  const ADDED = {
    'Uncertainty of scattering cross-section (m²)': 1.23456789e-7,
    'Uncertainty of absorption cross-section (m²)': 0,
    'Uncertainty of extinction cross-section (m²)': 3e-7,
    'Uncertainty of radiated power (W)': 1,
    'Uncertainty of power level (dB)': expect.closeTo(3.0103, 4),
    'Uncertainty of directivity index (dB)': 0.1,
    'Uncertainty of radiation impedance (Pa·s/m)': 4,
  };
  const studyOf = (result) => studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1] } }, () => result);
  const REPORTS = {
    'a run': (document) => ({ ...run, document }),
    'a study': studyOf,
    'a study of many directions': (result) => studyOf({ ...result, farField: Array(30).fill(result.farField[0]) }),
  };
  const firstSheet = async (report) => {
    const [{ data }] = await readWorkbook((await written('out.xlsx', report)).path);
    return report.kind === 'solve' ? data : data[0].map((heading, i) => [heading, data[1][i]]);
  };

  it.each(Object.keys(REPORTS))('of %s follow all that a result without them gives', async (kind) => {
    const older = { ...run.document, radiation, uncertainty: undefined };
    const [before, after] = await Promise.all([older, { ...older, uncertainty }].map(REPORTS[kind]));
    for (const read of [async (report) => Object.entries((await csvRows(report))[0]), firstSheet])
      expect(await read(after)).toEqual([...(await read(before)), ...Object.entries(ADDED)]);
  });
});

describe('a study as CSV', () => {
  it('keeps a failed row in its place, with its reason', async () => {
    const sweep = { 'bodies.0.shape.radius': [-1, 1], wavenumber: [1, 2] };
    const rows = await csvRows(await studyReport({ ...HARD_SPHERE, sweep }));
    expect(rows.map((row) => [row['Body 1 radius (m)'], row['Wavenumber (rad/m)'], row.Converged])).toEqual([
      [-1, 1, false],
      [-1, 2, false],
      [1, 1, true],
      [1, 2, true],
    ]);
    expect(rows[0]).toMatchObject({ [TS]: null, Failure: expect.stringContaining('radius') });
    for (const k of [1, 2]) expect(rows[1 + k][TS]).toBeCloseTo(strengthOf(exactSphere(k).farField([0, 0, -1])), 4);
  });

  it('gives an arc of directions as its angle and its parts', async () => {
    const sweep = { 'sources.0.direction': { from: 0, to: 90, step: 30, plane: 'zx' } };
    const rows = await csvRows(await studyReport({ ...HARD_SPHERE, sweep }, () => run.document));
    expect(rows[1]).toMatchObject({ 'Source 1 direction, z to x (deg)': 30, 'Source 1 direction x': 0.5 });
  });

  it('gives each of many directions a line, and not columns', async () => {
    const farField = Array(30).fill(run.document.farField[0]);
    const study = await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1, 2] } }, () => ({
      ...run.document,
      farField,
    }));
    const rows = (await csvRows(study)).filter((row) => row.Output === 'far field');
    expect(rows).toHaveLength(60);
    expect(rows[59]).toMatchObject({ 'Wavenumber (rad/m)': 2, Number: 30 });
  });

  it('holds all of 10,000 rows', async () => {
    const sweep = { wavenumber: { from: 1, to: 100, step: 1 }, 'medium.density': { from: 1, to: 100, step: 1 } };
    const rows = await csvRows(await studyReport({ ...HARD_SPHERE, sweep }, () => run.document));
    expect(rows).toHaveLength(10_000);
    expect(rows[1234]).toMatchObject({ 'Wavenumber (rad/m)': 13, 'Medium density (kg/m³)': 35 });
  });
});

it('lists the resonances of a cavity', async () => {
  const modes = [
    { frequency: 171.5, wavenumber: Math.PI, errorEstimate: 1e-9, multiplicity: 3, azimuthalOrders: [0, 1] },
  ];
  const document = { modes, converged: true, tolerance: 1e-6, warnings: [] };
  expect(await csvRows({ kind: 'modes', name: 'Ball', document })).toMatchObject([
    { 'Frequency (Hz)': 171.5, Multiplicity: 3, 'Azimuthal orders': '0 1', Converged: true },
  ]);
});

describe('cells', () => {
  const marks = fc.constantFrom(
    '=',
    '+',
    '-',
    '@',
    '"',
    ',',
    ';',
    '\t',
    '\r',
    '\n',
    ' ',
    'a',
    '1',
    '球',
    '\0',
    '\ud800',
  );
  const rows = fc.array(fc.tuple(fc.string({ unit: marks }), fc.double({ noNaN: true, noDefaultInfinity: true })), {
    minLength: 1,
  });

  it('never start a formula in a CSV, and numbers keep every digit', () =>
    fc.assert(
      fc.property(rows, (given) => {
        const read = Papa.parse(csvOf({ title: '', headings: ['a', 'b'], rows: given }).trimEnd(), {
          delimiter: ',',
          newline: '\r\n',
        }).data.slice(1);
        expect(read.map(([, value]) => Number(value))).toEqual(given.map(([, value]) => value + 0));
        for (const [text] of read) expect(text).not.toMatch(/^\s*[=+\-@]/);
      }),
      { seed: 7 },
    ));

  it('go on in another sheet when one is full', async () => {
    const book = await xlsxOf([{ title: 'Rows', headings: ['n'], rows: [[1], [2], [3]] }], 2);
    expect(await readWorkbook(Buffer.from(book))).toEqual([
      { sheet: 'Rows', data: [['n'], [1], [2]] },
      { sheet: 'Rows 2', data: [['n'], [3]] },
    ]);
  });
});

it.skipIf(!hasCommand('soffice'))('LibreOffice reads the numbers, and takes no name for a formula', async () => {
  const { folder, path } = await written('run.xlsx', run);
  const study = await studyReport(
    { ...HARD_SPHERE, sweep: { name: [FORMULA, '_x0041_ 球体 \u0007'] } },
    () => run.document,
  );
  const others = [(await written('study.xlsx', study, folder)).path, join(folder, 'plain.csv')];
  writeFileSync(others[1], await textOf('.csv', run));
  // UTF-8, values and not formulas, text in quotes, and a file for each sheet.
  const filter = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1';
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  await output(
    'soffice',
    profile,
    '--headless',
    '--convert-to',
    filter,
    '--outdir',
    join(folder, 'read'),
    path,
    ...others,
  );
  const sheet = (name) => parsed(readFileSync(join(folder, 'read', `${name}.csv`), 'utf8'));

  const summary = Object.fromEntries(sheet('run-Summary').map(({ Quantity, Value }) => [Quantity, Value]));
  expect(summary.Name).toBe(FORMULA);
  expect(summary[`Backscatter: ${TS}`]).toBeCloseTo(strengthOf(exactSphere().farField([0, 0, -1])), 4);
  expect(sheet('run-Bodies')[0].Body).toBe(MARKUP);
  expect(sheet('run-Bodies')[0]['Volume (m³)']).toBeCloseTo((4 * Math.PI) / 3, 6);
  expect(sheet('study-Rows').map(({ Name }) => Name.trim())).toEqual([FORMULA, '_x0041_ 球体']);
  // Without its dialog LibreOffice reads a CSV as Latin-1, so the headings are no guide.
  expect(Object.values(sheet('plain-plain')[0])[0]).toBe(`'${FORMULA}`);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseCase } from '../../../src-core/case/parse';
import { htmlOf } from '../../../src-main/reports/document/html';
import { pdfOf } from '../../../src-main/reports/document/pdf';
import { runDocument } from '../../../src-main/reports/document/run';
import { studyDocument } from '../../../src-main/reports/document/study';
import { sheetOf } from '../../../src-main/reports/figures/sheet';
import { version } from '../../../src-main/platform/installation';
import { commandLine, scratchFolder } from '../../support/hosts';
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
  tasks,
} from './support';

const STRENGTH = strengthOf(exactSphere().farField([0, 0, -1])).toFixed(2);
const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };
const unescaped = (html) => html.replace(/&\w+;/g, (entity) => ENTITIES[entity]);
const wordsOf = (document) => unescaped(htmlOf(document).replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ');
const titlesOf = ({ blocks }) => blocks.flatMap(({ figure }) => figure?.title ?? []);
const expectSoundFigures = (document) =>
  expect(sheetOf(document).replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity|<script/);

let run, document;
beforeAll(async () => {
  run = await runReport(HARD_SPHERE);
  document = await runDocument(run, tasks);
});

describe("a run's report", () => {
  it('states the question, the answer, its accuracy, the conventions and the version', () => {
    const words = wordsOf(document);
    for (const text of [
      'Sphere, radius 1 m',
      'Hard (rigid)',
      `${STRENGTH} dB re 1 m²`,
      'no fluid here',
      'Converged',
      'exp(-iωt)',
      `Ringwave ${version()}`,
    ])
      expect(words).toContain(text);
    expect(titlesOf(document)).toEqual([
      'Pressure on the surface',
      'Directivity',
      'Sound pressure level in the near field',
      'Convergence',
    ]);
    expectSoundFigures(document);
  });

  it("is one HTML file that fetches and runs nothing, with users' text as text", () => {
    const html = htmlOf({ ...document, title: MARKUP, warnings: [MARKUP] });
    expect(html).not.toMatch(/<script|<link|<!--|https?:|url\((?!#)|(href|src)="(?!data:)/);
    expect(unescaped(html.match(/<h1[^>]*>(.*)<\/h1>/)[1])).toBe(MARKUP);
  });

  it('holds the case, listed and to be saved', () => {
    const html = htmlOf(document);
    const copies = [
      unescaped(html.match(/<pre>([^]*)<\/pre>/)[1]),
      Buffer.from(html.match(/json;base64,([^"]*)/)[1], 'base64'),
    ];
    for (const copy of copies) expect(parseCase(JSON.parse(String(copy)))).toEqual(run.problem);
  });

  it('never calls an unconverged run converged', async () => {
    const coarse = await runReport({ ...HARD_SPHERE, wavenumber: 9, resolution: { panels: 1, ringPoints: 4 } });
    const own = await runDocument(coarse, tasks);
    expect(own.verdict).toMatchObject({ isGood: false, title: 'Not converged' });
    expect(wordsOf(own)).toContain('Results (not converged)');
    expect(sheetOf(own)).toContain('Do not rely on these values');
    expect(wordsOf(own)).toContain(coarse.document.warnings[0]);
  });

  const ball = (boundary, radius = 1) => ({ shape: { type: 'sphere', radius }, boundary });
  it.each([
    ['a radiator', { bodies: [ball({ type: 'velocity', value: 0.01 })] }, 'Radiated power', 'Target strength'],
    [
      'a cavity with a body in it',
      { domain: 'interior', bodies: [ball({ type: 'hard' }), ball({ type: 'pressure', value: [1, 2] }, 0.3)] },
      'Pressure (1 + 2i) Pa',
      'Directivity',
    ],
    ['silence', { bodies: [ball({ type: 'soft' })] }, 'Sources None', 'Directivity'],
  ])('suits %s', async (_, input, present, absent) => {
    const own = await runDocument(await runReport({ wavenumber: 1, tolerance: 1e-3, ...input }), tasks);
    expect(wordsOf(own)).toContain(present);
    expect(wordsOf(own)).not.toContain(absent);
    expectSoundFigures(own);
  });
});

describe("a study's report", () => {
  const withStrength = (targetStrength, changes = {}) => ({
    ...run.document,
    backscatter: { re: 1, im: 0, targetStrength },
    ...changes,
  });
  // Most of these need no picture of the body.
  const blind = { ...tasks, surfaces: () => Promise.reject(new Error('The field is gone.')) };
  const studied = async (sweep, resultOf, views = blind) =>
    studyDocument(await studyReport({ ...HARD_SPHERE, outputs: {}, sweep }, resultOf), views);

  it('tells failed, unconverged and unsolved rows apart, and keeps them out of the extremes', async () => {
    const own = await studied(
      { wavenumber: [1, 2, 3, 4, 5] },
      ([row]) => {
        if (row === 2) throw new Error(MARKUP);
        return [withStrength(-20), withStrength(-10), null, withStrength(50, { converged: false })][row];
      },
      tasks,
    );
    const words = wordsOf(own);
    expect(words).toContain('2 of 5 rows converged. 1 not converged, 1 failed, 1 not yet solved.');
    expect(words).toContain('-20.00 1 rad/m -10.00 2 rad/m');
    expect(words).toContain(`Wavenumber = 3 rad/m Failed: ${MARKUP}`);
    expect(words).toContain('Frequency Swept');
    expect(words).toContain('Pressure on the surface At wavenumber = 2 rad/m, where the target strength is greatest.');
    expect(JSON.parse(own.source.json).sweep).toEqual({ wavenumber: [1, 2, 3, 4, 5] });
    expectSoundFigures(own);
  });

  it('has something to say when every row has failed', async () => {
    const own = await studied({ wavenumber: [1, 2] }, () => {
      throw new Error('Out of memory.');
    });
    expect(wordsOf(own)).toContain('Wavenumber = 1 rad/m, and 1 more Failed: Out of memory.');
    expectSoundFigures(own);
  });

  it('keeps swept names as text in its charts', async () => {
    const own = await studied({ name: [MARKUP, '{a|b}'], 'bodies.0.name': [MARKUP, FORMULA] }, () => run.document);
    expect(sheetOf(own)).toContain('&lt;script&gt;');
    expectSoundFigures(own);
  });

  it('maps 10,000 rows in a file of modest size, and finds their one peak', async () => {
    const sweep = { wavenumber: { from: 0.1, to: 10, count: 100 }, 'medium.density': { from: 1, to: 100, step: 1 } };
    const own = await studied(sweep, ([i, j]) =>
      withStrength(i === 19 && j === 70 ? 3 : -i - j, { points: [], farField: [] }),
    );
    expect(wordsOf(own)).toContain('3.00 2 rad/m; 71 kg/m³');
    expect(wordsOf(own)).toContain('40 of 10,000 rows');
    expect(wordsOf(own)).toContain('could not be drawn: The field is gone.');
    expect(htmlOf(own).length).toBeLessThan(1e6);
    expectSoundFigures(own);
  });
});

describe('a PDF', () => {
  const titled = (title) => pdfOf({ ...document, title, blocks: [] });

  it('warns of the letters that its fonts lack, and of no others', async () => {
    expect((await titled('Шар Σφαίρα Łódź Việt שלום مرحبا')).warnings).toEqual([]);
    expect((await titled('Ball 球体')).warnings).toEqual([expect.stringContaining('球 体')]);
  });
});

it('the built command line draws a PNG, and a PDF that Poppler reads, with the case attached', async ({ skip }) => {
  const { folder, run: ringwave, write } = commandLine();
  const input = { ...HARD_SPHERE, name: `${FORMULA} Шар 球` };
  const { status, stderr } = await ringwave(
    'solve',
    write(input),
    '--out',
    'r.pdf',
    '--out',
    'r.png',
    '--no-history',
    '--threads',
    '1',
  );
  expect(status, stderr).toBe(0);
  for (const format of ['PDF', 'PNG']) expect(stderr).toMatch(new RegExp(`Warning: The ${format}.*球`));

  const pixels = new Uint32Array(Uint8Array.from(PNG.sync.read(readFileSync(join(folder, 'r.png'))).data).buffer);
  // The colours of the curves and of the letters.
  for (const colour of ['0b63b6ff', '1c2430ff'].map((hex) => Buffer.from(hex, 'hex').readUInt32LE()))
    expect(pixels.filter((pixel) => pixel === colour).length).toBeGreaterThan(2000);

  skip(!hasCommand('pdftotext'), 'Poppler is not installed');
  const path = join(folder, 'r.pdf');
  const text = await output('pdftotext', '-layout', path, '-');
  for (const part of [`${FORMULA} Шар □`, MARKUP, `${STRENGTH} dB re 1 m²`, 'Relative error', 'exp(-iωt)', '\\u7403'])
    expect(text).toContain(part);
  await output('pdfdetach', '-save', '1', '-o', join(folder, 'again.json'), path);
  expect(parseCase(JSON.parse(readFileSync(join(folder, 'again.json'), 'utf8')))).toEqual(parseCase(input));
});

it("a PDF attaches a fitted surface's coefficients, and does not print them", async ({ skip }) => {
  skip(!hasCommand('pdftotext'), 'Poppler is not installed');
  const coefficients = 'QUJD'.repeat(200);
  const json = JSON.stringify({ shape: { coefficients }, tolerance: 0.0125 }, null, 2);
  const path = join(scratchFolder(), 'r.pdf');
  writeFileSync(path, (await pdfOf({ ...document, source: { ...document.source, json } })).content);
  const text = await output('pdftotext', path, '-');
  expect(text).toContain('"tolerance": 0.0125');
  expect(text).not.toContain('QUJD');
  await output('pdfdetach', '-save', '1', '-o', `${path}.json`, path);
  expect(readFileSync(`${path}.json`, 'utf8')).toBe(json);
});

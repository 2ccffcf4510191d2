import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkExport, exportName } from '../../../src-main/reports';
import { visualPieces } from '../../../src-main/reports/document/bidi';
import { columnWidths } from '../../../src-main/reports/document/column-widths';
import { thinned } from '../../../src-main/reports/figures/thin';
import { escapeInJson, wrapped } from '../../../src-main/reports/text';
import { scratchFolder } from '../../support/hosts';

const anyText = fc.string({ unit: 'binary', maxLength: 120 });
const holds = (property) => fc.assert(property, { seed: 7, numRuns: 60 });

it('refuses an export that could not be written, or would replace the input', () => {
  const folder = scratchFolder();
  const input = join(folder, 'case.json');
  writeFileSync(input, '{}');
  mkdirSync(join(folder, 'a.pdf'));
  expect(() => checkExport(join(folder, 'a.docx'), 'solve')).toThrow('.pdf');
  expect(() => checkExport(join(folder, 'a.vtu'), 'history')).toThrow('.csv');
  expect(() => checkExport(join(folder, 'no', 'a.csv'), 'solve')).toThrow('does not exist');
  expect(() => checkExport(join(folder, 'a.pdf'), 'solve')).toThrow('not a file');
  expect(() => checkExport(input, 'solve', input)).toThrow('is the input file');
  expect(() => checkExport(join(folder, 'B.PDF'), 'study', input)).not.toThrow();
});

it('makes a file name of any title', () => {
  expect(['../Ball: 1/2', 'nul', ' . '].map((title) => exportName(title, '.pdf'))).toEqual([
    'Ball 1 2.pdf',
    'nul_.pdf',
    'Ringwave.pdf',
  ]);
  holds(
    fc.property(anyText, (title) => {
      const name = exportName(title, '.pdf');
      expect(name).toMatch(/^[^\p{Cc}<>:"/\\|?*. -][^\p{Cc}<>:"/\\|?*]*\.pdf$/u);
      expect(Buffer.byteLength(name)).toBeLessThan(230);
    }),
  );
});

it('lists JSON in plain letters without changing it', () =>
  holds(
    fc.property(anyText, (name) => {
      const json = escapeInJson(JSON.stringify({ name }), () => false);
      expect(json).toMatch(/^[ -~]*$/);
      expect(JSON.parse(json)).toEqual({ name });
    }),
  ));

it('wraps text without losing a letter', () =>
  holds(
    fc.property(anyText, fc.integer({ min: 1, max: 30 }), (text, most) => {
      const lines = wrapped(text, most);
      expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      for (const line of lines) expect([...line].length).toBeLessThanOrEqual(most);
    }),
  ));

it('orders right-to-left words for a left-to-right typesetter', () => {
  expect(visualPieces('Ball אב גד 12 mm')).toEqual(['Ball 12 ', 'גד', ' ', 'אב', ' mm']);
  expect(visualPieces('كرة (25) صلبة')).toEqual(['صلبة', ' (25) ', 'كرة']);
});

it('fits any table to the page', () =>
  holds(
    fc.property(fc.array(fc.tuple(anyText, anyText, anyText), { minLength: 1 }), (rows) => {
      const widths = columnWidths({ type: 'table', headings: ['a', 'b (m)', 'c'], alignment: 'lrl', rows }, 400, 9);
      expect(widths[0] + widths[1] + widths[2]).toBeCloseTo(400, 6);
      expect(Math.min(...widths)).toBeGreaterThan(5);
    }),
  ));

it('thins a long curve, but keeps its narrowest peak and its gap', () =>
  holds(
    fc.property(fc.integer({ min: 0, max: 4999 }), (peak) => {
      const points = Array.from({ length: 10_000 }, (_, x) => [
        x,
        x === peak ? 9 : x === peak + 5000 ? null : Math.sin(x),
      ]);
      const kept = thinned(points);
      expect(kept.length).toBeLessThan(1500);
      expect(kept.filter(([, y]) => y === 9 || y === null)).toEqual([points[peak], points[peak + 5000]]);
    }),
  ));

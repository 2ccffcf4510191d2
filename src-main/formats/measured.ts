// A table of measurements, to lay over a study's curves.
import { InputError } from '../../src-core/base/errors';
import { worded } from '../../src-core/presentation/messages';
import { LIMITS } from '../../src-core/base/limits';
import { quoted } from '../../src-core/base/quoted';
import type { MeasuredColumn, MeasuredTable } from '../contracts/study-api';
import { textRows, type Row } from './shapes/cells';
import { decodeText } from './text';

const HERTZ = new Map(Object.entries({ hz: 1, khz: 1e3, mhz: 1e6 }));
const MISSING = /^(|-+|[–—?]|#?n\/?a|nan|null|none|[-+]?inf(inity)?)$/i;
const SUMMARY = /^(total|sum|mean|average|max|min|count)\b/i;
const UNIT = '[kM]?Hz|dB(?: re.*)?|deg(?:rees?)?|°|rad/m|[mc]?m|Pa';
const IS_UNIT = new RegExp(`^[([]?(${UNIT})[)\\]]?$`, 'i');
const TITLED = [/^(.*?)\s*[([](.*)[)\]]$/, new RegExp(`^(.*?)(?:\\s+in\\s+|[\\s_/,]+)(${UNIT})$`, 'i')];

const isNumber = (row: Row, column: number) => Number.isFinite(row.values[column]);
const isText = (row: Row, column: number) => !isNumber(row, column) && !MISSING.test(row.cells[column] ?? '');

/** Those in which numbers outweigh text. */
function numericColumns(rows: Row[]): number[] {
  const full = rows.filter(({ values }) => values.filter(Number.isFinite).length >= 2);
  const width = full.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return [...Array(width).keys()].filter((column) => {
    const [numbers, texts] = [isNumber, isText].map((test) => full.filter((row) => test(row, column)).length);
    return numbers >= Math.max(2, texts);
  });
}

/** Where spaces part the cells, "Frequency (kHz)" has come apart. */
function joinUnits(cells: string[]): string[] {
  const isLoose = (cell = '') => /^[([]/.test(cell) && IS_UNIT.test(cell);
  return cells.flatMap((cell, i) => (isLoose(cell) ? [] : isLoose(cells[i + 1]) ? `${cell} ${cells[i + 1]}` : cell));
}

/** From the one or two rows over the data: titles, and maybe units under them. */
function headings(above: Row[], columns: number[]): string[] {
  const rows = above
    .map(({ cells }) =>
      cells.map((cell) => (MISSING.test(cell) ? '' : cell.replaceAll('（', '(').replaceAll('）', ')'))),
    )
    .filter((cells) => columns.filter((column) => cells[column]).length > 1 || IS_UNIT.test(cells[columns[0]] ?? ''));
  const last = rows.at(-1) ?? [];
  if (!columns.every((column) => !last[column] || IS_UNIT.test(last[column]))) return joinUnits(last);
  const titles = rows.at(-2) ?? [];
  return last.map((unit, column) => `${titles[column] ?? ''} ${unit.replace(IS_UNIT, '($1)')}`.trim());
}

function readColumn(rows: Row[], column: number, heading = ''): MeasuredColumn {
  const [, title = heading, unit = ''] = TITLED.map((form) => form.exec(heading.slice(0, 200))).find(Boolean) ?? [];
  const factor = HERTZ.get(unit.toLowerCase().replaceAll(' ', ''));
  const values = rows.map((row) => {
    if (isNumber(row, column) && !row.units[column])
      return Number((row.values[column] * (factor ?? 1)).toPrecision(15));
    if (MISSING.test(row.cells[column] ?? '')) return null;
    throw new InputError(
      `${row.place}: ${quoted(row.cells[column])} in column ${column + 1} is not a plain number. Correct it, or leave the cell empty.`,
    );
  });
  return { title: title || `Column ${column + 1}`, unit: factor ? 'Hz' : unit, values };
}

function readColumns(all: Row[]): MeasuredColumn[] {
  const columns = numericColumns(all);
  const hasNumber = (row: Row) =>
    columns.some((column) => isNumber(row, column)) && !SUMMARY.test(row.cells.find(Boolean) ?? '');
  const first = all.findIndex(
    (row) => columns.filter((column) => isNumber(row, column)).length > 1 && !columns.some((c) => isText(row, c)),
  );
  if (first < 0)
    throw new InputError(
      'it holds no table with two or more columns of plain numbers. Save it as CSV, with the units in the headings.',
    );
  // Rows of data with a gap or a bad cell may come before the first whole one. A heading may hold numbers too, as in
  // "Angle, 38, 120", but then it has no other heading over it.
  const isAsWide = (row: Row) => columns.every((column) => column < row.cells.length);
  const firstHeading = all.findIndex((row) => columns.every((column) => isText(row, column)));
  const isData = (row: Row, index: number) =>
    isAsWide(row) && hasNumber(row) && (!isText(row, columns[0]) || (firstHeading >= 0 && firstHeading < index));
  let start = first;
  while (start > 0 && isData(all[start - 1], start - 1)) start--;
  const above = all.slice(0, start);
  const rows = all
    .slice(start, all.findLastIndex((row) => hasNumber(row) && !/^\p{L}{2}/u.test(row.cells[columns[0]] ?? '')) + 1)
    .filter((row) => !row.comment && !above.some(({ cells }) => cells.join() === row.cells.join()));
  if (rows.length > LIMITS.tableRows)
    throw new InputError(`the table has more than ${LIMITS.tableRows} rows. Thin it out.`);

  const titles = headings(above, columns);
  const width = titles.length > 0 ? titles.length : columns[columns.length - 1] + 1;
  const long = rows.find(({ values }) => values.slice(width).some(Number.isFinite));
  if (long)
    throw new InputError(
      `${long.place} has more numbers than the table has columns. If commas mark its decimals, part the columns with semicolons.`,
    );
  // As a data frame is saved: an untitled first column that numbers the rows.
  const isIndex =
    titles[0] === '' && columns.length > 2 && rows.every((row, i) => row.values[0] === rows[0].values[0] + i);
  return columns.slice(Number(isIndex)).map((column) => readColumn(rows, column, titles[column]));
}

export function readMeasured(name: string, bytes: Uint8Array): MeasuredTable {
  try {
    if (bytes.length > LIMITS.fileBytes)
      throw new InputError(`the file is larger than ${LIMITS.fileBytes / 2 ** 20} MiB. Thin it out.`);
    // A quoted note may run over several lines.
    const text = decodeText(bytes).replace(/(?<=^|[,;\t])"[^"]{1,2000}"/gm, (cell) => cell.replaceAll('\n', ' '));
    return { name, columns: readColumns(textRows(text)) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${worded(error).message}`) : error;
  }
}

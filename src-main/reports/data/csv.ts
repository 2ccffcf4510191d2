import Papa from 'papaparse';
import { printable } from '../../../src-core/presentation/text';
import type { Cell, Table } from './table';

/** Text that a spreadsheet would run as a formula. It gets an apostrophe in front; numbers are never touched. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** Where the list separator is a semicolon, a spreadsheet would start a cell after one. */
const needsQuotes = (cell: Cell) => typeof cell === 'string' && cell.includes(';');

/** RFC 4180 in UTF-8, with the byte-order mark that Excel needs to read it as such. */
export function csvOf({ headings, rows }: Table): string {
  const lines = [headings, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'string' ? printable(cell) : cell)),
  );
  return `\ufeff${Papa.unparse(lines, { escapeFormulae: FORMULA, quotes: needsQuotes })}\r\n`;
}

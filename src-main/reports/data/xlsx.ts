import writeXlsxFile, { type Cell as SheetCell } from 'write-excel-file/node';
import { printable } from '../../../src-core/presentation/text';
import type { Cell, Table } from './table';

/** Excel's limits, the first less the row of headings. */
const SHEET_ROWS = 1_048_575;
const CELL_CHARACTERS = 32_767;
/** In characters. */
const WIDTH = { least: 13, most: 100, heading: 24 };

/** Excel reads _x0041_ as an escape for "A", unless its underscore is itself escaped. */
const literal = (text: string) => printable(text.slice(0, CELL_CHARACTERS)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

/** Text is stored as text, which no spreadsheet runs as a formula. */
function cellOf(value: Cell): SheetCell {
  if (typeof value === 'string') return { type: String, value: literal(value), format: '@' };
  // The general format would show 2e-7 as 0.0000002.
  if (typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-3) return { value, format: '0.00000E+00' };
  return value ?? null;
}

function widthOf({ headings, rows }: Table, column: number): number {
  const texts = rows.slice(0, 1000).map((row) => (typeof row[column] === 'string' ? row[column].length : 0));
  return 2 + Math.min(WIDTH.most, Math.max(WIDTH.least, Math.min(WIDTH.heading, headings[column].length), ...texts));
}

/** A table too long for one sheet goes on in "Title 2". */
export function xlsxOf(tables: Table[], sheetRows = SHEET_ROWS): Promise<Uint8Array> {
  const heading = { type: String, fontWeight: 'bold', backgroundColor: '#e8edf3', wrap: true } as const;
  const sheets = tables.flatMap((table) =>
    Array.from({ length: Math.max(1, Math.ceil(table.rows.length / sheetRows)) }, (_, part) => ({
      sheet: part ? `${table.title} ${part + 1}` : table.title,
      stickyRowsCount: 1,
      columns: table.headings.map((_, column) => ({ width: widthOf(table, column) })),
      data: [
        table.headings.map((text) => ({ ...heading, value: literal(text) })),
        ...table.rows.slice(part * sheetRows, (part + 1) * sheetRows).map((row) => row.map(cellOf)),
      ],
    })),
  );
  return writeXlsxFile(sheets).toBuffer();
}

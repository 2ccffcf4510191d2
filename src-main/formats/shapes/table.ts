// A shape from a table, in text or in a workbook.
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import { textRows, type Row } from './cells';
import { findColumns, holdsTable, type Column } from './columns';
import { single, type Drawing, type ShapeFile } from './drawing';
import { tableGeometry } from './table-geometry';

function tableDrawing(rows: Row[]): Drawing {
  const columns = findColumns(rows);
  const stated = columns.find((column) => column.unit && column.role !== 'label')?.unit;
  const units = Object.keys(METRES_PER_UNIT) as Case['lengthUnit'][];
  const unit = stated ? (units.find((name) => METRES_PER_UNIT[name] === stated) ?? 'm') : undefined;
  const read = (column: Column | undefined) =>
    column
      ? column.values().map((value) => value * (unit ? (column.unit ?? stated ?? 1) / METRES_PER_UNIT[unit] : 1))
      : new Array<number>(rows.length).fill(0);
  return { unit, parts: [{ geometry: tableGeometry({ columns, read }) }] };
}

export const readTable = (text: string): ShapeFile => single('table', tableDrawing(textRows(text)));

export async function readWorkbook(bytes: Uint8Array): Promise<ShapeFile> {
  const { sheetRows } = await import('./workbook');
  const sheets = sheetRows(bytes).filter(({ rows }) => holdsTable(rows));
  return {
    format: 'XLSX table',
    names: sheets.map(({ name }) => name),
    mustPick: sheets.length > 1,
    read: (name) => tableDrawing((sheets.find((sheet) => sheet.name === name) ?? sheets[0])?.rows ?? []),
  };
}

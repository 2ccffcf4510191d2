// Finds the block of numbers among a table's titles, headings, counts and footers.
import { InputError } from '../../../src-core/base/errors';
import { LIMITS } from '../../../src-core/base/limits';
import { quoted } from '../../../src-core/base/quoted';
import { type Row, tooManyRows } from './cells';
import { cutOff } from './drawing';
import { readHeading, unitNamed, type Heading } from './headings';

export interface Column extends Heading {
  /** As written; empty without a heading. */
  title: string;
  /** Refuses a cell that is no number, so that only the columns in use must be clean. */
  values(): number[];
  /** The numbers that there are. */
  known: number[];
}

const numericAt = ({ values }: Row): number[] => [...values.keys()].filter((i) => Number.isFinite(values[i]));
/** A failed formula stands for a number: were it passed over, so might its row or its column be. */
const filledAt = ({ values, failed }: Row): number[] =>
  [...values.keys()].filter((i) => Number.isFinite(values[i]) || failed[i]);
export const holdsTable = (rows: Row[]): boolean => rows.filter((row) => filledAt(row).length >= 2).length >= 2;

/** The columns that hold numbers in the commonest kind of row. */
function commonColumns(rows: Row[]): number[] {
  const counts = new Map<string, number>();
  for (const numeric of rows.map(filledAt))
    if (numeric.length >= 2) counts.set(numeric.join(), (counts.get(numeric.join()) ?? 0) + 1);
  const [commonest] = [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best));
  return commonest.split(',').map(Number);
}

/** Takes off a first row that counts the others, such as "216 1" or "216 points". */
function withoutCount(rows: Row[], columns: number[]): Row[] {
  const [first, ...rest] = rows;
  const filled = first.cells.filter(Boolean);
  const [, digits, tail] = /^(\d+)( [123]| points| rows| stations)?$/i.exec(filled.join(' ')) ?? [];
  const count = Number(digits);
  if (!(count >= 2)) return rows;
  const [a, b] = rest.slice(0, 2).map(({ values }) => values[columns[0]]);
  const looksLikeData = filled.length === columns.length && Number(tail) > 0;
  if (looksLikeData && (count !== rest.length || Math.abs(count - a) <= 3 * Math.abs(a - b))) return rows;
  if (count > rest.length) throw cutOff(`after ${rest.length} of the ${count} rows that ${first.place} announces`);
  return count === rest.length || tail ? rest : rows;
}

const MISSING = /^(nan|n\/?a|-?inf(inity)?|null|none|-+|\?+)$/i;
const TOTAL = /^(total|sum|mean|average|max|min|count|end|page)\b/i;

/** The rows of data, damaged ones included, and what stands above them. */
function splitTable(all: Row[], columns: number[]) {
  const isNumber = (row: Row, i: number) => Number.isFinite(row.values[i]) || row.failed[i];
  const isFull = (row: Row) => columns.every((i) => isNumber(row, i));
  const wordsAt = (row: Row) =>
    [...row.cells.keys()].filter(
      (i) => /\p{L}/u.test(row.cells[i]) && !isNumber(row, i) && !MISSING.test(row.cells[i]),
    );
  const remarkColumns = new Set(all.filter(isFull).flatMap(wordsAt));
  const isSummary = (row: Row) => {
    const [at] = wordsAt(row);
    const word = row.cells[at] ?? '';
    // "End" or "max radius" beside a whole row is a remark on that row.
    if (isFull(row) && (at > columns[0] || /^end\b/i.test(word))) return /^(total|sum|mean|average)\W*$/i.test(word);
    return TOTAL.test(word) || /[:=]$/.test(word);
  };
  const mayBeData = (row: Row) => !row.comment && !isSummary(row) && columns.some((i) => isNumber(row, i));
  const isData = (row: Row) => {
    if (!mayBeData(row)) return false;
    // Titles and notes have no number where a column is, or start with a word, or go on in words.
    const lead = row.cells[columns[0]] ?? '';
    const startsAsData = /\d|^#|^$/.test(lead) || MISSING.test(lead);
    return isFull(row) || (startsAsData && wordsAt(row).filter((i) => !remarkColumns.has(i)).length <= 1);
  };
  const start = all.findIndex(
    (row, i) => isData(row) && isFull(row) && (!all[i + 1] || all[i + 1].comment || isData(all[i + 1])),
  );
  const isHeading = (row: Row) =>
    columns.some((i) => readHeading(row.cells[i] ?? '').role) &&
    columns.every((i) => row.cells[i] !== undefined && !isNumber(row, i) && !/^[-+.\d]+$/.test(row.cells[i]));
  const headingAt = all.slice(0, start < 0 ? all.findIndex(isFull) : start).findLastIndex(isHeading);
  // Under a heading, a row with one bad cell is no title.
  const isDamaged = (row: Row) =>
    headingAt >= 0 && mayBeData(row) && columns.filter((i) => !isNumber(row, i)).length === 1;
  const first = all.findIndex((row, i) => i > headingAt && (isData(row) || isDamaged(row)));
  const heading: Row | undefined = all[headingAt];
  const above = all.slice(0, Math.max(0, first));
  const unitRow = above
    .slice(headingAt + 1)
    .find(({ cells }) => columns.some((i) => unitNamed(cells[i] ?? '')) && cells.every((cell) => cell.length < 14));
  const repeatsHeading = (row: Row) => [heading, unitRow].some((other) => other?.cells.join() === row.cells.join());
  const block = all.slice(first, all.findLastIndex(isData) + 1).filter((row) => !row.comment && !repeatsHeading(row));
  if (first < 0 || block.length < 2) throw new InputError('the table has fewer than two rows of numbers.');
  return { above, heading, unitRow, rows: withoutCount(block, columns) };
}

export function findColumns(all: Row[]): Column[] {
  if (!holdsTable(all))
    throw new InputError(
      'it holds no table with two or more columns of numbers. A profile needs axial position and radius; ' +
        'other shapes come as STL, OBJ, PLY, Gmsh, Nastran, VMEC or echoSMs files.',
    );
  const columns = commonColumns(all);
  const { above, heading, unitRow, rows } = splitTable(all, columns);
  if (rows.length > LIMITS.tableRows) throw tooManyRows();

  const width = Math.max(heading?.cells.findLastIndex(Boolean) ?? 0, columns[columns.length - 1]) + 1;
  const long = rows.find((row) => numericAt(row).some((i) => i >= width));
  if (long)
    throw new InputError(
      `${long.place} has more numbers than the other rows. If commas mark its decimals, part the columns with semicolons.`,
    );
  // A title such as "Hull offsets in mm" gives the unit of every column.
  const stated = above.map(
    ({ cells }) => /\b(?:units?\W+|in |\()(?!in\s)([a-zµ]+)\)?\W*$/i.exec(cells.join(' ').slice(-200))?.[1] ?? '',
  );
  const headings = columns.map((i) => readHeading(heading?.cells[i] ?? ''));
  const shared = [...headings.map(({ unit }) => unit), ...stated.map(unitNamed)].find(Boolean);
  return columns.map((i, k) => {
    const unit =
      rows.find(({ units }) => units[i])?.units[i] ?? headings[k].unit ?? unitNamed(unitRow?.cells[i] ?? '') ?? shared;
    const values = () =>
      rows.map(({ place, cells, values, units }) => {
        if (Math.abs(values[i]) < 1e20) return values[i] * (units[i] && unit ? units[i] / unit : 1);
        if (cells[i]?.startsWith('='))
          throw new InputError(
            `${place}: the formula ${quoted(cells[i])} in column ${i + 1} has no value yet. ` +
              'Open the table in a spreadsheet and save it again.',
          );
        const fault = cells[i]
          ? `${quoted(cells[i])} in column ${i + 1} is not a usable number`
          : `column ${i + 1} is empty`;
        throw new InputError(`${place}: ${fault}. Correct the row or remove it.`);
      });
    const known = rows.map((row) => row.values[i]).filter(Number.isFinite);
    return { title: heading?.cells[i] ?? '', role: headings[k].role, unit, values, known };
  });
}

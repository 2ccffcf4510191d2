// Finds the block of numbers among a table's titles, headings, counts and footers.
import { InputError } from '../../../src-core/case/errors';
import { LIMITS } from '../../../src-core/case/limits';
import { quoted } from '../../../src-core/case/suggest';
import type { Row } from './cells';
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
export const holdsTable = (rows: Row[]): boolean => rows.filter((row) => numericAt(row).length >= 2).length >= 2;

/** The columns that hold numbers in the commonest kind of row. */
function commonColumns(rows: Row[]): number[] {
  const counts = new Map<string, number>();
  for (const numeric of rows.map(numericAt))
    if (numeric.length >= 2) counts.set(numeric.join(), (counts.get(numeric.join()) ?? 0) + 1);
  const [commonest] = [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best));
  return commonest.split(',').map(Number);
}

/** Takes off a first row that counts the others, such as "216 1". */
function withoutCount(rows: Row[], columns: number[]): Row[] {
  const [first, ...rest] = rows;
  const filled = first.cells.filter(Boolean);
  const [count, second = 1] = filled.map(Number);
  if (!filled.every((cell) => /^\d+$/.test(cell)) || filled.length > 2 || count < 2 || second < 1 || second > 3)
    return rows;
  const [a, b] = rest.slice(0, 2).map(({ values }) => values[columns[0]]);
  const looksLikeData = filled.length === columns.length;
  if (looksLikeData && (count !== rest.length || Math.abs(count - a) <= 3 * Math.abs(a - b))) return rows;
  if (count > rest.length) throw cutOff(`after ${rest.length} of the ${count} rows that ${first.place} announces`);
  return rest;
}

export function findColumns(all: Row[]): Column[] {
  if (!holdsTable(all))
    throw new InputError(
      'it holds no table of numbers. A profile has two columns, axial position and radius; ' +
        'other shapes come as STL, OBJ, PLY, Gmsh, VMEC or echoSMs files.',
    );
  const columns = commonColumns(all);
  // A row of data, even a damaged one, starts with something like a number; titles and totals start with a word.
  const isWord = (cell = '') => /^[\p{L}([]/u.test(cell) && !/^(nan|n\/?a|inf|null|none)$/i.test(cell);
  const isData = ({ cells, values, comment }: Row) =>
    !comment &&
    !isWord(cells[columns[0]]) &&
    columns.some((i) => Number.isFinite(values[i]) || /^[-+.\d][-+.,\de]*$/i.test(cells[i] ?? ''));
  const isFull = (row: Row) => columns.every((i) => Number.isFinite(row.values[i]));
  const rolesIn = ({ cells }: Row) => columns.filter((i) => readHeading(cells[i] ?? '').role).length;
  const body = all.findIndex((row, i) => isFull(row) && (!all[i + 1] || all[i + 1].comment || isData(all[i + 1])));
  const above = all.slice(0, body < 0 ? all.findIndex(isFull) : body);
  const headingAt = above.findLastIndex(
    (row) =>
      rolesIn(row) > 0 &&
      columns.every((i) => !isFull(row) && row.cells[i] !== undefined && !Number.isFinite(row.values[i])),
  );
  const heading = headingAt >= 0 ? all[headingAt] : undefined;
  const unitRow = above
    .slice(headingAt + 1)
    .find(
      ({ cells }) =>
        cells.some(unitNamed) &&
        cells.every((cell) => !/\p{L}/u.test(cell) || unitNamed(cell) || /^units?$/i.test(cell)),
    );

  // Before the block only a row without words can be data: a title may start with a number.
  const isTitle = (row: Row, i: number) =>
    i <= headingAt || (i < above.length && row.cells.some(isWord) && !isFull(row));
  const first = all.findIndex((row, i) => !isTitle(row, i) && isData(row));
  const repeatsHeading = (row: Row) => [heading, unitRow].some((other) => other?.cells.join() === row.cells.join());
  const block = all.slice(first, all.findLastIndex(isData) + 1).filter((row) => !row.comment && !repeatsHeading(row));
  if (first < 0 || block.length < 2) throw new InputError('the table has fewer than two rows of numbers.');
  const rows = withoutCount(block, columns);
  if (rows.length > LIMITS.tableRows)
    throw new InputError(`the table has more than ${LIMITS.tableRows} rows. Thin it out.`);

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
        const fault = cells[i]
          ? `${quoted(cells[i])} in column ${i + 1} is not a usable number`
          : `column ${i + 1} is empty`;
        throw new InputError(`${place}: ${fault}. Correct the row or remove it.`);
      });
    const known = rows.map((row) => row.values[i]).filter(Number.isFinite);
    return { title: heading?.cells[i] ?? '', role: headings[k].role, unit, values, known };
  });
}

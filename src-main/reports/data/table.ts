/** Nothing, whether null or undefined, is an empty cell. */
export type Cell = string | number | boolean | null | undefined;

export type Column<Item> = [heading: string, read: (item: Item) => Cell];

export interface Table {
  title: string;
  headings: string[];
  rows: Cell[][];
}

/** A column that is undefined in every row is left out; one that holds a null stays. */
export function tabulate<Item>(title: string, columns: Column<Item>[], items: Item[]): Table {
  const kept = columns.filter(([, read]) => items.length === 0 || items.some((item) => read(item) !== undefined));
  const finite = (cell: Cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell);
  return {
    title,
    headings: kept.map(([heading]) => heading),
    rows: items.map((item) => kept.map(([, read]) => finite(read(item)))),
  };
}

/** The columns of a part, as columns of its whole. */
export const ofPart = <Whole, Part>(
  columns: Column<Part>[],
  partOf: (whole: Whole) => Part | null | undefined,
  prefix = '',
): Column<Whole>[] =>
  columns.map(([heading, read]) => [
    prefix + heading,
    (whole) => {
      const part = partOf(whole);
      return part ? read(part) : undefined;
    },
  ]);

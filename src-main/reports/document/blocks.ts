// A report, apart from how it is set: HTML, PDF and the sheet of figures are all made from this.
import { version } from '../../platform/installation';
import type { Figure } from '../figures/svg';

export interface TableBlock {
  type: 'table';
  headings: string[];
  rows: string[][];
  /** A letter for each column: `l` for text that may wrap, `r` for numbers. */
  alignment: string;
  /** For each row, whether it must catch the eye. */
  flags?: boolean[];
}

export type Block =
  | { type: 'heading' | 'note'; text: string }
  | { type: 'facts'; rows: [name: string, value: string][] }
  | TableBlock
  | { type: 'figure'; figure: Figure };

export interface Document {
  title: string;
  description: string;
  verdict: { title: string; text: string; isGood: boolean };
  warnings: string[];
  blocks: Block[];
  /** The input, which ends the report. */
  source: { heading: string; fileName: string; json: string; advice: string };
  colophon: string;
}

export type Optional<Item> = Item | false | null | undefined | '' | 0;
export const present = <Item>(items: Optional<Item>[]): Item[] => items.filter(Boolean) as Item[];

/** Nothing, if it has no content. */
export function section(heading: string, content: Optional<Block>[]): Block[] {
  const blocks = present(content).filter((block) => !('rows' in block) || block.rows.length > 0);
  return blocks.length > 0 ? [{ type: 'heading', text: heading }, ...blocks] : [];
}

export const note = (text: string): Block => ({ type: 'note', text });
export const facts = (rows: Optional<[string, string]>[]): Block => ({ type: 'facts', rows: present(rows) });
export const figures = (list: Figure[]): Block[] => list.map((figure) => ({ type: 'figure', figure }));

/** A heading, the alignment and the cell. */
export type TextColumn<Item> = [heading: string, side: 'l' | 'r', read: (item: Item, index: number) => string];

/** A column that is empty in every row is left out. */
export function table<Item>(
  all: Optional<TextColumn<Item>>[],
  items: Item[],
  isFlagged?: (item: Item) => boolean,
): TableBlock {
  const columns = present(all).filter(([, , read]) => items.some((item, i) => read(item, i) !== ''));
  return {
    type: 'table',
    headings: columns.map(([heading]) => heading),
    alignment: columns.map(([, side]) => side).join(''),
    rows: items.map((item, i) => columns.map(([, , read]) => read(item, i))),
    flags: isFlagged && items.map(isFlagged),
  };
}

const OPENING = /^[^]{0,1200}/u;

/** A long description must not push the verdict off the first page. The case at the end has all of it. */
export const opening = (text = ''): string => text.match(OPENING)?.[0] + (text.replace(OPENING, '') && '…');

export const colophon = (): string =>
  `Ringwave ${version()}, ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`;

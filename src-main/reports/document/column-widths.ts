// The widths of a table's columns on paper, which unlike a screen cannot scroll.
import { widthOf } from '../lettering';
import { UNBROKEN } from '../text';
import type { TableBlock } from './blocks';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const wordsOf = (line: string) => line.split(UNBROKEN).flatMap((piece, i) => (i % 2 ? `${piece},` : piece.split(' ')));

/** They add up to `room`. Numbers and words stay whole as long as they can, and what is left goes to what would wrap. */
export function columnWidths({ headings, rows, alignment }: TableBlock, room: number, fontSize: number): number[] {
  const widest = (font: 'regular' | 'bold', texts: string[]) =>
    1 + fontSize * texts.reduce((most, text) => Math.max(most, widthOf(font, text)), 0);
  const extents = headings.map((heading, i) => {
    const lines = rows.flatMap((row) => row[i].split('\n'));
    const words = alignment[i] === 'r' ? lines : lines.flatMap(wordsOf);
    const least = Math.max(widest('bold', wordsOf(heading)), widest('regular', words));
    const most = Math.max(widest('bold', [heading]), widest('regular', lines));
    return { least: Math.min(least, room / 3), most: Math.min(most, room) };
  });
  const [least, most] = [sum(extents.map((own) => own.least)), sum(extents.map((own) => own.most))];
  if (most <= room) return extents.map((own) => own.most + (room - most) / extents.length);
  if (least >= room) return extents.map((own) => (own.least * room) / least);
  return extents.map((own) => own.least + ((own.most - own.least) * (room - least)) / (most - least));
}

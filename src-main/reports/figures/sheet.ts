// All of a report's figures on one picture.
import { TIME_CONVENTION } from '../../../src-core/base/values';
import type { Document } from '../document/blocks';
import { shortened } from '../../../src-core/presentation/text';
import { wrapped } from '../text';
import { element, FIGURE_WIDTH, INK, label, moved, svgOf } from './svg';

const MARGIN = 24;
const GAP = 28;
/** Characters on a line of a caption. */
const CAPTION_LINE = 112;

export function sheetOf({ title, verdict, colophon, blocks }: Document): string {
  const figures = blocks.flatMap((block) => (block.type === 'figure' ? block.figure : []));
  const bottoms = figures.length > 2 ? [84, 84] : [84];
  const placed = figures.map(({ title: heading, caption, height, content }) => {
    const column = bottoms.indexOf(Math.min(...bottoms));
    const lines = wrapped(caption, CAPTION_LINE).map((line, i) => label(0, 32 + 15 * i, line, { fill: INK.muted }));
    const [top, head] = [bottoms[column], 28 + 15 * lines.length];
    bottoms[column] += head + height + GAP;
    const name = label(0, 14, heading, { 'font-size': 14, 'font-weight': 'bold' });
    return moved(MARGIN + column * (FIGURE_WIDTH + GAP), top, name + lines.join('') + moved(0, head, content));
  });
  const width = 2 * MARGIN + bottoms.length * (FIGURE_WIDTH + GAP) - GAP;
  const height = Math.ceil(Math.max(...bottoms)) + MARGIN;
  const content = [
    element('rect', { width, height, fill: '#ffffff' }),
    label(MARGIN, 38, shortened(title, 55 * bottoms.length), { 'font-size': 20, 'font-weight': 'bold' }),
    label(MARGIN, 60, `${verdict.title}. ${verdict.text}`, { fill: verdict.isGood ? INK.good : INK.bad }),
    ...placed,
    label(MARGIN, height - MARGIN + 4, `${colophon}. Time factor ${TIME_CONVENTION}.`, {
      'font-size': 11,
      fill: INK.muted,
    }),
  ];
  return svgOf(width, height, content.join('\n'));
}

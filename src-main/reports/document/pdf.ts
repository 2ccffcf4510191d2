// A report as a PDF, with its figures as vectors and its input attached.
import pdfMake from 'pdfmake';
import type { Content, ContentText, CustomTableLayout, TDocumentDefinitions } from 'pdfmake/interfaces';
import { assetPath } from '../assets';
import { FIGURE_WIDTH, INK, svgOf } from '../figures/svg';
import { hasGlyph, Lettering } from '../lettering';
import { printable, shortened } from '../../../src-core/presentation/text';
import { escapeInJson, UNBROKEN, wrapped } from '../text';
import { directionOf, RIGHT_TO_LEFT, visualPieces } from './bidi';
import type { Block, Document, TableBlock } from './blocks';
import { columnWidths } from './column-widths';

/** In points, on A4. */
const MARGIN = 52;
const WIDTH = 595 - 2 * MARGIN;
const SIZE = { title: 20, heading: 13, text: 9.5, small: 8.5, listing: 6.6 };
const PADDING = 5;
/** A letter's width over the font's size: a generous mean of the text's, and that of the listing's. */
const LETTER = { text: 0.58, listing: 0.603 };
const LISTED_LINES = 130;
/** A table no longer than this stays on one page. */
const SHORT = { rows: 10, letters: 2000 };

const [regular, bold, mono] = (['regular', 'bold', 'mono'] as const).map(assetPath);
pdfMake.setFonts({
  Text: { normal: regular, bold, italics: regular, bolditalics: bold },
  Listing: { normal: mono, bold: mono, italics: mono, bolditalics: mono },
});
pdfMake.setUrlAccessPolicy(() => false);
pdfMake.setLocalAccessPolicy((path) => [regular, bold, mono].includes(path));

const padded = (across: number, up: number): CustomTableLayout => ({
  hLineWidth: () => 0,
  vLineWidth: () => 0,
  paddingLeft: () => across,
  paddingRight: () => across,
  paddingTop: () => up,
  paddingBottom: () => up,
});
const RULED = { ...padded(PADDING, 2), hLineWidth: (line: number) => (line ? 0.5 : 0), hLineColor: INK.line };

const isShort = (block?: Block) =>
  block && (!('rows' in block) || (block.rows.length <= SHORT.rows && block.rows.join().length <= SHORT.letters));

class Typesetter extends Lettering {
  /** Figures are set a label at a time, in one direction. */
  hasTurnedLabels = false;

  /** @param width that of its column, which no word may exceed */
  text(given: string, width = WIDTH, fontSize = SIZE.text): ContentText {
    const text = this.covered(printable(given));
    const letters = Math.max(4, Math.floor(width / fontSize / LETTER.text));
    if (!RIGHT_TO_LEFT.test(text)) {
      const pieces = text.split(UNBROKEN).map((piece, i) => (i % 2 ? { text: piece, noWrap: true } : piece));
      return { text: pieces.length > 1 ? pieces.filter(Boolean) : text, fontSize };
    }
    // The lines must be known before their words are put in order.
    const lines = text
      .split('\n')
      .flatMap((paragraph) => wrapped(paragraph, letters).map((line) => visualPieces(line, directionOf(paragraph))));
    return { text: lines.flatMap((pieces, i) => (i ? ['\n', ...pieces] : pieces)), fontSize };
  }

  banner(colour: string, fillColor: string, title: string, content: Content): Content {
    const stack = [{ text: title, bold: true, color: colour }, content];
    const layout = { ...padded(9, 6), vLineWidth: (line: number) => (line ? 0 : 3), vLineColor: colour };
    return { table: { widths: [WIDTH - 21], body: [[{ stack, fillColor }]] }, layout, marginTop: 10 };
  }

  table(block: TableBlock): Content {
    const { headings, rows, alignment, flags } = block;
    const widths = columnWidths(block, WIDTH - 2 * PADDING * headings.length, SIZE.small);
    const cells = (texts: string[], style: Partial<ContentText>) =>
      texts.map((text, i) => ({
        ...this.text(text, widths[i], SIZE.small),
        alignment: alignment[i] === 'r' ? 'right' : 'left',
        ...style,
      })) as ContentText[];
    const body = [
      cells(headings, { bold: true, fillColor: INK.tint }),
      ...rows.map((row, i) => cells(row, flags?.[i] ? { color: INK.bad } : {})),
    ];
    return {
      table: { widths, body, headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true },
      layout: RULED,
      margin: [0, 5, 0, 7],
    };
  }

  block(block: Block): Content {
    switch (block.type) {
      case 'heading':
        return {
          text: block.text,
          fontSize: SIZE.heading,
          bold: true,
          margin: [0, 14, 0, 3],
          headlineLevel: 1,
          outline: true,
        };
      case 'note':
        return { ...this.text(block.text, WIDTH, SIZE.small), color: INK.muted, marginBottom: 4 };
      case 'facts': {
        const body = block.rows.map(([name, value]) => [
          { text: name, color: INK.muted },
          this.text(value, WIDTH - 100),
        ]);
        return {
          table: { widths: [100, WIDTH - 100], body, dontBreakRows: true },
          layout: padded(0, 1.5),
          margin: [0, 2, 0, 5],
        };
      }
      case 'table':
        return this.table(block);
      case 'figure': {
        const { title, caption, height, content } = block.figure;
        this.hasTurnedLabels ||= RIGHT_TO_LEFT.test(content);
        const stack: Content[] = [
          { ...this.text(title), bold: true },
          { ...this.text(caption, WIDTH, SIZE.small), color: INK.muted, marginBottom: 4 },
          { svg: this.covered(svgOf(FIGURE_WIDTH, height, content)), width: WIDTH, font: 'Text' },
        ];
        return { stack, margin: [0, 5, 0, 7] };
      }
    }
  }

  /** A heading and a note stay with what follows them, and a figure or a short table stays whole. */
  blocks(blocks: Block[]): Content[] {
    const content: Content[] = [];
    let held: Content[] = [];
    blocks.forEach((block, i) => {
      held.push(this.block(block));
      const leads = block.type === 'heading' || (block.type === 'note' && blocks[i - 1].type === 'heading');
      if (leads && isShort(blocks[i + 1]) && blocks[i + 1].type !== 'heading') return;
      content.push(isShort(block) && !leads ? { stack: held, unbreakable: true } : held);
      held = [];
    });
    return content;
  }

  /** What the font cannot show is escaped, so no name in the listing changes. */
  source({ heading, fileName, json, advice }: Document['source']): Content {
    const abridged = json.replace(/("coefficients": ")[^"]*/g, '$1…');
    const text = escapeInJson(abridged, (character) => hasGlyph('mono', character) && !RIGHT_TO_LEFT.test(character));
    const letters = Math.floor((WIDTH - 2 * PADDING) / SIZE.listing / LETTER.listing);
    const lines = text
      .trimEnd()
      .split('\n')
      .flatMap((line) => line.match(new RegExp(`.{1,${letters}}`, 'gu')) ?? []);
    const isWhole = lines.length <= LISTED_LINES;
    const listed = isWhole ? lines : [...lines.slice(0, 30), '…'];
    const cell = {
      text: listed.join('\n'),
      font: 'Listing',
      fontSize: SIZE.listing,
      preserveLeadingSpaces: true,
      fillColor: INK.tint,
    };
    const omission = !isWhole
      ? 'Only its beginning is printed.'
      : abridged !== json && 'The coefficients of its fitted surfaces are not printed.';
    const attached = `${omission ? `${omission} The whole file` : 'This file'} is attached to the PDF as ${fileName}.`;
    const stack = [
      this.block({ type: 'heading', text: heading }),
      this.block({ type: 'note', text: `${attached} ${advice}` }),
      { table: { widths: [WIDTH - 2 * PADDING], body: [[cell]] }, layout: padded(PADDING, PADDING) },
    ];
    return { stack, unbreakable: listed.length < 40 };
  }
}

export async function pdfOf(document: Document): Promise<{ content: Uint8Array; warnings: string[] }> {
  const { title, description, verdict, warnings, blocks, source, colophon } = document;
  const setter = new Typesetter();
  const [ink, tint] = verdict.isGood ? [INK.good, INK.goodTint] : [INK.bad, INK.badTint];
  const head: Content[] = [
    { ...setter.text(title, WIDTH, title.length > 120 ? SIZE.heading : SIZE.title), bold: true, lineHeight: 1 },
    description ? { ...setter.text(description), marginTop: 4 } : [],
    setter.banner(ink, tint, verdict.title, verdict.text),
    warnings.length > 0
      ? setter.banner(INK.warning, INK.warningTint, 'Warnings', {
          ul: warnings.map((text) => setter.text(text, WIDTH - 40)),
        })
      : [],
  ];
  const body = [...setter.blocks(blocks), setter.source(source)];
  const boxes = `□ stands for a character that this PDF's fonts lack. The attached ${source.fileName} has the full text.`;
  const footer = (page: number, pages: number): Content => ({
    columns: [
      setter.text(shortened(title, 50), WIDTH, SIZE.small),
      { text: `${colophon}  ·  ${page} of ${pages}`, width: 'auto', fontSize: SIZE.small },
    ],
    color: INK.muted,
    margin: [MARGIN, 18, MARGIN, 0],
  });
  const definition: TDocumentDefinitions = {
    pageSize: 'A4',
    pageMargins: MARGIN,
    info: { title: shortened(title, 200), creator: colophon.split(',')[0] },
    language: 'en',
    defaultStyle: { font: 'Text', fontSize: SIZE.text, color: INK.text, lineHeight: 1.1 },
    content: [
      head,
      setter.isComplete ? [] : { ...setter.text(boxes, WIDTH, SIZE.small), color: INK.muted, marginTop: 6 },
      body,
    ],
    footer,
    files: {
      source: {
        src: `data:application/json;base64,${Buffer.from(source.json).toString('base64')}`,
        name: source.fileName,
      },
    },
    pageBreakBefore: ({ headlineLevel, startPosition }) => headlineLevel === 1 && startPosition.verticalRatio > 0.88,
  };
  const content = await pdfMake.createPdf(definition).getBuffer();
  const turned = 'Right-to-left text within the figures of the PDF may be out of order. The HTML export has it right.';
  return { content, warnings: [...setter.warnings('PDF', 'HTML'), ...(setter.hasTurnedLabels ? [turned] : [])] };
}

// The pieces that figures are drawn from. Lengths are pixels.
import { PNG } from 'pngjs';
import { escaped } from '../text';

export const FIGURE_WIDTH = 720;
export const FONT_FAMILY = "'DejaVu Sans Condensed', Helvetica, Arial, sans-serif";
export const INK = {
  text: '#1c2430',
  muted: '#566273',
  line: '#dde2e9',
  tint: '#f2f4f7',
  good: '#17703f',
  goodTint: '#ebf7f0',
  bad: '#c62828',
  badTint: '#fdeeee',
  warning: '#8a5a00',
  warningTint: '#fff7e3',
};

export interface Figure {
  title: string;
  caption: string;
  height: number;
  /** SVG elements, within `FIGURE_WIDTH` by `height`. */
  content: string;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Red, green, blue and opacity of each pixel, from the top left. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

const short = (value: number) => String(Math.round(100 * value) / 100);
const attributesOf = (attributes: Record<string, string | number>) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${typeof value === 'number' ? short(value) : value}"`)
    .join('');

export const element = (tag: string, attributes: Record<string, string | number>, content?: string): string =>
  `<${tag}${attributesOf(attributes)}${content === undefined ? '/>' : `>${content}</${tag}>`}`;

export const moved = (x: number, y: number, content: string): string =>
  element('g', { transform: `translate(${short(x)} ${short(y)})` }, content);

/** `y` is the baseline. */
export const label = (x: number, y: number, text: string, style: Record<string, string | number> = {}): string =>
  element('text', { x, y, 'font-size': 12, fill: INK.text, ...style }, escaped(text));

export const CENTRED = { 'text-anchor': 'middle' };

export const strokes = (lines: number[][][], stroke: string, width = 1): string =>
  element('path', {
    d: lines.map((points) => `M${points.map((point) => point.map(short).join(' ')).join('L')}`).join(''),
    fill: 'none',
    stroke,
    'stroke-width': width,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });

export function arrow([x0, y0]: number[], [x1, y1]: number[], colour: string, width = 1.5): string {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const barb = (turn: number) => [x1 - 4.5 * width * Math.cos(angle + turn), y1 - 4.5 * width * Math.sin(angle + turn)];
  const tip = [x1, y1];
  return strokes(
    [
      [[x0, y0], tip],
      [barb(0.4), tip, barb(-0.4)],
    ],
    colour,
    width,
  );
}

export function picture({ width, height, data }: Bitmap, box: Box): string {
  const image = Object.assign(new PNG(), { width, height, data: Buffer.from(data.buffer) });
  const encoded = PNG.sync.write(image, { filterType: 4, deflateLevel: 6, deflateStrategy: 0 }).toString('base64');
  return element('image', { ...box, preserveAspectRatio: 'none', 'xlink:href': `data:image/png;base64,${encoded}` });
}

export const svgOf = (width: number, height: number, content: string): string =>
  element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width,
      height,
      viewBox: `0 0 ${short(width)} ${short(height)}`,
      'font-family': FONT_FAMILY,
    },
    content,
  );

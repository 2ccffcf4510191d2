// A chart as a file: drawn anew on white, under its title.
import type { EChartsOption } from 'echarts';
import { FONT, lightPalette, type Palette } from '../stores/shell';

const [WIDTH, CHART_HEIGHT, MARGIN, LINE] = [720, 420, 16, 19];
const PNG_SCALE = 3;

export interface Figure {
  title: string;
  /** Lines under the title. */
  caption: string[];
  option(palette: Palette): EChartsOption;
}

function element(name: string, attributes: Record<string, string | number>, text = ''): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  // XML has no way to write a control character.
  made.textContent = text.replace(/\p{Cc}/gu, ' ');
  return made;
}

export async function svgOf({ title, caption, option }: Figure): Promise<Blob> {
  const palette = lightPalette();
  const { init } = await import('./echarts');
  const sheet = document.createElement('div');
  const chart = init(sheet, null, { renderer: 'svg', width: WIDTH - 2 * MARGIN, height: CHART_HEIGHT });
  chart.setOption({ ...option(palette), animation: false });
  const drawing = new DOMParser().parseFromString(chart.renderToSVGString(), 'image/svg+xml').documentElement;
  chart.dispose();

  const top = MARGIN + LINE * (caption.length + 1.5);
  const height = Math.ceil(top + CHART_HEIGHT + MARGIN);
  const line = (text: string, index: number, style: object) =>
    element('text', { x: MARGIN, y: MARGIN + LINE * (index + 0.8), 'font-family': FONT, ...style }, text);
  const placed = element('g', { transform: `translate(${MARGIN} ${top})` });
  placed.append(drawing);
  const svg = element('svg', { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` });
  svg.append(
    element('rect', { width: WIDTH, height, fill: palette.panel }),
    line(title, 0, { fill: palette.text, 'font-size': 15, 'font-weight': 600 }),
    ...caption.map((text, index) => line(text, index + 1, { fill: palette.muted, 'font-size': 12 })),
    placed,
  );
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
}

export async function pngOf(figure: Figure): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(await svgOf(figure)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const sheet = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  sheet.getContext('2d')?.drawImage(image, 0, 0, sheet.width, sheet.height);
  return sheet.convertToBlob();
}

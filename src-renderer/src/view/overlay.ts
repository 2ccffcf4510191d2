// What is drawn flat over the 3D picture, on screen and in a saved picture alike.
import type { Vector } from '../../../src-core/base/values';
import { dot } from '../../../src-core/base/vector';
import { roundBelow, ticksOf } from '../../../src-core/presentation/charts/axis';
import { FONT, type Palette } from '../stores/shell';
import { formatLength, formatNumber } from '../text/format';
import { PARTS, colourStrip, unitOf, type ColourScale } from './colours';
import { arrowTail } from './lines';
import type { SceneModel } from './model';
import { RIGHT_MARGIN, type Projection } from './orbit';

const MARGIN = 16;
const PHASE_TICKS = [-180, -90, 0, 90, 180];

interface Sheet {
  context: CanvasRenderingContext2D;
  view: Projection;
  palette: Palette;
}

function write(
  { context, palette }: Sheet,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  colour = palette.text,
): void {
  Object.assign(context, { textAlign: align, fillStyle: colour, strokeStyle: palette.ground, lineWidth: 3 });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

function stroke({ context }: Sheet, colour: string, lineWidth: number, points: number[][]): void {
  Object.assign(context, { strokeStyle: colour, lineWidth });
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
}

function drawAxes(sheet: Sheet): void {
  const { view, palette } = sheet;
  const [x, y] = [MARGIN + 30, view.height - MARGIN - 30];
  [palette.bad, palette.good, palette.accent].forEach((colour, axis) => {
    const unit = [0, 0, 0].with(axis, 1) as Vector;
    const [dx, dy] = [dot(unit, view.right), -dot(unit, view.up)];
    const length = Math.hypot(dx, dy);
    if (length < 0.05) return;
    stroke(sheet, colour, 2, [
      [x, y],
      [x + 26 * dx, y + 26 * dy],
    ]);
    write(sheet, 'xyz'[axis], x + dx * (26 + 8 / length), y + dy * (26 + 8 / length), 'center', colour);
  });
}

function drawRuler(sheet: Sheet): void {
  const { view, palette } = sheet;
  const metres = roundBelow(110 * view.metresPerPixel);
  const [right, y] = [view.width - MARGIN, view.height - MARGIN];
  const left = right - metres / view.metresPerPixel;
  stroke(sheet, palette.muted, 1.5, [
    [left, y - 5],
    [left, y],
    [right, y],
    [right, y - 5],
  ]);
  write(sheet, formatLength(metres), (left + right) / 2, y - 11, 'center');
}

export function describeScale(scale: ColourScale): string {
  const { quantity, part } = scale;
  const words =
    { real: 'real part', imaginary: 'imaginary part', level: 'level' }[part as string] ?? PARTS[part].toLowerCase();
  return quantity.plain ? quantity.name : `${quantity.name}, ${words}`;
}

function drawColourBar(sheet: Sheet, scale: ColourScale): void {
  const { context, view, palette } = sheet;
  const { low, high } = scale;
  const right = view.width - MARGIN;
  const [top, height, width] = [MARGIN + 42, Math.min(260, view.height - 130), 12];
  write(sheet, describeScale(scale), right, MARGIN + 4, 'right');
  write(sheet, unitOf(scale), right, MARGIN + 21, 'right', palette.muted);
  context.drawImage(colourStrip(scale.map).canvas, right - width, top, width, height);
  for (const tick of scale.part === 'phase' ? PHASE_TICKS : ticksOf({ range: [low, high] }, 5)) {
    const y = top + (height * (high - tick)) / (high - low);
    stroke(sheet, palette.muted, 1, [
      [right - width - 4, y],
      [right - width, y],
    ]);
    write(sheet, formatNumber(tick, 6), right - width - 7, y, 'right');
  }
}

function drawMarkers(sheet: Sheet, { markers = [], bounds, scale }: SceneModel): void {
  const { context, view, palette } = sheet;
  for (const marker of markers) {
    const [x, y] = view.toPixel(marker.type === 'plane' ? arrowTail(marker, bounds) : marker.position);
    if (scale && x > view.width - RIGHT_MARGIN) continue;
    const colour = marker.type === 'probe' ? palette.accent : palette.second;
    if (marker.type !== 'plane') {
      Object.assign(context, { fillStyle: colour, strokeStyle: palette.ground, lineWidth: 1.5 });
      context.beginPath();
      context.arc(x, y, marker.type === 'probe' ? 3.5 : 5.5, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
    const below = marker.type === 'probe' || (marker.type === 'plane' && dot(marker.direction, view.up) > 0);
    if (!marker.label) continue;
    const half = context.measureText(marker.label).width / 2 + 5;
    // An arrow at the top or the foot of the view has room only beside it.
    const beside = marker.type === 'plane' && Math.min(y, view.height - y) < 2 * MARGIN;
    const [middleX, middleY] = beside ? [x + half + 10, y] : [x, y + (below ? 17 : -17)];
    context.fillStyle = `${palette.ground}e0`;
    context.beginPath();
    context.roundRect(middleX - half, middleY - 9, 2 * half, 17, 5);
    context.fill();
    write(sheet, marker.label, middleX, middleY, 'center', colour);
  }
}

export function drawOverlay(canvas: HTMLCanvasElement, model: SceneModel, view: Projection, palette: Palette): void {
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(view.height * devicePixelRatio);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, { font: `500 12px ${FONT}`, textBaseline: 'middle', lineJoin: 'round', lineCap: 'round' });
  const sheet = { context, view, palette };
  drawMarkers(sheet, model);
  drawAxes(sheet);
  if (!model.directional && !model.unitless) drawRuler(sheet);
  if (model.warning) write(sheet, model.warning, view.width / 2, view.height - MARGIN, 'center', palette.bad);
  if (model.scale) drawColourBar(sheet, model.scale);
}

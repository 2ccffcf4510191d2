import { interpolateViridis } from 'd3-scale-chromatic';
import { ticksOf } from '../../../src-core/presentation/charts/axis';
import { number } from '../../../src-core/presentation/numbers';
import { CENTRED, INK, label, picture, strokes, type Bitmap } from './svg';

export interface ColourScale {
  /** With its unit. */
  name: string;
  low: number;
  high: number;
}

export type Colour = [red: number, green: number, blue: number];

const STEPS = 256;
const VIRIDIS = Array.from({ length: STEPS }, (_, step) => [
  ...Buffer.from(interpolateViridis(step / (STEPS - 1)).slice(1), 'hex'),
]) as Colour[];
const NO_VALUE: Colour = [214, 219, 226];

/** The room that a colour bar takes beside a picture. */
export const BAR_WIDTH = 92;

/** Grey for NaN. */
export const colourOf = (value: number, { low, high }: ColourScale): Colour =>
  VIRIDIS[Math.round((STEPS - 1) * Math.min(1, Math.max(0, (value - low) / (high - low))))] ?? NO_VALUE;

function sortedFinite(fields: ArrayLike<number>[]): Float64Array {
  return Float64Array.from(fields.flatMap((field) => Array.from(field).filter(Number.isFinite))).sort();
}

/** From the least magnitude to the greatest; from 0 if they are nearly equal, lest rounding fill the map. */
export function magnitudeScale(name: string, fields: ArrayLike<number>[]): ColourScale {
  const sorted = sortedFinite(fields);
  const high = sorted.at(-1) || 1;
  return { name, low: sorted[0] < 0.99 * high && sorted[0] > 0.05 * high ? sorted[0] : 0, high };
}

/**
 * Whole decibels, over at most `span`.
 * @param outliers the share left off each end: a point source or a node would otherwise take the whole scale
 */
export function levelScale(name: string, field: ArrayLike<number>, span: number, outliers = 0): ColourScale {
  const sorted = sortedFinite([field]);
  const quantile = (share: number) => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
  const high = Math.ceil(quantile(1 - outliers));
  return { name, low: Math.min(high - 1, Math.max(high - span, Math.floor(quantile(outliers)))), high };
}

/** @param valueAt takes the share of the way across and up */
export function paint(
  width: number,
  height: number,
  scale: ColourScale,
  valueAt: (across: number, up: number) => number,
): Bitmap {
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const colour = colourOf(valueAt((x + 0.5) / width, 1 - (y + 0.5) / height), scale);
      for (let i = 0; i < 3; i++) data[4 * (y * width + x) + i] = colour[i];
    }
  return { width, height, data };
}

export function colourBar(scale: ColourScale, x: number, y: number, height: number): string {
  const { name, low, high } = scale;
  const strip = paint(2, STEPS, scale, (_, up) => low + up * (high - low));
  const [left, right] = [x + 12, x + 24];
  const ticks = ticksOf({ range: [low, high] }, 6).map((value) => {
    const at = y + (height * (high - value)) / (high - low);
    const mark = [right, right + 3].map((end) => [end, at]);
    return strokes([mark], INK.muted) + label(right + 6, at + 4, number(value), { 'font-size': 11, fill: INK.muted });
  });
  const turned = { ...CENTRED, transform: `translate(${x + BAR_WIDTH - 5} ${y + height / 2}) rotate(-90)` };
  return picture(strip, { x: left, y, width: right - left, height }) + ticks.join('') + label(0, 0, name, turned);
}

// From a complex value to a colour: which part of it, over what range, through which map.
import {
  interpolateCividis,
  interpolateInferno,
  interpolateRainbow,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

/** In the order of the shader's `part`. */
export const PARTS = { real: 'Real', imaginary: 'Imaginary', magnitude: 'Magnitude', level: 'dB', phase: 'Phase' };
export type Part = keyof typeof PARTS;

export const COLOUR_MAPS = {
  automatic: 'Automatic',
  viridis: 'Viridis',
  inferno: 'Inferno',
  cividis: 'Cividis',
  diverging: 'Blue to red',
  cyclic: 'Cyclic',
};
export type ColourMap = keyof typeof COLOUR_MAPS;

export const INTERPOLATORS = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  diverging: (fraction: number) => interpolateRdBu(1 - fraction),
  cyclic: interpolateRainbow,
};
const NATURAL_MAP = {
  real: 'diverging',
  imaginary: 'diverging',
  magnitude: 'viridis',
  level: 'viridis',
  phase: 'cyclic',
} as const;

export interface Quantity {
  name: string;
  unit: string;
  /** The amplitude that is 0 dB. */
  reference: number;
  levelUnit: string;
  /** It is shown in one way only, so its name needs no word for the part. */
  plain?: boolean;
}

export interface ColourScale {
  quantity: Quantity;
  part: Part;
  low: number;
  high: number;
  /** The largest magnitude, outliers apart. */
  peak: number;
  map: keyof typeof INTERPOLATORS;
}

export const COLOUR_STEPS = 256;
export const LEVEL_SPAN = 40;

export function partOf(re: number, im: number, part: Part, reference: number): number {
  if (part === 'real') return re;
  if (part === 'imaginary') return im;
  if (part === 'phase') return (Math.atan2(im, re) * 180) / Math.PI;
  return part === 'level' ? 20 * Math.log10(Math.hypot(re, im) / reference) : Math.hypot(re, im);
}

export const unitOf = ({ part, quantity }: ColourScale): string =>
  part === 'phase' ? 'deg' : part === 'level' ? quantity.levelUnit : quantity.unit;

/**
 * A scale for fields of re, im pairs. Real and imaginary parts share the range of the magnitude, so it holds in time.
 * `outliers` is the share of the largest values left off the scale: those beside a point source would take it all.
 */
export function scaleFor(
  fields: Float32Array[],
  quantity: Quantity,
  part: Part,
  choice: ColourMap,
  outliers = 0,
): ColourScale {
  const map = choice === 'automatic' || !(choice in INTERPOLATORS) ? NATURAL_MAP[part] : choice;
  const sizes = new Float32Array(fields.reduce((sum, field) => sum + field.length / 2, 0));
  let count = 0;
  for (const field of fields)
    for (let i = 0; i < field.length; i += 2) {
      const size = Math.hypot(field[i], field[i + 1]);
      if (Number.isFinite(size)) sizes[count++] = size;
    }
  const sorted = sizes.subarray(0, count).sort();
  const most = sorted[Math.floor((count - 1) * (1 - outliers))] || quantity.reference;
  // A uniform field must not spread its rounding errors over the whole map.
  const least = sorted[0] < 0.99 * most ? sorted[0] : 0;
  const level = (size: number) => partOf(size, 0, 'level', quantity.reference);
  const [low, high] = {
    real: [-most, most],
    imaginary: [-most, most],
    magnitude: [least, most],
    level: [Math.max(level(least), level(most) - LEVEL_SPAN), level(most)],
    phase: [-180, 180],
  }[part];
  return { quantity, part, low, high, peak: most, map };
}

const strips = new Map<ColourScale['map'], CanvasRenderingContext2D>();

/** The map as a column of pixels, its low end at the bottom. */
export function colourStrip(map: ColourScale['map']): CanvasRenderingContext2D {
  let strip = strips.get(map);
  if (strip) return strip;
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: COLOUR_STEPS });
  strip = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  for (let step = 0; step < COLOUR_STEPS; step++) {
    strip.fillStyle = INTERPOLATORS[map](1 - step / (COLOUR_STEPS - 1));
    strip.fillRect(0, step, 1, 1);
  }
  strips.set(map, strip);
  return strip;
}

// A heat map's cells as one picture: as so many shapes they would be too slow to draw.
import { fractionOf } from '../../../src-core/presentation/charts/axis';
import type { HeatMap } from '../../../src-core/presentation/charts/study';
import type { Palette } from '../stores/shell';
import { COLOUR_STEPS, INTERPOLATORS } from '../view/colours';

export const MAP_COLOURS = Array.from({ length: COLOUR_STEPS }, (_, step) =>
  INTERPOLATORS.viridis(step / (COLOUR_STEPS - 1)),
);

/** A PNG as a data address. Only converged rows take a colour of the scale. */
export function mapImage(map: HeatMap, width: number, height: number, palette: Palette): string {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const lefts = map.xEdges.map((edge) => Math.round(width * fractionOf(map.x, edge)));
  const bottoms = map.yEdges.map((edge) => Math.round(height * (1 - fractionOf(map.y, edge))));
  map.lines.forEach((dots, line) =>
    dots.forEach(({ state, value }, column) => {
      if (state === 'waiting') return;
      const step = Math.round((COLOUR_STEPS - 1) * fractionOf(map.value, value ?? NaN));
      const colour = state === 'converged' && MAP_COLOURS[Math.min(COLOUR_STEPS - 1, Math.max(0, step))];
      context.fillStyle = colour || palette.line;
      const [left, top] = [lefts[column], bottoms[line + 1]];
      context.fillRect(left, top, lefts[column + 1] - left, bottoms[line] - top);
    }),
  );
  return canvas.toDataURL();
}

// Grids from sizings: how many panels and how many waves each stretch of t calls for.
import type { Grid } from '../../case/result';
import { parameterLength, type Surface } from '../../geometry/surface';

export interface Sizing {
  breaks: number[];
  /** For each stretch: panels per unit of t, and the highest wave. */
  panelRates: number[];
  waves: number[];
}

/** Even ring sizes that the FFT does well, and that keep the symmetry θ ↦ θ + π. */
function isSmooth(points: number): boolean {
  for (const prime of [2, 3, 5, 7, 11, 13]) while (points % prime === 0) points /= prime;
  return points === 1;
}

function ringSize(wave: number, revolution: boolean): number {
  if (revolution) return 2 * Math.ceil(wave) + 1;
  let points = 2 * Math.max(2, Math.ceil(wave));
  while (!isSmooth(points)) points += 2;
  return points;
}

/** No grid can use more; a sizing beyond them is cut short, and then refused for its memory. */
const MAX_PANELS = 1e5;
const MAX_WAVE = 1e5;

/** The coarsest grid that meets every sizing, with at least `fewest` panels. */
export function meetSizings(sizings: Sizing[], revolution: boolean, fewest = 1): Grid {
  const cuts = [...new Set(sizings.flatMap((sizing) => sizing.breaks))].sort((a, b) => a - b);
  const cursors = sizings.map(() => 0);
  const totals = [0];
  const waves = cuts.slice(1).map((end, cell) => {
    let panelRate = 0;
    let wave = 0;
    sizings.forEach((sizing, i) => {
      while (sizing.breaks[cursors[i] + 1] < end) cursors[i]++;
      panelRate = Math.max(panelRate, sizing.panelRates[cursors[i]]);
      wave = Math.max(wave, sizing.waves[cursors[i]]);
    });
    totals.push(totals[cell] + panelRate * (end - cuts[cell]));
    return Math.min(wave, MAX_WAVE);
  });
  const total = totals[waves.length];
  const count = Math.min(MAX_PANELS, Math.max(fewest, Math.ceil(total - 0.02)));
  const grid: Grid = { breaks: [cuts[0]], ringPoints: [] };
  for (let panel = 1, cell = 0; panel <= count; panel++) {
    const reach = (total * panel) / count;
    // A sliver of the last panel's cell does not set this one's ring.
    let wave = totals[cell + 1] - (total * (panel - 1)) / count > 0.05 || totals[cell + 1] >= reach ? waves[cell] : 0;
    while (cell + 1 < waves.length && totals[cell + 1] < reach) {
      cell++;
      if (Math.min(reach, totals[cell + 1]) - totals[cell] > 0.05 || totals[cell + 1] < reach || !wave)
        wave = Math.max(wave, waves[cell]);
    }
    const share = (reach - totals[cell]) / (totals[cell + 1] - totals[cell]);
    grid.breaks.push(panel === count ? cuts[waves.length] : cuts[cell] + share * (cuts[cell + 1] - cuts[cell]));
    grid.ringPoints.push(ringSize(wave, revolution));
  }
  return grid;
}

export const sizingOf = ({ breaks, ringPoints }: Grid): Sizing => ({
  breaks,
  panelRates: ringPoints.map((_, panel) => 1 / (breaks[panel + 1] - breaks[panel])),
  waves: ringPoints.map((points) => points >> 1),
});

export function evenGrid(surface: Surface, panels: number, ringPoints: number): Grid {
  return {
    breaks: Array.from({ length: panels + 1 }, (_, i) => parameterLength(surface) * (i / panels)),
    ringPoints: new Array<number>(panels).fill(ringPoints),
  };
}

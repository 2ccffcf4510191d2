// Grids from demands: how many panels and how many waves each stretch of t calls for.
import type { Grid } from '../../case/result';
import { parameterLength, type Surface } from '../../geometry/surface';

export interface Demand {
  breaks: number[];
  /** For each stretch: panels per unit of t, and the highest wave. */
  densities: number[];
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

/** No grid can use more; a demand beyond them is cut short, and then refused for its memory. */
const MAX_PANELS = 1e5;
const MAX_WAVE = 1e5;

/** The coarsest grid that meets every demand, with at least `fewest` panels. */
export function meetDemands(demands: Demand[], revolution: boolean, fewest = 1): Grid {
  const cuts = [...new Set(demands.flatMap((demand) => demand.breaks))].sort((a, b) => a - b);
  const cursors = demands.map(() => 0);
  const totals = [0];
  const waves = cuts.slice(1).map((end, cell) => {
    let density = 0, wave = 0; // prettier-ignore
    demands.forEach((demand, i) => {
      while (demand.breaks[cursors[i] + 1] < end) cursors[i]++;
      density = Math.max(density, demand.densities[cursors[i]]);
      wave = Math.max(wave, demand.waves[cursors[i]]);
    });
    totals.push(totals[cell] + density * (end - cuts[cell]));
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

export const demandOf = ({ breaks, ringPoints }: Grid): Demand => ({
  breaks,
  densities: ringPoints.map((_, panel) => 1 / (breaks[panel + 1] - breaks[panel])),
  waves: ringPoints.map((points) => points >> 1),
});

export function evenGrid(surface: Surface, panels: number, ringPoints: number): Grid {
  return {
    breaks: Array.from({ length: panels + 1 }, (_, i) => parameterLength(surface) * (i / panels)),
    ringPoints: new Array<number>(panels).fill(ringPoints),
  };
}

// The grid that resolves a boundary value given by formula, found by sampling it and checked where a survey says.
import type { Complex } from '../../base/values';
import type { Detail } from '../../geometry/detail';
import type { Frame } from '../../geometry/frame';
import { type Surface } from '../../geometry/surface';
import { intervalAt } from '../../numerics/intervals';
import { largest, minus, modulus } from '../../base/complex';
import { ringValueAt, toHarmonics, toValues } from './fourier';
import { entryCount, layPanels, harmonicsAt, type Panels, sampleNodes } from './panels';
import { type Sizing, sizingOf, evenGrid, meetSizings } from './grids';
import { sizingFromTails, measureTails, type Tail, worstTail } from './tails';

/** Rounds of sampling, for a value without fine detail and for one with it. */
const [MOST_ROUNDS, MOST_DETAILED_ROUNDS] = [5, 7];
/** A series misses a value by up to so many times its tail; by more only where its samples stepped over a feature. */
const TAIL_TO_MISS = 100;

export interface DataGrid {
  sizing: Sizing;
  /** The worst tail of the last samples; Infinity if they missed a feature. */
  tail: number;
}

function missesDetail(
  { probes, chart }: Detail,
  valueAt: (frame: Frame) => Complex,
  panels: Panels,
  harmonics: Float64Array,
  tails: Tail[],
): boolean {
  const size = largest(toValues(panels, harmonics));
  const allowed = tails.map((_, panel) => {
    const around = tails.slice(Math.max(0, panel - 1), panel + 2);
    return size * (TAIL_TO_MISS * worstTail(around, true) + 1e-11);
  });
  return probes.some(([t, theta]) => {
    chart.at(t, theta);
    const miss = modulus(minus(valueAt(chart.frame), ringValueAt(harmonicsAt(panels, harmonics, t), theta)));
    return miss > allowed[intervalAt(panels.breaks, t)];
  });
}

export function dataGrid(
  surface: Surface,
  valueAt: (frame: Frame) => Complex,
  { target, mostEntries = 2e4, detail }: { target: number; mostEntries?: number; detail?: Detail },
): DataGrid {
  let grid = evenGrid(surface, 8, 37);
  for (let round = 0; ; round++) {
    const panels = layPanels(surface, grid, 1);
    const harmonics = toHarmonics(panels, sampleNodes(panels, valueAt));
    const tails = measureTails(panels, [harmonics]);
    const tail = worstTail(tails, true);
    if (
      tail < 3 * target ||
      round === (detail ? MOST_DETAILED_ROUNDS : MOST_ROUNDS) ||
      entryCount(panels) > mostEntries
    ) {
      const misses = detail && missesDetail(detail, valueAt, panels, harmonics, tails);
      return { sizing: sizingFromTails(panels, tails, target, { loosest: 8 }), tail: misses ? Infinity : tail };
    }
    grid = meetSizings([sizingFromTails(panels, tails, target), sizingOf(evenGrid(surface, 4, 37))], true);
  }
}

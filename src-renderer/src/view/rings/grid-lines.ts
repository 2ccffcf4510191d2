// The solver's panels and rings, drawn on a surface: the one part of the view that knows them.
import { add, scale } from '../../../../src-core/base/vector';
import type { Grid } from '../../../../src-core/case/result';
import { loop } from '../lines';
import { vertexOf, type Tessellation } from '../tessellation';

const RINGS_PER_PANEL = 16;

/** The rows of vertices are evenly spaced in t, from 0 to the last break. */
function ringLine(tessellation: Tessellation, breaks: Grid['breaks'], t: number): number[] {
  const { rows, columns, positions } = tessellation;
  const place = ((rows - 1) * t) / breaks[breaks.length - 1];
  const row = Math.min(rows - 2, Math.floor(place));
  const at = (row: number, column: number, weight: number) =>
    scale(vertexOf(positions, row * columns + column), weight);
  return loop(
    Array.from({ length: columns }, (_, column) =>
      add(at(row, column, 1 - place + row), at(row + 1, column, place - row)),
    ),
  );
}

/** Three lines side by side, since WebGL has none wider than a pixel. */
export const panelLines = (tessellation: Tessellation, { breaks }: Grid): number[] =>
  breaks.flatMap((t) => [-0.004, 0, 0.004].flatMap((side) => ringLine(tessellation, breaks, Math.abs(t + side))));

/** The rings lie at Gauss-Legendre nodes; cos(π(j + 3/4)/(n + 1/2)) gives those to well within a pixel. */
export const ringLines = (tessellation: Tessellation, { breaks }: Grid): number[] =>
  breaks.slice(1).flatMap((end, panel) =>
    Array.from({ length: RINGS_PER_PANEL }, (_, ring) => {
      const node = Math.cos((Math.PI * (ring + 0.75)) / (RINGS_PER_PANEL + 0.5));
      return ringLine(tessellation, breaks, breaks[panel] + ((end - breaks[panel]) * (1 + node)) / 2);
    }).flat(),
  );

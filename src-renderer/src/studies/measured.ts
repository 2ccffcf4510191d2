// A measured curve beside a computed one.
import { fractionOf, type Axis } from '../../../src-core/presentation/charts/axis';
import type { Dot, Measured } from '../../../src-core/presentation/charts/study';
import type { MeasuredTable } from '../../../src-main/contracts/study-api';

export interface Overlay {
  table: MeasuredTable;
  /** Indices of columns. */
  x: number;
  y: number;
}

export function measuredOf({ table, x, y }: Overlay): Measured {
  const points = table.columns[x].values.flatMap((place, row): Measured['points'] => {
    const value = table.columns[y].values[row];
    return place === null || value === null ? [] : [[place, value]];
  });
  return { name: table.name, points: points.sort(([a], [b]) => a - b) };
}

/** Measured less computed, wherever a measurement lies on or between converged neighbours; the curve is read as drawn. */
export function differences({ points }: Measured, line: Dot[], x: Axis): number[] {
  const trusted = (dot?: Dot) => (dot?.state === 'converged' ? dot.value : undefined);
  let next = 0;
  return points.flatMap(([place, reading]) => {
    while (next < line.length && line[next].x < place) next++;
    const [before, after] = [trusted(line[next - 1]), trusted(line[next])];
    if (after !== undefined && line[next].x === place) return reading - after;
    if (before === undefined || after === undefined) return [];
    return reading - before - (after - before) * fractionOf({ ...x, range: [line[next - 1].x, line[next].x] }, place);
  });
}

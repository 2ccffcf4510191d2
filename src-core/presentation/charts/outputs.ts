// What was asked for: levels at directions and points, and resonances.
import { max } from 'd3-array';
import type { ModesResult } from '../../case/modes';
import type { Result } from '../../case/result';
import type { Case } from '../../case/schema';
import { count } from '../numbers';
import { unitsOf } from '../units';
import { measureOf, spanOf, widened, type Measure } from './axis';
import { TITLES, valuesOf, type LineChart, type Series } from './chart';

/** Fewer values than this are better read from their table. */
const LEAST_CHARTED = 9;

function levelsChart(item: string, level: Measure, levels: (number | null)[]): LineChart {
  const series: Series[] = [{ points: levels.map((value, i) => [i + 1, value]) }];
  return {
    kind: 'lines',
    title: `Levels at the ${count(levels.length)} ${item.toLowerCase()}s asked for`,
    x: { ...measureOf(`${item} number`), notation: 'count', range: [1, levels.length] },
    y: { ...level, range: widened({}, spanOf(valuesOf(series)), 0.07) },
    series,
    references: [],
  };
}

/** In the order of the case. */
export function levelCharts(problem: Case, result: Result): LineChart[] {
  const units = unitsOf(problem, [result]);
  const far = result.farField.map(({ targetStrength }) => targetStrength);
  const near = result.points.map(({ level }) => level);
  return [
    levelsChart('Direction', measureOf(units.farName, units.farLevel), far),
    levelsChart('Point', measureOf('Level', units.level), near),
  ].filter(({ series }) => valuesOf(series).length >= LEAST_CHARTED);
}

/** Each resonance, as high as its number of shapes. */
export const spectrumChart = ({ from, to, modes }: ModesResult, chosen: number): LineChart => ({
  kind: 'spectrum',
  title: TITLES.spectrum,
  x: { ...measureOf('Frequency', 'Hz'), range: [from, to] },
  y: { ...measureOf('Shapes'), notation: 'count', range: [0, max(modes, (mode) => mode.multiplicity) ?? 1] },
  series: modes.map(({ frequency, multiplicity }, index) => ({
    role: index === chosen ? 'chosen' : undefined,
    style: 'marked',
    points: [[frequency, multiplicity]],
  })),
  references: [],
});

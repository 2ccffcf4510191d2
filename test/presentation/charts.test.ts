import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { studyAxes } from '../../src-core/case/study';
import { axisTitle, measureOf, ticksOf, tickText } from '../../src-core/presentation/charts/axis';
import { estimateChart, residualChart } from '../../src-core/presentation/charts/convergence';
import { directivityCharts } from '../../src-core/presentation/charts/directivity';
import { curvesOf, heatMapOf, rankedAxes, rowGridOf, studyErrorChart } from '../../src-core/presentation/charts/study';
import { sweepAxisOf } from '../../src-core/presentation/charts/sweep-axis';

const SEEDED = { seed: 7, numRuns: 300 };
const gridOf = (sweep) => rowGridOf(studyAxes({ sweep }));

describe('an axis', () => {
  it('has a few ticks within any range, each with its own text', () => {
    const size = (least, most) => fc.integer({ min: 10 * least, max: 10 * most }).map((tenths) => 10 ** (tenths / 10));
    const about = fc.integer({ min: 4, max: 8 });
    fc.assert(
      fc.property(size(-14, 9), size(-6, 14), fc.boolean(), about, (low, width, logarithmic, wanted) => {
        const axis = { logarithmic, range: [low, low * (1 + width)] };
        const ticks = ticksOf(axis, wanted);
        expect(ticks.length).toBeGreaterThanOrEqual(2);
        expect(ticks.length).toBeLessThanOrEqual(Math.ceil(1.6 * wanted) + 1);
        expect(ticks.filter((tick) => tick < axis.range[0] || tick > axis.range[1])).toEqual([]);
        expect(ticks.map((tick) => Number(tickText(axis, tick)))).toEqual(
          ticks.map((tick) => Number(tick.toPrecision(12))),
        );
      }),
      SEEDED,
    );
  });

  it('counts in whole numbers, and gives errors in decades', () => {
    expect(ticksOf({ notation: 'count', range: [0, 2] }, 7)).toEqual([0, 1, 2]);
    expect(ticksOf({ notation: 'error', logarithmic: true, range: [1e-7, 1e-5] }, 7)).toEqual([1e-7, 1e-6, 1e-5]);
  });

  it("keeps a level's reference", () => {
    const measure = measureOf('Level', 'dB re 20 µPa');
    expect(measure).toEqual({ quantity: 'Level', unit: 'dB', reference: '20 µPa' });
    expect(axisTitle(measure)).toBe('Level (dB re 20 µPa)');
  });

  it('lays out swept values as kilohertz, angles, decades or names', () => {
    const axisOf = (key, values) => sweepAxisOf(gridOf({ [key]: values }).axes[0]);
    expect(axisOf('frequency', [2e4, 5e3])).toMatchObject({ unit: 'kHz', places: [20, 5], order: [1, 0] });
    expect(axisOf('wavenumber', [0.1, 1, 10, 100]).logarithmic).toBe(true);
    expect(axisOf('wavenumber', [1, 34, 67, 100]).logarithmic).toBe(false);
    const directions = [-1, 0, 1].map((z) => [1, 0, z]);
    expect(axisOf('sources.0.direction', directions)).toMatchObject({ unit: '°', places: [-45, 0, 45] });
    expect(axisOf('bodies.0.boundary', [{ type: 'hard' }, { type: 'soft' }]).categories).toEqual(['hard', 'soft']);
  });
});

describe("a run's charts", () => {
  const refinement = [
    { unknowns: 100, errorEstimate: null, residuals: [0.1, 0] },
    { unknowns: 400, errorEstimate: 1e-9, residuals: [0.2, 1e-8] },
  ];
  const result = { refinement, unknowns: 400, errorEstimate: 1e-3, converged: false };

  it('end at the estimate that the result reports, with the tolerance in range', () => {
    const { series, references, y } = estimateChart(result, 1e-6);
    expect(series[0].points.map(([, error]) => error)).toEqual([null, 1e-3]);
    expect(references.map(({ axis, value }) => `${axis} = ${value}`)).toEqual(['y = 0.000001', 'x = 100']);
    expect(y.range).toEqual([1e-7, 1e-2]);
  });

  it('find a place for a residual of zero', () => {
    const { series, y } = residualChart(result);
    expect(series[0].points[1][1]).toBeGreaterThan(y.range[0]);
    expect(y.range[0]).toBeGreaterThan(0);
  });

  it("give a dipole's level relative to the source, and none under the ground", async () => {
    const problem = parseCase({
      frequency: 100,
      ground: 'hard',
      bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: { type: 'hard' }, position: [0, 0, 2] }],
      sources: [{ type: 'plane', direction: [0, 0, -1], amplitude: [3, 4] }],
    });
    const farField = async (ways) => [...ways].flatMap((part, i) => (i % 3 === 2 ? [0, 50 * part] : []));
    const run = { problem, result: { prediction: { wavelengths: 1 }, referencePressure: 2e-5 }, farField };
    const [{ series, level, spokes }] = await directivityCharts([run], ['xz']);
    const levels = new Map(series[0].points);
    expect(spokes).toEqual(['+x', '+z', '−x', '−z']);
    expect(levels.get(90)).toBeCloseTo(20, 10);
    expect(levels.get(30)).toBeCloseTo(20 * Math.log10(5), 10);
    expect(levels.get(270)).toBeNull();
    expect(level).toEqual({ quantity: 'Target strength', unit: 'dB', reference: '1 m²', range: [-20, 20] });
  });
});

describe("a study's charts", () => {
  const grid = gridOf({ 'medium.density': [2, 1], wavenumber: [3, 1, 2] });
  const section = { title: '', measure: measureOf('Row'), along: 1 };

  it('run along numbers, and along frequency if it has many', () => {
    const many = (count) => ({ from: 1, to: 2, count });
    expect(rankedAxes(gridOf({ name: ['a', 'b', 'c'], frequency: [1, 2] }))).toEqual([1, 0]);
    expect(rankedAxes(gridOf({ 'medium.density': many(20), frequency: many(8) }))).toEqual([0, 1]);
    expect(rankedAxes(gridOf({ 'medium.density': many(20), frequency: many(9) }))).toEqual([1, 0]);
  });

  it('map the rows by rising values, on a scale of the converged ones', () => {
    const read = (row) => ({ state: row === 5 ? 'unconverged' : 'converged', value: row });
    const { lines, value, xEdges } = heatMapOf(grid, { ...section, across: 0, row: 0, read });
    expect(lines.flat().map(({ row }) => row)).toEqual([4, 5, 3, 1, 2, 0]);
    expect(xEdges).toEqual([0.5, 1.5, 2.5, 3.5]);
    expect(value.range).toEqual([0, 4]);
  });

  it('turn logarithmic for a tall peak, unless told otherwise', () => {
    const lines = [{ row: 0, read: (row) => ({ state: 'converged', value: row ? 1 : 1e3 }) }];
    expect(curvesOf(grid, { ...section, lines }).value.logarithmic).toBe(true);
    expect(curvesOf(grid, { ...section, lines, logarithmic: false }).value.logarithmic).toBe(false);
  });

  it('show the worst converged error at each value, and every other row apart', () => {
    const results = [1e-7, 2e-7, undefined, 3e-7, 0.5, undefined].map(
      (errorEstimate) => errorEstimate && { errorEstimate, converged: errorEstimate < 1e-6, tolerance: 1e-6 },
    );
    const { series } = studyErrorChart(grid, 1, results);
    expect(series.map(({ name, points }) => [name, ...points.flat()])).toEqual([
      ['Error estimate', 1, 2e-7, 3, 3e-7],
      ['Tolerance', 1, 1e-6, 3, 1e-6],
      ['Not converged', 1, 0.5],
    ]);
  });
});

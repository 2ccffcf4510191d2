import fc from 'fast-check';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import * as facts from '../../src-core/presentation/facts';
import { figuresOfResult, figureText, inOfferedOrder } from '../../src-core/presentation/figures';
import { studySummary } from '../../src-main/hosts/cli/study-summary';
import { solveSummary } from '../../src-main/hosts/cli/summary';
import { runDocument } from '../../src-main/reports/document/run';
import { studyDocument } from '../../src-main/reports/document/study';
import { figuresOf } from '../../src-main/store/runs';
import { sectionsOf } from '../../src-renderer/src/result/sections';
import { exactSphere, HARD_SPHERE, runReport, strengthOf, studyReport } from '../files/export/support';
import { holds } from './reading';

// The window's connection and the report's pictures play no part in the wording.
vi.mock('../../src-renderer/src/stores/host', () => ({}));
vi.mock('../../src-main/reports/figures/run-figures', async (original) => ({
  ...(await original()),
  runFigures: async () => ({ surfaces: [], fields: [], accuracy: [] }),
}));

const stored = (value) => JSON.parse(JSON.stringify(value));
const far = (size) => ({
  direction: [1, 0, 0],
  re: 0.6 * size,
  im: -0.8 * size,
  targetStrength: 20 * Math.log10(size),
});
const point = (size) => ({ position: [0, 0, 2], re: size, im: 0, level: 20 * Math.log10(size / Math.SQRT2 / 20e-6) });
const radiation = (power) => ({
  power,
  powerLevel: power > 0 ? 10 * Math.log10(power / 1e-12) : null,
  directivityIndex: 4.87654,
  impedance: { re: 289.4521, im: -242.3852 },
});
const lines = (result) =>
  Object.fromEntries(
    facts
      .findingsOf(result)
      .flatMap((group) => group.facts)
      .map((fact) => [fact.label, [facts.valueWithUnit(fact), fact.estimate].filter(Boolean).join('; ')]),
  );

let run;
beforeAll(async () => void (run = await runReport(HARD_SPHERE)));

const resultWith = (changes) => ({
  ...run.document,
  errorEstimate: 3e-5,
  tolerance: 1e-4,
  backscatter: far(1),
  farField: [],
  points: [],
  crossSections: undefined,
  uncertainty: undefined,
  ...changes,
});

describe('fields', () => {
  it.each([1e-2, 1e-4])("at a tolerance of %d are shown as the sphere's series has them", async (tolerance) => {
    const directions = Array.from({ length: 24 }, (_, i) => [Math.sin(i / 7.4), 0, Math.cos(i / 7.4)]);
    const points = directions.map((direction, i) => direction.map((part) => (1.01 + i * i) * part));
    const outputs = { farField: { directions }, points };
    const { document } = await runReport({ ...HARD_SPHERE, wavenumber: 6, tolerance, outputs });
    const exact = exactSphere(6);
    directions.forEach((direction, i) => {
      const [f, p] = [exact.farField(direction), exact.pressure(points[i])];
      const shown = facts.farFieldWording(document)(document.farField[i]);
      expect(holds(shown.amplitude, f), shown.amplitude).toBe(true);
      expect(holds(shown.level, { re: strengthOf(f) }), shown.level).toBe(true);
      expect(holds(facts.pressureWording(document)(document.points[i]).amplitude, p)).toBe(true);
    });
  });

  it('have fewer digits in a weak direction, in its level and its phase too', () => {
    const result = resultWith({ farField: [1, 1e-2, 1e-3, 1e-5].map(far) });
    expect(result.farField.map(facts.farFieldWording(result))).toEqual([
      { amplitude: '0.6000 - 0.8000i', level: '0.00', phase: '-53.1' },
      { amplitude: '0.0060 - 0.0080i', level: '-40.0', phase: '-53' },
      { amplitude: '(6.0 - 8.0i ± 0.3)e-4', level: '-60', phase: '-53 ± 2' },
      { amplitude: '0 ± 4e-5', level: '< -87', phase: 'unknown' },
    ]);
  });

  it('have fewer digits at a point that is quiet beside the surface, though it is the only one', () => {
    const shadow = resultWith({ points: [point(0.01)] });
    expect(facts.pressureWording(shadow)(shadow.points[0])).toMatchObject({
      amplitude: '0.0100 + 0.0000i',
      level: '51.0',
    });
    // A sphere of 4π m² that radiates 1 W has 40 Pa on its surface.
    const distant = resultWith({ backscatter: undefined, radiation: radiation(1), points: [point(0.01)] });
    expect(facts.pressureWording(distant)(distant.points[0]).amplitude).toBe('0.010 + 0.000i');
  });

  it('are unknown without an estimate, also after JSON has made it null', () => {
    const result = resultWith({ converged: false, errorEstimate: Infinity, radiation: radiation(1) });
    for (const own of [result, stored(result)])
      expect(new Set(Object.values(lines(own)))).toEqual(new Set(['unknown']));
    expect(facts.targetStrengthText(stored(figuresOf(run.problem, result)))).toBe('unknown');
  });
});

describe('derived quantities', () => {
  const crossSections = { scattering: 0.4974123, absorption: -3e-9, extinction: 0.4974123 };

  it('show their estimates, and noise as 0 within its error', () => {
    const uncertainty = { scattering: 2.3e-5, absorption: 4.4e-8, extinction: 2.3e-5 };
    expect(lines(resultWith({ crossSections, uncertainty }))).toMatchObject({
      'Scattering cross-section': '0.4974 m²; 2.3e-5 m²',
      'Absorption cross-section': '0 ± 5e-8 m²',
    });
  });

  it("follow their own estimates, not the field's", () => {
    const uncertainty = { power: 5e-7, directivityIndex: 0.02, impedance: 0.7 };
    expect(lines(resultWith({ radiation: radiation(5.2496e-5), uncertainty }))).toMatchObject({
      'Radiated power': '5.2e-5 W; 5e-7 W',
      'Power level': '77.2 dB re 1 pW; 0.042 dB',
      'Directivity index': '4.9 dB; 0.02 dB',
      'Radiation impedance': '289 - 242i Pa·s/m; 0.7 Pa·s/m',
    });
  });

  it('give only a bound for the level of a power that is noise', () => {
    expect(lines(resultWith({ radiation: radiation(1e-12), uncertainty: { power: 8e-12 } }))).toMatchObject({
      'Radiated power': '0 ± 9e-12 W',
      'Power level': '< 10 dB re 1 pW',
    });
  });

  it('are shown to the tolerance, and claim no estimate, in a result stored without one', () => {
    expect(lines(resultWith({ crossSections }))).toMatchObject({
      'Scattering cross-section': '0.4974 m²',
      'Absorption cross-section': '0 ± 1e-4 m²',
    });
  });
});

describe('lists of runs and rows', () => {
  const weakEcho = () => resultWith({ backscatter: far(1e-3), farField: [far(1)] });

  it('know that an echo is weak beside another direction', () => {
    expect(facts.targetStrengthText(stored(figuresOf(run.problem, weakEcho())))).toBe('-60');
    expect(figureText(stored(figuresOfResult(weakEcho())), 'ts')).toBe('-60');
  });

  it('show what was stored without errors', () => {
    expect(facts.targetStrengthText({ targetStrength: -17.163, errorEstimate: 4e-3 })).toBe('-17.2');
    const figures = {
      ts: -60,
      f: 1e-3,
      far1: 0,
      scattering: 2.345678,
      absorption: 0,
      extinction: 2.345678,
      error: 3e-5,
    };
    const texts = Object.keys(figures).map((id) => figureText(figures, id));
    expect(texts).toEqual(['-60', '0.0010', '0.00', '2.346', '0', '2.346', '3e-5']);
  });

  it('do not offer errors as quantities to plot', () => {
    const offered = inOfferedOrder(Object.keys(figuresOfResult(weakEcho())));
    expect(offered).toEqual(['ts', 'far1', 'f', 'phase', 'error', 'unknowns', 'seconds']);
  });

  it("agree between the study's summary and its report", async () => {
    const study = await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1] } }, weakEcho);
    const blind = { surfaces: () => Promise.reject(new Error('Not drawn.')) };
    const { rows } = (await studyDocument(study, blind)).blocks.findLast(({ type }) => type === 'table');
    expect(rows).toEqual([['1', '-60', '0.00', '3e-5']]);
    expect(studySummary(study)).toMatch(/ 1 +-60 +3e-5 /);
  });
});

it('the command line, the window and the report show the same values, units and estimates', async () => {
  const size = fc.integer({ min: -9000, max: 3000 }).map((power) => 10 ** (power / 1000));
  const sizes = fc.array(size, { minLength: 14, maxLength: 14 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.boolean(), async ([estimate, echo, f, p, area, absorption, power, ...errors], isOld) => {
      const keys = ['scattering', 'absorption', 'extinction', 'power', 'directivityIndex', 'impedance'];
      const result = resultWith({
        errorEstimate: estimate / 100,
        backscatter: far(echo),
        farField: [far(f)],
        points: [point(p)],
        crossSections: { scattering: area, absorption, extinction: area + absorption },
        radiation: radiation(power),
        uncertainty: isOld ? undefined : Object.fromEntries(keys.map((key, i) => [key, errors[i]])),
      });
      const [findings, directions, points] = solveSummary('Run', run.problem, result, false)
        .split('\n\n')
        .slice(1)
        .map((block) => block.split('\n').map((line) => line.split(/ {2,}/)));

      const { blocks } = await runDocument({ ...run, document: result }, {});
      const tableOf = (first) => blocks.find(({ headings }) => headings?.[0].startsWith(first)).rows;
      const worded = ([label, value, error]) => [label, value, ...(error ? [`error estimate ${error}`] : [])];
      expect(tableOf('Quantity').map(worded)).toEqual(findings);
      expect(tableOf('Direction')[0].toSpliced(2, 1)).toEqual(directions[1]);
      expect(tableOf('Point')[0].toSpliced(2, 1)).toEqual(points[1]);

      const panel = sectionsOf({ case: run.problem, result })
        .flatMap((section) => section.facts)
        .map(({ value, details }) => [value, ...details].map((text) => text.replaceAll('−', '-')));
      const inUnit = (text, unit) => (text === 'unknown' ? text : `${text} ${unit}`);
      expect(panel.slice(0, findings.length + 2)).toEqual([
        ...findings.map((line) => line.slice(1)),
        [inUnit(points[1][2], 'dB'), inUnit(points[1][1], 'Pa')],
        [inUnit(directions[1][2], 'dB'), directions[1][1]],
      ]);
    }),
    { seed: 1, numRuns: 150 },
  );
});

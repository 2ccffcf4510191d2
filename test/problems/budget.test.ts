// Threads, memory and the backend's build change nothing; what cannot be done is said.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { predict, solve } from '../../src-core/analyses';
import { ball, caseWith, refusal } from '../support/cases';
import { sphereTrial } from '../support/exact-cases';
import { promisedError } from '../support/promise';
import { engine, expectAlike, expectExact, FAR_FIELD, openEngine, PATHS, solved } from '../support/solving';

const outputs = {
  farField: FAR_FIELD,
  points: [
    [0, 1.01, 0],
    [2, 0, 1],
    [0, 0, -3],
  ],
};
const hardSphere = (more) => sphereTrial({ layers: [[1, { type: 'hard' }]], wavenumber: 3, outputs, ...more });

async function otherEngine(budget) {
  const other = await openEngine(budget);
  onTestFinished(() => other.close());
  return other;
}

/** The threads' replies to each run of a job. */
function watch({ threads }, job) {
  const run = vi.spyOn(threads, 'run');
  return () => run.mock.settledResults.filter((_, i) => run.mock.calls[i][0] === job).map(({ value }) => value);
}

describe.each(PATHS)('$path', ({ form, options }) => {
  it('two threads give what one gives', async () => {
    const trial = hardSphere({ form, wavenumber: 1, tolerance: 1e-6 });
    const two = await otherEngine({ threads: 2 });
    vi.spyOn(two, 'threadsFor').mockReturnValue(2);
    const reports = watch(two, 'assemble');
    expectAlike(await expectExact(trial, options, two), await solved(trial.input, options), 1e-8);
    expect(reports()[0]).toHaveLength(2);
  });

  it('the strict SIMD build is as accurate', async () => {
    vi.stubEnv('RINGWAVE_SIMD', 'strict');
    const strict = await otherEngine().finally(vi.unstubAllEnvs);
    await expectExact(
      hardSphere({ form, wavenumber: 1, tolerance: 1e-9, outputs: { farField: FAR_FIELD } }),
      options,
      strict,
    );
  });

  it('a fixed resolution is converged only if it is fine enough', async () => {
    const coarse = hardSphere({ form, resolution: { panels: 1, ringPoints: 8 } });
    const problem = parseCase(coarse.input);
    const { result } = await solve(engine, problem, options);
    expect(result).toMatchObject({ converged: false, unknowns: 128, warnings: [expect.stringMatching(/too coarse/)] });
    expect(result.errorEstimate).toBeGreaterThan(promisedError(buildScene(problem), result, coarse.exact));
    await expectExact(hardSphere({ form, resolution: { panels: 3, ringPoints: 36 } }), options);
  });

  it.each([
    ['soft', Math.PI],
    ['hard', 2.081575977818101],
  ])('a %s cavity warns near an eigenvalue, and only there', async (type, eigenvalue) => {
    const cavity = (wavenumber) =>
      sphereTrial({
        layers: [[1, { type }]],
        form,
        domain: 'interior',
        wavenumber,
        tolerance: 1e-4,
        sources: [{ type: 'point', position: [0.2, 0.1, 0.1] }],
        outputs: { points: [[0.5, 0, 0.3]] },
      });
    expect((await expectExact(cavity(0.8 * eigenvalue), options)).warnings).toEqual([]);
    expect((await expectExact(cavity(eigenvalue + 1e-4), options)).warnings.join()).toMatch(/eigenvalue/);
    const { result } = await solve(engine, parseCase(cavity(eigenvalue).input), options);
    expect(result.converged).toBe(false);
    expect(result.warnings.join()).toMatch(/eigenvalue/);
  });
});

describe('memory', () => {
  it('rows that do not fit are recomputed, to the same answer', async () => {
    const trial = hardSphere({ form: 'uneven', wavenumber: 1, tolerance: 1e-4, outputs: { farField: FAR_FIELD } });
    const { bytes } = predict(parseCase(trial.input), { threads: 1, memoryBytes: 2 ** 32 });
    const small = await otherEngine({ memoryBytes: 1.05 * bytes });
    const reports = watch(small, 'assemble');
    expectAlike(await expectExact(trial, {}, small), await solved(trial.input));
    expect(reports().at(-1)[0].unstored).toBeGreaterThan(0);
  });

  it('too many wavelengths are refused, with a frequency that fits', () => {
    const budget = { threads: 2, memoryBytes: 2 ** 30 };
    const at = (frequency) => parseCase(caseWith({ frequency, bodies: [ball(1, { shape: { type: 'bean' } })] }));
    const message = refusal(() => predict(at(34300), budget));
    expect(message).toMatch(/2\d\d wavelengths across.*1 GiB/);
    const fitting = Number(/which is ([\d,.]+) Hz/.exec(message)[1].replaceAll(',', ''));
    expect(predict(at(0.99 * fitting), budget).bytes).toBeLessThanOrEqual(budget.memoryBytes);
    expect(refusal(() => predict(at(1.5 * fitting), budget))).toMatch(/wavelengths across/);
  });
});

it('progress never falls, and the history ends at the estimate', async () => {
  const fractions = [];
  const result = await solved(hardSphere({ form: 'uneven' }).input, { onProgress: (p) => fractions.push(p.fraction) });
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(result.refinement.at(-1)).toMatchObject({ unknowns: result.unknowns, errorEstimate: result.errorEstimate });
});

it('a point too near a soft surface for its tolerance is not called converged, and says why', async () => {
  const outputs = { points: [[0.6, 0, 0.8].map((part) => part * (1 + 1e-10))] };
  const { input } = sphereTrial({ layers: [[1, { type: 'soft' }]], wavenumber: 2, tolerance: 1e-9, outputs });
  const { result } = await solve(engine, parseCase(input));
  expect(result).toMatchObject({ converged: false, warnings: [expect.stringMatching(/close to a soft surface/)] });
  expect(result.refinement).toHaveLength(2);
});

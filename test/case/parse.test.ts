import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { worded } from '../../src-core/presentation/messages';
import { formatCase } from '../../src-core/case/format';
import { LIMITS } from '../../src-core/base/limits';
import { caseIssues, parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { ball, caseWith, refusal } from '../support/cases';

const body = (more) => ({ bodies: [ball(1, more)] });
const wall = (more) => body({ boundary: { type: 'impedance', ...more } });
const plane = (...direction) => ({ sources: [{ type: 'plane', direction }] });

describe('parseCase', () => {
  it('fills in the defaults, and takes its own output', () => {
    const problem = parseCase(caseWith({ $schema: 'case.schema.json' }));
    expect(problem).toMatchObject({
      medium: { soundSpeed: 343, density: 1.204, attenuation: 0 },
      tolerance: 1e-6,
      outputs: { points: [], velocity: false },
    });
    expect(parseCase(problem)).toEqual(problem);
  });

  it.each([
    [{ frequency: undefined, frequncy: 1 }, /^frequncy: unknown key\. Did you mean "frequency"/],
    [{ medium: { sound_speed: 1 } }, /^medium\.sound_speed: .*"soundSpeed"/],
    [{ density: 1000 }, /^density: .*inside "medium"/],
    [body({ shape: { type: 'sphere', raduis: 1 } }), /^bodies\.0\.shape\.raduis: .*"radius"/],
    [body({ shape: { type: 'sphere', semiAxes: [1, 1, 1] } }), /semiAxes: .*type "ellipsoid"/],
    [body({ boundary: { type: 'rigid' } }), /^bodies\.0\.boundary\.type: .*Did you mean "hard"/],
    [body({ shape: { type: 'sphere' } }), /^bodies\.0\.shape\.radius: is missing/],
    [body({ scale: [1, -1, 1] }), /^bodies\.0\.scale\.1: must be greater than 0, not -1/],
    [body({ shape: { type: 'torus', majorRadius: 1, minorRadius: 1 } }), /minorRadius: must be less than majorRadius/],
    [body({ boundary: { type: 'velocity', value: [0, 'nq'] } }), /^bodies\.0\.boundary\.value\.1: unknown name "nq"/],
    [{ frequency: '1 kHz' }, /^frequency: must be a number.*without quotes or a unit/],
    [{ frequency: Infinity }, /^frequency: .*not Infinity/],
    [{ frequency: undefined }, /^frequency: is missing.*wavenumber/],
    [{ wavenumber: 1 }, /both frequency and wavenumber/],
    [{ tolerance: 1e-15 }, /^tolerance: must be at least 1e-12/],
    [{ lengthUnit: 'MM' }, /^lengthUnit: .*Did you mean "mm"/],
    [{ version: 2, novelty: true }, /^version: .*Update Ringwave/],
    [{ sweep: {} }, /^sweep: this is a study/],
    [{ bodies: [] }, /^bodies: .*at least one/],
    [{ outputs: { points: [[1, 2]] } }, /^outputs\.points\.0: must be three numbers/],
    [{ outputs: { farField: { directions: [[0, 0, 0]] } } }, /^outputs\.farField\.directions\.0: .*nowhere/],
    [plane(0, 0, 0), /^sources\.0\.direction: .*nowhere/],
    [{ domain: 'interior' }, /^sources\.0\.type: a plane wave cannot enter/],
    [{ domain: 'interior', ground: 'hard' }, /^ground: an interior domain has no ground/],
    [{ domain: 'interior', ...body({ boundary: { type: 'fluid', soundSpeed: 1, density: 1 } }) }, /cannot be "fluid"/],
    [{ ground: 'hard', ...plane(1, 0, 0.1) }, /^sources\.0\.direction: .*from under the ground/],
    [
      { ground: 'soft', sources: [{ type: 'point', position: [0, 0, -1] }] },
      /^sources\.0\.position: .*below the ground/,
    ],
    [wall({}), /impedance: is missing.*relativeImpedance/],
    [wall({ impedance: 1, relativeImpedance: 1 }), /both impedance and relativeImpedance/],
    [wall({ relativeImpedance: [0, 0] }), /relativeImpedance: is zero.*"soft"/],
    [wall({ impedance: [{ frequency: 1, valeu: 2 }] }), /impedance\.0\.valeu: .*"value"/],
    [{ bodies: Array(LIMITS.bodies + 1).fill(ball()) }, /^bodies: has 201 entries, and the limit is 200/],
    [{ outputs: { points: Array(LIMITS.points + 1).fill(null) } }, /^outputs\.points: has 100001 entries/],
    [{ outputs: { points: Array(LIMITS.points).fill(['1', '2', '3']) } }, /^outputs\.points\.0\.0: must be a number/],
  ])('refuses case %#', (changes, message) => {
    expect(refusal(() => parseCase(caseWith(changes)))).toMatch(message);
  });

  it('lists every fault for the editor', () => {
    const issues = caseIssues(caseWith({ frequency: 'abc', bodies: [ball(-1, { position: [0, '', 0] })] }));
    expect(issues.map(({ path }) => path)).toEqual(['frequency', 'bodies.0.shape.radius', 'bodies.0.position.1']);
    expect(caseIssues(caseWith())).toEqual([]);
  });

  it('gives a scene or an InputError whatever replaces a value', () => {
    const full = parseCase(
      caseWith({
        bodies: [
          ball(),
          ball(1, { position: [3, 0, 0], boundary: { type: 'impedance', impedance: [{ frequency: 100, value: 5 }] } }),
        ],
        sources: [{ type: 'point', position: [0, 0, 2] }],
        outputs: { points: [[1, 2, 3]], farField: { directions: [[1, 0, 0]] } },
      }),
    );
    const pathsOf = (value) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])])
        : [];
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(undefined, 0, 1e-20, 1e20, 5e-324, NaN, [], {}),
    );
    fc.assert(
      fc.property(fc.constantFrom(...pathsOf(full)), values, (path, value) => {
        const input = structuredClone(full);
        path.slice(0, -1).reduce((holder, key) => holder[key], input)[path.at(-1)] = value;
        try {
          return buildScene(parseCase(input)).bodies.length > 0;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return !/undefined|\[object|Invalid input/.test(worded(error).message);
        }
      }),
      { seed: 5, numRuns: 1500 },
    );
  });
});

describe('formatCase', () => {
  it('orders the keys and leaves out the defaults', () => {
    expect(formatCase(parseCase(caseWith({ tolerance: 1e-5, name: 'A "B"', medium: { density: 2 } })))).toBe(`{
  "version": 1,
  "name": "A \\"B\\"",
  "medium": { "density": 2 },
  "frequency": 100,
  "bodies": [{ "shape": { "type": "sphere", "radius": 1 }, "boundary": { "type": "hard" } }],
  "sources": [{ "type": "plane", "direction": [0, 0, -1] }],
  "tolerance": 1e-5
}
`);
  });

  it('loses nothing of an unfinished case', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.double({ noNaN: true, noDefaultInfinity: true }), (junk, radius) => {
        const draft = JSON.parse(JSON.stringify({ version: 1, frequency: junk, bodies: [ball(radius)], note: junk }));
        expect(JSON.parse(formatCase(draft))).toEqual(draft);
      }),
      { seed: 2 },
    );
  });
});

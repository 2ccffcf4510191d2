import { expect, it } from 'vitest';
import { sphereTrial } from '../support/exact-cases';
import { mikiImpedance } from '../support/miki';
import { expectAlike, expectClose, expectExact, FAR_FIELD, solved } from '../support/solving';

const RHO_C = 1.204 * 343;

function porousSphere(frequency, flowResistivity, thickness, rest) {
  const impedance = mikiImpedance(frequency, flowResistivity, thickness);
  const { input, exact } = sphereTrial({
    frequency,
    tolerance: 1e-7,
    layers: [[0.2, { type: 'impedance', impedance }]],
    ...rest,
  });
  const bodies = [{ ...input.bodies[0], boundary: { type: 'porous', flowResistivity, thickness } }];
  return { input: { ...input, bodies }, exact, impedance };
}

it.each([
  [250, 1e4, 0.05],
  [343 / 0.4, 3e4, 0.025],
  [3000, 5e3, 0.1],
])("at %d Hz a porous sphere matches its series with Miki's impedance", async (...layer) => {
  const trial = porousSphere(...layer, { outputs: { farField: FAR_FIELD, points: [[0, 0, 0.21]] } });
  const { bodies, crossSections } = await expectExact(trial);
  const [re, im] = trial.impedance;
  expectClose(bodies[0].absorptionCoefficient, (4 * re * RHO_C) / ((re + RHO_C) ** 2 + im ** 2), 1e-10);
  expect(crossSections.absorption).toBeGreaterThan(0);
});

it('lines a cavity', () => {
  const sources = [{ type: 'point', position: [0.05, 0, 0.02] }];
  return expectExact(
    porousSphere(1000, 2e4, 0.02, { domain: 'interior', sources, outputs: { points: [[0, 0.1, 0]] } }),
  );
});

it("takes its thickness in the case's length unit", async () => {
  const { input } = porousSphere(800, 1e4, 0.05, { outputs: { farField: FAR_FIELD } });
  const body = {
    shape: { type: 'sphere', radius: 200 },
    boundary: { type: 'porous', flowResistivity: 1e4, thickness: 50 },
  };
  expectAlike(await solved({ ...input, lengthUnit: 'mm', bodies: [body] }), await solved(input));
});

// What collocation leaves of a narrow band's field, by the order of smoothness between panels: `jointError`'s fit.
import { parseCase } from '../src-core/case/parse';
import { jointError, jointOrdersFor } from '../src-core/discretization/rings/joints';
import { solve } from '../src-core/analyses';
import { band, drivenTrial } from '../test/support/families/rough-data';
import { relativeError } from '../test/support/promise';
import { onOneThread, short } from './exact';

const PANELS = [2, 3, 4, 6];
const ANGLES = [0.6, 1.07, 1.5];

export async function run(): Promise<void> {
  await onOneThread(async (engine) => {
    for (const type of ['velocity', 'pressure'] as const) {
      for (const tolerance of [1e-3, 1e-4, 1e-5, 1e-6]) {
        let worst = 0;
        for (const panels of PANELS) {
          for (const angle of ANGLES) {
            const { input, exact } = drivenTrial([{ profile: band(angle, angle + 0.01), axis: [0, 0, 1], height: 1 }], {
              type,
              wavenumber: 1,
              tolerance,
              resolution: { panels, ringPoints: 4 },
              outputs: { farField: { directions: [[0, 0, 1]] } },
            });
            const { farField } = (await solve(engine, parseCase(input), { symmetry: false })).result;
            const expected = exact.farField ? [exact.farField([0, 0, 1])] : [];
            worst = Math.max(worst, relativeError(farField, expected) * panels ** 2);
          }
        }
        const orders = jointOrdersFor(tolerance, type === 'velocity');
        const fitted = jointError(orders, type === 'velocity');
        console.log(`${type}, order ${orders}: error times panels² ${short(worst)}, fitted ${short(fitted)}`);
      }
    }
  });
}

// The hard bean on one thread, from a cold start, on each Node.js of RINGWAVE_NODES.
import { otherNodes } from '../test/support/nodes';
import { conclude } from './exact';
import { figure, ringwave, withCaseFile } from './measure';

const ROUNDS = 9;
/** Of the newest's time to that of the oldest. */
const LARGEST_RATIO = 1.3;
const BEAN = {
  wavenumber: 4,
  bodies: [{ shape: { type: 'bean' }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [1, 2, 2] }],
};

export async function run(): Promise<void> {
  const nodes = otherNodes();
  if (nodes.length < 2) return console.log('skipped: it needs RINGWAVE_NODES=$(.ci/nodes)');
  for (const tolerance of [1e-3, 1e-6]) {
    // In turn, so that all see the same noise.
    const rounds = withCaseFile({ ...BEAN, tolerance }, (file) =>
      Array.from({ length: ROUNDS }, () =>
        nodes.map(({ path }) => ringwave(['solve', file, '--no-history', '--threads', 1], path)),
      ),
    );
    const times = nodes.map(({ version }, i) => {
      const solve = Math.min(...rounds.map((round) => round[i].seconds));
      const whole = Math.min(...rounds.map((round) => round[i].processSeconds));
      console.log(`    Node.js ${version}: ${figure(solve)} s, whole process ${figure(whole)} s`);
      return { version, solve, whole };
    });
    const [oldest, newest] = [times[0], times[times.length - 1]];
    const [solve, whole] = [newest.solve / oldest.solve, newest.whole / oldest.whole];
    conclude(
      rounds.flat().every(({ converged }) => converged) && Math.max(solve, whole) <= LARGEST_RATIO,
      `at ${tolerance.toExponential(0)} Node.js ${newest.version} takes ${figure(solve)} times as long as ${oldest.version}, ` +
        `and its whole process ${figure(whole)} times (${LARGEST_RATIO} allowed)`,
    );
  }
}

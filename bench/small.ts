// Four small cases on one thread, each from a cold start, against their references and an outside solver.
import { readFileSync } from 'node:fs';
import { relativeError } from '../test/support/promise';
import { hasShared, sharedPath } from '../test/support/shared-data';
import { conclude, short } from './exact';
import { byStage, figure, gibibytes, peerOf, type PeerResult, quickest, solveCase } from './measure';

const REFERENCES = 'reference/far-fields.json';
const CASES = ['ellipsoid-k2-soft', 'bean-k4-soft', 'bean-k4-hard', 'wiggly-torus-k2-soft'];
/** For each tolerance, the least speed-up on any case and in the geometric mean. */
const TARGETS = [
  { tolerance: 1e-3, each: 1, mean: 1 },
  { tolerance: 1e-6, each: 3, mean: 5 },
];

interface Reference {
  name: string;
  accuracy: number;
  case: object;
  farField: PeerResult['farField'];
}

export async function run(args: string[]): Promise<void> {
  if (!hasShared(REFERENCES)) return console.log(`skipped: ${REFERENCES} is absent`);
  const references = (JSON.parse(readFileSync(sharedPath(REFERENCES), 'utf8')) as Reference[]).filter(({ name }) =>
    CASES.includes(name),
  );
  const peer = peerOf(args);
  for (const { tolerance, each, mean } of TARGETS) {
    const ratios: number[] = [];
    for (const { name, accuracy, case: given, farField } of references) {
      const input = { ...given, name, tolerance };
      // In turn, so that both see the same noise.
      const rounds = Array.from({ length: 5 }, () => ({ own: solveCase(input, '--threads', 1), other: peer?.(input) }));
      const own = quickest(rounds.map((round) => round.own));
      const whole = Math.min(...rounds.map((round) => round.own.processSeconds));
      const error = relativeError(own.farField, farField);
      conclude(
        own.converged && error <= Math.max(tolerance, accuracy),
        `${name} at ${short(tolerance)}: ${figure(own.seconds)} s (${byStage(own)}), ` +
          `${gibibytes(own.peakBytes)}; ${own.unknowns} unknowns, error ${short(error)}`,
      );
      conclude(whole <= 0.5, `    whole process ${figure(whole)} s (0.5 allowed)`);
      if (!peer) continue;
      const other = quickest(rounds.flatMap((round) => round.other ?? []));
      ratios.push(other.seconds / own.seconds);
      console.log(
        `    peer: ${figure(other.seconds)} s, ${figure(other.seconds / own.seconds)} times ours; ` +
          `${other.unknowns} unknowns, error ${short(relativeError(other.farField, farField))}`,
      );
    }
    if (!peer) continue;
    const [least, geometric] = [Math.min(...ratios), ratios.reduce((a, b) => a * b) ** (1 / ratios.length)];
    conclude(
      least >= each && geometric >= mean,
      `at ${short(tolerance)} the peer takes at least ${figure(least)} times as long (${each} wanted), ` +
        `and ${figure(geometric)} times in the geometric mean (${mean} wanted)`,
    );
  }
}

// `against FOLDER`: the examples and some ordinary cases, in turn with another built checkout. Times and answers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Result } from '../src-core/case/result';
import { ROOT } from '../src-main/platform/installation';
import { relativeError, valueOf } from '../test/support/promise';
import { conclude, short } from './exact';
import { ellipsoidCase, figure, quickest, ringwave, withCaseFile } from './measure';

const MOST_SLOWING = 1.1;
const ROUNDS = 5;

const bean = (type: string, wavenumber: number, tolerance: number) => ({
  ...ellipsoidCase(wavenumber, tolerance),
  bodies: [{ shape: { type: 'bean' }, boundary: { type } }],
});

function cases(): [name: string, input: object][] {
  const folder = join(ROOT, 'resources', 'examples');
  const examples = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return [
    ['soft ellipsoid, k = 2', ellipsoidCase(2, 1e-6)],
    ['soft ellipsoid, k = 12', ellipsoidCase(12, 1e-4)],
    ['soft bean, k = 4', bean('soft', 4, 1e-3)],
    ['hard bean, k = 4', bean('hard', 4, 1e-6)],
    ...examples.map((name): [string, object] => [name, JSON.parse(readFileSync(join(folder, name), 'utf8')) as object]),
  ];
}

const valuesOf = ({ farField, backscatter, points }: Result) =>
  [farField.length ? farField : backscatter ? [backscatter] : points.filter(({ re }) => re !== null)]
    .flat()
    .map(valueOf);

export async function run([other, pattern = '']: string[]): Promise<void> {
  if (!other) return console.log('skipped: name the folder of another built checkout');
  const ratios = [];
  for (const [name, input] of cases().filter(([own]) => own.match(pattern))) {
    const rounds = withCaseFile(input, (file) =>
      Array.from({ length: ROUNDS }, () =>
        [ROOT, other].map((root) => ringwave(['solve', file, '--no-history', '--threads', 1], process.execPath, root)),
      ),
    );
    const [own, theirs] = [0, 1].map((side) => quickest(rounds.map((round) => round[side])));
    const difference = valuesOf(own).length ? relativeError(valuesOf(own), valuesOf(theirs)) : 0;
    ratios.push(own.seconds / theirs.seconds);
    conclude(
      own.seconds <= MOST_SLOWING * theirs.seconds && difference <= 2 * own.tolerance,
      `${name}: ${figure(own.seconds)} s against ${figure(theirs.seconds)} s; answers ${short(difference)} apart`,
    );
  }
  console.log(`geometric mean of the ratios: ${figure(ratios.reduce((a, b) => a * b) ** (1 / ratios.length))}`);
}

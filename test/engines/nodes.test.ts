// The built program on each Node.js that RINGWAVE_NODES lists, oldest first. .ci/run provides them.
import { execFile, execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { expectNear, expectSphereResult, scratchFolder, withinGibibytes } from '../support/hosts';
import { otherNodes } from '../support/nodes';
import { sphereShape } from '../support/exact-cases';
import { scatteringSphere } from '../support/sphere-series';
import { sphereStudy } from '../support/studies';

const NODES = otherNodes();
if (NODES.length === 0) process.stderr.write('SKIPPED: other versions of Node.js, since RINGWAVE_NODES names none\n');

const WAVE = { type: 'plane', direction: [1, 2, 2] };
const hard = (shape) => ({
  wavenumber: 4,
  bodies: [{ shape, boundary: { type: 'hard' } }],
  sources: [WAVE],
  tolerance: 1e-6,
});
const EXACT = scatteringSphere(4, { radius: 1, type: 'hard' }, WAVE).farField([-1 / 3, -2 / 3, -2 / 3]);

async function run(node, [command, ...args], env = {}) {
  const PATH = [dirname(node.path), process.env.PATH].join(delimiter);
  const ran = promisify(execFile)(command, args, { cwd: ROOT, env: { ...process.env, PATH, ...env } });
  return ran.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)));
}

/** What `npm start -- WORDS --json` prints. V8 must not complain of a flag. */
async function start(node, words, input?, { env = {}, wrapper = [] } = {}) {
  const folder = scratchFolder();
  const files = input ? [join(folder, 'case.json')] : [];
  if (input) writeFileSync(files[0], JSON.stringify(input));
  const command = [...wrapper, 'npm', 'start', '--silent', '--', ...words, ...files, '--json', '--threads', '2'];
  const { stdout, stderr } = await run(node, command, { RINGWAVE_HOME: folder, ...env });
  expect(stderr).not.toMatch(/flag|warning/i);
  return JSON.parse(stdout);
}

describe.each(NODES)('Node.js $version', (node) => {
  it('passes the doctor, which names its engine', async () => {
    const engine = execFileSync(node.path, ['-p', 'process.versions.v8'], { encoding: 'utf8' }).split('.', 2).join('.');
    expect(await start(node, ['doctor'])).toMatchObject({
      ok: true,
      runtime: expect.stringContaining(`Node.js ${node.version} (V8 ${engine})`),
    });
  });

  it.each([
    ['as it is', {}],
    ['with no V8 flag', { env: { RINGWAVE_V8_FLAGS: 'off' } }],
    ['within 4 GiB of address space', { wrapper: withinGibibytes(4) }],
  ])('solves a sphere as any other shape, %s', async (_, options) => {
    const result = await start(node, ['solve', '--no-symmetry'], hard(sphereShape(1, 'uneven')), options);
    expect(result.converged).toBe(true);
    expectNear(result.backscatter, EXACT, 1e-6);
  });

  it('runs a study', async () => {
    const { rows } = await start(node, ['study'], sphereStudy({ wavenumber: [1, 2, 3] }));
    expect(rows).toHaveLength(3);
    for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  });
});

describe.runIf(NODES.length > 0)('the versions of Node.js', () => {
  it('give one answer for a bean, to a hundredth of its tolerance', async () => {
    const results = [];
    for (const node of NODES) results.push(await start(node, ['solve'], hard({ type: 'bean' })));
    for (const { converged, unknowns, backscatter } of results) {
      expect({ converged, unknowns }).toEqual({ converged: true, unknowns: results[0].unknowns });
      // Not to the last digit: the engines round `Math` differently, and small entries are kept in single precision.
      expectNear(backscatter, results[0].backscatter, 1e-8);
    }
  });

  it("run Electron's entries against the stand-in, on the newest", async () => {
    const newest = NODES.at(-1);
    const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
    const { stdout } = await run(newest, [newest.path, vitest, 'run', 'test/electron', '--reporter=json']);
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({ success: true, numPassedTests: report.numTotalTests });
    expect(report.numTotalTests).toBeGreaterThan(0);
  });
});

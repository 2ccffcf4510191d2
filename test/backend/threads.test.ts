import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Threads } from '../../src-core/backend/threads';
import { BACKEND_DIRECTORY, backend } from '../support/backend';
import { createSampleJobs } from '../support/sample-jobs';

const directory = mkdtempSync(join(tmpdir(), 'ringwave-threads-'));
afterAll(() => rmSync(directory, { recursive: true }));

function bundle(name, contents) {
  const outfile = join(directory, name);
  buildSync({ stdin: { contents, resolveDir: import.meta.dirname }, outfile, bundle: true, platform: 'node' });
  return outfile;
}
const sampleWorker = bundle('worker.cjs', `import '../support/sample-jobs';`);

function open(count, workerFile = sampleWorker) {
  const threads = new Threads({ workerFile, count, backend, local: createSampleJobs(backend) });
  onTestFinished(() => threads.close());
  return threads;
}
const sharedIntegers = (count) => new Int32Array(new SharedArrayBuffer(4 * count));

test('runs once on each thread, in order, with a working backend', async () => {
  const threads = open(3);
  const outputs = await threads.run('identify', null);
  expect(outputs).toMatchObject([0, 1, 2].map((thread) => ({ thread, threads: 3, probe: 8 })));
  expect(new Set(outputs.map(({ threadId }) => threadId)).size).toBe(3);
  expect(await threads.run('identify', null, 2)).toEqual(outputs.slice(0, 2).map((o) => ({ ...o, threads: 2 })));
});

test('threads work at the same time, on shared arrays', async () => {
  const threads = open(3);
  expect(await threads.run('meet', sharedIntegers(2))).toEqual([true, true, true]);
  const values = sharedIntegers(5);
  values.set([2, 3, 4, 5, 6]);
  await threads.run('square', values);
  expect([...values]).toEqual([4, 9, 16, 25, 36]);
});

test('jobs keep their state through consecutive and overlapping runs', async () => {
  const threads = open(2);
  for (let i = 1; i <= 300; i++) expect(await threads.run('accumulate', 1)).toEqual([i, 2 * i]);
  const totals = Array.from({ length: 50 }, (_, i) => 301 + i);
  expect(await Promise.all(totals.map(() => threads.run('accumulate', 1)))).toEqual(totals.map((i) => [i, 2 * i]));
});

test.each([0, 1])('an exception on thread %i keeps its name and waits for the others', async (culprit) => {
  const threads = open(3);
  const finished = sharedIntegers(2);
  await expect(threads.run('exhaust', { culprit, finished })).rejects.toMatchObject({
    name: 'OutOfMemoryError',
    message: expect.stringContaining('Loosen the tolerance'),
  });
  expect(finished[0]).toBe(2);
  expect(await threads.run('accumulate', 1)).toEqual([1, 2, 3]);
});

test('what cannot be cloned fails one run only', async () => {
  const threads = open(2);
  await expect(threads.run('identify', () => 0)).rejects.toThrow('could not be cloned');
  await expect(threads.run('returnFunction', null)).rejects.toThrow('could not be cloned');
  expect(await threads.run('accumulate', 1)).toEqual([1, 2]);
});

test("a worker's death fails this run and the later ones", async () => {
  const threads = open(2);
  await expect(threads.run('exit', 3)).rejects.toThrow('Solver thread 1 stopped with exit code 3');
  await expect(threads.run('accumulate', 1)).rejects.toThrow('exit code 3');
});

test('a worker that cannot start fails only the runs that need it', async () => {
  const threads = open(2, join(directory, 'missing.cjs'));
  threads.warm();
  expect(await threads.run('accumulate', 1, 1)).toEqual([1]);
  await expect(threads.run('accumulate', 1)).rejects.toThrow(/Solver thread 1 failed: .*missing\.cjs/);
});

test('no worker starts before a run needs it', async () => {
  // The Worker constructor throws on a bare file name.
  const threads = open(2, 'bare-name');
  expect(await threads.run('accumulate', 1, 1)).toEqual([1]);
  expect(() => open(1, 'bare-name').warm()).not.toThrow();
  expect(() => threads.warm()).toThrow('bare-name');
});

test('close ends a run in progress and refuses new ones', async () => {
  const threads = open(2);
  const outcome = expect(threads.run('hang', null)).rejects.toThrow('closed during a run');
  await threads.close();
  await outcome;
  await expect(threads.run('accumulate', 1)).rejects.toThrow('are closed');
});

test('refuses impossible numbers of threads', async () => {
  expect(() => open(0)).toThrow('positive integer');
  await expect(open(2).run('accumulate', 1, 3)).rejects.toThrow('1 to 2 threads');
});

test('a process waits for a run, and exits with idle workers left open', () => {
  const script = bundle(
    'main.cjs',
    `import { loadBackend } from '../../src-core/backend/module';
     import { Threads } from '../../src-core/backend/threads';
     import { createSampleJobs } from '../support/sample-jobs';
     const backend = loadBackend(process.argv[2]);
     const threads = new Threads({ workerFile: process.argv[3], count: 3, backend, local: createSampleJobs(backend) });
     threads.warm();
     threads.run('accumulate', 5, 2).then((outputs) => console.log(outputs.join()));`,
  );
  const options = { encoding: 'utf8', timeout: 60_000 };
  expect(execFileSync(process.execPath, [script, BACKEND_DIRECTORY, sampleWorker], options)).toBe('5,10\n');
});

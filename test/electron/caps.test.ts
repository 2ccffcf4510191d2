// Chromium's caps on memories and buffers, as the stand-in enforces them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/hosts';

const CAPS = new URL('chromium-caps.js', import.meta.url).href;
const source = (name) => JSON.stringify(new URL(`../../src-core/operators/rings/${name}.ts`, import.meta.url).href);

function printed(script, ...flags) {
  const file = join(scratchFolder(), 'script.mjs');
  writeFileSync(file, script);
  return JSON.parse(execFileSync(process.execPath, [...flags, '--import', CAPS, file], { encoding: 'utf8' }));
}

it('refuses a buffer of 2 GiB, and the 125th memory of all threads together', () => {
  const answers = printed(`
    import { isMainThread, parentPort, Worker } from 'node:worker_threads';
    const kept = [];
    const can = (make) => { try { return Boolean(kept.push(make())); } catch { return false; } };
    const memories = Array.from({ length: 100 }).filter(() => can(() => new WebAssembly.Memory({ initial: 1 }))).length;
    const answer = { memories, buffer: can(() => new SharedArrayBuffer(2 ** 31)) };
    if (isMainThread) new Worker(new URL(import.meta.url)).on('message', (its) => console.log(JSON.stringify([answer, its])));
    else parentPort.postMessage(answer);`);
  expect(answers).toEqual([
    { memories: 100, buffer: false },
    { memories: 24, buffer: false },
  ]);
});

it('allows harmonic blocks and dense blocks of more than 2 GiB each', () => {
  const script = `
    import { createDenseBlocks } from ${source('dense-blocks')};
    import { createHarmonicBlocks } from ${source('harmonic-blocks')};
    const grid = (panels, points) => ({
      ringPoints: new Array(panels).fill(points),
      offsets: Array.from({ length: panels + 1 }, (_, panel) => 16 * points * panel),
      rings: new Array(16 * panels),
    });
    const bytes = ({ slabs }) => slabs.reduce((sum, slab) => sum + slab.byteLength, 0);
    const waves = createHarmonicBlocks(grid(750, 1), grid(750, 1)).matrices;
    const dense = createDenseBlocks(grid(25, 30), { symmetries: [], kernelSums: [{}] }, 15).entries[0];
    console.log(JSON.stringify([...waves, ...dense].map(bytes)));`;
  expect(printed(script, '--import', 'tsx')).toEqual([16 * 12_000 ** 2, 16 * 12_000 ** 2]);
});

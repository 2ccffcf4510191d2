// The whole solver in a page of Chromium, whose V8 is nearer to Electron's than that of any Node.js, and takes no flag.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { LARGEST_BUFFER_BYTES } from '../../src-core/backend/host';
import { BACKEND_FOLDER, ROOT } from '../../src-main/platform/installation';
import { sphereShape } from '../support/exact-cases';
import { scatteringSphere } from '../support/sphere-series';

/** Every request is answered by the test itself. */
const ADDRESS = 'http://localhost/';
/** Without them a page has no SharedArrayBuffer. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const WAVE = { type: 'plane', direction: [1, 2, 2] };

const ENTRY = `
  export { parseCase } from './src-core/case/parse';
  export { openEngine, solve } from './src-core/analyses';`;
/** All that the solver takes from Node.js on one thread. */
const NODE_MODULES = `
  export const readFileSync = (name) => globalThis.files[name];
  export const join = (_, name) => name;
  export const setFlagsFromString = (flag) => globalThis.flags.push(flag);
  export let MessageChannel, receiveMessageOnPort, Worker, workerData;`;

async function bundle() {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    bundle: true,
    write: false,
    format: 'esm',
    plugins: [
      {
        name: 'node',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^node:/ }, () => ({ path: 'node', namespace: 'node' }));
          onLoad({ filter: /^/, namespace: 'node' }, () => ({ contents: NODE_MODULES }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

test.beforeEach(async ({ page }) => {
  await page.route('**', async (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    if (name === 'solver.js') return route.fulfill({ contentType: 'text/javascript', body: await bundle() });
    if (name.endsWith('.wasm')) return route.fulfill({ body: readFileSync(join(BACKEND_FOLDER, name)) });
    return route.fulfill({ contentType: 'text/html', headers: ISOLATION, body: '' });
  });
  await page.goto(ADDRESS);
});

for (const file of ['kernels.wasm', 'kernels-relaxed.wasm']) {
  test(`Chromium solves spheres with ${file}`, async ({ page }) => {
    const cases = ['round', 'uneven'].map((form) => ({
      wavenumber: 4,
      bodies: [{ shape: sphereShape(1, form), boundary: { type: 'hard' } }],
      sources: [WAVE],
      tolerance: 1e-7,
    }));
    const { results, flags } = await page.evaluate(
      async ({ file, cases }) => {
        // Only this build is on offer.
        const files = { [file]: new Uint8Array(await (await fetch(file)).arrayBuffer()) };
        const v8 = `${/Chrome\/(\d+)/.exec(navigator.userAgent)[1] / 10}`;
        Object.assign(globalThis, { files, flags: [], process: { env: {}, versions: { v8 } } });
        const { openEngine, parseCase, solve } = await import('/solver.js');
        const engine = await openEngine({ directory: '', threads: 1, memoryBytes: 2 ** 32 });
        const results = [];
        for (const input of cases) results.push((await solve(engine, parseCase(input))).result);
        return { results, flags: globalThis.flags };
      },
      { file, cases },
    );
    const exact = scatteringSphere(4, { radius: 1, type: 'hard' }, WAVE).farField([-1 / 3, -2 / 3, -2 / 3]);
    for (const { converged, backscatter } of results) {
      const error = Math.hypot(backscatter.re - exact.re, backscatter.im - exact.im);
      expect(converged).toBe(true);
      expect(error / Math.hypot(exact.re, exact.im)).toBeLessThan(1e-7);
    }
    expect(flags).toEqual([]);
  });
}

test('Chromium gives as much as the solver counts on', async ({ page }) => {
  const given = await page.evaluate((bytes) => {
    const memories = Array.from({ length: 120 }, () => new WebAssembly.Memory({ initial: 1 }));
    memories[0].grow(2 ** 16 - 2);
    return [new SharedArrayBuffer(bytes).byteLength, new Float64Array(memories[0].buffer).byteLength];
  }, LARGEST_BUFFER_BYTES);
  expect(given).toEqual([LARGEST_BUFFER_BYTES, 2 ** 32 - 2 ** 16]);
});

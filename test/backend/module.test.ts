import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Heap } from '../../src-core/backend/heap';
import { compileOptimized, compilerFlags, loadBackend } from '../../src-core/backend/module';

// Taken before anything loads a module.
const originalTag = cachedDataVersionTag();
const { BACKEND_DIRECTORY } = await import('../support/backend');

const directory = mkdtempSync(join(tmpdir(), 'ringwave-kernels-'));
copyFileSync(join(BACKEND_DIRECTORY, 'kernels.wasm'), join(directory, 'kernels.wasm'));
const relaxed = readFileSync(join(BACKEND_DIRECTORY, 'kernels-relaxed.wasm'));

function loadWith(relaxedBytes) {
  writeFileSync(join(directory, 'kernels-relaxed.wasm'), relaxedBytes);
  return new Heap(loadBackend(directory)).loops;
}

/** The relaxed build with one export renamed, which tells it from the plain build. */
function marked(bytes) {
  const copy = Buffer.from(bytes);
  copy.write('solveXx', copy.indexOf('solveLu'));
  return copy;
}

beforeEach(() => void vi.stubEnv('RINGWAVE_SIMD', ''));
afterEach(() => void vi.unstubAllEnvs());
afterAll(() => rmSync(directory, { recursive: true }));

test('prefers the relaxed build', () => {
  expect(loadWith(marked(relaxed))).toHaveProperty('solveXx');
});

test('RINGWAVE_SIMD=strict picks the plain build', () => {
  vi.stubEnv('RINGWAVE_SIMD', 'strict');
  expect(loadWith(marked(relaxed))).toHaveProperty('solveLu');
});

test('falls back when the engine cannot compile the relaxed build', () => {
  expect(loadWith(relaxed.subarray(0, 100)).probeMultiplyAdd(2, 3, 5)).toBe(8);
});

test('falls back when multiply-add gives a wrong answer', () => {
  const madd = '\xfd\x87\x02';
  const nmadd = '\xfd\x88\x02';
  const wrong = Buffer.from(marked(relaxed).toString('latin1').replaceAll(nmadd, madd), 'latin1');
  expect(loadWith(wrong)).toHaveProperty('solveLu');
  expect(new Heap(compileOptimized(join(directory, 'kernels-relaxed.wasm'))).loops.probeMultiplyAdd(2, 3, 5)).toBe(56);
});

test('sets flags only on the engines where they have been run', () => {
  const isFlagged = (versions) => compilerFlags(versions).during.length > 0;
  const engines = ['11.3.244.8', '11.8.172.17', '12.4.254.21', '12.9.202.28', '13.6.233.17', '14.1.146.11', '15.6.1.1'];
  expect(engines.filter((v8) => isFlagged({ v8 }))).toEqual(['11.3.244.8', '12.4.254.21', '13.6.233.17']);
  expect(isFlagged({ v8: '13.6.233.17', electron: '36.0.0' })).toBe(false);
  vi.stubEnv('RINGWAVE_V8_FLAGS', 'off');
  expect(isFlagged({ v8: '13.6.233.17' })).toBe(false);
});

test("leaves V8's flags as they were, so that workers start quickly", () => {
  loadWith(relaxed.subarray(0, 100));
  expect(cachedDataVersionTag()).toBe(originalTag);
});

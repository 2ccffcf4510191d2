// The built library entry. The manual's example runs in test/docs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { expectSphereResult, scratchFolder, SLOW, SPHERE } from '../support/hosts';

const library = await import(join(ROOT, 'dist', 'library.js'));
const { solve } = library;

it('exports no more than it promises', () => expect(Object.keys(library)).toEqual(['solve']));

it('solves cases side by side, with progress that never falls', async () => {
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const results = await Promise.all([
    solve(SPHERE, { onProgress }),
    solve({ ...SPHERE, wavenumber: 2 }, { threads: 1 }),
  ]);
  results.forEach((result, index) => expectSphereResult(result, index + 1));
  expect(results[0]).not.toHaveProperty('refinement');
  expect(fractions.length).toBeGreaterThan(1);
  expect([0, ...fractions, 1].toSorted((a, b) => a - b)).toEqual([0, ...fractions, 1]);
});

it('fits a shape file', async () => {
  const path = join(scratchFolder(), 'ball.csv');
  const angles = Array.from({ length: 61 }, (_, i) => (Math.PI * i) / 60);
  writeFileSync(path, angles.map((angle) => `${Math.cos(angle)},${Math.sin(angle)}`).join('\n'));
  expectSphereResult(await solve({ ...SPHERE, bodies: [{ ...SPHERE.bodies[0], shape: { type: 'file', path } }] }));
});

it("stops with the signal's reason, or with what the listener throws", async () => {
  const [reason, stop] = [new Error('Enough'), new AbortController()];
  await expect(solve(SLOW, { signal: stop.signal, onProgress: () => stop.abort(reason) })).rejects.toBe(reason);
  await expect(solve(SPHERE, { signal: stop.signal })).rejects.toBe(reason);
  await expect(solve(SLOW, { onProgress: () => stop.signal.throwIfAborted() })).rejects.toBe(reason);
});

it("gives a refusal's code and figures", () =>
  expect(solve({ ...SPHERE, tolerance: 2 })).rejects.toMatchObject({
    fault: { code: 'value-too-large', given: { text: '2' } },
  }));

it.each([
  ['tolerance', { tolerance: 2 }, {}],
  ['bodies.1', { bodies: [SPHERE.bodies[0], SPHERE.bodies[0]] }, {}],
  ['threads', {}, { threads: 0 }],
  ['memory', {}, { memory: '4' }],
])('refuses a bad %s by name', async (key, changes, options) => {
  const named = expect.stringContaining(key);
  await expect(solve({ ...SPHERE, ...changes }, options)).rejects.toMatchObject({
    code: 'input',
    path: named,
    message: named,
  });
});

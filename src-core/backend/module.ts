import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Backend } from './backend';
import { Heap } from './heap';
import { warmUp } from './warm-up';

/** Room for the loops' constants, and for the warm-up. */
const PROBE_BYTES = 2 ** 20;
/** The V8 of Node.js 20, 22 and 24, where the flags have been run. On V8 14 they abort the process. */
const TRIED_ENGINES = ['11.3', '12.4', '13.6'];

/** Compiles the fastest build in `directory` that this engine runs correctly. RINGWAVE_SIMD=strict forces the plain one. */
export function loadBackend(directory: string): Backend {
  const relaxed = process.env.RINGWAVE_SIMD === 'strict' ? undefined : loadRelaxed(directory);
  const heap = relaxed ?? new Heap(compileOptimized(join(directory, 'kernels.wasm')), PROBE_BYTES);
  if (compilerFlags().during.length === 0) warmUp(heap);
  return heap.backend;
}

function loadRelaxed(directory: string): Heap | undefined {
  try {
    const heap = new Heap(compileOptimized(join(directory, 'kernels-relaxed.wasm')), PROBE_BYTES);
    // Drafts of the standard ordered the operands differently.
    return heap.loops.probeMultiplyAdd(2, 3, 5) === 8 ? heap : undefined;
  } catch {
    return undefined;
  }
}

/**
 * V8's baseline compiler, Liftoff, is slow at SIMD, and a running loop never leaves it, so it is skipped where it can be.
 * While any flag differs from its default, V8 rejects Node's cached bytecode and a worker takes twice as long to start.
 * Hence everything is compiled at once, and the flags are put back.
 */
export function compileOptimized(file: string): Backend {
  const bytes = readFileSync(file);
  const { during, after } = compilerFlags();
  for (const flag of during) setFlagsFromString(flag);
  try {
    return { module: new WebAssembly.Module(bytes) };
  } finally {
    for (const flag of after) setFlagsFromString(flag);
  }
}

/** They buy only speed. Electron gets none, nor does any engine under RINGWAVE_V8_FLAGS=off. */
export function compilerFlags(versions: { v8: string; electron?: string } = process.versions) {
  const engine = versions.v8.split('.').slice(0, 2).join('.');
  if (versions.electron || !TRIED_ENGINES.includes(engine) || process.env.RINGWAVE_V8_FLAGS === 'off') {
    return { during: [], after: [] };
  }
  const during = ['--no-liftoff', '--no-wasm-lazy-compilation'];
  // Turning Liftoff off turns both kinds of tiering off with it.
  const after = ['--liftoff', '--wasm-lazy-compilation', '--wasm-tier-up', '--wasm-dynamic-tiering'];
  if (engine === '11.3') {
    during.push('--experimental-wasm-relaxed-simd');
    after.push('--no-experimental-wasm-relaxed-simd');
  }
  return { during, after };
}

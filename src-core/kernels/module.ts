import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Heap } from './heap';

/** Room for the kernels' constants. */
const PROBE_BYTES = 2 ** 20;
const [v8Major, v8Minor] = process.versions.v8.split('.').map(Number);

/** Compiles the fastest build in `directory` that this engine runs correctly. RINGWAVE_SIMD=strict forces the plain one. */
export function loadKernelModule(directory: string): WebAssembly.Module {
  const relaxed = process.env.RINGWAVE_SIMD === 'strict' ? undefined : loadRelaxed(directory);
  return relaxed ?? compileOptimized(join(directory, 'kernels.wasm'));
}

function loadRelaxed(directory: string): WebAssembly.Module | undefined {
  try {
    const module = compileOptimized(join(directory, 'kernels-relaxed.wasm'));
    const { kernels } = new Heap(module, PROBE_BYTES);
    // Drafts of the standard ordered the operands differently.
    return kernels.probeMultiplyAdd(2, 3, 5) === 8 ? module : undefined;
  } catch {
    return undefined;
  }
}

/**
 * V8's baseline compiler, Liftoff, is slow at SIMD, and a running loop never leaves it, so it is skipped.
 * While any flag differs from its default, V8 rejects Node's cached bytecode and a worker takes twice as long to start.
 * Hence everything is compiled at once, and the flags are put back.
 */
export function compileOptimized(file: string): WebAssembly.Module {
  const bytes = readFileSync(file);
  const { during, after } = compilerFlags();
  for (const flag of during) setFlagsFromString(flag);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    for (const flag of after) setFlagsFromString(flag);
  }
}

/** V8 complains of flags it does not know, so a version newer than those tried gets only the oldest one. */
function compilerFlags(): { during: string[]; after: string[] } {
  if (v8Major > 13) return { during: ['--no-liftoff'], after: [] };
  const during = ['--no-liftoff', '--no-wasm-lazy-compilation'];
  // Turning Liftoff off turns both kinds of tiering off with it.
  const after = ['--liftoff', '--wasm-lazy-compilation', '--wasm-tier-up', '--wasm-dynamic-tiering'];
  if (v8Major === 11 && v8Minor < 4) {
    during.push('--experimental-wasm-relaxed-simd');
    after.push('--no-experimental-wasm-relaxed-simd');
  }
  return { during, after };
}

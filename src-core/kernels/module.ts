import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { BaseKernels } from './exports';

const [v8Major, v8Minor] = process.versions.v8.split('.').map(Number);
/** Relaxed SIMD is on by default from V8 11.4, and later versions drop its flag. */
const relaxedNeedsFlag = v8Major === 11 && v8Minor < 4;

/** Compiles the fastest build in `directory` that this engine runs correctly. RINGWAVE_SIMD=strict forces the plain one. */
export function loadKernelModule(directory: string): WebAssembly.Module {
  // The baseline compiler is slow at SIMD, and a running loop never leaves it. Optimize each function at its first call.
  setFlagsFromString('--no-liftoff');
  const relaxed = process.env.RINGWAVE_SIMD === 'strict' ? undefined : loadRelaxed(directory);
  return relaxed ?? new WebAssembly.Module(readFileSync(join(directory, 'kernels.wasm')));
}

function loadRelaxed(directory: string): WebAssembly.Module | undefined {
  if (relaxedNeedsFlag) setFlagsFromString('--experimental-wasm-relaxed-simd');
  try {
    const module = new WebAssembly.Module(readFileSync(join(directory, 'kernels-relaxed.wasm')));
    const kernels = new WebAssembly.Instance(module).exports as unknown as BaseKernels;
    // Drafts of the standard ordered the operands differently.
    return kernels.probeMultiplyAdd(2, 3, 5) === 8 ? module : undefined;
  } catch {
    return undefined;
  }
}

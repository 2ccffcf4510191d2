// Compiles the AssemblyScript kernels twice: with relaxed SIMD (fused multiply-add) and without.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

/** TypeScript's tools reject decorators on functions, so the sources spell `@inline` as a comment. */
function readFile(name, directory) {
  const path = resolve(directory, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline\r?$/gm, '@inline') : null;
}

export async function compileKernels(directory) {
  for (const relaxed of [false, true]) {
    const { error, stderr } = await asc.main(
      [
        'src-core/kernels/assembly/index.ts',
        ...['--outFile', `${directory}/kernels${relaxed ? '-relaxed' : ''}.wasm`],
        ...['--runtime', 'stub', '--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--use', 'abort='],
        '--importMemory',
        // The kernels are 32-bit only, and pass vectors among themselves, never to the host.
        ...['--disableWarning', '112', '--disableWarning', '201'],
        ...['--enable', relaxed ? 'simd,relaxed-simd' : 'simd'],
        ...(process.env.RINGWAVE_PROFILE ? ['--debug'] : []),
      ],
      { readFile },
    );
    if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  }
}

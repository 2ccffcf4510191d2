// Random right sides for a cavity's equations. They are as smooth as its modes, since the quadrature gives a density's
// shortest waves few digits, and errors that jump from one wavenumber to the next would pass for poles.
import type { Vector } from '../../../base/values';
import { R } from '../../../geometry/frame';
import { scale } from '../../../base/vector';
import { toHarmonics } from '../../../discretization/rings/fourier';
import { entryCount, forEachNode, type Panels } from '../../../discretization/rings/panels';

const WAVES_A_LOAD = 16;

/** Uniform on (-1, 1), by xorshift. */
export function randomNumbers(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x2545f491) / 2 ** 31;
  };
}

/** Lengths differ: waves of the one length k are all orthogonal to the modes of that k. */
function randomWave(random: () => number, wavenumber: number): { vector: Vector; phase: number } {
  const [z, angle] = [random(), Math.PI * random()];
  const across = Math.sqrt(1 - z * z);
  return {
    vector: scale([across * Math.cos(angle), across * Math.sin(angle), z], wavenumber * (0.8 + 0.3 * random())),
    phase: Math.PI * random(),
  };
}

/** A real sum of plane waves up to about this wavenumber, as the Fourier coefficients of a pressure or a flux. */
export function randomLoad(panels: Panels, isFlux: boolean, wavenumber: number, random: () => number): Float64Array {
  const waves = Array.from({ length: WAVES_A_LOAD }, () => randomWave(random, wavenumber));
  const load = new Float64Array(2 * entryCount(panels));
  forEachNode(panels, ({ values, jacobian }, index, ring) => {
    for (const { vector, phase } of waves)
      load[2 * index] += Math.cos(
        vector[0] * values[R] + vector[1] * values[R + 1] + vector[2] * values[R + 2] + phase,
      );
    if (isFlux) load[2 * index] *= jacobian / panels.rings[ring].jacobian;
  });
  return toHarmonics(panels, load);
}

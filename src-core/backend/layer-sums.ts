import type { Complex } from '../base/values';
import { HEAP } from './heap';
import { SOURCE_LENGTH } from './layout';
import type { Workspace } from './workspace';

/**
 * Σ (u ∂G/∂N - σ G) at points, G being exp(ikρ)/4πρ, or with `farField` its amplitude in directions; x, y, z each.
 * @param records an even number of sources, as in layout.ts
 */
export function sumLayers(
  workspace: Workspace,
  records: Float64Array,
  k: Complex,
  at: Float64Array,
  farField: boolean,
): Float64Array {
  const heap = workspace[HEAP];
  const sum = farField ? heap.loops.farFieldSums : heap.loops.potentialSums;
  const count = at.length / 3;
  return heap.scope(() => {
    const out = heap.allocate(16 * count);
    sum(heap.put(records), records.length / (2 * SOURCE_LENGTH), k.re, k.im, heap.put(at), count, out);
    return heap.view(out, 2 * count).slice();
  });
}

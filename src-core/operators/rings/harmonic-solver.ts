// Solves a system's part within each wave: exact for bodies of revolution, a preconditioner for the rest. The low waves
// of a body that has dense blocks are solved together.
import { FULL_HEAP_BYTES, Heap, LARGEST_FILL_BYTES } from '../../backend/heap';
import { Composer, type Subspace } from './composer';
import type { DenseBlocks } from './dense-blocks';
import { type HarmonicBlocks, waveMembers } from './harmonic-blocks';
import { entryCount } from '../../discretization/rings/panels';
import type { System } from './system';

/** A larger factor goes to a heap that ends with the system, since a heap never shrinks. */
const LARGE_BYTES = 2 ** 27;
/** A factor and the scratch that composes it take at most this many times its bytes. */
const WITH_SCRATCH = 5;

/** What is kept of each interaction for the factors. */
export interface Blocks {
  /** For each kernel sum. */
  waves?: HarmonicBlocks[];
  dense?: DenseBlocks;
}

/** One matrix to factor. */
export interface Part {
  unknowns: number[];
  subspace: Subspace;
  /** Of a wave: the entries of its sines, which the matrix of its cosines serves too. -1 where a ring lacks the sine. */
  sines?(body: number): Int32Array;
}

/** Each body alone, or for bodies of revolution all together. Dense blocks come first, as they take longest. */
export function partsOf(system: System, blocks: Blocks[]): Part[] {
  const { bodies, interactions, revolution } = system;
  const all = system.unknowns.map((_, unknown) => unknown);
  const groups = revolution ? [all] : bodies.map((_, body) => all.filter((i) => system.unknowns[i] === body));
  const [denseParts, waveParts]: Part[][] = [[], []];
  groups.forEach((unknowns, body) => {
    if (!unknowns.length) return;
    const own = interactions.findIndex(({ target, source }) => target === body && source === body);
    const dense = blocks[own]?.dense;
    dense?.members.forEach((members, index) => {
      const block: Subspace['block'] = ({ interaction, kernelSum }) =>
        interaction === own ? dense.entries[kernelSum][index] : undefined;
      denseParts.push({ unknowns, subspace: { members: () => members, block } });
    });
    const points = Math.max(...unknowns.flatMap((unknown) => bodies[system.unknowns[unknown]].ringPoints));
    for (let wave = (dense?.wave ?? -1) + 1; 2 * wave <= points; wave++) {
      const cosines: Int32Array[] = [];
      const subspace: Subspace = {
        members: (each) => (cosines[each] ??= waveMembers(bodies[each], wave, false)),
        block: ({ interaction, kernelSum }) => blocks[interaction].waves?.[kernelSum].matrices[wave],
      };
      waveParts.push({ unknowns, subspace, sines: wave ? (each) => waveMembers(bodies[each], wave, true) : undefined });
    }
  });
  return [...denseParts, ...waveParts];
}

interface Factor {
  heap: Heap;
  size: number;
  /** 0 if the matrix is singular. */
  lu: number;
  pivots: number;
  /** Each set of entries, in the vector of all unknowns, that it solves for. */
  sets: Int32Array[];
}

/** One thread's share of the factors. */
export class HarmonicSolver {
  private readonly vectorStarts = [0];
  private readonly factors: Factor[] = [];
  private overflow?: Heap;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly heap: Heap,
    private readonly system: System,
  ) {
    system.unknowns.forEach((body, i) =>
      this.vectorStarts.push(this.vectorStarts[i] + entryCount(system.bodies[body])),
    );
  }

  factor({ unknowns, subspace, sines }: Part): void {
    const { system } = this;
    const size = unknowns.reduce((sum, unknown) => sum + subspace.members(system.unknowns[unknown]).length, 0);
    const heap = this.heapFor(16 * size * size);
    const composer = new Composer(heap, system, subspace, unknowns);
    const [lu, pivots] = [heap.zeros(16 * size * size), heap.allocate(4 * size)];
    composer.write(lu);
    const singular = heap.kernels.factorLu(size, lu, pivots) !== 0;
    const sets = (sines ? [subspace.members, sines] : [subspace.members]).map((members) => {
      const set = new Int32Array(size);
      for (const [unknown, start] of composer.starts) {
        const first = this.vectorStarts[unknown];
        set.set(
          members(system.unknowns[unknown]).map((index) => (index < 0 ? index : first + index)),
          start,
        );
      }
      return set;
    });
    this.factors.push({ heap, size, lu: singular ? 0 : lu, pivots, sets });
  }

  /** The solution in this thread's parts, and zero in the others. */
  solve(rhs: Float64Array): Float64Array {
    const solution = new Float64Array(rhs.length);
    for (const { heap, size, lu, pivots, sets } of this.factors) {
      const top = heap.top;
      const pointer = heap.allocate(16 * size);
      const x = heap.view(pointer, 2 * size);
      for (const set of sets) {
        for (let i = 0; i < size; i++) {
          x[2 * i] = set[i] < 0 ? 0 : rhs[2 * set[i]];
          x[2 * i + 1] = set[i] < 0 ? 0 : rhs[2 * set[i] + 1];
        }
        if (lu) heap.kernels.solveLu(size, lu, pivots, pointer);
        for (let i = 0; i < size; i++) {
          if (set[i] < 0) continue;
          solution[2 * set[i]] = x[2 * i];
          solution[2 * set[i] + 1] = x[2 * i + 1];
        }
      }
      heap.top = top;
    }
    return solution;
  }

  private heapFor(bytes: number): Heap {
    // Factors that share a heap share their scratch.
    const room = Math.min(LARGEST_FILL_BYTES, Math.max(FULL_HEAP_BYTES, 3 * WITH_SCRATCH * bytes));
    const hasRoom = ({ top }: Heap) => top + WITH_SCRATCH * bytes <= room;
    if (bytes <= LARGE_BYTES && hasRoom(this.heap)) return this.heap;
    if (!this.overflow || !hasRoom(this.overflow)) this.overflow = new Heap(this.module);
    return this.overflow;
  }
}

// Solves a system's part within each wave: exact for bodies of revolution, a preconditioner for the rest. The low waves
// of a body that has dense blocks are solved together.
import { type LuFactor, LuStore } from '../../backend/lu-store';
import type { Workspace } from '../../backend/workspace';
import { Composer, type Subspace } from './composer';
import type { DenseBlocks } from './dense-blocks';
import { type HarmonicBlocks, waveMembers } from './harmonic-blocks';
import { entryCount } from '../../discretization/rings/panels';
import type { System } from './system';

/** What is kept of each interaction for the factors. */
export interface Blocks {
  /** For each kernel sum. */
  waves?: HarmonicBlocks[];
  dense?: DenseBlocks;
}

/** One matrix to factor. */
interface Part {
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
  /** None if the matrix is singular. */
  lu?: LuFactor;
  /** Room for one set's entries. */
  x: Float64Array;
  /** Each set of entries, in the vector of all unknowns, that it solves for. */
  sets: Int32Array[];
}

/** One thread's share of the factors. */
export class HarmonicSolver {
  private readonly vectorStarts = [0];
  private readonly factors: Factor[] = [];
  private readonly store: LuStore;

  constructor(
    workspace: Workspace,
    private readonly system: System,
  ) {
    this.store = new LuStore(workspace);
    system.unknowns.forEach((body, i) =>
      this.vectorStarts.push(this.vectorStarts[i] + entryCount(system.bodies[body])),
    );
  }

  factor({ unknowns, subspace, sines }: Part): void {
    const { system } = this;
    const composer = new Composer(system, subspace, unknowns);
    const { size } = composer;
    const lu = this.store.factor(size, (matrix) => composer.write(matrix));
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
    this.factors.push({ lu, x: new Float64Array(2 * size), sets });
  }

  /** The solution in this thread's parts, and zero in the others. */
  solve(rhs: Float64Array): Float64Array {
    const solution = new Float64Array(rhs.length);
    for (const { lu, x, sets } of this.factors) {
      for (const set of sets) {
        for (let i = 0; i < set.length; i++) {
          x[2 * i] = set[i] < 0 ? 0 : rhs[2 * set[i]];
          x[2 * i + 1] = set[i] < 0 ? 0 : rhs[2 * set[i] + 1];
        }
        lu?.solve(x);
        for (let i = 0; i < set.length; i++) {
          if (set[i] < 0) continue;
          solution[2 * set[i]] = x[2 * i];
          solution[2 * set[i] + 1] = x[2 * i + 1];
        }
      }
    }
    return solution;
  }
}

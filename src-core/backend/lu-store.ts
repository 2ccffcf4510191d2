// LU factors of dense complex matrices, in as many workspaces as they take.
import { DenseMatrix } from './dense-matrix';
import { FULL_HEAP_BYTES, HEAP, LARGEST_FILL_BYTES, POINTER } from './heap';
import { Workspace } from './workspace';

/** A larger factor goes to a workspace that ends with the store, since a heap never shrinks. */
const LARGE_BYTES = 2 ** 27;
/** A factor and the scratch that composes it take at most this many times its bytes. */
const WITH_SCRATCH = 5;

export interface LuFactor {
  /** Replaces x by A⁻¹x. */
  solve(x: Float64Array): void;
}

export class LuStore {
  private overflow?: Workspace;

  /** @param workspace takes the small factors */
  constructor(private readonly workspace: Workspace) {}

  /** Factors the matrix that `write` adds to zeros, with scratch in the same workspace. Gives nothing if it is singular. */
  factor(size: number, write: (matrix: DenseMatrix) => void): LuFactor | undefined {
    const workspace = this.workspaceFor(16 * size * size);
    const heap = workspace[HEAP];
    const matrix = DenseMatrix.zeros(workspace, size, size);
    const pivots = heap.allocate(4 * size);
    workspace.scope(() => write(matrix));
    if (heap.loops.factorLu(size, matrix[POINTER], pivots) !== 0) return undefined;
    const vector = heap.allocate(16 * size);
    return {
      solve(x) {
        heap.f64.set(x, vector / 8);
        heap.loops.solveLu(size, matrix[POINTER], pivots, vector);
        x.set(heap.view(vector, 2 * size));
      },
    };
  }

  private workspaceFor(bytes: number): Workspace {
    // Factors that share a heap share their scratch.
    const room = Math.min(LARGEST_FILL_BYTES, Math.max(FULL_HEAP_BYTES, 3 * WITH_SCRATCH * bytes));
    const hasRoom = (workspace: Workspace) => workspace[HEAP].top + WITH_SCRATCH * bytes <= room;
    if (bytes <= LARGE_BYTES && hasRoom(this.workspace)) return this.workspace;
    if (!this.overflow || !hasRoom(this.overflow)) this.overflow = new Workspace(this.workspace.backend);
    return this.overflow;
  }
}

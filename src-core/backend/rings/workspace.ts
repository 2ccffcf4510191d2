import type { Backend } from '../backend';
import { HEAP } from '../heap';
import { Workspace } from '../workspace';

export const SELECTED = Symbol('selected');

/** A workspace with room for the tables and samples of the ring integrals and transforms. */
export class RingWorkspace extends Workspace {
  /** The quadrature whose surface and accuracy the loops hold. */
  [SELECTED]?: object;

  constructor(backend: Backend) {
    super(backend);
    const heap = this[HEAP];
    heap.loops.setWorkspace(heap.allocate(heap.loops.workspaceBytes()));
    this.bottom = heap.top;
  }
}

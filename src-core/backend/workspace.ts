import type { Backend } from './backend';
import { HEAP, Heap } from './heap';

/** Memory on one thread. A handle to something in it lasts until the scope that it was made in ends, or else until `clear`. */
export class Workspace {
  readonly [HEAP]: Heap;
  protected bottom: number;

  constructor(readonly backend: Backend) {
    this[HEAP] = new Heap(backend);
    this.bottom = this[HEAP].top;
  }

  /** Runs synchronous work, then frees what it made. */
  scope<T>(work: () => T): T {
    return this[HEAP].scope(work);
  }

  clear(): void {
    this[HEAP].top = this.bottom;
  }
}

// The backend and the threads that run it. One engine serves any number of solves, one at a time.
import { join } from 'node:path';
import type { Backend } from '../backend/backend';
import { loadBackend } from '../backend/module';
import { type Place, Threads } from '../backend/threads';
import type { Complex } from '../base/values';

/** What the threads can be asked. A discretization adds its own jobs to this interface, where it defines them. */
export interface Jobs {
  /** This thread's share of the points, or with `farField` of the directions. See backend/layer-sums.ts. */
  sumLayers(
    input: { records: Float64Array; wavenumber: Complex; at: Float64Array; farField: boolean },
    place: Place,
  ): Float64Array;
}

/** @param onAssembly given on the calling thread only, and told the share that is done */
type CreateJobs = (backend: Backend, onAssembly?: (share: number) => void) => Jobs;

export interface Budget {
  threads: number;
  memoryBytes: number;
}

/** Work shorter than these, in seconds on one thread, does not repay starting a worker, and waking one. */
export const WORTH_STARTING = 0.2;
const WORTH_WAKING = 0.004;

export class Engine {
  readonly backend: Backend;
  readonly threads: Threads<Jobs>;
  /** Told the share done while the calling thread assembles. */
  onAssembly?: (share: number) => void;
  private started = false;

  /** @param directory holds the two builds of the backend, and the worker.js that serves the same jobs */
  constructor(
    directory: string,
    readonly budget: Budget,
    createJobs: CreateJobs,
  ) {
    const backend = loadBackend(directory);
    const local = createJobs(backend, (share) => this.onAssembly?.(share));
    this.backend = backend;
    this.threads = new Threads({ workerFile: join(directory, 'worker.js'), count: budget.threads, backend, local });
  }

  /** Starts the workers, without waiting for them, if this much work lies ahead. */
  expect(seconds: number): void {
    if (seconds < 2 * WORTH_STARTING) return;
    this.threads.warm();
    this.started = true;
  }

  threadsFor(seconds: number): number {
    if (seconds < (this.started ? WORTH_WAKING : WORTH_STARTING)) return 1;
    this.started = true;
    return this.threads.count;
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}

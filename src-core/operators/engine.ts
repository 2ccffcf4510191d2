// The backend and the threads that run it. One engine serves any number of solves, one at a time.
import { join } from 'node:path';
import type { Backend } from '../backend/backend';
import { loadBackend } from '../backend/module';
import { Threads } from '../backend/threads';
import { createJobs, type Jobs } from './rings/jobs';

export interface Budget {
  threads: number;
  memoryBytes: number;
}

/** Work shorter than these, in seconds on one thread, does not repay starting a worker, and waking one. */
export const WORTH_STARTING = 0.2;
const WORTH_WAKING = 0.004;

export class Engine {
  readonly threads: Threads<Jobs>;
  /** Told the share done while the calling thread assembles. */
  onAssembly?: (share: number) => void;
  private started = false;

  /** @param options.directory holds the two builds of the backend, and worker.js */
  static async open({ directory, ...budget }: Budget & { directory: string }): Promise<Engine> {
    return new Engine(loadBackend(directory), join(directory, 'worker.js'), budget);
  }

  private constructor(
    readonly backend: Backend,
    workerFile: string,
    readonly budget: Budget,
  ) {
    const local = createJobs(backend, (share) => this.onAssembly?.(share));
    this.threads = new Threads({ workerFile, count: budget.threads, backend, local });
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

import { type Budget, Engine } from '../operators/engine';
import { createJobs } from '../operators/rings/jobs';

/**
 * An engine with the jobs that worker.ts serves.
 * @param options.directory holds the two builds of the backend, and worker.js
 */
export async function openEngine({ directory, ...budget }: Budget & { directory: string }): Promise<Engine> {
  return new Engine(directory, budget, createJobs);
}

// Jobs for the tests of Threads. Bundled, this file is also their worker.
import { isMainThread, threadId, workerData } from 'node:worker_threads';
import { Heap } from '../../src-core/backend/heap';
import { serveJobs } from '../../src-core/backend/threads';

export function createSampleJobs(backend) {
  const heap = new Heap(backend);
  let total = 0;
  return {
    identify: (_, place) => ({ ...place, threadId, probe: heap.loops.probeMultiplyAdd(2, 3, 5) }),
    accumulate: (amount, { thread }) => (total += amount * (thread + 1)),
    square(values, { thread, threads }) {
      for (let i = thread; i < values.length; i += threads) values[i] **= 2;
    },
    /** Returns only if every thread is in the job at once. */
    meet(arrived, { threads }) {
      Atomics.add(arrived, 0, 1);
      while (Atomics.load(arrived, 0) < threads) Atomics.wait(arrived, 1, 0, 1);
      return true;
    },
    exhaust({ culprit, finished }, { thread }) {
      if (thread === culprit) heap.allocate(2 ** 33);
      Atomics.wait(finished, 1, 0, 20 * thread);
      Atomics.add(finished, 0, 1);
    },
    exit: (code, { thread }) => thread === 1 && process.exit(code),
    hang: (_, { thread }) => thread > 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
    returnFunction: () => () => 0,
  };
}

if (!isMainThread && workerData?.backend) serveJobs(createSampleJobs);

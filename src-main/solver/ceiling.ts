// The most that one solver process can use, whatever the machine has and the user allows.
import { InputError } from '../../src-core/base/errors';
import type { Notice } from '../../src-core/base/codes';
import { worded, wordFault, wordNotices } from '../../src-core/presentation/messages';
import type { Host } from '../../src-core/presentation/messages/wording';
import { ADDRESS_LIMIT, describeAddressLimit, IS_ADDRESS_LIMITED } from '../../src-core/backend/host';
import { USUAL_HOST, type Failure } from '../contracts/failure';
import type { Budget, Tasks } from '../contracts/tasks';

const GIB = 2 ** 30;
/** Address space that Node.js takes before any solve, and for each worker; measured on Node.js 20 to 26. */
const PROCESS_SPACE = 1.4 * GIB;
const WORKER_SPACE = (parseInt(process.versions.v8) < 14 ? 0.25 : 0.55) * GIB;
/** Of the space that is left; the rest is for heaps that are moving, or half full. */
const USABLE_SHARE = 0.6;
const LEAST_BYTES = GIB / 8;

interface Ceiling extends Budget {
  /** Stands in messages for "allow more with --memory", which would not help. */
  cure: string;
}

/** Chromium allows a process 124 WebAssembly memories. A thread takes up to three, and one more for each 2.4 GiB. */
const CHROMIUM: Ceiling = { threads: 24, memoryBytes: 64 * GIB, cure: 'use "ringwave solve", which can take more' };

function ceilingOf({ threads: wanted }: Budget): Ceiling | undefined {
  if (process.versions.electron) return CHROMIUM;
  if (!IS_ADDRESS_LIMITED) return undefined;
  const room = Math.max(0, ADDRESS_LIMIT - PROCESS_SPACE);
  const workers = Math.min(wanted - 1, Math.floor(room / 3 / WORKER_SPACE));
  const memoryBytes = Math.max(LEAST_BYTES, Math.floor(USABLE_SHARE * (room - workers * WORKER_SPACE)));
  return { threads: workers + 1, memoryBytes, cure: `raise ${describeAddressLimit()}` };
}

export function withinCeiling(budget: Budget): Budget {
  const { threads, memoryBytes } = ceilingOf(budget) ?? budget;
  return { threads: Math.min(budget.threads, threads), memoryBytes: Math.min(budget.memoryBytes, memoryBytes) };
}

/** Where it is the ceiling that bounds the memory, refusals and warnings say so. */
function hostOf(budget: Budget): Host {
  const ceiling = ceilingOf(budget);
  return ceiling && budget.memoryBytes >= ceiling.memoryBytes
    ? { moreMemory: ceiling.cure, isAtCeiling: true }
    : USUAL_HOST;
}

type Task = (...args: never[]) => Promise<unknown>;
type Answer = { result?: { warnings: string[]; notices?: Notice[] }; failure?: Failure } | null | undefined;

/** Words the tasks' refusals and notices with this process's way to allow more memory. */
export function namingCeiling(tasks: Tasks, budget: Budget): Tasks {
  const host = hostOf(budget);
  async function run(task: Task, args: never[]): Promise<Answer> {
    try {
      const answer = (await task(...args)) as Answer;
      if (answer?.result?.notices) answer.result.warnings = wordNotices(answer.result.notices, host);
      if (answer?.failure?.fault) answer.failure.message = wordFault(answer.failure.fault, host);
      return answer;
    } catch (error) {
      throw error instanceof InputError ? worded(error, host) : error;
    }
  }
  const entries = Object.entries(tasks).map(([name, task]) => [name, (...args: never[]) => run(task, args)]);
  return Object.fromEntries(entries);
}

import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import type { Backend } from './backend';
import { IS_ADDRESS_LIMITED } from './host';

/** Which of the threads of one run a job is on. Thread 0 is the caller's. */
export interface Place {
  thread: number;
  threads: number;
}

type JobTable<Jobs> = { [Name in keyof Jobs]: (input: never, place: Place) => unknown };
type Input<Job> = Job extends (input: infer Value, place: Place) => unknown ? Value : never;
type Output<Job> = Job extends (input: never, place: Place) => infer Value ? Value : never;

interface Setup {
  backend: Backend;
  port: MessagePort;
}
interface Request extends Place {
  name: string;
  input: unknown;
}
type Reply = { output: unknown } | { failure: { name: string; message: string; stack?: string } };

/** Waking a sleeping thread can cost as much as a small matrix-vector product, so both ends first poll this long. */
const POLL_MILLISECONDS = 0.25;
/** On a busy machine polling keeps the other end from running, so after a miss this many messages are slept for. */
const PAUSE_AFTER_MISS = 15;

/** A worker's compiled JavaScript takes a few MiB, but V8 would set aside up to 512. */
const WORKER_LIMITS = IS_ADDRESS_LIMITED ? { codeRangeSizeMb: 32 } : undefined;

/** Returns a function that gives the port's next message if that comes before the deadline. */
function createPoll(port: MessagePort): (deadline: number) => unknown {
  let pause = 0;
  return (deadline) => {
    do {
      const received = receiveMessageOnPort(port);
      if (received) return received.message;
    } while (pause === 0 && performance.now() < deadline);
    pause = pause === 0 ? PAUSE_AFTER_MISS : pause - 1;
    return undefined;
  };
}

function callJob<Jobs extends JobTable<Jobs>>(jobs: Jobs, { name, input, thread, threads }: Request): unknown {
  return jobs[name as keyof Jobs](input as never, { thread, threads });
}

/** The caller's end of one worker. Replies come in the order of the requests. */
class Remote {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly poll: (deadline: number) => unknown;
  private readonly waiting: { resolve(output: unknown): void; reject(error: Error): void }[] = [];
  /** Final: a replacement would lack the state that the jobs had built. */
  private death?: Error;

  constructor(file: string, backend: Backend, thread: number) {
    const { port1, port2 } = new MessageChannel();
    const setup: Setup = { backend, port: port2 };
    this.worker = new Worker(file, {
      workerData: setup,
      transferList: [port2],
      execArgv: [],
      resourceLimits: WORKER_LIMITS,
    });
    this.worker.on('error', (thrown: unknown) => {
      const { name, message } = describe(thrown);
      this.die(Object.assign(new Error(`Solver thread ${thread} failed: ${message}`, { cause: thrown }), { name }));
    });
    this.worker.on('exit', (code) => this.die(new Error(`Solver thread ${thread} stopped with exit code ${code}.`)));
    this.port = port1.on('message', (reply: Reply) => this.settle(reply));
    this.poll = createPoll(port1);
    this.port.unref();
    this.worker.unref();
  }

  call(request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.death) throw this.death;
      this.port.postMessage(request);
      this.waiting.push({ resolve, reject });
      this.worker.ref();
    });
  }

  /** Takes a reply that arrives before the deadline, sparing it the event loop. */
  collect(deadline: number): void {
    const reply = this.waiting.length > 0 ? this.poll(deadline) : undefined;
    if (reply) this.settle(reply as Reply);
  }

  async close(): Promise<void> {
    this.die(new Error('The solver threads were closed during a run.'));
    this.worker.ref();
    await this.worker.terminate();
  }

  private settle(reply: Reply): void {
    const caller = this.waiting.shift();
    if (!caller) return;
    if (this.waiting.length === 0) this.worker.unref();
    if ('failure' in reply) caller.reject(Object.assign(new Error(), reply.failure));
    else caller.resolve(reply.output);
  }

  private die(error: Error): void {
    this.death ??= error;
    for (const caller of this.waiting.splice(0)) caller.reject(this.death);
    this.port.close();
  }
}

/** Runs the same synchronous job on the calling thread and on workers, each of which has its own copy of the jobs. */
export class Threads<Jobs extends JobTable<Jobs>> {
  readonly count: number;
  private readonly remotes: Remote[] = [];
  private closed = false;

  /** `workerFile` is a script that calls `serveJobs`; `local` is the calling thread's copy of its jobs. */
  constructor(private readonly options: { workerFile: string; count: number; backend: Backend; local: Jobs }) {
    if (!Number.isInteger(options.count) || options.count < 1) {
      throw new RangeError(`The number of threads must be a positive integer, not ${options.count}.`);
    }
    this.count = options.count;
  }

  /** Starts the workers without waiting for them. */
  warm(): void {
    if (!this.closed) this.start(this.count);
  }

  /**
   * Outputs of the first `threads` threads, in order. Arrays are copied unless a SharedArrayBuffer backs them.
   * A failure is reported only once every thread has finished, so none still writes to the shared arrays.
   */
  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: Input<Jobs[Name]>,
    threads = this.count,
  ): Promise<Output<Jobs[Name]>[]> {
    if (this.closed) throw new Error('The solver threads are closed.');
    if (!Number.isInteger(threads) || threads < 1 || threads > this.count) {
      throw new RangeError(`A job runs on 1 to ${this.count} threads, not ${threads}.`);
    }
    const remotes = this.start(threads);
    const calls = remotes.map((remote, index) => remote.call({ name, input, thread: index + 1, threads }));
    const local = new Promise((resolve) => resolve(callJob(this.options.local, { name, input, thread: 0, threads })));
    const deadline = performance.now() + POLL_MILLISECONDS;
    for (const remote of remotes) remote.collect(deadline);
    return (await Promise.allSettled([local, ...calls])).map((result) => {
      if (result.status === 'rejected') throw result.reason;
      return result.value as Output<Jobs[Name]>;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.remotes.splice(0).map((remote) => remote.close()));
  }

  private start(threads: number): Remote[] {
    const { workerFile, backend } = this.options;
    while (this.remotes.length < threads - 1)
      this.remotes.push(new Remote(workerFile, backend, this.remotes.length + 1));
    return this.remotes.slice(0, threads - 1);
  }
}

/** Cloning an error would lose a custom name. */
function describe(thrown: unknown): { name: string; message: string; stack?: string } {
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
  return { name, message, stack };
}

/** The whole of a worker's entry script: answers `Threads.run` with the jobs that `create` returns. */
export function serveJobs<Jobs extends JobTable<Jobs>>(create: (backend: Backend) => Jobs): void {
  const { backend, port } = workerData as Setup;
  const jobs = create(backend);
  const poll = createPoll(port);
  port.on('message', (first: Request) => {
    for (let request: unknown = first; request; request = poll(performance.now() + POLL_MILLISECONDS)) {
      try {
        port.postMessage({ output: callJob(jobs, request as Request) } satisfies Reply);
      } catch (thrown) {
        port.postMessage({ failure: describe(thrown) } satisfies Reply);
      }
    }
  });
}

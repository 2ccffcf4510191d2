// What each stage of each system of a solve took, on one thread of a running engine.
import { parseCase } from '../src-core/case/parse';
import { type Engine, solve } from '../src-core/analyses';
import { Assembled } from '../src-core/operators/rings/assembled';
import type { Assembly } from '../src-core/operators/rings/jobs';
import { chooseWay, type Way } from '../src-core/operators/rings/way';

interface Assembling {
  seconds: number;
  storedBytes: number;
}

export interface Stages extends Pick<Assembly, 'system' | 'tasks'> {
  way: Way;
  assembly: Assembling;
  /** Of its low-rank operators alone, if it has any. */
  crosses?: Assembling;
  factoringSeconds?: number;
  /** Of the last run of GMRES, counting the products that form the right side and check the residual. */
  iterations: number;
  secondsPerIteration: number;
}

/** In seconds of the processor, which other programs disturb less than they do the clock. */
async function timed<Value>(work: () => Promise<Value>): Promise<[value: Value, seconds: number]> {
  const start = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(start);
  return [value, (user + system) / 1e6];
}

const storedBytes = ({ counters }: Assembly): number => 1024 * counters[1];

async function assembleCrosses(engine: Engine, { system, tasks }: Stages): Promise<Assembling> {
  const input: Assembly = {
    system,
    tasks: tasks.map((own) => (own === 'crosses' ? own : 'none')),
    blocks: tasks.map(() => ({})),
    counters: new Int32Array(new SharedArrayBuffer(12)),
    storageBytes: Infinity,
    recurrence: false,
    logRules: [],
  };
  const [, seconds] = await timed(() => engine.threads.run('assemble', input, 1));
  return { seconds, storedBytes: storedBytes(input) };
}

export async function measureStages(engine: Engine, input: object): Promise<Stages[]> {
  const all: Stages[] = [];
  const { threads } = engine;
  const { run } = threads;
  const { invert } = Assembled.prototype;
  threads.run = async (job, given, count) => {
    const [outputs, seconds] = await timed(() => run.bind(threads)(job, given, count));
    if (job === 'factor') all[all.length - 1].factoringSeconds = seconds;
    if (job === 'assemble') {
      const { system, tasks } = given as Assembly;
      const assembly = { seconds, storedBytes: storedBytes(given as Assembly) };
      all.push({
        system,
        tasks,
        way: chooseWay(system, engine.budget),
        assembly,
        iterations: 0,
        secondsPerIteration: 0,
      });
    }
    return outputs;
  };
  Assembled.prototype.invert = async function (...args) {
    const [solved, seconds] = await timed(() => invert.apply(this, args));
    const stages = all[all.length - 1];
    stages.iterations = solved.residuals.length + 2;
    stages.secondsPerIteration = seconds / (solved.residuals.length + 1);
    return solved;
  };
  try {
    await solve(engine, parseCase(input));
  } finally {
    threads.run = run;
    Assembled.prototype.invert = invert;
  }
  for (const stages of all) {
    if (stages.tasks.includes('crosses')) stages.crosses = await assembleCrosses(engine, stages);
  }
  return all;
}

// A system assembled on an engine's threads. It lasts until the engine assembles another.
import type { Stage } from '../case/result';
import { addScaled, complex, ONE } from '../linear/complex';
import { gmres } from '../linear/gmres';
import { evaluate, type Inputs } from '../operators/evaluate';
import { createModeBlocks } from '../operators/mode-blocks';
import { entryCount } from '../operators/panels';
import type { Expression, System } from '../operators/system';
import { MAX_ITERATIONS, systemCost } from './cost';
import type { Engine } from './engine';

export interface AssemblyOptions {
  /** A first-kind equation, which needs its preconditioner whatever that costs. */
  firstKind?: boolean;
  recurrence?: boolean;
  onStage?(stage: Stage): void;
}

export interface SolveOptions {
  tolerance: number;
  guess?: Float64Array[];
  onResidual?(residual: number): void;
}

export interface Solved {
  unknowns: Float64Array[];
  residuals: number[];
  /** The last of them. */
  residual: number;
}

const total = (parts: Float64Array[]): Float64Array => parts.reduce((sum, part) => addScaled(sum, ONE, part));

export class Assembled {
  private readonly starts = [0];

  static async create(engine: Engine, system: System, options: AssemblyOptions = {}): Promise<Assembled> {
    const { bodies, passes, revolution } = system;
    const cost = systemCost(system, engine.budget, options.firstKind);
    const threads = engine.threadsFor(cost.seconds);
    const blocks = passes.map(({ target, source, channels }) =>
      revolution || (cost.preconditioned && target === source)
        ? channels.map(() => createModeBlocks(bodies[target], bodies[source]))
        : undefined,
    );
    const counters = new Int32Array(new SharedArrayBuffer(12));
    options.onStage?.('assembly');
    const input = { system, blocks, counters, storageBytes: cost.storageRoom, recurrence: options.recurrence ?? false };
    const reports = await engine.threads.run('assemble', input, threads);
    if (cost.preconditioned) {
      options.onStage?.('preconditioner');
      await engine.threads.run('factor', undefined, threads);
    }
    options.onStage?.('solve');
    return new Assembled(engine, system, threads, cost.preconditioned, {
      recomputes: reports.some(({ unstored }) => unstored > 0),
      undersampled: reports.some(({ shortfalls }) => shortfalls > 0),
    });
  }

  private constructor(
    private readonly engine: Engine,
    readonly system: System,
    private readonly threads: number,
    private readonly preconditioned: boolean,
    /** Whether some rows are assembled anew for each product, and whether some rings wanted more samples than they got. */
    readonly report: { recomputes: boolean; undersampled: boolean },
  ) {
    system.unknowns.forEach((body, i) => this.starts.push(this.starts[i] + 2 * entryCount(system.bodies[body])));
  }

  /** Doubles in the vector of all unknowns. */
  get length(): number {
    return this.starts[this.starts.length - 1];
  }

  /** null stands for zero. */
  evaluate(roots: Expression[], inputs: Inputs): Promise<(Float64Array | null)[]> {
    return evaluate(this.system, roots, inputs, async (products) => {
      const shares = await this.engine.threads.run('multiply', products, this.threads);
      return products.map((_, i) => total(shares.map((share) => share[i])));
    });
  }

  /** The unknowns that make every row zero. */
  async solve(knowns: Inputs['knowns'], options: SolveOptions): Promise<Solved> {
    const rows = this.join(await this.evaluate(this.system.rows, { knowns }));
    return this.invert(addScaled(new Float64Array(rows.length), complex(-1), rows), options);
  }

  /** The unknowns whose rows, the known parts left out, are `rhs`. */
  async invert(rhs: Float64Array, { tolerance, guess, onResidual }: SolveOptions): Promise<Solved> {
    const { engine, threads } = this;
    const { solution, residuals } = await gmres({
      apply: async (x) => this.join(await this.evaluate(this.system.rows, { unknowns: this.split(x) })),
      precondition: this.preconditioned
        ? async (x) => total(await engine.threads.run('precondition', x, threads))
        : undefined,
      rhs,
      guess: guess && this.join(guess),
      tolerance,
      maxIterations: MAX_ITERATIONS,
      onResidual,
      module: engine.module,
    });
    return { unknowns: this.split(solution), residuals, residual: residuals.at(-1) ?? 0 };
  }

  join(parts: (Float64Array | null)[]): Float64Array {
    const whole = new Float64Array(this.length);
    parts.forEach((part, i) => part && whole.set(part, this.starts[i]));
    return whole;
  }

  private split(whole: Float64Array): Float64Array[] {
    return this.system.unknowns.map((_, i) => whole.subarray(this.starts[i], this.starts[i + 1]));
  }
}

// A system assembled on an engine's threads. It lasts until the engine assembles another.
import type { Stage } from '../case/result';
import { Heap } from '../kernels/heap';
import { addScaled, complex, ONE } from '../linear/complex';
import { Recycler } from '../linear/recycler';
import { splitGmres } from '../linear/split-gmres';
import { norm } from '../linear/vectors';
import { symmetryClasses } from '../operators/mirrors';
import { evaluate, type Inputs, variesInSpace } from '../operators/evaluate';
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
  private recycler?: Recycler;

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

  get recycles(): boolean {
    return this.recycler !== undefined;
  }

  /** From now on, each solve starts from the best combination of those before it. */
  recycle(): void {
    const capacity = Math.min(400, Math.floor(Math.min(1e9, this.engine.budget.memoryBytes / 10) / (16 * this.length)));
    this.recycler = new Recycler(new Heap(this.engine.module), this.length, capacity);
  }

  /** The unknowns that make every row zero. */
  async solve(knowns: Inputs['knowns'], options: SolveOptions): Promise<Solved> {
    const rows = this.join(await this.evaluate(this.system.rows, { knowns }));
    const rhs = addScaled(new Float64Array(rows.length), complex(-1), rows);
    if (!this.recycler) return this.invert(rhs, options);
    const { x, rest } = this.recycler.project(rhs);
    const left = norm(rest) / norm(rhs) || 0;
    if (left <= options.tolerance) return { unknowns: this.split(x), residuals: [left], residual: left };
    // A little further than needed, so that the next right sides may need nothing.
    const more = await this.invert(rest, { tolerance: Math.max(0.3 * options.tolerance, 2e-15) / left });
    const correction = this.join(more.unknowns);
    this.recycler.add(correction, await this.apply(correction));
    const residuals = more.residuals.map((residual) => residual * left);
    return { unknowns: this.split(addScaled(x, ONE, correction)), residuals, residual: more.residual * left };
  }

  /** The unknowns whose rows, the known parts left out, are `rhs`. */
  async invert(rhs: Float64Array, { tolerance, guess, onResidual }: SolveOptions): Promise<Solved> {
    const { engine, threads } = this;
    const { trapped = 0 } = this.system;
    const precondition = async (x: Float64Array) => total(await engine.threads.run('precondition', x, threads));
    const options = {
      apply: (x: Float64Array) => this.apply(x),
      precondition: this.preconditioned ? precondition : undefined,
      rhs,
      guess: guess && this.join(guess),
      tolerance,
      maxIterations: Math.ceil(MAX_ITERATIONS + 3 * trapped),
      patience: Math.ceil(2 * trapped),
      onResidual,
      module: engine.module,
    };
    const { solution, residuals } = await splitGmres(options, this.classes());
    return { unknowns: this.split(solution), residuals, residual: residuals.at(-1) ?? 0 };
  }

  private async apply(x: Float64Array): Promise<Float64Array> {
    return this.join(await this.evaluate(this.system.rows, { unknowns: this.split(x) }));
  }

  /** Sets of entries that the system keeps apart, where solving them apart saves iterations. */
  private classes(): Int32Array[] {
    const { bodies, passes, unknowns, rows, trapped = 0 } = this.system;
    if (bodies.length > 1 || trapped < 10 || rows.some(variesInSpace)) return [];
    return symmetryClasses(
      unknowns.flatMap(() => bodies[0].ringPoints),
      passes[0].symmetries,
    );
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

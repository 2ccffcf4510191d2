// A system assembled on an engine's threads. It lasts until the engine assembles another.
import type { Stage } from '../../case/result';
import { addScaled, complex, ONE } from '../../base/complex';
import { splitGmres } from '../../linear/split-gmres';
import { createDenseBlocks } from './dense-blocks';
import { symmetryClasses } from '../../discretization/rings/mirrors';
import { evaluate, type Inputs, variesInSpace } from '../evaluate';
import { createHarmonicBlocks } from './harmonic-blocks';
import type { Blocks } from './harmonic-solver';
import { entryCount } from '../../discretization/rings/panels';
import { fold, isSymmetric } from '../../discretization/rings/reflection';
import type { Expression, System } from '../system';
import { MAX_ITERATIONS, systemCost } from './cost';
import type { Engine } from '../engine';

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

  static async create(engine: Engine, given: System, options: AssemblyOptions = {}): Promise<Assembled> {
    const { bodies, revolution } = given;
    const interactions = given.interactions.map((interaction) =>
      isSymmetric(bodies[interaction.target]) ? interaction : { ...interaction, reflection: undefined },
    );
    const system = { ...given, interactions };
    const cost = systemCost(system, engine.budget, options.firstKind);
    const threads = engine.threadsFor(cost.seconds);
    const blocks = interactions.map((interaction): Blocks => {
      const { target, source, kernelSums } = interaction;
      if (!revolution && !(cost.preconditioned && target === source)) return {};
      const wave = cost.denseWaves[target];
      return {
        waves: kernelSums.map(() => createHarmonicBlocks(bodies[target], bodies[source])),
        dense: wave === undefined ? undefined : createDenseBlocks(bodies[target], interaction, wave),
      };
    });
    const counters = new Int32Array(new SharedArrayBuffer(12));
    options.onStage?.('assembly');
    const input = { system, blocks, counters, storageBytes: cost.storageRoom, recurrence: options.recurrence ?? false };
    const reports = await engine.threads.run('assemble', input, threads);
    if (cost.preconditioned) {
      options.onStage?.('preconditioner');
      await engine.threads.run('factor', undefined, threads);
    }
    options.onStage?.('solve');
    const direct = cost.denseWaves.some((wave) => wave !== undefined);
    return new Assembled(engine, system, threads, cost.preconditioned, direct, {
      recomputes: reports.some(({ unstored }) => unstored > 0),
      undersampled: reports.some(({ shortfalls }) => shortfalls > 0),
    });
  }

  private constructor(
    private readonly engine: Engine,
    readonly system: System,
    private readonly threads: number,
    private readonly preconditioned: boolean,
    /** Whether low waves are solved directly. */
    private readonly direct: boolean,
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
    const { trapped = 0 } = this.system;
    const options = {
      apply: (x: Float64Array) => this.apply(x),
      precondition: this.preconditioned ? (x: Float64Array) => this.precondition(x) : undefined,
      rhs,
      guess: guess && this.join(guess),
      tolerance,
      maxIterations: Math.ceil(MAX_ITERATIONS + 3 * trapped),
      patience: Math.ceil(2 * trapped),
      onResidual,
      module: this.engine.module,
    };
    const { solution, residuals } = await splitGmres(options, this.classes());
    return { unknowns: this.split(solution), residuals, residual: residuals.at(-1) ?? 0 };
  }

  private async apply(x: Float64Array): Promise<Float64Array> {
    return this.join(await this.evaluate(this.system.rows, { unknowns: this.split(x) }));
  }

  private async precondition(x: Float64Array): Promise<Float64Array> {
    const folded = this.fold(x.slice(), false);
    return this.fold(total(await this.engine.threads.run('precondition', folded, this.threads)), true);
  }

  private fold(whole: Float64Array, back: boolean): Float64Array {
    const { bodies, interactions, unknowns } = this.system;
    this.split(whole).forEach((part, i) => {
      const reflection = interactions.find(
        (interaction) => interaction.reflection && interaction.target === unknowns[i],
      )?.reflection;
      if (reflection) fold(bodies[unknowns[i]], reflection, part, back);
    });
    return whole;
  }

  /** Sets of entries that the system keeps apart, where solving them apart saves iterations. */
  private classes(): Int32Array[] {
    const { bodies, interactions, unknowns, rows, trapped = 0 } = this.system;
    if (bodies.length > 1 || trapped < 10 || this.direct || rows.some(variesInSpace)) return [];
    return symmetryClasses(
      unknowns.flatMap(() => bodies[0].ringPoints),
      interactions[0].symmetries,
    );
  }

  join(parts: (Float64Array | null)[]): Float64Array {
    const whole = new Float64Array(this.length);
    parts.forEach((part, i) => part && whole.set(part, this.starts[i]));
    return whole;
  }

  split(whole: Float64Array): Float64Array[] {
    return this.system.unknowns.map((_, i) => whole.subarray(this.starts[i], this.starts[i + 1]));
  }
}

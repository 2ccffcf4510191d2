// A system assembled on an engine's threads. It lasts until the engine assembles another.
import type { Stage } from '../../case/result';
import { addScaled, complex } from '../../base/complex';
import { splitGmres } from '../../linear/split-gmres';
import { symmetryClasses } from '../../discretization/rings/mirrors';
import { evaluate, variesInSpace } from './evaluate';
import { logRulesFor } from '../../discretization/rings/panel-rule';
import { entryCount } from '../../discretization/rings/panels';
import { fold } from '../../discretization/rings/reflection';
import type { AssembledSystem, Expression, Inputs, Solved, SolveOptions } from '../system';
import type { System } from './system';
import type { Engine } from '../engine';
import { applyAll } from '../operator';
import { assembledKind, type RingOperatorKind, type RingTypes, sumOfShares } from './kinds';
import { withUsableReflections } from './outline';
import { chooseWay, type Way } from './way';

/** GMRES may take so many iterations, and more for each trapped wave; it may stall for some of those. */
const MAX_ITERATIONS = 500;
const ITERATIONS_PER_TRAPPED_WAVE = 3;
const STALLS_PER_TRAPPED_WAVE = 2;
/** With fewer trapped waves, solving the classes of symmetry apart saves nothing. */
const TRAPPED_WORTH_SPLITTING = 10;

export interface AssemblyOptions {
  /** A first-kind equation, which needs its preconditioner whatever that costs. */
  firstKind?: boolean;
  recurrence?: boolean;
  onStage?(stage: Stage): void;
}

export class Assembled implements AssembledSystem {
  private readonly starts = [0];

  static async create(engine: Engine, given: System, options: AssemblyOptions = {}): Promise<Assembled> {
    const system = withUsableReflections(given);
    const way = chooseWay(system, engine.budget, options.firstKind);
    const threads = engine.threadsFor(way.cost.seconds);
    const kinds = system.interactions.map((interaction) => assembledKind(system, interaction));
    const input = {
      system,
      tasks: kinds.map(({ tasks }) => tasks),
      blocks: kinds.map((kind, i) => kind.diagonalBlocks(system, system.interactions[i], way)),
      counters: new Int32Array(new SharedArrayBuffer(12)),
      storageBytes: way.storageRoom,
      recurrence: options.recurrence ?? false,
      logRules: await logRulesFor(system.efolds),
    };
    options.onStage?.('assembly');
    const reports = await engine.threads.run('assemble', input, threads);
    if (way.preconditioned) {
      options.onStage?.('preconditioner');
      await engine.threads.run('factor', undefined, threads);
    }
    options.onStage?.('solve');
    const undersampled = reports.some(({ shortfalls }) => shortfalls > 0);
    return new Assembled(engine, system, threads, kinds, way, { undersampled });
  }

  private constructor(
    private readonly engine: Engine,
    readonly system: System,
    private readonly threads: number,
    /** For each interaction. */
    private readonly kinds: RingOperatorKind[],
    private readonly way: Way,
    /** Whether some rings wanted more samples than they got. */
    readonly report: { undersampled: boolean },
  ) {
    system.unknowns.forEach((body, i) => this.starts.push(this.starts[i] + 2 * entryCount(system.bodies[body])));
  }

  /** Doubles in the vector of all unknowns. */
  get length(): number {
    return this.starts[this.starts.length - 1];
  }

  /** null stands for zero. */
  evaluate(roots: Expression[], inputs: Inputs): Promise<(Float64Array | null)[]> {
    const { system, engine, threads, kinds } = this;
    return evaluate(system, roots, inputs, (products) =>
      applyAll<RingTypes>({ system, engine, threads }, products, ({ matrix }) => kinds[matrix.interaction]),
    );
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
      precondition: this.way.preconditioned ? (x: Float64Array) => this.precondition(x) : undefined,
      rhs,
      guess: guess && this.join(guess),
      tolerance,
      maxIterations: Math.ceil(MAX_ITERATIONS + ITERATIONS_PER_TRAPPED_WAVE * trapped),
      patience: Math.ceil(STALLS_PER_TRAPPED_WAVE * trapped),
      onResidual,
      backend: this.engine.backend,
    };
    const { solution, residuals } = await splitGmres(options, this.classes());
    return { unknowns: this.split(solution), residuals, residual: residuals.at(-1) ?? 0 };
  }

  private async apply(x: Float64Array): Promise<Float64Array> {
    return this.join(await this.evaluate(this.system.rows, { unknowns: this.split(x) }));
  }

  private async precondition(x: Float64Array): Promise<Float64Array> {
    const folded = this.fold(x.slice(), false);
    return this.fold(sumOfShares(await this.engine.threads.run('precondition', folded, this.threads)), true);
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
    const hasDense = this.way.denseOrders.length > 0;
    if (bodies.length > 1 || trapped < TRAPPED_WORTH_SPLITTING || hasDense || rows.some(variesInSpace)) return [];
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

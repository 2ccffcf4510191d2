// A cavity's response X(k) = A(k)⁻¹V to a few random loads V, on one grid. Its poles are the k where A is singular.
import { addScaled, complex } from '../../../base/complex';
import { layPanels, NODES, type Panels, orderOfHarmonic } from '../../../discretization/rings/panels';
import { Assembled } from '../../../operators/rings/assembled';
import type { Engine } from '../../../operators/engine';
import { writeEquations } from '../../../physics/equations';
import { onRings } from '../../../adaptivity/rings/equations';
import type { RingModel, RingResolution } from '../../../adaptivity/rings/model';
import { sceneExtent } from '../../../scene/extent';
import { symmetricGrids } from '../../../adaptivity/rings/symmetric-grids';
import { randomLoad, randomNumbers } from './loads';
import type { Pole, Sample } from '../poles';
import { modelWith } from '../../../physics/model';

/** Random functionals U for each load. They cost no solve, and the fit sees UᵀX. */
const FUNCTIONALS_PER_LOAD = 4;
/** Radians across the cavity by which a load varies however low the frequency. */
const LEAST_LOAD_PHASE = 4;

/** The same model with the fluid at another wavenumber. The couplings stay, so that A is analytic in k. */
const tuned = (model: RingModel, wavenumber: number): RingModel => {
  const sides = model.sides.map((own) =>
    own.map((side) => ({ ...side, medium: { ...side.medium, wavenumber: complex(wavenumber) } })),
  );
  return { ...model, sides, conditions: modelWith(model.scene, sides).conditions };
};

export class Response {
  readonly bodies: Panels[];
  /** Sets of unknowns that A does not couple: each cos mθ in a cavity of revolution, otherwise all. Indices of re. */
  readonly families: number[][] = [];
  /** Some system was not integrated or solved as asked. */
  unsound = false;
  private readonly loads: Float64Array[];
  private readonly functionals: Float64Array[];
  /** For each wavenumber sampled, X by columns. */
  private readonly solutions: Float64Array[][] = [];

  /** @param model at the highest wavenumber to be sampled */
  constructor(
    private readonly engine: Engine,
    private readonly model: RingModel,
    readonly resolution: RingResolution,
    loads: number,
    seed: number,
  ) {
    const grids = symmetricGrids(model, resolution.grids);
    this.bodies = grids.map((grid, body) => layPanels(model.surfaces[body], grid, model.couplings[body]));
    let at = 0;
    for (const points of this.bodies.flatMap(({ ringPoints }) => ringPoints)) {
      for (let harmonic = 0; harmonic < points; harmonic++) {
        // In a cavity of revolution sin mθ repeats cos mθ.
        const isTwin = model.revolution && harmonic > 0 && harmonic % 2 === 0;
        const family = isTwin ? [] : (this.families[model.revolution ? orderOfHarmonic(harmonic) : 0] ??= []);
        for (let node = 0; node < NODES; node++, at += 2) family.push(at);
      }
    }
    const random = randomNumbers(seed);
    const wavenumber = Math.max(model.wavenumbers[0], LEAST_LOAD_PHASE / sceneExtent(model.scene));
    const loadOn = (panels: Panels, body: number) =>
      Array.from(randomLoad(panels, model.conditions[body].unknowns[0] === 'flux', wavenumber, random));
    this.loads = Array.from({ length: loads }, () => Float64Array.from(this.bodies.flatMap(loadOn)));
    this.functionals = Array.from({ length: FUNCTIONALS_PER_LOAD * loads }, () => this.loads[0].map(random));
  }

  get unknowns(): number {
    return this.loads[0].length / 2;
  }

  /** UᵀX(k) within each family. */
  async sample(wavenumber: number): Promise<Sample['columns'][]> {
    const { bodies } = this;
    const { efolds } = this.resolution;
    const model = tuned(this.model, wavenumber);
    const equations = onRings(model, writeEquations(model));
    const assembled = await Assembled.create(this.engine, { ...equations, bodies, efolds });
    const tolerance = Math.max(1e-14, Math.exp(-efolds));
    const solutions: Float64Array[] = [];
    for (const load of this.loads) {
      const { unknowns, residual } = await assembled.invert(load, { tolerance });
      // Beside a pole, rounding leaves a larger residual, which does no harm.
      this.unsound ||= assembled.report.undersampled || !(residual < Math.max(1e-6, 10 * tolerance));
      solutions.push(assembled.join(unknowns));
    }
    this.solutions.push(solutions);
    return this.families.map((family) =>
      solutions.map((solution) => {
        const column = new Float64Array(2 * this.functionals.length);
        this.functionals.forEach((functional, row) => {
          for (const at of family) {
            column[2 * row] += functional[at] * solution[at];
            column[2 * row + 1] += functional[at] * solution[at + 1];
          }
        });
        return column;
      }),
    );
  }

  /** The unknowns that A maps to zero at a pole of one family. */
  nullVector(family: number, { terms }: Pole): Float64Array {
    const whole = new Float64Array(2 * this.unknowns);
    for (const { sample, column, factor } of terms) addScaled(whole, factor, this.solutions[sample][column]);
    const own = new Float64Array(whole.length);
    for (const at of this.families[family]) own.set(whole.subarray(at, at + 2), at);
    return own;
  }
}

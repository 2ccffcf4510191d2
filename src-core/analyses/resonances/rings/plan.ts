// How a band is cut into stretches, the grids that each starts from, and the refusal of a band that asks too much.
import { InputError } from '../../../base/errors';
import { type Band, caseAtMode } from '../../../case/modes';
import type { Grid } from '../../../case/result';
import { buildScene } from '../../../case/build-scene';
import type { Case } from '../../../case/schema';
import { surfaceMeasures } from '../../../geometry/measures';
import { layPanels } from '../../../discretization/rings/panels';
import type { Budget } from '../../../operators/engine';
import { firstGrid } from '../../../adaptivity/rings/first-grid';
import type { Stretch } from '../scan';
import { type Expense, MAX_EFOLDS } from '../../../adaptivity/method';
import { expenseOf } from '../../../adaptivity/rings/draft';
import { buildRingModel, type RingModel, type RingResolution } from '../../../adaptivity/rings/model';
import type { Notice } from '../../../base/codes';
import { sceneExtent } from '../../../scene/extent';

const MAX_MODES = 2000;
const MAX_WAVELENGTHS = 200;
/** A stretch is at most this many radians across the cavity wide, and holds about so many modes of one family. */
const [WIDEST, NARROWEST] = [7, 0.2];
const [MODES_A_STRETCH, MODES_A_WAVE] = [14, 5];
/** The fit magnifies the noise of quadrature and GMRES, so they work to so many more e-folds than the grid. */
const NOISE_EFOLDS = 5;

/** A cavity as a whole, at any wavenumber. */
export class Cavity {
  readonly extent: number;
  readonly volume: number;
  readonly area: number;
  readonly revolution: boolean;
  readonly walls: 'soft' | 'hard' | 'mixed';
  /** Aimed at. With less, the resonances of the space outside could not be told from the cavity's. */
  readonly accuracy: number;
  readonly notices: Notice[];

  constructor(
    private readonly problem: Case,
    highest: number,
    private readonly symmetry: boolean,
  ) {
    const { scene, revolution, conditions } = this.modelAt(highest);
    const [wall, ...inner] = scene.bodies.map(({ surface }) => surfaceMeasures(surface));
    const vanishing = new Set(conditions.map((condition) => condition.vanishing));
    this.extent = sceneExtent(scene);
    this.volume = inner.reduce((rest, { volume }) => rest - volume, wall.volume);
    this.area = inner.reduce((sum, { area }) => sum + area, wall.area);
    this.notices = scene.notices.filter(({ code }) => code !== 'undriven');
    this.revolution = revolution;
    this.walls = vanishing.size > 1 ? 'mixed' : vanishing.has('pressure') ? 'soft' : 'hard';
    this.accuracy = Math.min(problem.tolerance, 1e-4);
  }

  modelAt(wavenumber: number): RingModel {
    const { problem, symmetry } = this;
    const asked = { tolerance: problem.tolerance, surface: false, symmetry };
    return buildRingModel(buildScene(caseAtMode(problem, wavenumber)), asked);
  }

  /** Of one system. */
  expenseAt(wavenumber: number, budget: Budget): Expense {
    const model = this.modelAt(wavenumber);
    return expenseOf(model, this.firstResolution(model), budget);
  }

  /** Weyl's count of the modes below k, as between hard walls, which have the most. */
  modesBelow(k: number): number {
    return (this.volume * k ** 3) / (6 * Math.PI ** 2) + (this.area * k ** 2) / (16 * Math.PI);
  }

  /** Between soft walls no mode lies below the first of a ball of the same volume (Faber and Krahn). */
  get lowest(): number {
    return this.walls === 'soft' ? (0.99 * Math.PI) / Math.cbrt((3 * this.volume) / (4 * Math.PI)) : 0;
  }

  /** Stretches of equal shares of the work, end to end. */
  divide({ low, high }: Stretch): Stretch[] {
    const work = (k: number) =>
      Math.max(
        this.extent / WIDEST,
        this.revolution
          ? (k * Math.sqrt(this.volume * this.extent)) / (4 * Math.PI * MODES_A_WAVE)
          : (this.modesBelow(1.001 * k) - this.modesBelow(k)) / (0.001 * k * MODES_A_STRETCH),
      );
    const steps = 4096;
    const step = (high - low) / steps;
    const totals = [0];
    for (let i = 0; i < steps; i++) totals.push(totals[i] + step * work(low + (i + 0.5) * step));
    const count = Math.ceil(totals[steps]);
    const cut = (i: number) =>
      i === count ? high : low + step * totals.findIndex((total) => total >= (totals[steps] * i) / count);
    return Array.from({ length: count }, (_, i) => ({ low: cut(i), high: cut(i + 1) }));
  }

  /** Where a stretch is sampled: a little beyond both ends, so that neighbours overlap. */
  widen({ low, high }: Stretch): Stretch {
    const margin = Math.max(0.04 * (high - low), (NARROWEST / this.extent - (high - low)) / 2);
    return { low: Math.max(0, low - margin), high: high + margin };
  }

  firstResolution(model: RingModel): RingResolution {
    const wanted = -Math.log(this.accuracy);
    const grids = model.surfaces.map((_, body) => firstGrid(model, body, wanted));
    return { grids: withModeWaves(model, grids), efolds: Math.min(MAX_EFOLDS - 2, wanted + NOISE_EFOLDS) };
  }

  /** Refuses a band whose top does not fit, or that holds too many modes. */
  check({ low, high }: Stretch, band: Band, budget: Budget): void {
    const fits = (k: number) => {
      if (k * this.extent > 2 * Math.PI * MAX_WAVELENGTHS) return false;
      return this.expenseAt(k, { ...budget, memoryBytes: 0.7 * budget.memoryBytes }).fits;
    };
    const hertz = (k: number) => (0.995 * k * band.to) / high;
    const highest = (from: number, holds: (k: number) => boolean) => {
      let [good, bad] = [from, high];
      for (let i = 0; i < 200 && bad - good > 0.02 * (good - from); i++)
        [good, bad] = holds((good + bad) / 2) ? [(good + bad) / 2, bad] : [good, (good + bad) / 2];
      return good;
    };
    const count = (k: number) => this.modesBelow(k) - this.modesBelow(low);
    if (count(high) > MAX_MODES) {
      const limit = hertz(highest(low, (k) => count(k) <= MAX_MODES));
      throw new InputError({ code: 'too-many-modes', count: count(high), most: MAX_MODES, limit }, 'to');
    }
    if (fits(high)) return;
    const limit = fits(Math.min(high, 1 / this.extent)) ? hertz(highest(0, fits)) : undefined;
    throw new InputError({ code: 'cavity-too-large', wavelengths: (high * this.extent) / (2 * Math.PI), limit }, 'to');
  }
}

/** In a cavity of revolution and radius R, a mode that varies as cos mθ has k ≥ m/R: no higher wave is needed. */
export function withModeWaves({ revolution, surfaces, wavenumbers }: RingModel, grids: Grid[]): Grid[] {
  if (!revolution) return grids;
  const radius = 1.01 * Math.max(...layPanels(surfaces[0], grids[0], 1).ringSpeeds);
  const points = 2 * Math.floor(wavenumbers[0] * radius) + 1;
  return grids.map(({ breaks }) => ({ breaks, ringPoints: breaks.slice(1).map(() => points) }));
}

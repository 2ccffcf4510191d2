// The eigenvalues in one stretch, to the accuracy asked. Scans on finer and finer grids, each with loads and samples of
// its own, go on until two find the same roots. Their difference is the error of the coarser; the finer is returned.
import { largest } from '../../../base/complex';
import { divided } from '../../../linear/vectors';
import type { Engine } from '../../../operators/engine';
import type { RingModel, RingResolution } from '../../../adaptivity/rings/model';
import { LEAST_GAIN, MAX_EFOLDS } from '../../../adaptivity/method';
import { expenseOf } from '../../../adaptivity/rings/draft';
import { finerGrid, refineGrids } from '../../../adaptivity/rings/refine';
import { measureTails, worstTail } from '../../../discretization/rings/tails';
import { type Cavity, withModeWaves } from './plan';
import { Response } from './response';
import { disagreement, isWithin, type Root, type Scan as ScanOf, scan, shifts, type Stretch } from '../scan';
import { byBody, isUniform } from './shapes';
type Scan = ScanOf<Response>;

const MAX_SCANS = 5;
const MAX_LOADS = 96;
/** A root is off the real line for good when its distance is above this, and so many times its shift between grids. */
const [LEAST_DAMPING, DAMPING_OVER_SHIFT] = [1e-7, 100];

export interface Eigenvalue {
  wavenumber: number;
  errorEstimate: number;
  family: number;
  vector: Float64Array;
}

export interface Found {
  model: RingModel;
  response: Response;
  eigenvalues: Eigenvalue[];
  /** The stretch that they are all the eigenvalues of. */
  stretch: Stretch;
  /** The largest error; 1 if the scans disagree on the list itself. */
  errorEstimate: number;
  outOfMemory: boolean;
}

/** The middle of the widest gap between roots: a cut there parts no multiple root, and no error moves a root across it. */
function widestGap(roots: Root[], { low, high }: Stretch): number {
  const marks = [low, ...roots.filter((root) => isWithin(root, { low, high })).map((root) => root.wavenumber.re), high];
  const gaps = marks.slice(1).map((mark, i) => mark - marks[i]);
  const widest = gaps.indexOf(Math.max(...gaps));
  return marks[widest] + gaps[widest] / 2;
}

export class Search {
  private loads: number;
  private scans = 0;

  constructor(
    private readonly engine: Engine,
    private readonly cavity: Cavity,
    private readonly onSample: (response: Response) => void,
  ) {
    this.loads = cavity.revolution ? 3 : 6;
  }

  /** @param start where the stretch before this one ended, if there is one */
  async run(wanted: Stretch, start?: number): Promise<Found> {
    const { cavity, engine } = this;
    const sampled = cavity.widen({ low: start ?? wanted.low, high: wanted.high });
    const model = cavity.modelAt(sampled.high);
    let fine = await this.scan(model, cavity.firstResolution(model), sampled);
    let [coarse, outOfMemory]: [Scan | undefined, boolean] = [undefined, false];
    for (let scans = 1, best = Infinity; ; scans++) {
      const stretch = {
        low: start ?? widestGap(fine.roots, { low: sampled.low, high: wanted.low }),
        high: widestGap(fine.roots, { low: wanted.high, high: sampled.high }),
      };
      const found = this.compare(coarse, fine, stretch);
      const error = found.errorEstimate;
      const stalled = fine.response.resolution.efolds >= MAX_EFOLDS && error > best / 2;
      best = Math.min(best, error);
      if (error > cavity.accuracy && scans < MAX_SCANS && !stalled) {
        const gain = error < 1 ? Math.min(1e3, Math.max(LEAST_GAIN, error / cavity.accuracy / 3)) : LEAST_GAIN;
        const next = this.refine(model, fine, gain);
        outOfMemory = !expenseOf(model, next, engine.budget).fits;
        if (!outOfMemory) {
          [coarse, fine] = [fine, await this.scan(model, next, sampled)];
          continue;
        }
      }
      return { ...found, model, response: fine.response, stretch, outOfMemory };
    }
  }

  private async scan(model: RingModel, resolution: RingResolution, stretch: Stretch): Promise<Scan> {
    const { cavity, engine } = this;
    engine.expect(10 * expenseOf(model, resolution, engine.budget).seconds);
    for (;;) {
      const response = new Response(engine, model, resolution, this.loads, ++this.scans);
      const result = await scan(response, stretch, {
        accuracy: cavity.accuracy,
        phase: (this.scans * Math.SQRT2) % 1,
        isTrivial: ({ wavenumber, family, pole }) =>
          cavity.walls === 'hard' &&
          wavenumber.re * cavity.extent < 1 &&
          isUniform(response.bodies, response.nullVector(family, pole)),
        onSample: () => this.onSample(response),
      });
      if (!result.crowded) return result;
      if (this.loads >= MAX_LOADS) return { ...result, complete: false };
      this.loads *= 2;
    }
  }

  private compare(
    coarse: Scan | undefined,
    fine: Scan,
    stretch: Stretch,
  ): Pick<Found, 'eigenvalues' | 'errorEstimate'> {
    const { response, roots } = fine;
    const errors = shifts(roots, coarse?.roots ?? []);
    const eigenvalues = roots.flatMap((root, i) => {
      const { wavenumber, family, pole } = root;
      const damping = Math.abs(wavenumber.im) / wavenumber.re;
      const isOutside = wavenumber.im < 0 && damping > Math.max(LEAST_DAMPING, DAMPING_OVER_SHIFT * errors[i]);
      if (isOutside || !isWithin(root, stretch)) return [];
      const errorEstimate = Math.max(errors[i], 2 * damping, Math.exp(-response.resolution.efolds), 2e-14);
      return [{ wavenumber: wavenumber.re, errorEstimate, family, vector: response.nullVector(family, pole) }];
    });
    const apart = coarse ? disagreement(roots, coarse.roots, stretch) : 1;
    const isSound = !response.unsound && fine.complete;
    return {
      eigenvalues,
      errorEstimate: Math.max(isSound ? apart : 1, ...eigenvalues.map((own) => own.errorEstimate)),
    };
  }

  /** Refined where the shapes of the roots call for it, or everywhere if there is no root. */
  private refine(model: RingModel, { response, roots }: Scan, gain: number): RingResolution {
    const { bodies, resolution } = response;
    const efolds = Math.min(MAX_EFOLDS, resolution.efolds + Math.log(gain));
    const vectors = roots.map(({ family, pole }) => response.nullVector(family, pole));
    const parts = vectors.map((vector) => byBody(bodies, divided(vector, largest(vector))));
    const tails = bodies.map((panels, body) =>
      measureTails(
        panels,
        parts.map((own) => own[body]),
        0.05,
      ),
    );
    const worst = Math.max(1e-17, ...tails.map((own) => worstTail(own, !model.revolution)));
    const grids = roots.length
      ? refineGrids(bodies, { bodies: tails, worst }, gain, model.revolution)
      : resolution.grids.map((grid) => finerGrid(grid, model.revolution, 1.08));
    return { grids: withModeWaves(model, grids), efolds };
  }
}

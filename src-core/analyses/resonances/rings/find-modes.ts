// The eigenfrequencies of a soft or hard cavity in a band, and their mode shapes.
import { InputError } from '../../../base/errors';
import { type Band, cavityIssue, checkBand, type Mode, type ModeShapes, type ModesResult } from '../../../case/modes';
import type { Progress, Solution } from '../../../case/result';
import type { Case } from '../../../case/schema';
import type { Engine } from '../../../operators/engine';
import type { Notice } from '../../../base/codes';
import { wordNotices } from '../../../presentation/messages';
import type { SolveOptions } from '../../scattering/solve';
import { Cavity } from './plan';
import type { Stretch } from '../scan';
import { type Eigenvalue, type Found, Search } from './search';
import { standingWaves, toSolution } from './shapes';

/** Systems that the two scans of a stretch usually take. */
const USUAL_SAMPLES = 30;

/** Eigenvalues that the accuracy cannot tell apart are one mode. */
function gather(eigenvalues: Eigenvalue[], accuracy: number): Eigenvalue[][] {
  const groups: Eigenvalue[][] = [];
  for (const own of eigenvalues) {
    const group = groups.at(-1);
    const doubt = Math.max(own.errorEstimate, group?.[0].errorEstimate ?? 0);
    const reach = Math.max(accuracy / 2, Math.min(1e-4, doubt));
    if (group && own.wavenumber < group[0].wavenumber * (1 + reach)) group.push(own);
    else groups.push([own]);
  }
  return groups;
}

function describe({ model, response }: Found, group: Eigenvalue[]): { mode: Mode; shapes: Solution[] } {
  const { wavenumber } = group[group.length >> 1];
  const families = group.map(({ family }) => family).sort((a, b) => a - b);
  const vectors = [...new Set(families)].flatMap((family) =>
    standingWaves(group.filter((own) => own.family === family).map(({ vector }) => vector)),
  );
  const errors = group.map((own) => Math.max(own.errorEstimate, Math.abs(own.wavenumber / wavenumber - 1)));
  return {
    mode: {
      frequency: (wavenumber * model.scene.medium.soundSpeed) / (2 * Math.PI),
      wavenumber,
      errorEstimate: Math.max(...errors),
      multiplicity: group.length + families.filter((family) => family > 0).length,
      ...(model.revolution && { azimuthalOrders: families }),
    },
    shapes: vectors.map((vector) => toSolution(model, response.bodies, vector, wavenumber)),
  };
}

function shortfall({ stretch, errorEstimate, outOfMemory }: Found, hertz: number): Notice {
  const code = outOfMemory ? 'modes-out-of-memory' : errorEstimate < 1e-9 ? 'modes-round-off' : 'modes-stalled';
  return { code, from: stretch.low * hertz, to: stretch.high * hertz, error: errorEstimate };
}

function* ignored({ medium, resolution }: Case): Generator<Notice> {
  if (medium.attenuation) yield { code: 'attenuation-left-out' };
  if (resolution) yield { code: 'resolution-left-out' };
}

/** The case's frequency, sources and outputs play no part. The uniform pressure at 0 Hz between hard walls is no mode. */
export async function findModes(
  engine: Engine,
  problem: Case,
  band: Band,
  { symmetry = true, onProgress }: SolveOptions = {},
): Promise<{ result: ModesResult; shapes: ModeShapes }> {
  const began = performance.now();
  const issue = cavityIssue(problem);
  if (issue) throw new InputError(issue.fault, issue.path);
  checkBand(band);
  const { tolerance } = problem;
  const hertz = problem.medium.soundSpeed / (2 * Math.PI);
  const cavity = new Cavity(problem, band.to / hertz, symmetry);
  const whole: Stretch = { low: Math.max(cavity.lowest, band.from / hertz), high: band.to / hertz };
  const isEmpty = whole.low >= whole.high;
  if (!isEmpty) cavity.check(whole, band, engine.budget);
  const stretches = isEmpty ? [] : cavity.divide(whole);

  const costs = stretches.map(({ high }) => cavity.expenseAt(high, engine.budget));
  const work = costs.reduce((sum, { seconds }) => sum + seconds, 0);
  const prediction: Progress['prediction'] = {
    unknowns: costs.at(-1)?.unknowns ?? 0,
    bytes: costs.at(-1)?.bytes ?? 0,
    seconds: (4 * USUAL_SAMPLES * work) / engine.budget.threads ** 0.9,
    wavelengths: (whole.high * cavity.extent) / (2 * Math.PI),
  };
  let [index, samples, systems, unknowns, done] = [0, 0, 0, 0, 0];
  engine.onAssembly = undefined;
  const search = new Search(engine, cavity, (response) => {
    systems++;
    unknowns = Math.max(unknowns, response.unknowns);
    const fraction = (done + costs[index].seconds * Math.tanh((1.3 * ++samples) / USUAL_SAMPLES)) / work;
    onProgress?.({ stage: 'solve', fraction, prediction, refinement: [], unknowns: response.unknowns, residuals: [] });
  });

  const [modes, shapes, notices]: [Mode[], ModeShapes, Notice[]] = [[], [], [...cavity.notices, ...ignored(problem)]];
  let errorEstimate = 0;
  for (let start: number | undefined; index < stretches.length; done += costs[index++].seconds, samples = 0) {
    const found = await search.run(stretches[index], start);
    start = found.stretch.high;
    errorEstimate = Math.max(errorEstimate, found.errorEstimate);
    if (found.errorEstimate > tolerance) notices.push(shortfall(found, hertz));
    for (const group of gather(found.eigenvalues, cavity.accuracy)) {
      const { mode, shapes: own } = describe(found, group);
      // One that its error may put on either side of an end is listed.
      const slack = Math.min(tolerance, mode.errorEstimate) * mode.frequency;
      if (mode.frequency < band.from - slack || mode.frequency > band.to + slack) continue;
      errorEstimate = Math.max(errorEstimate, mode.errorEstimate);
      modes.push(mode);
      shapes.push(own);
    }
  }
  const seconds = (performance.now() - began) / 1000;
  const { from, to } = band;
  const converged = errorEstimate <= tolerance;
  const warnings = wordNotices(notices);
  return {
    result: { converged, errorEstimate, tolerance, from, to, unknowns, systems, seconds, warnings, notices, modes },
    shapes,
  };
}

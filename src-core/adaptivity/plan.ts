// The resolution of the first solve, what the whole is expected to cost, and the refusal of what cannot fit.
import { InputError } from '../base/errors';
import type { Prediction } from '../case/result';
import type { Case } from '../case/schema';
import { roughMeasures } from '../geometry/rough-measures';
import { type Budget, WORTH_STARTING } from '../operators/engine';
import { withWavenumbersScaled } from '../physics/sides';
import { inWavelengths, sceneExtent } from '../scene/extent';
import type { Asked, Method, Resolution } from './method';
import { chooseMethod } from './methods';

const MAX_WAVELENGTHS = 4000;
/** No cancellation is made up for by more than this. */
const MOST_CANCELLATION = 1e8;
/** Seconds of a solve outside its systems, and the power of the threads by which they speed the rest up. */
const [OVERHEAD, THREAD_POWER] = [0.05, 0.9];

export interface Plan {
  first: Resolution;
  prediction: Prediction;
  /** On one thread, for each solve. */
  seconds: number[];
}

type Settings = Pick<Case, 'tolerance' | 'resolution' | 'frequency'>;

function draft(method: Method, settings: Settings, budget: Budget, neighbour?: Resolution): Plan & { fits: boolean } {
  const { tolerance, resolution } = settings;
  const { scene, conditions } = method.model;
  // The loudest body decides how many digits the field loses.
  const cancellation = Math.min(MOST_CANCELLATION, ...conditions.map((condition) => condition.cancellation ?? 1));
  const { first, expenses } = method.draft(Math.log(cancellation / tolerance), resolution, budget, neighbour);
  const { fits, unknowns } = expenses[resolution ? 0 : 1];
  const seconds = expenses.map((expense) => expense.seconds);
  const shared = seconds.map((own) => (own > WORTH_STARTING ? own / budget.threads ** THREAD_POWER : own));
  const prediction = {
    unknowns,
    seconds: OVERHEAD + (shared[0] + shared[1]),
    bytes: Math.round(Math.min(budget.memoryBytes, expenses[1].bytes)),
    wavelengths: inWavelengths(sceneExtent(scene), scene.medium),
  };
  return { first, seconds, fits, prediction };
}

function refuse(method: Method, asked: Asked, settings: Settings, budget: Budget, wavelengths: number): never {
  const { scene, wavenumbers } = method.model;
  const { resolution } = settings;
  const bytes = budget.memoryBytes;
  if (resolution) throw new InputError({ code: 'resolution-too-large', resolution, bytes }, 'resolution');
  const waving = method.surfaceWaves.findIndex(Boolean);
  if (waving >= 0 && draft(method.withoutSurfaceWaves(), settings, budget).fits) {
    const ratio = method.surfaceWaves[waving] / wavenumbers[waving];
    throw new InputError({ code: 'surface-waves-too-short', ratio, bytes }, `bodies.${waving}.boundary`);
  }
  const fitsAt = (share: number) =>
    draft(chooseMethod(withWavenumbersScaled(scene, share), asked), settings, budget).fits;
  let [low, high] = [Math.min(1, 0.1 / wavelengths), Math.min(1, MAX_WAVELENGTHS / wavelengths)];
  if (!fitsAt(low)) throw new InputError({ code: 'too-large-at-any-frequency', wavelengths, bytes }, 'tolerance');
  while (high > 1.1 * low) {
    const middle = Math.sqrt(low * high);
    [low, high] = fitsAt(middle) ? [middle, high] : [low, middle];
  }
  const key = settings.frequency ? 'frequency' : 'wavenumber';
  const limit = settings.frequency ? (low * scene.angularFrequency) / (2 * Math.PI) : low * scene.medium.wavenumber.re;
  throw new InputError({ code: 'too-many-wavelengths', wavelengths, share: low, key, limit, bytes }, key);
}

/** @param neighbour a resolution that a similar case needed */
export function plan(method: Method, asked: Asked, settings: Settings, budget: Budget, neighbour?: Resolution): Plan {
  const { scene, wavenumbers } = method.model;
  const wavelengths = Math.max(
    ...scene.bodies.map(({ surface }, body) => (roughMeasures(surface).extent * wavenumbers[body]) / (2 * Math.PI)),
  );
  const drafted = wavelengths < MAX_WAVELENGTHS ? draft(method, settings, budget, neighbour) : undefined;
  if (drafted?.fits) return drafted;
  if (neighbour) return plan(method, asked, settings, budget);
  return refuse(method, asked, { ...settings, resolution: drafted && settings.resolution }, budget, wavelengths);
}

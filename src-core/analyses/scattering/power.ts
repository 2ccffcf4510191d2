// Cross-sections and radiated power, each with an estimate of its error: from the flux through the surfaces, or from
// the far field where that would cancel.
import type { Result, Uncertainty } from '../../case/result';
import { complex, entry, largest, modulus, over } from '../../base/complex';
import type { Changes } from '../../adaptivity/changes';
import { farFieldEnergy, peakFarField } from './far-pattern';
import { type Condition, isDriven } from '../../physics/condition';
import type { Observables } from '../../adaptivity/observables';
import { planeWaveOf } from '../../physics/incident';

const DECIBELS_PER_SHARE = 10 / Math.LN10;
/** The optical theorem is left for the far field's energy when it gives less than this share of its own terms. */
const CANCELLING = 0.2;

/** An integral over the surfaces is one number, which may hardly change between two solves by chance. */
const INTEGRAL_MARGIN = 5;

/** Errors that both solves share, such as round-off in a narrow drive, do not show in their change. */
const LEAST_RELATIVE_ERROR = 1e-10;

interface Estimated<Value> {
  value: Value;
  uncertainty: Uncertainty;
}

const absorbs = (condition: Condition): boolean => condition.absorbs === true;

/** Of ∫ |f|² over all directions, by Cauchy and Schwarz. */
const energyError = (energy: number, { farField, relative }: Changes): number =>
  2 * Math.sqrt(4 * Math.PI * energy) * farField + 4 * Math.PI * farField ** 2 + relative * energy;

export async function crossSections(
  { discrete, probes, integrals }: Observables,
  changes: Changes,
): Promise<Estimated<Result['crossSections']> | undefined> {
  const { field, conditions } = discrete;
  const { efolds } = discrete.resolution;
  const { scene } = field;
  const wave = planeWaveOf(scene);
  const k = scene.medium.wavenumber;
  if (!wave || !modulus(wave.amplitude) || k.im > 0 || scene.ground || conditions.some(isDriven)) return undefined;
  const amplitude = modulus(wave.amplitude);
  const perInflow = conditions.some(absorbs) ? 1 / (k.re * amplitude ** 2) : 0;
  const [absorption, absorptionError] = [perInflow * integrals.inflow, perInflow * INTEGRAL_MARGIN * changes.inflow];
  const perForward = (4 * Math.PI) / k.re;
  const byTheorem = perForward * over(entry(probes, 0), wave.amplitude).im - absorption;
  const cancels = byTheorem < (CANCELLING * perForward * largest(probes)) / amplitude;
  const energy = cancels ? await farFieldEnergy(field, efolds) : undefined;
  const scattering = energy === undefined ? byTheorem : energy / amplitude ** 2;
  const ownError =
    energy === undefined ? (perForward * changes.farField) / amplitude : energyError(energy, changes) / amplitude ** 2;
  return {
    value: { scattering, absorption, extinction: scattering + absorption },
    uncertainty: {
      scattering: ownError + (energy === undefined ? absorptionError : 0),
      absorption: absorptionError,
      extinction: ownError + (energy === undefined ? 0 : absorptionError),
    },
  };
}

export async function radiation(
  { discrete, integrals }: Observables,
  changes: Changes,
): Promise<Estimated<Result['radiation']> | undefined> {
  const { field, conditions } = discrete;
  const { efolds } = discrete.resolution;
  const { scene } = field;
  if (!conditions.some(isDriven)) return undefined;
  const { work, motion, unseenWork, unseenMotion } = integrals;
  const { density, soundSpeed, wavenumber } = scene.medium;
  const open = scene.domain === 'exterior' && wavenumber.im === 0;
  const allEscapes = open && !scene.sources.length && !conditions.some(absorbs);
  const energy = open ? await farFieldEnergy(field, efolds) : undefined;
  const perPower = 2 * density * soundSpeed;
  const isByEnergy = allEscapes && energy !== undefined;
  const power = isByEnergy ? energy / perPower : work.re / 2;
  const powerError = isByEnergy ? energyError(energy, changes) / perPower : (INTEGRAL_MARGIN * changes.activeWork) / 2;
  const value: Result['radiation'] = {
    power,
    powerLevel: power > 0 ? 10 * Math.log10(power / 1e-12) : null,
    directivityIndex: null,
    impedance: null,
  };
  const uncertainty: Uncertainty = { power: Math.max(powerError, LEAST_RELATIVE_ERROR * Math.abs(power)) };
  const spread = energy ?? (allEscapes ? perPower * power : 0);
  if (spread > 0) {
    const { peak, missed } = await peakFarField(
      field,
      Math.min(1e-3, changes.farField / Math.sqrt(spread / 4 / Math.PI)),
    );
    const spreadError = energy === undefined ? perPower * powerError : energyError(energy, changes);
    value.directivityIndex = 10 * Math.log10((4 * Math.PI * peak ** 2) / spread);
    const relativeError = 2 * (missed + changes.farField / peak) + spreadError / spread;
    uncertainty.directivityIndex = DECIBELS_PER_SHARE * Math.max(LEAST_RELATIVE_ERROR, relativeError);
  }
  if (motion > 0 && unseenWork < Infinity) {
    value.impedance = complex((2 * power) / motion, work.im / motion);
    const workError = INTEGRAL_MARGIN * changes.work + unseenWork + (isByEnergy ? Math.abs(2 * power - work.re) : 0);
    uncertainty.impedance =
      (workError + modulus(value.impedance) * (INTEGRAL_MARGIN * changes.motion + unseenMotion)) / motion;
  }
  return { value, uncertainty };
}

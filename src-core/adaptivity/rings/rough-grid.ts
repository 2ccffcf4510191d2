// What a grid needs where a boundary value is rough: to resolve the field that each receiver would make as a source.
import { roughMeasures } from '../../geometry/rough-measures';
import { parameterLength, type Surface } from '../../geometry/surface';
import type { Sizing } from '../../discretization/rings/grids';
import { FILTER_COST, type Roughness } from './roughness';
import type { Singularity } from './singularities';

/** The highest wave that a receiver may ask for, where the waves round a ring couple and where they do not. */
const [MOST_COUPLED_WAVE, MOST_UNCOUPLED_WAVE] = [50, 300];
/** Panels that grading toward all the features may take. */
const MOST_GRADED_PANELS = 70;
/** Bounds are not tight: a panel resolves so many of the cells that they clear. */
const SPANS_A_PANEL = 4;
/** The radiation impedance errs by about the square of the shortest panel over so many times a feature's width. */
const PANEL_TO_WIDTH = 5;
/** Grading for that alone aims at no tighter tolerance. */
const TIGHTEST_IMPEDANCE = 1e-4;

/** Filtered data are smooth as far as the nearest feature; others ripple right under the receiver. */
export function nearPointsAsSingularities(
  surface: Surface,
  { nearPoints, filtered }: Roughness,
  efolds: number,
  uncoupled: boolean,
): Singularity[] {
  const least = (efolds * roughMeasures(surface).extent) / 2 / (uncoupled ? MOST_UNCOUPLED_WAVE : MOST_COUPLED_WAVE);
  return nearPoints.map(({ t, theta, height, clearance }) => {
    const around = Math.max(least, filtered ? clearance / FILTER_COST : height);
    return { t, theta, depths: [around / 2, around] };
  });
}

/** Panels that shrink geometrically toward each place, down to its own depth. */
function graded(surface: Surface, places: { t: number; depth: number }[], steepness: number): Sizing {
  const length = parameterLength(surface);
  const period = surface.topology === 'torus' ? length : Infinity;
  const cuts = new Set([0, length]);
  for (const { t, depth } of places) {
    for (let step = depth / 2; step < length; step *= 1.5)
      for (const cut of [t - step, t + step, t - step + period, t + step - period])
        if (cut > 0 && cut < length) cuts.add(cut);
  }
  const breaks = [...cuts].sort((a, b) => a - b);
  const panelRates = breaks.slice(1).map((end, cell) =>
    places.reduce((most, { t, depth }) => {
      const apart = Math.abs((breaks[cell] + end) / 2 - t);
      return Math.max(most, steepness / (depth + Math.min(apart, period - apart)));
    }, 0),
  );
  return { breaks, panelRates, waves: panelRates.map(() => 0) };
}

const panelCount = ({ breaks, panelRates }: Sizing): number =>
  panelRates.reduce((sum, panelRate, cell) => sum + panelRate * (breaks[cell + 1] - breaks[cell]), 0);

/**
 * Features along rings cost only panels, so the grid resolves them.
 * @param onSurface whether the values on the whole surface are asked for
 */
export function gradedToFeatures(surface: Surface, rough: Roughness, tolerance: number, onSurface: boolean): Sizing {
  const { extent } = roughMeasures(surface);
  const length = parameterLength(surface);
  const rings = [...new Map(rough.detail.features.map(({ t, span }) => [t.toFixed(9), { t, span }])).values()];
  const edges = [0, length, ...rings.filter(({ span }) => !span).map(({ t }) => t)];
  const isSmooth = edges.length === 2;
  const nearest = rough.nearPoints.reduce((least, { clearance }) => Math.min(least, clearance), Infinity);
  const places = rings.map(({ t, span }) => {
    const width = Math.min(0.3, ...edges.map((edge) => (Math.abs(edge - t) > 1e-8 ? Math.abs(edge - t) : Infinity)));
    const forImpedance = PANEL_TO_WIDTH * width * Math.sqrt(Math.max(tolerance, TIGHTEST_IMPEDANCE));
    const forPoints = Math.max(width * tolerance, onSurface ? 0 : (Math.cbrt(tolerance) * nearest) / extent);
    return { t, depth: SPANS_A_PANEL * span || Math.min(forImpedance, forPoints) };
  });
  // Ripple crosses a few panels, and only near points feel it.
  const isNear = onSurface || rough.nearPoints.some(({ height, clearance }) => height < clearance / 2);
  const steepness = isNear && !isSmooth ? 0.6 - Math.log(tolerance) / 20 : 0.6;
  for (let least = 1e-10; ; least *= 4) {
    const kept = new Map(places.map((place) => [Math.round(place.t / least), place]));
    const floored = [...kept.values()].map(({ t, depth }) => ({ t, depth: Math.max(least, depth) }));
    const sizing = floored.length > 4 * MOST_GRADED_PANELS ? undefined : graded(surface, floored, steepness);
    if (sizing && panelCount(sizing) <= MOST_GRADED_PANELS) return sizing;
  }
}

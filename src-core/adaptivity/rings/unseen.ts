// Bounds on what the projection of rough boundary values leaves out. No comparison of two grids shows it.
import { intervalAt } from '../../geometry/surface';
import { NODES, type Panels } from '../../discretization/rings/panels';
import type { BodyData } from '../../physics/boundary-data';
import type { Roughness } from './roughness';

/** A panel holds as much detail as so many even samples, or as the values that its joints leave free. */
const FREE_NODES = 8;
/** A filter begins to act on waves so many times as long as the shortest. */
const FILTER_REACH = 3;

/** Half the shortest wavelength that a panel holds, in metres. */
function spacingOn({ breaks, speeds, ringSpeeds, ringPoints }: Panels, panel: number, rough: Roughness): number {
  const along = (speeds[panel] * (breaks[panel + 1] - breaks[panel])) / Math.min(FREE_NODES, NODES - rough.jointOrders);
  const around = (2 * Math.PI * ringSpeeds[panel]) / ringPoints[panel];
  return rough.axisymmetric ? along : Math.max(along, (rough.filtered ? FILTER_REACH : 1) * around);
}

/** Σ |g - g̃|²/κ dS over the waves left out, at most: a flux q of high wavenumber κ makes the pressure -q/κ. */
export function unseenEnergy(panels: Panels, { projected }: BodyData): number {
  if (!projected) return 0;
  const { misfits, rough } = projected;
  return misfits.reduce((sum, { square }, panel) => sum + (square * spacingOn(panels, panel, rough)) / Math.PI, 0);
}

/**
 * The largest misfit, and the largest product of it and 1/κ, that a point beside a feature may feel.
 * @param everywhere whether every point of the surface is asked for
 */
export function unseenBesideFeatures(
  panels: Panels,
  { projected }: BodyData,
  everywhere: boolean,
): { value: number; integral: number } {
  const unseen = { value: 0, integral: 0 };
  if (!projected) return unseen;
  const { misfits, rough } = projected;
  const blind = rough.nearPoints.flatMap(({ nearest, clearance }) => {
    const panel = nearest ? intervalAt(panels.breaks, nearest.t) : 0;
    // Further away, what the grid cannot hold has faded so far that a finer grid shows the rest.
    return clearance < spacingOn(panels, panel, { ...rough, filtered: false }) ? [panel] : [];
  });
  for (const panel of everywhere ? misfits.keys() : blind) {
    const height = Math.max(...misfits.slice(Math.max(0, panel - 1), panel + 2).map((misfit) => misfit.height));
    unseen.value = Math.max(unseen.value, height);
    unseen.integral = Math.max(unseen.integral, (height * spacingOn(panels, panel, rough)) / Math.PI);
  }
  return unseen;
}

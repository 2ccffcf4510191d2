// Bounds on what the projection of rough boundary values leaves out. No comparison of two grids shows it.
import { jointError } from '../../discretization/rings/joints';
import { NODES, type Panels } from '../../discretization/rings/panels';
import type { Projection } from '../../discretization/rings/projection';
import { intervalAt } from '../../numerics/intervals';
import { type Condition, isDriven } from '../../physics/condition';
import type { Unseen } from '../method';
import type { Roughness } from './roughness';

/** A panel holds as much detail as so many even samples, or as the values that its joints leave free. */
const FREE_NODES = 8;
/** A filter begins to act on waves so many times as long as the shortest. */
const FILTER_REACH = 3;

export interface Misfits {
  misfits: Projection['misfits'];
  rough: Roughness;
}

/** Half the shortest wavelength that a panel holds, in metres. */
function spacingOn({ breaks, speeds, ringSpeeds, ringPoints }: Panels, panel: number, rough: Roughness): number {
  const along = (speeds[panel] * (breaks[panel + 1] - breaks[panel])) / Math.min(FREE_NODES, NODES - rough.jointOrders);
  const around = (2 * Math.PI * ringSpeeds[panel]) / ringPoints[panel];
  return rough.axisymmetric ? along : Math.max(along, (rough.filtered ? FILTER_REACH : 1) * around);
}

/** See `BodyData.projected`. */
export function unseenEnergy(panels: Panels, { misfits, rough }: Misfits): number {
  return misfits.reduce((sum, { square }, panel) => sum + (square * spacingOn(panels, panel, rough)) / Math.PI, 0);
}

export function unseenOn(
  panels: Panels,
  { misfits, rough }: Partial<Misfits>,
  condition: Condition,
  everywhere: boolean,
): Unseen | undefined {
  if (!misfits || !rough) return undefined;
  const unseen: Unseen = {
    value: 0,
    integral: 0,
    clearance: rough.nearPoints.reduce((least, { clearance }) => Math.min(least, clearance), Infinity),
    floors: [[rough.detail.unexplained, 'intricate-formula']],
  };
  if (!rough.graded && isDriven(condition)) {
    const ofJoints = jointError(rough.jointOrders, condition.given?.role === 'flux');
    unseen.floors.push([ofJoints / panels.ringPoints.length ** 2, 'rough-drive']);
  }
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

// Boundary values with steps, kinks or features too narrow for a grid of ordinary size. Such values are projected,
// not sampled, and the grid follows what the receivers can feel.
import type { Complex, Vector } from '../../base/values';
import { distanceToBox, looseBox } from '../../geometry/bounds';
import { closestPoint } from '../../geometry/closest-point';
import { type Detail, detailOf, type Feature } from '../../geometry/detail';
import { type Frame, NORMAL, R } from '../../geometry/frame';
import { roughMeasures } from '../../geometry/rough-measures';
import type { Surface } from '../../geometry/surface';
import { distance } from '../../base/vector';
import { jointOrdersFor } from '../../discretization/rings/joints';
import { dataGrid } from '../../discretization/rings/data-grid';
import type { Sizing } from '../../discretization/rings/grids';
import type { Condition, Given } from '../../physics/condition';
import { waveBandwidth } from '../../numerics/bandwidth';

/** Gauss nodes and equispaced angles make fields converge faster than the density: it needs this share of the digits. */
export const DENSITY_SHARE = 0.6;
/** Samples that resolve a value no better are not trusted to have seen all of it. */
const LOOSEST_TAIL = 1e-3;
/** Unknowns that resolving a value may take, where the waves round a ring couple and where they do not. */
const [MOST_COUPLED, MOST_UNCOUPLED] = [1.2e4, 1e5];
/** The ripple of projected data is faint from the start: a receiver needs this share of the digits from its decay. */
export const RIPPLE_SHARE = 0.7;
/** Beside a feature, filtered data need so many times the waves. */
export const FILTER_COST = 2;

/** A point asked for, near enough to feel the high waves on a body. */
interface NearPoint {
  position: Vector;
  /** Its foot on the surface, and its distance from that. */
  t: number;
  theta: number;
  height: number;
  /** The nearest feature, and the distance from the point over which the value is smooth. */
  nearest?: Feature;
  clearance: number;
}

export interface Roughness {
  detail: Detail;
  /** On a body of revolution, and the same all round each ring. */
  axisymmetric: boolean;
  /** Whether the panels shrink toward the features, as they can where those are rings and no wave couples. */
  graded: boolean;
  /** See `Projecting`. */
  filtered: boolean;
  jointOrders: number;
  nearPoints: NearPoint[];
}

/** How a body's boundary value enters a grid: as rough, or through the sizing that resolves it, or neither. */
export interface DataNeeds {
  rough?: Roughness;
  sizing?: Sizing;
}

export const onFrame =
  ({ value }: Given) =>
  (frame: Frame): Complex =>
    value(frame.vector(R), frame.vector(NORMAL));

function nearPointsOf(
  surface: Surface,
  { features, chart }: Detail,
  points: Vector[],
  axisymmetric: boolean,
): NearPoint[] {
  const reach = roughMeasures(surface).extent;
  const distinct = axisymmetric ? [...new Map(features.map((each) => [each.t.toFixed(9), each])).values()] : features;
  return points
    .filter((position) => distanceToBox(looseBox(surface), position) < reach)
    .map((position) => {
      const foot = closestPoint(surface, position);
      const nearPoint: NearPoint = { position, ...foot, height: Math.abs(foot.distance), clearance: Infinity };
      for (const feature of distinct) {
        if (axisymmetric) chart.at(feature.t, foot.theta);
        const away = distance(position, axisymmetric ? chart.frame.vector(R) : feature.position) + feature.size;
        if (away < nearPoint.clearance) Object.assign(nearPoint, { clearance: away, nearest: feature });
      }
      return nearPoint;
    });
}

/** The waves round a ring that the receivers feel of rough data. A filter pays for points far from any feature. */
function wavesFelt(surface: Surface, nearPoints: NearPoint[], { wavenumber, tolerance }: Setting) {
  const [radius, efolds] = [roughMeasures(surface).extent / 2, -Math.log(tolerance)];
  const wavesAt = (key: 'height' | 'clearance') =>
    nearPoints.reduce(
      (most, nearPoint) => Math.max(most, (RIPPLE_SHARE * efolds * radius) / nearPoint[key]),
      waveBandwidth(wavenumber * radius, efolds),
    );
  return { plain: wavesAt('height'), filtered: FILTER_COST * wavesAt('clearance') };
}

interface Setting {
  points: Vector[];
  wavenumber: number;
  tolerance: number;
  revolution: boolean;
  uncoupled: boolean;
}

export function dataNeeds({ given }: Condition, surface: Surface, setting: Setting): DataNeeds {
  const detail = given && detailOf(given.tape, surface);
  if (!given || !detail) return {};
  const { points, tolerance, revolution, uncoupled } = setting;
  if (!detail.isBroken && !detail.unexplained) {
    const target = Math.min(LOOSEST_TAIL / 3, tolerance ** DENSITY_SHARE);
    const mostEntries = uncoupled ? MOST_UNCOUPLED : MOST_COUPLED;
    const { sizing, tail } = dataGrid(surface, onFrame(given), { target, mostEntries, detail });
    if (tail < LOOSEST_TAIL) return { sizing };
  }
  const axisymmetric = revolution && detail.isAxisymmetric();
  const nearPoints = nearPointsOf(surface, detail, points, axisymmetric);
  const { plain, filtered } = wavesFelt(surface, nearPoints, setting);
  const graded = axisymmetric && uncoupled;
  // Graded panels resolve the value at all but their shortest joints.
  const jointOrders = graded ? 2 : jointOrdersFor(tolerance, given.role !== 'pressure');
  return {
    rough: { detail, axisymmetric, graded, filtered: !axisymmetric && filtered < plain, jointOrders, nearPoints },
  };
}

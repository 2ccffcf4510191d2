import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { gaussLegendre } from '../numerics/gauss-legendre';
import { descend, type SurfacePoint } from './descend';
import { Frame, NORMAL, R } from './frame';
import { reverseSurface } from './pose';
import { asEllipsoid, ellipsoidArea } from './round-shapes';
import { sampleParameters, samplePoint, squaredDistanceFrom, surfaceSamples } from './samples';
import { lowestMinima } from './search';
import type { Surface } from './surface';
import { add, cross, distance, dot, norm, scale, subtract } from '../base/vector';

/** Of the area, the one integrand that is no polynomial; the next halving gains several more digits. */
const AREA_TOLERANCE = 1e-6;

/** Volume (negative when r_t × r_θ points inward), area, and the centroid of the volume. */
export const surfaceMeasures = memoize((surface: Surface): { volume: number; area: number; centroid: Vector } => {
  const ellipsoid = asEllipsoid(surface);
  if (ellipsoid) {
    const [a, b, c] = ellipsoid.axes;
    return {
      volume: ((4 * Math.PI) / 3) * dot(cross(a, b), c),
      area: ellipsoidArea(ellipsoid),
      centroid: ellipsoid.centre,
    };
  }
  const frame = new Frame(surface);
  const { nodes, weights } = gaussLegendre(16);
  const origin = frame.ring(1).at(0).vector(R);

  // Sums are of dS, of (r·n) dS = 3 dV, and of r (r·n) dS = 4 r dV, with r taken from `origin`.
  const addPoints = (sums: Float64Array, count: number, offset: number) => {
    for (let j = 0; j < count; j++) {
      const { values, jacobian } = frame.at((2 * Math.PI * (j + offset)) / count);
      const x = values[R] - origin[0];
      const y = values[R + 1] - origin[1];
      const z = values[R + 2] - origin[2];
      const cone = jacobian * (x * values[NORMAL] + y * values[NORMAL + 1] + z * values[NORMAL + 2]);
      sums[0] += jacobian;
      sums[1] += cone;
      sums[2] += cone * x;
      sums[3] += cone * y;
      sums[4] += cone * z;
    }
  };
  const overPanel = (start: number, end: number): Float64Array => {
    const total = new Float64Array(5);
    const sums = new Float64Array(5);
    for (let node = 0; node < nodes.length; node++) {
      frame.ring((start + end + (end - start) * nodes[node]) / 2);
      // A power of two: an odd count and its double agree, wrongly, on any ring with a centre of symmetry.
      let count = 2 ** Math.ceil(Math.log2(2 * surface.modes + 2));
      addPoints(sums.fill(0), count, 0);
      for (let change = Infinity; change > AREA_TOLERANCE * sums[0] && count < 2048; count *= 2) {
        const coarse = sums[0];
        addPoints(sums, count, 0.5);
        change = Math.abs(sums[0] - 2 * coarse);
      }
      for (let i = 0; i < 5; i++) total[i] += (sums[i] * weights[node] * (end - start) * Math.PI) / count;
    }
    return total;
  };
  const total = new Float64Array(5);
  const integrate = (start: number, end: number, coarse: Float64Array, depth: number): void => {
    const middle = (start + end) / 2;
    const [left, right] = [overPanel(start, middle), overPanel(middle, end)];
    if (depth < 6 && Math.abs(left[0] + right[0] - coarse[0]) > AREA_TOLERANCE * coarse[0]) {
      integrate(start, middle, left, depth + 1);
      integrate(middle, end, right, depth + 1);
    } else for (let i = 0; i < 5; i++) total[i] += left[i] + right[i];
  };
  const { breaks } = surface;
  for (let i = 1; i < breaks.length; i++) integrate(breaks[i - 1], breaks[i], overPanel(breaks[i - 1], breaks[i]), 0);
  const volume = total[1] / 3;
  return { volume, area: total[0], centroid: add(origin, scale([total[2], total[3], total[4]], 1 / (4 * volume))) };
});

/** The surface with r_t × r_θ pointing out of the body. */
export const orientOutward = (surface: Surface): Surface =>
  surfaceMeasures(surface).volume < 0 ? reverseSurface(surface) : surface;

/** The least of weight·|r - origin|²/2 + slope·(r - origin) over the surface. */
function minimize(surface: Surface, origin: Vector, weight: number, slope: Vector): SurfacePoint {
  const samples = surfaceSamples(surface);
  const { points } = samples;
  const objective = (x: number, y: number, z: number) =>
    (weight * (x * x + y * y + z * z)) / 2 + slope[0] * x + slope[1] * y + slope[2] * z;
  const values = samples.reaches.map((_, i) =>
    objective(points[3 * i] - origin[0], points[3 * i + 1] - origin[1], points[3 * i + 2] - origin[2]),
  );
  const frame = new Frame(surface);
  const at = ({ point }: SurfacePoint) => objective(...subtract(point, origin));
  return lowestMinima(surface, samples, values, 16)
    .map((sample) => descend(frame, sampleParameters(samples, sample), origin, weight, slope))
    .reduce((best, other) => (at(other) < at(best) ? other : best));
}

const farthestPoint = (surface: Surface, from: Vector): SurfacePoint => minimize(surface, from, -1, [0, 0, 0]);

/** The point that lies farthest along `direction`. */
export const extremePoint = (surface: Surface, direction: Vector): SurfacePoint =>
  minimize(surface, [0, 0, 0], 0, scale(direction, -1));

/** The least sphere about the centroid that holds the body. */
export const boundingSphere = memoize((surface: Surface): { centre: Vector; radius: number } => {
  const ellipsoid = asEllipsoid(surface);
  if (ellipsoid) return { centre: ellipsoid.centre, radius: Math.max(...ellipsoid.axes.map(norm)) };
  const centre = surfaceMeasures(surface).centroid;
  return { centre, radius: distance(farthestPoint(surface, centre).point, centre) };
});

/** The greatest distance between two points of the surface, to about three digits. */
export const greatestExtent = memoize((surface: Surface): number => {
  const { centre, radius } = boundingSphere(surface);
  if (asEllipsoid(surface)) return 2 * radius;
  const outermost = farthestPoint(surface, centre);
  let ends: Pick<SurfacePoint, 't' | 'theta' | 'point'>[] = [outermost, farthestPoint(surface, outermost.point)];
  let extent = distance(ends[0].point, ends[1].point);
  if (extent > 2 * radius * (1 - 1e-6)) return extent;

  // That pair may be only locally the farthest: try pairs of a few hundred samples, then let the ends slide in turn.
  const samples = surfaceSamples(surface);
  const stride = 2 * Math.floor(samples.reaches.length / 512) + 1;
  for (let a = 0; a < samples.reaches.length; a += stride) {
    const point = samplePoint(samples, a);
    if (distance(point, centre) + radius <= extent) continue;
    const squaredDistance = squaredDistanceFrom(samples, point);
    for (let b = 0; b < a; b += stride) {
      if (squaredDistance(b) <= extent * extent) continue;
      ends = [a, b].map((sample) => ({ ...sampleParameters(samples, sample), point: samplePoint(samples, sample) }));
      extent = Math.sqrt(squaredDistance(b));
    }
  }
  const frame = new Frame(surface);
  for (let hop = 0, last = 0; hop < 50 && extent - last > 1e-6 * extent; hop++) {
    ends = [ends[1], descend(frame, ends[0], ends[1].point, -1)];
    last = hop ? extent : 0;
    extent = distance(ends[0].point, ends[1].point);
  }
  return extent;
});

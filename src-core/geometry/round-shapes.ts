// The ellipsoid and the torus in closed form. They are the commonest bodies, and a small solve should not wait for a fit.
import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { mapSurface } from './pose';
import type { Surface } from './surface';
import { dot, norm, scale, subtract } from '../base/vector';

/** Chebyshev coefficients of cos(ax) and sin(ax), which are ±2 J_n(a) for even and for odd n. */
function waveSeries(a: number, terms: number): { cos: number; sin: number }[] {
  let leading = 1;
  return Array.from({ length: terms }, (_, n) => {
    let bessel = 1;
    for (let k = 16; k > 0; k--) bessel = 1 - (bessel * a * a) / (4 * k * (k + n));
    const value = (n ? 2 : 1) * (n % 4 < 2 ? 1 : -1) * leading * bessel;
    leading *= a / (2 * n + 2);
    return n % 2 ? { cos: 0, sin: value } : { cos: value, sin: 0 };
  });
}

/** One piece of circles about z, from the Chebyshev coefficients of their radius and height. */
function revolve(topology: Surface['topology'], length: number, profile: [radius: number, height: number][]): Surface {
  const coefficients = Float64Array.from(
    profile.flatMap(([radius, height]) => [0, 0, height, radius, 0, 0, 0, radius, 0]),
  );
  return { topology, breaks: Float64Array.of(0, length), terms: profile.length, modes: 1, coefficients };
}

/** With t = π(1 + x)/2, sin t = cos(πx/2) and cos t = -sin(πx/2). */
const UNIT_SPHERE = revolve(
  'sphere',
  Math.PI,
  waveSeries(Math.PI / 2, 18).map(({ cos, sin }) => [cos, 0 - sin]),
);

/** The poles lie on the axis of revolution if there is one, or else on the longest axis. */
export function ellipsoidSurface(semiAxes: Vector): Surface {
  const ofRevolution = [2, 0, 1].find((axis) => semiAxes[(axis + 1) % 3] === semiAxes[(axis + 2) % 3]);
  const polar = ofRevolution ?? semiAxes.indexOf(Math.max(...semiAxes));
  const images = [1, 2, 3].map((turn) => {
    const image: Vector = [0, 0, 0];
    image[(polar + turn) % 3] = semiAxes[(polar + turn) % 3];
    return image;
  });
  return mapSurface(UNIT_SPHERE, images);
}

/** t goes round the tube and θ round z: the radius is R + r cos t and the height -r sin t, with t = π(1 + x). */
export function torusSurface(majorRadius: number, minorRadius: number): Surface {
  const profile = waveSeries(Math.PI, 22).map(({ cos, sin }, n): [number, number] => [
    (n ? 0 : majorRadius) - minorRadius * cos,
    minorRadius * sin,
  ]);
  return revolve('torus', 2 * Math.PI, profile);
}

export interface Ellipsoid {
  centre: Vector;
  /** The semi-axes as vectors: the images of x, y and z on the unit sphere. */
  axes: Vector[];
}

/** Recognizes a posed `ellipsoidSurface`. */
export const asEllipsoid = memoize(({ topology, coefficients }: Surface): Ellipsoid | undefined => {
  const unit = UNIT_SPHERE.coefficients;
  if (topology !== 'sphere' || coefficients.length !== unit.length) return undefined;
  const vectorAt = (at: number): Vector => [coefficients[at], coefficients[at + 1], coefficients[at + 2]];
  const centre = vectorAt(0);
  const axes = [scale(vectorAt(3), 1 / unit[3]), scale(vectorAt(6), 1 / unit[7]), scale(vectorAt(9), 1 / unit[11])];
  const slack = 1e-14 * Math.max(...axes.map(norm));
  const matches = mapSurface(UNIT_SPHERE, axes, centre).coefficients.every(
    (value, at) => Math.abs(value - coefficients[at]) <= slack,
  );
  const isSquare = axes.every(
    (a, i) => Math.abs(dot(a, axes[(i + 1) % 3])) <= 1e-14 * norm(a) * norm(axes[(i + 1) % 3]),
  );
  return matches && isSquare ? { centre, axes } : undefined;
});

/** 4π R_G(a²b², b²c², c²a²), Carlson's integral being summed by the trapezoidal rule in log s. */
export function ellipsoidArea({ axes }: Ellipsoid): number {
  const [a, b, c] = axes.map(norm);
  const largest = Math.max(a * b, b * c, c * a);
  const [x, y, z] = [a * b, b * c, c * a].map((product) => (product / largest) ** 2);
  const step = 0.5;
  let sum = 0;
  for (let u = -40; u < 75; u += step) {
    const s = Math.exp(u);
    sum += (s * s * (x / (s + x) + y / (s + y) + z / (s + z))) / Math.sqrt((s + x) * (s + y) * (s + z));
  }
  return Math.PI * largest * step * sum;
}

/** A vector in the coordinates that make the ellipsoid the unit sphere. */
const reduce = ({ axes: [a, b, c] }: Ellipsoid, vector: Vector): Vector => [
  dot(a, vector) / dot(a, a),
  dot(b, vector) / dot(b, b),
  dot(c, vector) / dot(c, c),
];

/** The factor by which the ellipsoid must grow to reach the point. */
export const ellipsoidLevel = (ellipsoid: Ellipsoid, point: Vector): number =>
  norm(reduce(ellipsoid, subtract(point, ellipsoid.centre)));

/** True when `other` surely lies clear inside or clear outside; false says nothing. */
export function ellipsoidsApart(ellipsoid: Ellipsoid, other: Ellipsoid): boolean {
  const axes = other.axes.map((axis) => reduce(ellipsoid, axis));
  // Gershgorin's bound on its longest semi-axis in the reduced coordinates.
  const radius = Math.sqrt(Math.max(...axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))));
  return Math.abs(ellipsoidLevel(ellipsoid, other.centre) - 1) > radius + 1e-3;
}

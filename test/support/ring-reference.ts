// Ring integrals by adaptive quadrature of the kernels as they are defined, with the geometry in double-double.
import { shapeSurface } from '../../src-core/case/shapes';
import { ringLength, type Surface } from '../../src-core/geometry/surface';
import { intervalAt } from '../../src-core/numerics/intervals';
import { gaussLegendre } from '../../src-core/numerics/gauss-legendre';
import type { RingOperator } from '../../src-core/discretization/rings/recurrence/ring-recurrence';
import { long, minus, plus, times, type Long } from './double-double';

const AXES = [0, 1, 2];
const dot = (a: Long[], b: Long[]): Long => AXES.map((i) => times(a[i], b[i])).reduce(plus);
const cross = (a: Long[], b: Long[]): Long[] =>
  AXES.map((i) => minus(times(a[(i + 1) % 3], b[(i + 2) % 3]), times(a[(i + 2) % 3], b[(i + 1) % 3])));

type Turn = [cos: Long, sin: Long];

/** A point of the unit circle, exactly on it, at this angle to rounding. */
function turn(angle: number): Turn {
  const [cos, sin] = [long(Math.cos(angle)), long(Math.sin(angle))];
  const excess = minus(plus(times(cos, cos), times(sin, sin)), long(1))[0];
  const shrink = minus(long(1), long(excess / 2));
  return [times(cos, shrink), times(sin, shrink)];
}

const compose = ([a, b]: Turn, [c, d]: Turn): Turn => [minus(times(a, c), times(b, d)), plus(times(a, d), times(b, c))];

/** Fourier series of r and r_t at t + offset, the sum being taken exactly. */
function longRing(surface: Surface, t: number, offset: number): { ring: Long[]; slope: Long[] } {
  const { breaks, terms, coefficients } = surface;
  const laps = surface.topology === 'torus' ? Math.floor((t + offset) / (2 * Math.PI)) : 0;
  const place = minus(plus(long(t), long(offset)), long(2 * Math.PI * laps));
  const piece = intervalAt(breaks, place[0]);
  const stretch = long(2 / (breaks[piece + 1] - breaks[piece]));
  const x = minus(times(minus(place, long(breaks[piece])), stretch), long(1));
  const twice = plus(x, x);
  // T_j' = j U_{j-1}
  const [T, U] = [
    [long(1), x],
    [long(0), long(1)],
  ];
  for (let j = 2; j < terms; j++) for (const f of [T, U]) f.push(minus(times(twice, f[j - 1]), f[j - 2]));
  const length = ringLength(surface);
  const series = (basis: Long[]) =>
    Array.from({ length }, (_, i) =>
      basis
        .slice(0, terms)
        .map((f, j) => times(f, long(coefficients[(piece * terms + j) * length + i])))
        .reduce(plus),
    );
  return { ring: series(T), slope: series(U.map((u, j) => times(times(u, long(j)), stretch))) };
}

/** A series and its derivative in θ. */
function evaluate(series: Long[], angle: Turn): { point: Long[]; tangent: Long[] } {
  const point = series.slice(0, 3);
  const tangent = AXES.map(() => long(0));
  for (let m = 1, wave = angle; 6 * m < series.length; m++, wave = compose(wave, angle)) {
    for (const i of AXES) {
      const [even, odd] = [series[6 * m - 3 + i], series[6 * m + i]];
      point[i] = plus(point[i], plus(times(even, wave[0]), times(odd, wave[1])));
      tangent[i] = plus(tangent[i], times(long(m), minus(times(odd, wave[0]), times(even, wave[1]))));
    }
  }
  return { point, tangent };
}

function frame({ ring, slope }: ReturnType<typeof longRing>, angle: Turn) {
  const { point, tangent } = evaluate(ring, angle);
  return { point, normal: cross(evaluate(slope, angle).point, tangent) };
}

export interface RingPlace {
  surface: Surface;
  t: number;
  offset: number;
  theta: number;
}

const OPERATORS = ['S', 'K', 'Kp'] as const;
/** A panel is accepted when halving changes it by less than this share of ∫|kernel|; the halves are far better. */
const AGREEMENT = 1e-11;

/**
 * ∫ kernel exp(imθs) dθs for each operator, as re, im pairs for m = -highest … highest; see `RingOperator` for the kernels.
 * The wavenumber is k + i·loss.
 * Pieces of a surface meet only to rounding, so K and Kp mean little across a break at offsets below about 1e-2.
 */
export function referenceIntegrals(
  place: RingPlace,
  k: number,
  highest: number,
  loss = 0,
): Record<RingOperator, Float64Array> {
  const { surface, t, offset, theta } = place;
  const origin = turn(theta);
  const target = frame(longRing(surface, t, 0), origin);
  const source = longRing(surface, t, offset);
  const { nodes, weights } = gaussLegendre(20);
  const length = 4 * highest + 2;

  function panel(start: number, end: number) {
    const sums = OPERATORS.map(() => new Float64Array(length));
    const masses = [0, 0, 0];
    nodes.forEach((node, i) => {
      const angle = compose(origin, turn((start + end + (end - start) * node) / 2));
      const { point, normal } = frame(source, angle);
      const d = AXES.map((axis) => minus(point[axis], target.point[axis]));
      const rho = Math.sqrt(dot(d, d)[0]);
      const weight = (weights[i] * (end - start) * Math.exp(-loss * rho)) / (4 * Math.PI * rho);
      const [cos, sin] = [weight * Math.cos(k * rho), weight * Math.sin(k * rho)];
      const radial = 1 + loss * rho;
      const dipole = (height: number) =>
        [radial * cos + k * rho * sin, radial * sin - k * rho * cos].map((part) => (part * height) / rho ** 2);
      [[cos, sin], dipole(-dot(normal, d)[0]), dipole(dot(target.normal, d)[0])].forEach(([re, im], operator) => {
        masses[operator] += Math.hypot(re, im);
        addWaves(sums[operator], re, im, angle[0][0], angle[1][0]);
      });
    });
    return { sums, masses };
  }

  const [S, K, Kp] = OPERATORS.map(() => new Float64Array(length));
  function refine(start: number, end: number, whole: ReturnType<typeof panel>): void {
    const middle = (start + end) / 2;
    const [left, right] = [panel(start, middle), panel(middle, end)];
    const agree = whole.sums.every((sum, o) =>
      sum.every((value, i) => Math.abs(left.sums[o][i] + right.sums[o][i] - value) <= AGREEMENT * whole.masses[o]),
    );
    if (agree) {
      [S, K, Kp].forEach((total, o) => total.forEach((_, i) => (total[i] += left.sums[o][i] + right.sums[o][i])));
    } else {
      if (end - start < 1e-14) throw new Error('The reference quadrature does not converge');
      refine(start, middle, left);
      refine(middle, end, right);
    }
  }
  refine(-Math.PI, 0, panel(-Math.PI, 0));
  refine(0, Math.PI, panel(0, Math.PI));
  return { S, K, Kp };
}

/** Adds (re + i im) (cos + i sin)^m for every m. */
function addWaves(sum: Float64Array, re: number, im: number, cos: number, sin: number): void {
  const centre = sum.length / 2 - 1;
  for (let at = 0, c = 1, s = 0; at <= centre; at += 2) {
    sum[centre + at] += re * c - im * s;
    sum[centre + at + 1] += re * s + im * c;
    if (at > 0) {
      sum[centre - at] += re * c + im * s;
      sum[centre - at + 1] += im * c - re * s;
    }
    const next = c * cos - s * sin;
    s = s * cos + c * sin;
    c = next;
  }
}

/** Largest difference of two lists of complex numbers, over the largest of the second. */
export function ringError(actual: Float64Array, expected: Float64Array): number {
  let [error, largest] = [0, 0];
  for (let i = 0; i < expected.length; i += 2) {
    error = Math.max(error, Math.hypot(actual[i] - expected[i], actual[i + 1] - expected[i + 1]));
    largest = Math.max(largest, Math.hypot(expected[i], expected[i + 1]));
  }
  return error / largest;
}

/** b, the imaginary part of the root of ρ²(θs) nearest the real axis: Newton's method from many starts. */
export function rootHeight({ surface, t, offset, theta }: RingPlace): number {
  const { ring } = longRing(surface, t, offset);
  const here = evaluate(longRing(surface, t, 0).ring, turn(theta)).point;
  const centre = AXES.map((i) => minus(ring[i], here[i])[0]);

  /** ρ² over its derivative at a + ib. */
  function newtonStep(a: number, b: number): [number, number] {
    let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
    for (const i of AXES) {
      let [x, y, u, v] = [centre[i], 0, 0, 0];
      for (let m = 1; m <= surface.modes; m++) {
        const [even, odd] = [ring[6 * m - 3 + i][0], ring[6 * m + i][0]];
        const along = even * Math.cos(m * a) + odd * Math.sin(m * a);
        const across = odd * Math.cos(m * a) - even * Math.sin(m * a);
        x += along * Math.cosh(m * b);
        y += across * Math.sinh(m * b);
        u += m * across * Math.cosh(m * b);
        v -= m * along * Math.sinh(m * b);
      }
      re += x * x - y * y;
      im += 2 * x * y;
      slopeRe += 2 * (x * u - y * v);
      slopeIm += 2 * (x * v + y * u);
    }
    const size = slopeRe ** 2 + slopeIm ** 2;
    return [(re * slopeRe + im * slopeIm) / size, (im * slopeRe - re * slopeIm) / size];
  }

  let nearest = Infinity;
  for (let start = 0; start < 24; start++) {
    let [a, b] = [theta + (start * Math.PI) / 12, [0.1, 1, 3][start % 3]];
    for (let iteration = 0; iteration < 60; iteration++) {
      const [da, db] = newtonStep(a, b);
      [a, b] = [a - da, b - db];
      if (Math.hypot(da, db) < 1e-5 * Math.abs(b)) {
        nearest = Math.min(nearest, Math.abs(b));
        break;
      }
    }
  }
  return nearest;
}

export interface RingConfiguration extends RingPlace {
  name: 'ellipsoid' | 'bean' | 'wigglyTorus' | 'twistedTorus';
  b: number;
}

const CLOSE_HEIGHTS = [1e-6, 1e-4, 3e-3, 0.03, 0.2];
/** t, θ and the sign of the offset: beside a pole, and on the outer and inner sides of a torus. */
const TARGETS = [
  [0.06, 0.7, 1],
  [1.21, 2.9, -1],
  [2.47, 5.1, 1],
];
/** t, θ and offset. A ring beside a pole gives b = 3; on the tori b ends where the ring lies across the hole. */
const DISTANT = {
  sphere: [
    [1.9, 4, -0.8],
    [0.9, 1, -0.7],
    [0.9, 1, -0.87],
    [2.1, 2.2, 1.01],
  ],
  torus: [
    [0.1, 4, -0.3],
    [5.9, 1, 0.9],
    [0.2, 0.1, 3],
    [1.3, 3, -2.5],
  ],
};

/** Pairs of a target and a ring on the paper's four surfaces, with b from 1e-6 to beyond 3. */
export function ringConfigurations(): RingConfiguration[] {
  return (['ellipsoid', 'bean', 'wigglyTorus', 'twistedTorus'] as const).flatMap((name) => {
    const surface = shapeSurface(name === 'ellipsoid' ? { type: name, semiAxes: [1, 2, 3] } : { type: name });
    const close = TARGETS.flatMap(([t, theta, sign]) =>
      CLOSE_HEIGHTS.map((b) => {
        const probe = { surface, t, theta, offset: sign * 1e-5 };
        return { ...probe, offset: (probe.offset * b) / rootHeight(probe) };
      }),
    );
    const distant = DISTANT[surface.topology].map(([t, theta, offset]) => ({ surface, t, theta, offset }));
    return [...close, ...distant].map((place) => ({ ...place, name, b: rootHeight(place) }));
  });
}

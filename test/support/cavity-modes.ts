// Eigenvalues of cavities by methods that share nothing with the boundary integrals.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { bessel, hankel } from './spherical-functions';
import { Wide } from './wide-complex';

export type Wall = 'soft' | 'hard';

/** j_n(kr) and y_n(kr) on a soft wall, or their slopes on a hard one. */
function onWall(n: number, k: number, radius: number, wall: Wall): [j: number, y: number] {
  const [j, h] = [bessel, hankel].map((radial) =>
    radial(Wide.of(k), radius, n + 1)[n][wall === 'soft' ? 'value' : 'slope'].complex(),
  );
  return [j.re, h.im];
}

/** The wavenumbers below `highest` of a unit sphere, with a concentric core if one is given, and their degrees n. */
export function sphereModes(wall: Wall, highest: number, core?: { radius: number; wall: Wall }) {
  const found: { wavenumber: number; degree: number }[] = [];
  for (let degree = 0; degree < highest; degree++) {
    const sign = (k: number) => {
      const [j, y] = onWall(degree, k, 1, wall);
      const [coreJ, coreY] = core ? onWall(degree, k, core.radius, core.wall) : [0, 1];
      return Math.sign(j * coreY - y * coreJ);
    };
    for (let start = 0.1; start < highest; start += 0.1) {
      let [low, high] = [start, Math.min(highest, start + 0.1)];
      if (sign(low) === sign(high)) continue;
      while (high - low > 1e-14 * high) {
        const middle = (low + high) / 2;
        [low, high] = sign(middle) === sign(low) ? [middle, high] : [low, middle];
      }
      found.push({ wavenumber: low, degree });
    }
  }
  return found.sort((a, b) => a.wavenumber - b.wavenumber);
}

type Term = [factor: number, powers: number[]];

const oddProduct = (n: number): number => (n < 2 ? 1 : n * oddProduct(n - 2));

/** ∫ f g over the unit ball, over 4π, for polynomials whose product is even in each coordinate. */
function overBall(f: Term[], g: Term[]): number {
  let sum = 0;
  for (const [a, own] of f)
    for (const [b, other] of g) {
      const [p, q, r] = own.map((power, axis) => power + other[axis]);
      sum += (a * b * oddProduct(p - 1) * oddProduct(q - 1) * oddProduct(r - 1)) / oddProduct(p + q + r + 3);
    }
  return sum;
}

const raised = (powers: number[], axis: number, by: number) => powers.with(axis, powers[axis] + by);
const slope = (f: Term[], axis: number): Term[] =>
  f.flatMap(([a, powers]): Term[] => (powers[axis] ? [[a * powers[axis], raised(powers, axis, -1)]] : []));

/** An ellipsoid's wavenumbers by Rayleigh and Ritz, with polynomials of each parity on the ball that it is stretched from. */
export function ellipsoidModes(semiAxes: number[], wall: Wall, highest: number): number[] {
  const [axes, evenDegrees] = [[0, 1, 2], 6];
  const found = Array.from({ length: 8 }, (_, parity) => {
    const basis: Term[][] = [];
    for (let i = 0; i <= evenDegrees; i++)
      for (let j = 0; i + j <= evenDegrees; j++)
        for (let k = 0; i + j + k <= evenDegrees; k++) {
          const powers = [i, j, k].map((half, axis) => 2 * half + ((parity >> axis) & 1));
          // Times 1 - r², to vanish on a soft wall.
          const rim = wall === 'soft' ? axes.map((axis): Term => [-1, raised(powers, axis, 2)]) : [];
          basis.push([[1, powers], ...rim]);
        }
    const gram = (polynomials: Term[][]) => new Matrix(polynomials.map((f) => polynomials.map((g) => overBall(f, g))));
    const stiffness = axes
      .map((axis) => gram(basis.map((f) => slope(f, axis))).div(semiAxes[axis] ** 2))
      .reduce((sum, own) => sum.add(own));
    const mass = gram(basis);
    const whiten = inverse(new CholeskyDecomposition(mass.add(mass.transpose()).div(2)).lowerTriangularMatrix);
    const reduced = whiten.mmul(stiffness).mmul(whiten.transpose());
    return new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).realEigenvalues.map(Math.sqrt);
  });
  return found
    .flat()
    .filter((k) => k > 1e-3 && k < highest)
    .sort((a, b) => a - b);
}

// A result's derived quantities against those of an exact field.
import type { Result } from '../../src-core/case/result';
import type { Scene } from '../../src-core/scene/scene';
import type { Complex, Vector } from '../../src-core/base/values';
import { Frame, NORMAL, R } from '../../src-core/geometry/frame';
import { add, normalize, scale } from '../../src-core/base/vector';
import { complex, minus, modulus, over, plus, scaled, times, ZERO } from '../../src-core/base/complex';
import { sphereRule, spiralDirections } from '../../src-core/numerics/directions';
import { gaussLegendre } from '../../src-core/numerics/gauss-legendre';
import type { Exact } from './exact-cases';

/** Of an exact value. */
const ROUND_OFF = 1e-12;

/** ∫ p v* dS and ∫ |v|² dS, with so many panels of 16 rings and eight times as many points a ring. */
function surfaceSums(scene: Scene, exact: Exact, panels: number): { work: Complex; motion: number } {
  const { nodes, weights } = gaussLegendre(16);
  let [work, motion] = [ZERO, 0];
  for (const [body, { surface }] of scene.bodies.entries()) {
    const toward = scene.domain === 'interior' && body === 0 ? -1 : 1;
    const iOmegaRho = complex(0, toward * scene.angularFrequency * scene.medium.density);
    const frame = new Frame(surface);
    const { breaks } = surface;
    for (let piece = 1; piece < breaks.length; piece++) {
      const length = breaks[piece] - breaks[piece - 1];
      const count = Math.ceil((panels * length) / breaks[breaks.length - 1]);
      for (let i = 0; i < 16 * count; i++) {
        frame.ring(breaks[piece - 1] + (length * ((i >> 4) + (1 + nodes[i % 16]) / 2)) / count);
        for (let j = 0; j < 8 * panels; j++) {
          const point = frame.at((Math.PI * j) / 4 / panels).vector(R);
          const slope = exact
            .gradient(point)
            .reduce((sum, part, axis) => plus(sum, scaled(part, frame.values[NORMAL + axis])), ZERO);
          const velocity = over(slope, iOmegaRho);
          const weight = (frame.jacobian * weights[i % 16] * length * Math.PI) / count / 8 / panels;
          work = plus(work, scaled(times(exact.pressure(point), complex(velocity.re, -velocity.im)), weight));
          motion += weight * modulus(velocity) ** 2;
        }
      }
    }
  }
  return { work, motion };
}

/** By quadrature, refined until it is well within `wanted` or too dear. */
function radiationByQuadrature(scene: Scene, exact: Exact, wanted: number) {
  for (let panels = 6, last = surfaceSums(scene, exact, 4); ; panels = Math.round(1.6 * panels)) {
    const own = surfaceSums(scene, exact, panels);
    const impedance = scaled(own.work, 1 / own.motion);
    const change = modulus(minus(own.work, last.work)) / modulus(own.work) + Math.abs(1 - last.motion / own.motion);
    if (change < wanted / 10 || panels > 40)
      return {
        power: own.work.re / 2,
        powerError: change * modulus(own.work),
        impedance,
        error: change * modulus(impedance),
      };
    last = own;
  }
}

function directivityIndex(scene: Scene, farField: (toward: Vector) => Complex, extent: number): number {
  const sizeAt = (toward: Vector) => (scene.ground && toward[2] < 0 ? 0 : modulus(farField(toward)));
  const degree = Math.ceil(1.3 * scene.medium.wavenumber.re * extent) + 20;
  const { directions, weights } = sphereRule(degree);
  const energy = directions.reduce((sum, toward, i) => sum + weights[i] * sizeAt(toward) ** 2, 0);
  const starts = spiralDirections(2 * degree * degree, !!scene.ground).map((toward) => ({
    toward,
    size: sizeAt(toward),
  }));
  const moves = spiralDirections(14);
  const peaks = starts
    .sort((a, b) => b.size - a.size)
    .slice(0, 12)
    .map(({ toward, size }) => {
      for (let step = 2 / degree, round = 0; step > 1e-7 && round < 200; round++) {
        const before = size;
        for (const move of moves) {
          const next = normalize(add(toward, scale(move, step)));
          const own = sizeAt(next);
          if (own > size) [toward, size] = [next, own];
        }
        if (size < before * (1 + 1e-13)) step /= 2;
      }
      return size;
    });
  return 10 * Math.log10((4 * Math.PI * Math.max(...peaks) ** 2) / energy);
}

/** Each derived quantity's error over its stated uncertainty, or for a volume over the tolerance. */
export function derivedErrors(scene: Scene, result: Result, exact: Exact): Record<string, number> {
  const { crossSections, radiation, uncertainty = {}, bodies, tolerance } = result;
  const errors: Record<string, number> = {};
  const compare = (key: keyof typeof uncertainty, error: number, slack: number) =>
    (errors[key] = error <= slack ? 0 : (error - slack) / (uncertainty[key] ?? NaN));
  if (exact.volume) errors.volume = Math.abs(bodies[0].volume / exact.volume - 1) / tolerance;
  if (crossSections && exact.crossSections) {
    const expected = exact.crossSections();
    for (const key of ['scattering', 'absorption', 'extinction'] as const)
      compare(key, Math.abs(crossSections[key] - expected[key]), 1e3 * ROUND_OFF * expected.extinction);
  }
  const inside = new Frame(scene.bodies[0].surface).ring(1).at(0).vector(R);
  if (!radiation || !(exact.radiation || exact.gradient(inside).length)) return errors;
  const wanted = (uncertainty.impedance ?? 0) / modulus(radiation.impedance ?? ZERO);
  const expected = { powerError: 0, ...(exact.radiation?.() ?? radiationByQuadrature(scene, exact, wanted)) };
  compare(
    'power',
    Math.abs(radiation.power - expected.power),
    expected.powerError + ROUND_OFF * Math.abs(expected.power),
  );
  if (radiation.impedance) {
    const error = expected.impedance ? modulus(minus(radiation.impedance, expected.impedance)) : Infinity;
    compare('impedance', error, expected.error + ROUND_OFF * modulus(radiation.impedance));
  }
  const extent = Math.max(
    ...scene.bodies.map(({ surface }) => 2 * Math.hypot(...new Frame(surface).ring(1).at(0).vector(R))),
  );
  if (radiation.directivityIndex !== null && exact.farField && scene.medium.wavenumber.re * extent < 300) {
    const expected = directivityIndex(scene, exact.farField, extent);
    compare('directivityIndex', Math.abs(radiation.directivityIndex - expected), 1e-9);
  }
  return errors;
}

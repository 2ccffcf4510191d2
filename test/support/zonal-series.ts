// A sphere at the origin driven by values that each depend on the angle from one axis, as Legendre series.
import type { Complex, Vector } from '../../src-core/base/values';
import { dot, norm, normalize } from '../../src-core/base/vector';
import { complex, I, minus, modulus, ONE, over, plus, scaled, times, ZERO, wave } from '../../src-core/base/complex';
import { gaussLegendre, legendreValues } from '../../src-core/numerics/gauss-legendre';

/** Σ coefficients_n P_n(axis·x/|x|) */
interface Zonal {
  axis: Vector;
  coefficients: Float64Array;
}

/** Of the function that is 1 where the cosine exceeds `edge`. */
export function capCoefficients(edge: number, count: number): Float64Array {
  const p = legendreValues(edge, count + 1);
  return Float64Array.from({ length: count }, (_, n) => ((n ? p[n - 1] : 1) - p[n + 1]) / 2);
}

/** Nodes and weights in the cosine, for polynomials of this degree between two angles. */
export function zoneRule(from: number, to: number, degree: number): { cosine: number; weight: number }[] {
  const parts = Math.ceil(((to - from) * degree) / 40) + 2;
  const { nodes, weights } = gaussLegendre(24);
  return Array.from({ length: parts * 24 }, (_, i) => {
    const angle = from + ((to - from) * (Math.floor(i / 24) + (1 + nodes[i % 24]) / 2)) / parts;
    return { cosine: Math.cos(angle), weight: (Math.sin(angle) * weights[i % 24] * (to - from)) / 2 / parts };
  });
}

/** Of a function of the cosine that is smooth between two angles, and 0 elsewhere. */
export function zoneCoefficients(f: (cosine: number) => number, from: number, to: number, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (const { cosine, weight } of zoneRule(from, to, count)) {
    const value = weight * f(cosine);
    legendreValues(cosine, count).forEach((p, n) => (sums[n] += (n + 0.5) * value * p));
  }
  return sums;
}

/** h_{n+1}(x)/h_n(x), which unlike h_n itself never overflows. */
function hankelRatios(x: number, count: number): Complex[] {
  const ratios = [complex(1 / x, -1)];
  for (let n = 1; n < count; n++) ratios.push(minus(complex((2 * n + 1) / x), over(ONE, ratios[n - 1])));
  return ratios;
}

/** The outgoing waves of a sphere, each scaled to be 1 on it. */
export class OutgoingWaves {
  /** ∂/∂r on the sphere. */
  readonly slopes: Complex[];
  /** Far fields. */
  readonly far: Complex[];
  private readonly ratios: Complex[];

  constructor(
    private readonly k: number,
    private readonly radius: number,
    count: number,
  ) {
    this.ratios = hankelRatios(k * radius, count);
    this.slopes = this.ratios.map((ratio, n) => minus(complex(n / radius), scaled(ratio, k)));
    this.far = [scaled(wave(complex(k), -radius), radius)];
    for (let n = 1; n < count && modulus(this.far[n - 1]) > 1e-30 * radius; n++)
      this.far.push(over(this.far[n - 1], times(I, this.ratios[n - 1])));
  }

  at(r: number): Complex[] {
    const { k, radius, ratios } = this;
    const values = [scaled(wave(complex(k), r - radius), radius / r)];
    hankelRatios(k * r, ratios.length - 1).forEach((ratio, n) => values.push(times(values[n], over(ratio, ratios[n]))));
    return values;
  }
}

/** Σ terms_n P_n(cosine). A taper over the upper half sums the slow series of a step, away from the step itself. */
export function legendreSum(terms: Complex[], cosine: number, tapered = false): Complex {
  const p = legendreValues(Math.max(-1, Math.min(1, cosine)), terms.length);
  return terms.reduce((sum, term, n) => {
    const x = Math.max(1e-9, (2 * n) / terms.length - 1);
    return plus(sum, scaled(term, tapered ? p[n] / (1 + Math.exp(2 / (1 - x) - 2 / x)) : p[n]));
  }, ZERO);
}

export interface DrivenSphere {
  wavenumber: number;
  radius: number;
  medium: { density: number; soundSpeed: number };
  type: 'pressure' | 'velocity';
  /** All of one length. */
  parts: Zonal[];
}

export function drivenSphere({ wavenumber, radius, medium, type, parts }: DrivenSphere) {
  const count = parts[0].coefficients.length;
  const waves = new OutgoingWaves(wavenumber, radius, count);
  const iOmegaRho = complex(0, wavenumber * medium.soundSpeed * medium.density);
  const impedances = waves.slopes.map((slope) => over(iOmegaRho, slope));
  const pressureOf = (n: number) => (type === 'pressure' ? ONE : impedances[n]);
  const total = (factors: Complex[], toward: Vector, tapered: boolean) =>
    parts.reduce((sum, { axis, coefficients }) => {
      const terms = factors.map((factor, n) => scaled(times(factor, pressureOf(n)), coefficients[n]));
      return plus(sum, legendreSum(terms, dot(axis, normalize(toward)), tapered));
    }, ZERO);
  // The mean square of each degree's part, by the addition theorem.
  const squares = new Float64Array(count);
  for (const a of parts)
    for (const b of parts)
      legendreValues(a === b ? 1 : dot(a.axis, b.axis), count).forEach((p, n) => {
        squares[n] += (a.coefficients[n] * b.coefficients[n] * p) / (2 * n + 1);
      });
  const sums = (end: number) => {
    let [work, motion] = [ZERO, 0];
    for (let n = 0; n < end; n++) {
      const square = squares[n] / (type === 'pressure' ? modulus(impedances[n]) ** 2 : 1);
      work = plus(work, scaled(impedances[n], square));
      motion += square;
    }
    return { work, motion };
  };
  return {
    pressure: (point: Vector) => total(waves.at(Math.max(radius, norm(point))), point, true),
    gradient: (): Complex[] => [],
    farField: (toward: Vector) => total(waves.far, toward, false),
    /** What a step's series lacks falls like 1/N in the motion and like 1/N² in the work. */
    radiation(stepped: boolean) {
      const impedanceTo = (end: number) => {
        const [whole, half] = [sums(end), sums(end >> 1)];
        if (!stepped) return scaled(whole.work, 1 / whole.motion);
        const work = scaled(minus(scaled(whole.work, 4), half.work), 1 / 3);
        return scaled(work, 1 / (2 * whole.motion - half.motion));
      };
      const impedance = impedanceTo(count);
      const error = Math.max(
        ...[0.7, 0.83].map((share) => modulus(minus(impedance, impedanceTo(Math.round(share * count))))),
      );
      const power = 2 * Math.PI * radius * radius * sums(count).work.re;
      return { power, impedance: stepped && type === 'pressure' ? null : impedance, error: 3 * error };
    },
  };
}

// Exact fields of a sphere at the origin, as series in P_n(cos angle from an axis). Time factor exp(-iωt).
import type { Complex, Vector } from '../../src-core/base/values';
import { dot, norm, normalize, scale, subtract } from '../../src-core/base/vector';
import { bessel, hankel, legendre, type Radial } from './spherical-functions';
import { I, ONE, powerOfI, Wide, ZERO, type Scalar } from './wide-complex';

/** `impedance` is pressure over velocity into the wall; `omegaDensity` is ωρ of the fluid that touches it. */
export type Wall = { type: 'soft' | 'hard' } | { type: 'impedance'; impedance: Scalar; omegaDensity: number };
/** `densityRatio` is over the density of the outermost medium. */
type Fluid = { type: 'fluid'; wavenumber: Scalar; densityRatio: number };
export type Layer = { radius: number } & (Wall | Fluid);

/** A exp(ikr)/r about `position`. */
export type PointSource = { type: 'point'; position: Vector; amplitude?: Scalar };
/** A plane wave is A exp(ik d·x). */
export type Source = PointSource | { type: 'plane'; direction: Vector; amplitude?: Scalar };

/** Total pressure. NaN where there is no fluid; a point on an interface counts as on the source's side. */
export interface Field {
  pressure(point: Vector): Complex;
  gradient(point: Vector): Complex[];
}

export interface ExteriorField extends Field {
  /** f, where the scattered pressure tends to f exp(ikr)/r. */
  farField(direction: Vector): Complex;
}

export interface ScatteredField extends ExteriorField {
  /** For a plane wave in a lossless medium. */
  crossSections(): { scattering: number; extinction: number; absorption: number };
}

/** Points within this relative distance of a surface lie on it. */
const ON_SURFACE = 1e-12;
const NO_FLUID: Complex = { re: NaN, im: NaN };

/** Σ (regular_n j_n(kr) + outgoing_n h_n(kr)) P_n for inner ≤ r ≤ outer, plus the field of `source`. */
interface Region {
  k: Wide;
  inner: number;
  outer: number;
  regular?: Wide[];
  outgoing?: Wide[];
  source?: Source;
}

/** Pressure, then its three derivatives. */
function incident(source: Source, k: Wide, point: Vector): Wide[] {
  const amplitude = Wide.of(source.amplitude ?? 1);
  if (source.type === 'plane') {
    const direction = normalize(source.direction);
    const value = amplitude.times(Wide.cis(k.times(dot(direction, point))));
    return [value, ...direction.map((part) => value.times(I).times(k).times(part))];
  }
  const away = subtract(point, source.position);
  const r = norm(away);
  const value = amplitude.times(Wide.cis(k.times(r))).times(1 / r);
  const slope = value.times(I.times(k).minus(new Wide(1 / r)));
  return [value, ...away.map((part) => slope.times(part / r))];
}

function fieldOf(regions: Region[], axis: Vector): Field {
  function evaluate(point: Vector): Complex[] {
    const length = norm(point);
    const region = regions.find(
      ({ inner, outer }) => length >= inner * (1 - ON_SURFACE) && length <= outer * (1 + ON_SURFACE),
    );
    if (!region) return [NO_FLUID, NO_FLUID, NO_FLUID, NO_FLUID];
    const { k, regular, outgoing, source } = region;
    const r = Math.max(length, 1e-30 / k.abs());
    const unit = length > 0 ? normalize(point) : axis;
    let [value, radial, angular] = [ZERO, ZERO, ZERO];
    for (const [weights, functions] of [[regular, bessel] as const, [outgoing, hankel] as const]) {
      if (!weights) continue;
      const angles = legendre(axis, unit, weights.length);
      functions(k, r, weights.length).forEach((f, n) => {
        value = value.plus(weights[n].times(f.value).times(angles[n].value));
        radial = radial.plus(weights[n].times(f.slope).times(angles[n].value));
        angular = angular.plus(weights[n].times(f.value).times(angles[n].slope / r));
      });
    }
    const across = subtract(axis, scale(unit, dot(axis, unit)));
    const series = [value, ...unit.map((part, i) => radial.times(part).plus(angular.times(across[i])))];
    const direct = source && incident(source, k, point);
    return series.map((part, i) => part.plus(direct?.[i] ?? ZERO).complex());
  }
  return { pressure: (point) => evaluate(point)[0], gradient: (point) => evaluate(point).slice(1) };
}

/** h_n(kr) tends to (-i)^(n+1) exp(ikr)/(kr). */
const farTerms = (k: Wide, outgoing: Wide[]): Wide[] => outgoing.map((c, n) => c.times(powerOfI(-n - 1)).over(k));

function farFieldOf(terms: Wide[], axis: Vector): ExteriorField['farField'] {
  return (direction) =>
    legendre(axis, normalize(direction), terms.length)
      .reduce((sum, { value }, n) => sum.plus(terms[n].times(value)), ZERO)
      .complex();
}

/** Terms for 1e-18, given that they fall like ratio^n once n exceeds ka. */
function termCount(ka: number, ratio: number): number {
  if (!(ratio < 0.999)) throw new RangeError('The point source must lie in the fluid, clear of the sphere');
  return Math.ceil(ka + 13 * Math.cbrt(ka) + 12 - 50 / Math.log(ratio));
}

/** Pressure and ∂p/∂r at a wall, up to a factor; `side` is 1 for fluid outside it and -1 for fluid inside. */
function wallState(wall: Wall, side: 1 | -1): Radial {
  if (wall.type === 'impedance') return { value: Wide.of(wall.impedance), slope: I.times(-side * wall.omegaDensity) };
  return wall.type === 'soft' ? { value: ZERO, slope: ONE } : { value: ONE, slope: ZERO };
}

const wronskian = (f: Radial, g: Radial): Wide => f.value.times(g.slope).minus(f.slope.times(g.value));

/**
 * For the fluid (k, density) around `layers`: the ratio R_n of its field j_n + R_n h_n, and the regions within, given
 * the weights of that field. Pressure and (1/ρ) ∂p/∂r are continuous.
 */
function respond(k: Wide, density: number, [layer, ...deeper]: Layer[], count: number) {
  const { radius } = layer;
  let states: Radial[];
  let within: (weights: Wide[]) => Region[] = () => [];
  if (layer.type === 'fluid') {
    const innerK = Wide.of(layer.wavenumber);
    const core = deeper.length > 0 ? respond(innerK, layer.densityRatio, deeper, count) : undefined;
    const h = hankel(innerK, radius, count);
    states = bessel(innerK, radius, count).map((j, n) => {
      const ratio = core?.ratios[n] ?? ZERO;
      const slope = j.slope.plus(ratio.times(h[n].slope)).times(density / layer.densityRatio);
      return { value: j.value.plus(ratio.times(h[n].value)), slope };
    });
    within = (regular) => {
      const outgoing = core?.ratios.map((ratio, n) => ratio.times(regular[n]));
      const region = { k: innerK, inner: deeper[0]?.radius ?? 0, outer: radius, regular, outgoing };
      return [region, ...(core?.regions(regular) ?? [])];
    };
  } else {
    states = new Array<Radial>(count).fill(wallState(layer, 1));
  }
  const mismatch = hankel(k, radius, count).map((h, n) => wronskian(states[n], h));
  const ratios: Wide[] = bessel(k, radius, count).map((j, n) => wronskian(j, states[n]).over(mismatch[n]));
  const besselHankel = I.over(k.times(radius * radius));
  const regions = (weights: Wide[]): Region[] => within(weights.map((c, n) => c.times(besselHankel).over(mismatch[n])));
  return { ratios, regions };
}

/** exp(ik|x - y|)/|x - y| = Σ ik (2n + 1) j_n(k r_<) h_n(k r_>) P_n; `atSource` holds the source's factor. */
const pointTerms = (k: Wide, atSource: Radial[]): Wide[] =>
  atSource.map(({ value }, n) => value.times(I.times(k)).times(2 * n + 1));

/** A sphere, or concentric layers from the outside in (all but the last being fluid), lit from outside. */
export function scatteringSphere(wavenumber: Scalar, body: Layer | Layer[], source: Source): ScatteredField {
  const layers = [body].flat();
  if (layers.slice(1).some(({ radius }, i) => layers[i].type !== 'fluid' || !(radius < layers[i].radius))) {
    throw new RangeError('Layers run from the outside in, and only the last may be a wall');
  }
  const k = Wide.of(wavenumber);
  const { radius } = layers[0];
  const amplitude = Wide.of(source.amplitude ?? 1);
  const axis = normalize(source.type === 'plane' ? source.direction : source.position);
  const count = termCount(k.abs() * radius, source.type === 'plane' ? 0 : radius / norm(source.position));
  const arriving = (
    source.type === 'plane'
      ? Array.from({ length: count }, (_, n) => powerOfI(n).times(2 * n + 1))
      : pointTerms(k, hankel(k, norm(source.position), count))
  ).map((term) => term.times(amplitude));
  const { ratios, regions } = respond(k, 1, layers, count);
  const outgoing = ratios.map((ratio, n) => ratio.times(arriving[n]));
  return {
    ...fieldOf([{ k, inner: radius, outer: Infinity, outgoing, source }, ...regions(arriving)], axis),
    farField: farFieldOf(farTerms(k, outgoing), axis),
    crossSections() {
      if (source.type !== 'plane' || k.im !== 0) throw new RangeError('Cross-sections need a plane wave and a real k');
      const total = (part: (ratio: Wide) => number) =>
        ((4 * Math.PI) / k.abs() ** 2) * ratios.reduce((sum, ratio, n) => sum + (2 * n + 1) * part(ratio), 0);
      const scattering = total((ratio) => ratio.abs() ** 2);
      const extinction = total((ratio) => -ratio.complex().re);
      return { scattering, extinction, absorption: extinction - scattering };
    },
  };
}

/** Fluid inside a spherical wall, with a point source in it. */
export function interiorSphere(wavenumber: Scalar, wall: { radius: number } & Wall, source: PointSource): Field {
  const k = Wide.of(wavenumber);
  const { radius } = wall;
  const offCentre = norm(source.position);
  const count = termCount(k.abs() * radius, offCentre / radius);
  const leaving = pointTerms(k, bessel(k, Math.max(offCentre, 1e-30 * radius), count));
  const state = wallState(wall, -1);
  const j = bessel(k, radius, count);
  const regular = hankel(k, radius, count).map((h, n) =>
    wronskian(h, state)
      .over(wronskian(state, j[n]))
      .times(leaving[n])
      .times(Wide.of(source.amplitude ?? 1)),
  );
  const axis: Vector = offCentre > 0 ? normalize(source.position) : [0, 0, 1];
  return fieldOf([{ k, inner: 0, outer: radius, regular, source }], axis);
}

export interface Vibration {
  radius: number;
  /** Amplitude in m/s. */
  velocity: Scalar;
  /** ωρ of the medium. */
  omegaDensity: number;
}

/** The field with ∂p/∂r = iωρ v P_degree on the sphere. */
function vibratingSphere(wavenumber: Scalar, motion: Vibration, degree: number, axis: Vector): ExteriorField {
  const k = Wide.of(wavenumber);
  const slope = I.times(motion.omegaDensity).times(Wide.of(motion.velocity));
  const outgoing = hankel(k, motion.radius, degree + 1).map((h, n) => (n === degree ? slope.over(h.slope) : ZERO));
  return {
    ...fieldOf([{ k, inner: motion.radius, outer: Infinity, outgoing }], axis),
    farField: farFieldOf(farTerms(k, outgoing), axis),
  };
}

/** The same outward velocity everywhere. */
export const pulsatingSphere = (wavenumber: Scalar, motion: Vibration): ExteriorField =>
  vibratingSphere(wavenumber, motion, 0, [0, 0, 1]);

/** A rigid sphere that moves to and fro along `direction`. */
export const oscillatingSphere = (wavenumber: Scalar, motion: Vibration, direction: Vector): ExteriorField =>
  vibratingSphere(wavenumber, motion, 1, normalize(direction));

/** Interior eigenvalues 0 < ka ≤ limit, rising: zeros of j_n (soft) or j_n' (hard), each 2n + 1 times over. */
export function sphereEigenvalues(type: 'soft' | 'hard', limit: number): { ka: number; degree: number }[] {
  const signs = (ka: number, count: number) =>
    bessel(new Wide(ka), 1, count).map(({ value, slope }) => (type === 'soft' ? value : slope).re > 0);
  const found = [];
  // No zero lies below 2 or below n, and those of one degree are more than 1 apart.
  for (let start = 2; start < limit; start++) {
    const [before, after] = [signs(start, start + 1), signs(start + 1, start + 1)];
    for (let degree = 0; degree <= start; degree++) {
      if (before[degree] === after[degree]) continue;
      let ka = start;
      for (let step = 0.5; ka + step > ka; step /= 2) {
        if (signs(ka + step, degree + 1)[degree] === before[degree]) ka += step;
      }
      if (ka <= limit) found.push({ ka, degree });
    }
  }
  return found.sort((a, b) => a.ka - b.ka);
}

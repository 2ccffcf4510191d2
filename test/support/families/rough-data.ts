// Boundary values with narrow features and steps, about random axes. Spheres have series for them, and oddly
// parametrized ones take the solver's general path.
import type { Complex, Vector } from '../../../src-core/base/values';
import { add, cross, dot, norm, normalize, scale } from '../../../src-core/base/vector';
import { complex, minus, modulus, over, plus, scaled, times, ZERO, wave } from '../../../src-core/base/complex';
import { legendreValues } from '../../../src-core/numerics/gauss-legendre';
import type { Draw } from '../draw';
import { type Json, SPHERE_FORMS, type SphereForm, sphereShape, sphereTrial, type Trial } from '../exact-cases';
import { capCoefficients, drivenSphere, legendreSum, OutgoingWaves, zoneCoefficients, zoneRule } from '../zonal-series';

/** A Gaussian is round-off beyond so many widths. */
const REACH = 6;

/** A function of the cosine from an axis. */
export interface Profile {
  formula(cosine: string): string;
  coefficients(count: number): Float64Array;
  /** Angles at which it changes, and over what width; 0 for a step or a kink. */
  edges: number[];
  width: number;
  jumps?: boolean;
}

/** 1 within `angle` of the axis, written in one of several ways. */
export const cap = (angle: number, style = 0): Profile => ({
  formula: (c) =>
    [
      `(1+sign(${c}-(${Math.cos(angle)})))/2`,
      `ceil((${c}-(${Math.cos(angle)}))/3)`,
      `max(0,sign(${angle}-acos(${c}*(1-1e-15))))`,
    ][style],
  coefficients: (count) => capCoefficients(Math.cos(angle), count),
  edges: [angle],
  width: 0,
  jumps: true,
});

export function band(from: number, to: number): Profile {
  const [high, low] = [Math.cos(from), Math.cos(to)];
  return {
    formula: (c) => `(1+sign(${(high - low) / 2}-abs(${c}-(${(high + low) / 2}))))/2`,
    coefficients(count) {
      const inner = capCoefficients(high, count);
      return capCoefficients(low, count).map((outer, n) => outer - inner[n]);
    },
    edges: [from, to],
    width: 0,
    jumps: true,
  };
}

/** A cone's velocity: it falls to 0 with a kink. */
function dome(angle: number): Profile {
  const edge = Math.cos(angle);
  return {
    formula: (c) => `max(0,${c}-(${edge}))/${1 - edge}`,
    coefficients(count) {
      // The integral of a cap's coefficients over its edge.
      const own = capCoefficients(edge, count + 1).map((value, n) => value / (2 * n + 1));
      return own.subarray(0, count).map((_, n) => ((n ? own[n - 1] : (1 - edge) / 2) - own[n + 1]) / (1 - edge));
    },
    edges: [angle],
    width: 0,
  };
}

/** A Gaussian ring at `angle`, or a spot if that is 0. */
export function gaussian(angle: number, width: number): Profile & { at(cosine: number): number; span: number[] } {
  const spread = angle ? width * Math.sin(angle) : (width * width) / 2;
  const at = (c: number) => Math.exp(angle ? -(((c - Math.cos(angle)) / spread) ** 2) : (c - 1) / spread);
  const ends = angle ? [1, -1].map((side) => Math.cos(angle) + side * REACH * spread) : [1, 1 - REACH * REACH * spread];
  const span = ends.map((c) => Math.acos(Math.max(-1, Math.min(1, c))));
  return {
    formula: (c) => (angle ? `exp(-((${c}-(${Math.cos(angle)}))/${spread})^2)` : `exp((${c}-1)/${spread})`),
    coefficients: (count) => zoneCoefficients(at, span[0], span[1], count),
    edges: [angle],
    width,
    at,
    span,
  };
}

export interface Placed {
  profile: Profile;
  axis: Vector;
  height: number;
}

const cosineOf = (axis: Vector) => `(${axis.map((part, i) => `(${part})*n${'xyz'[i]}`).join('+')})`;

interface DrivenSetting extends Json {
  wavenumber: number;
  type?: 'pressure' | 'velocity';
  form?: SphereForm;
  radius?: number;
  rotation?: Vector;
  background?: number;
  medium?: { density: number; soundSpeed: number };
}

export function drivenTrial(placed: Placed[], setting: DrivenSetting): Trial {
  const { type = 'velocity', form, radius = 1, rotation = [0, 0, 0], background = 0, ...rest } = setting;
  const { wavenumber, medium = { density: 1.204, soundSpeed: 343 } } = setting;
  const value = placed.map(({ profile, axis, height }) => `(${height})*${profile.formula(cosineOf(axis))}`);
  const count = Math.ceil(Math.max(...placed.map(({ profile }) => (profile.width ? 30 / profile.width + 100 : 2e4))));
  const parts = placed.map(({ profile, axis, height }) => ({
    axis,
    coefficients: profile.coefficients(count).map((own) => height * own),
  }));
  parts[0].coefficients[0] += background;
  const series = drivenSphere({ wavenumber, radius, medium, type, parts });
  const peaks = placed.flatMap(({ profile: { edges }, axis }) =>
    [0, (edges[0] + edges[edges.length - 1]) / 2, 2, 3].map((angle) => scale(tilted(axis, angle, 0), radius)),
  );
  const boundary = { type, value: [background, ...value].join('+') };
  return {
    input: { ...rest, medium, sources: [], bodies: [{ shape: sphereShape(radius, form), rotation, boundary }] },
    exact: {
      ...series,
      radiation: () => series.radiation(placed.some(({ profile }) => profile.jumps)),
      surfacePressure: Math.max(...peaks.map((point) => modulus(series.pressure(point)))),
    },
  };
}

/** The direction at an angle from an axis. */
export function tilted(axis: Vector, angle: number, around: number): Vector {
  const first = normalize(cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const aside = add(scale(first, Math.cos(around)), scale(cross(axis, first), Math.sin(around)));
  return add(scale(axis, Math.cos(angle)), scale(aside, Math.sin(angle)));
}

/** One feature about its own axis, two about different ones, or one on a sphere whose rings are not circles. */
function driven(draw: Draw, profileOf: (aligned: boolean) => Profile): Trial {
  const way = draw.pick(['aligned', 'aligned', 'crossed', 'general']);
  const placed = Array.from({ length: way === 'crossed' ? 2 : 1 }, () => ({
    profile: profileOf(way === 'aligned'),
    axis:
      draw.chance(0.2) && way !== 'crossed'
        ? draw.pick<Vector>([
            [0, 0, 1],
            [0, 1, 0],
          ])
        : draw.direction(),
    height: draw.spread(0.1, 10),
  }));
  const { wavenumber, tolerance } = draw.common(way === 'general' ? 4 : 10, way === 'aligned' ? 1e-8 : 1e-6);
  const trial = drivenTrial(placed, {
    wavenumber,
    tolerance,
    medium: { density: draw.medium.density, soundSpeed: draw.medium.soundSpeed },
    type: draw.chance(0.25) ? 'pressure' : 'velocity',
    form: draw.pick(way === 'general' ? SPHERE_FORMS.slice(2) : SPHERE_FORMS.slice(0, 2)),
    radius: draw.size,
    rotation: draw.rotation(),
    background: draw.chance(0.5) ? draw.spread(1e-4, 1) : 0,
  });
  // On the surface, the series converges only clear of the edges.
  const [{ axis, profile }] = placed;
  const points = draw.several(3, () => {
    const angle = draw.chance(0.5) ? draw.between(0, Math.PI) : profile.edges[0] + draw.between(-0.1, 0.1);
    const isClear = profile.width || profile.edges.every((edge) => Math.abs(Math.abs(angle) - edge) > 0.03);
    const lowest = { aligned: isClear ? 1e-8 : 3e-3, crossed: 0.1, general: 0.7 }[way] ?? 1;
    return scale(tilted(axis, angle, draw.between(0, 7)), draw.size * (1 + draw.spread(lowest, 3)));
  });
  const outputs = {
    farField: { directions: draw.several(4, () => draw.direction()) },
    ...(draw.chance(0.5) && { points }),
  };
  return { ...trial, input: { ...trial.input, outputs }, hasOutputs: true };
}

export const narrowDrives = (draw: Draw): Trial =>
  driven(draw, (aligned) => {
    const [angle, width] = [draw.between(0.3, 2.8), draw.spread(1e-3, 0.05)];
    const ring = gaussian(angle, aligned ? width : Math.max(width, 0.02));
    return draw.pick([gaussian(0, width), ring, band(angle, angle + width), cap(width, draw.pick([0, 1]))]);
  });

export const steppedDrives = (draw: Draw): Trial =>
  driven(draw, () => {
    const angle = draw.between(0.05, 2.4);
    return draw.pick([
      cap(angle, 0),
      cap(angle, 1),
      cap(angle, 2),
      band(angle, angle + draw.between(0.1, 0.6)),
      dome(angle),
    ]);
  });

/** By elimination without pivots, since the matrix is the identity plus a passive part. */
function solveLinear(matrix: Complex[][], right: Complex[]): Complex[] {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  rows.forEach((pivot, k) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = over(row[k], pivot[k]);
      for (let j = k; j < row.length; j++) row[j] = minus(row[j], times(factor, pivot[j]));
    }
  });
  return rows.map((row, i) => over(row[rows.length], row[i]));
}

interface LinedSetting extends Json {
  wavenumber: number;
  axis: Vector;
  /** ρc/Z of the wall, and what the feature adds at its peak. */
  wall: number;
  peak: number;
  form?: SphereForm;
  radius?: number;
  medium: { density: number; soundSpeed: number };
}

/** A wall with a narrow absorbing ring or spot, lit along its axis. The pressure on the feature solves a small system. */
function linedTrial(feature: ReturnType<typeof gaussian>, setting: LinedSetting): Trial {
  const { axis, wall, peak, form, radius = 1, ...rest } = setting;
  const { wavenumber, medium } = rest;
  const impedance = (medium.density * medium.soundSpeed) / wall;
  const sources = [{ type: 'plane', direction: axis }];
  const plain = sphereTrial({ ...rest, sources, form, layers: [[radius, { type: 'impedance', impedance }]] });
  const count = Math.ceil(14 / feature.width + 60);
  const waves = new OutgoingWaves(wavenumber, radius, count);
  // The pressure of each degree that a unit of ∂p/∂r makes on the plain wall, where ∂p/∂r = -ik·wall·p.
  const responses = waves.slopes.map((slope, n) => over(complex(n + 0.5), plus(slope, complex(0, wavenumber * wall))));
  const nodes = zoneRule(feature.span[0], feature.span[1], count).map(({ cosine, weight }) => ({
    cosine,
    p: legendreValues(cosine, count),
    admittance: complex(0, -wavenumber * peak * weight * feature.at(cosine)),
  }));
  const matrix = nodes.map((target, i) =>
    nodes.map((source, j) => {
      const green = complex(0);
      for (let n = 0; n < count; n++) {
        green.re += responses[n].re * target.p[n] * source.p[n];
        green.im += responses[n].im * target.p[n] * source.p[n];
      }
      return minus(complex(Number(i === j)), times(green, source.admittance));
    }),
  );
  const lit = nodes.map(({ cosine }) => plain.exact.pressure(scale(tilted(axis, Math.acos(cosine), 0), radius)));
  const fluxes = solveLinear(matrix, lit).map((pressure, j) => times(pressure, nodes[j].admittance));
  const added = responses.map((response, n) =>
    times(
      response,
      fluxes.reduce((sum, flux, j) => plus(sum, scaled(flux, nodes[j].p[n])), ZERO),
    ),
  );
  const extra = (factors: Complex[], toward: Vector) =>
    legendreSum(
      factors.map((factor, n) => times(factor, added[n])),
      dot(axis, normalize(toward)),
    );
  const boundary = { type: 'impedance', relativeImpedance: `1/(${wall}+${peak}*${feature.formula(cosineOf(axis))})` };
  return {
    input: { ...plain.input, bodies: [{ shape: sphereShape(radius, form), boundary }] },
    exact: {
      pressure: (point) => plus(plain.exact.pressure(point), extra(waves.at(Math.max(radius, norm(point))), point)),
      gradient: () => [],
      farField: (toward) => plus(plain.exact.farField?.(toward) ?? ZERO, extra(waves.far, toward)),
    },
  };
}

export function narrowImpedances(draw: Draw): Trial {
  const general = draw.chance(0.2);
  const width = draw.spread(2e-3, general ? 0.01 : 0.05);
  const { wavenumber, tolerance } = draw.common(general ? 3 : 8, general ? 1e-4 : 1e-8);
  const trial = linedTrial(gaussian(general || draw.chance(0.4) ? 0 : draw.between(0.5, 2.6), width), {
    wavenumber,
    tolerance,
    medium: { density: draw.medium.density, soundSpeed: draw.medium.soundSpeed },
    axis: draw.direction(),
    wall: draw.spread(1e-3, 1),
    peak: draw.spread(0.1, general ? 3 : 30),
    form: draw.pick(general ? SPHERE_FORMS.slice(2) : SPHERE_FORMS.slice(0, 2)),
    radius: draw.size,
  });
  const outputs = { farField: { directions: draw.several(4, () => draw.direction()) } };
  return general ? { ...trial, input: { ...trial.input, outputs }, hasOutputs: true } : trial;
}

/**
 * A sphere with a narrow groove or ridge. Its pressure is that of a source at the centre, as a function of the angle
 * alone: so on any other surface the field differs.
 */
export function groovedSpheres(draw: Draw): Trial {
  const { size } = draw;
  const [angle, width] = [draw.between(0.3, 2.8), draw.spread(3e-4, 0.02)];
  const depth = width * draw.spread(0.01, 3) * draw.pick([1, -1]);
  const radiusAt = (t: string) => `(${size}*(1-(${depth})*exp(-((${t}-${angle})/${width})^2)))`;
  const { wavenumber, tolerance } = draw.common(6, 1e-7);
  const [own, seen] = [radiusAt('t'), radiusAt('atan2(hypot(x,y),z)')];
  const shape = {
    type: 'formula',
    topology: 'sphere',
    x: `${own}*sin(t)*cos(theta)`,
    y: `${own}*sin(t)*sin(theta)`,
    z: `${own}*cos(t)`,
  };
  const value = ['cos', 'sin'].map((part) => `${size}*${part}(${wavenumber}*${seen})/${seen}`);
  const medium = { density: draw.medium.density, soundSpeed: draw.medium.soundSpeed };
  const lost = zoneRule(angle - REACH * width, angle + REACH * width, 200 / width).reduce((sum, { cosine, weight }) => {
    return sum + weight * (1 - (1 - depth * Math.exp(-(((Math.acos(cosine) - angle) / width) ** 2))) ** 3);
  }, 0);
  const pressure = (point: Vector) => scaled(wave(complex(wavenumber), norm(point)), size / norm(point));
  const outputs = {
    farField: { directions: [draw.direction()] },
    points: [scale(draw.direction(), size * draw.between(1.1, 3))],
  };
  return {
    input: {
      wavenumber,
      tolerance,
      medium,
      outputs,
      sources: [],
      bodies: [{ shape, boundary: { type: 'pressure', value } }],
    },
    exact: {
      pressure,
      gradient: () => [],
      farField: () => complex(size),
      volume: ((2 * Math.PI) / 3) * size ** 3 * (2 - lost),
    },
    hasOutputs: true,
  };
}

// Spheres tuned to a sharp resonance, or to within some widths of one: that of a surface wave on a reactive wall, and
// that of a wave which a slow fluid traps by total reflection.
import { scale } from '../../../src-core/base/vector';
import type { Draw } from '../draw';
import { type Json, SPHERE_FORMS, sphereTrial, type Trial } from '../exact-cases';
import { bessel, hankel } from '../spherical-functions';
import { Wide } from '../wide-complex';

/** The series, like the case's own numbers, is right to this over a resonance's width. */
const ROUND_OFF = 3e-12;

/** f_n'/f_n on the unit sphere. */
function logSlope(functions: typeof hankel, k: number, degree: number) {
  const { value, slope } = functions(new Wide(k), 1, degree + 1)[degree];
  return slope.over(value).complex();
}

/** The first degree whose radiation makes a resonance narrower than `width`. */
function degreeFor(k: number, width: number): number {
  let degree = Math.ceil(k);
  while (logSlope(hankel, k, degree).im > width * degree) degree++;
  return degree;
}

const detuning = (draw: Draw): number => draw.pick([0, 1, -1]) * draw.spread(0.1, 1e3);

function lit(draw: Draw, k: number, width: number, general: boolean, boundary: Json): Trial {
  const { size } = draw;
  const point = { type: 'point', position: scale(draw.direction(), size * draw.between(3, 10)) };
  return sphereTrial({
    medium: { ...draw.medium, attenuation: 0 },
    wavenumber: k / size,
    tolerance: draw.spread(Math.max(general ? 1e-4 : 1e-8, ROUND_OFF / width), 1e-2),
    layers: [[size, boundary]],
    form: draw.pick(general ? SPHERE_FORMS.slice(2) : SPHERE_FORMS.slice(0, 2)),
    rotation: draw.rotation(),
    sources: [draw.chance(0.7) ? { type: 'plane', direction: draw.direction() } : point],
  });
}

export function surfaceWaves(draw: Draw): Trial {
  const general = draw.chance(0.15);
  const k = draw.between(0.5, general ? 2 : 12);
  const degree = degreeFor(k, draw.spread(general ? 1e-3 : 1e-7, 0.1));
  const { re, im } = logSlope(hankel, k, degree);
  // ∂p/∂r = -ik(ρc/Z)p
  const reactance = (-k * draw.medium.density * draw.medium.soundSpeed) / (re * Math.exp((im / re) * detuning(draw)));
  const resistance = draw.chance(0.4) ? reactance * draw.spread(1e-9, 0.3) : 0;
  return lit(draw, k, im / degree, general, { type: 'impedance', impedance: [resistance, reactance] });
}

export function whisperingGalleries(draw: Draw): Trial {
  const [k, density] = [draw.between(1, 12), draw.spread(0.01, 5)];
  const degree = degreeFor(k, draw.spread(1e-6, 1e-2));
  const outer = logSlope(hankel, k, degree);
  // The inner slope falls steadily, to -∞ at the first zero of j_n.
  const isBelow = (inner: number) =>
    bessel(new Wide(inner), 1, degree + 1)[degree].value.re > 0 &&
    logSlope(bessel, inner, degree).re / density > outer.re;
  let inner = degree;
  for (let step = 1; inner + step > inner; step /= 2) while (isBelow(inner + step)) inner += step;
  const { re } = logSlope(bessel, inner, degree);
  const width = (density * outer.im) / (inner * inner - degree * (degree + 1) + re * re + re);
  const soundSpeed = (draw.medium.soundSpeed * k) / (inner * (1 + Math.min(1e-4, width) * detuning(draw)));
  return lit(draw, k, Math.max(width, 100 * ROUND_OFF), false, {
    type: 'fluid',
    density: density * draw.medium.density,
    soundSpeed,
  });
}

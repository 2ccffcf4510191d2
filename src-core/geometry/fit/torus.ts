// Tori given by double Fourier series in cylindrical coordinates.
import { InputError } from '../../base/errors';
import { fitSurface, type Parametrization } from '../fit-surface';
import { fitTargets } from './adaptive';
import { measureFit, type Fit } from './fit';
import { joinPoints, sizeOf } from './points';
import { modesWithin, ringThrough } from './rings';

/** Terms of R and Z in the cosine and sine of mθ - n · periods · φ. */
export interface Harmonic {
  n: number;
  m: number;
  radiusCos: number;
  radiusSin: number;
  heightCos: number;
  heightSin: number;
}

export interface FourierTorus {
  periods: number;
  harmonics: Harmonic[];
}

const MAX_TOROIDAL = 400;

/** Exact to rounding, unless `fitTolerance` trades that for fewer modes. */
export function fitTorus({ periods, harmonics }: FourierTorus, fitTolerance?: number): Fit {
  const terms = harmonics.filter((h) => h.radiusCos || h.radiusSin || h.heightCos || h.heightSin);
  const tube = terms.filter(({ m }) => m > 0);
  if (!tube.some((h) => h.radiusCos || h.radiusSin) || !tube.some((h) => h.heightCos || h.heightSin))
    throw new InputError({ code: 'torus-without-section' });
  const modes = terms.reduce((most, { m }) => Math.max(most, m), 1);
  const toroidal = terms.reduce((most, { n }) => Math.max(most, Math.abs(n) * periods), 0);
  if (toroidal > MAX_TOROIDAL) throw new InputError({ code: 'torus-too-wavy', most: MAX_TOROIDAL });

  // The terms of one φ, summed over n, serve its whole ring.
  let [held, sums] = [NaN, new Float64Array(0)];
  const point: Parametrization = (phi, theta) => {
    if (phi !== held) {
      [held, sums] = [phi, new Float64Array(4 * modes + 4)];
      for (const h of terms) {
        const [cos, sin] = [Math.cos(h.n * periods * phi), Math.sin(h.n * periods * phi)];
        sums[4 * h.m] += h.radiusCos * cos - h.radiusSin * sin;
        sums[4 * h.m + 1] += h.radiusCos * sin + h.radiusSin * cos;
        sums[4 * h.m + 2] += h.heightCos * cos - h.heightSin * sin;
        sums[4 * h.m + 3] += h.heightCos * sin + h.heightSin * cos;
      }
    }
    let [radius, height] = [0, 0];
    for (let m = 0; m <= modes; m++) {
      const [cos, sin] = [Math.cos(m * theta), Math.sin(m * theta)];
      radius += sums[4 * m] * cos + sums[4 * m + 1] * sin;
      height += sums[4 * m + 2] * cos + sums[4 * m + 3] * sin;
    }
    if (!(radius > 0)) throw new InputError({ code: 'torus-reaches-axis' });
    return [radius * Math.cos(phi), radius * Math.sin(phi), height];
  };
  const loopAt = (phi: number, count: number) =>
    joinPoints(Array.from({ length: count }, (_, j) => point(phi, (2 * Math.PI * j) / count)));
  const angles = (count: number) => Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const data = joinPoints(angles(61).map((phi) => loopAt(phi, 12)));

  // Without waves round the torus, the rings are made circles about z.
  if (toroidal === 0)
    return measureFit(
      fitSurface('torus', (t, theta) => point(theta, t), 1),
      data,
      0,
      [],
    );
  if (fitTolerance === undefined) return measureFit(fitSurface('torus', point, modes), data, 0, []);
  const allowance = (fitTolerance * sizeOf(data)) / 2;
  const phis = angles(Math.max(512, 8 * toroidal));
  const rings = phis.map((phi) => ringThrough(loopAt(phi, 2 * modes + 2), modes));
  const length = 6 * modesWithin(rings, allowance) + 3;
  const targets = rings.map((ring, i) => ({ t: phis[i], ring: ring.slice(0, length), weight: 1, allowance }));
  return measureFit(fitTargets('torus', targets), data, fitTolerance, []);
}

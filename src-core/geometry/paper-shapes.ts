// The bodies of the paper's examples 2 to 4, by their rings: x, y and z of the waves 1, cos θ, sin θ, cos 2θ, sin 2θ.
import { surfaceOfRings } from './pieces';
import type { Surface } from './surface';

const { cos, sin, sqrt, PI } = Math;

export const bean = (): Surface =>
  surfaceOfRings('sphere', 4, (t) => {
    const bend = cos(PI * cos(t));
    return [
      0,
      -0.3 * bend,
      cos(t),
      0.8 * sqrt(1 - 0.1 * bend) * sin(t),
      0,
      0,
      0,
      0.8 * sqrt(1 - 0.4 * bend) * sin(t),
      0,
    ];
  });

/** (1.2ρ cos t, ρ sin t, 1.7 sin θ), with ρ = 2 + cos θ + 0.25 cos 5t */
export const wigglyTorus = (): Surface =>
  surfaceOfRings('torus', 2, (t) => {
    const x = 1.2 * cos(t);
    const y = sin(t);
    const centre = 2 + 0.25 * cos(5 * t);
    return [centre * x, centre * y, 0, x, y, 0, 0, 0, 1.7];
  });

/** Radius + i·height = 4.5 + 0.17 e^i(2θ - t) + 0.11 e^2iθ + 0.75 e^iθ + 0.01 e^i(θ + t) - 0.45 e^i(t - θ), at azimuth t */
export const twistedTorus = (): Surface =>
  surfaceOfRings('torus', 1, (t) => {
    const c = cos(t);
    const s = sin(t);
    const wave = (radius: number, height: number) => [radius * c, radius * s, height];
    return wave(4.5, 0).concat(
      wave(0.75 - 0.44 * c, -0.44 * s),
      wave(-0.46 * s, 0.75 + 0.46 * c),
      wave(0.11 + 0.17 * c, -0.17 * s),
      wave(0.17 * s, 0.11 + 0.17 * c),
    );
  });

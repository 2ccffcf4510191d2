// An orthographic camera that circles a target with z up. Being orthographic, its scale bar holds at every depth.
import type { Vector } from '../../../src-core/base/values';
import { add, cross, dot, scale, subtract } from '../../../src-core/base/vector';

/** Of the eye, in radians. */
export interface Angles {
  azimuth: number;
  elevation: number;
}

/** What the camera frames when it is fitted. */
export interface Bounds {
  centre: Vector;
  radius: number;
}

export interface Orbit extends Angles {
  zoom: number;
  /** Of the target from the centre of the bounds, in radii. */
  shift: Vector;
}

export const HOME: Orbit = { azimuth: -1.1, elevation: 0.42, zoom: 1, shift: [0, 0, 0] };

/** Looking against each axis. */
export const ALONG: Record<'x' | 'y' | 'z', Angles> = {
  x: { azimuth: 0, elevation: 0 },
  y: { azimuth: -Math.PI / 2, elevation: 0 },
  z: { azimuth: -Math.PI / 2, elevation: Math.PI / 2 },
};

const RADIANS_PER_PIXEL = 0.008;
/** Pixels kept for the colour bar. */
export const RIGHT_MARGIN = 70;

export function basisOf({ azimuth, elevation }: Angles): Record<'right' | 'up' | 'back', Vector> {
  const back: Vector = [
    Math.cos(elevation) * Math.cos(azimuth),
    Math.cos(elevation) * Math.sin(azimuth),
    Math.sin(elevation),
  ];
  const right: Vector = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(back, right), back };
}

/** The map between space and the pixels of a view. */
export function projectionOf(orbit: Orbit, bounds: Bounds, width: number, height: number) {
  const { right, up, back } = basisOf(orbit);
  const metresPerPixel =
    (2.15 * bounds.radius) / (orbit.zoom * Math.max(1, Math.min(width - 2 * RIGHT_MARGIN, height)));
  const target = add(
    add(bounds.centre, scale(orbit.shift, bounds.radius)),
    scale(right, (metresPerPixel * RIGHT_MARGIN) / 4),
  );
  return {
    right,
    up,
    back,
    target,
    width,
    height,
    metresPerPixel,
    toPixel(point: Vector): [number, number] {
      const offset = scale(subtract(point, target), 1 / metresPerPixel);
      return [width / 2 + dot(offset, right), height / 2 - dot(offset, up)];
    },
    /** In the plane of the target. */
    toSpace: (x: number, y: number): Vector =>
      add(target, scale(add(scale(right, x - width / 2), scale(up, height / 2 - y)), metresPerPixel)),
  };
}

export type Projection = ReturnType<typeof projectionOf>;

export const turned = (orbit: Orbit, dx: number, dy: number): Orbit => ({
  ...orbit,
  azimuth: orbit.azimuth - dx * RADIANS_PER_PIXEL,
  elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, orbit.elevation + dy * RADIANS_PER_PIXEL)),
});

/** `dx` and `dy` in radii of the bounds. */
export function panned(orbit: Orbit, dx: number, dy: number): Orbit {
  const { right, up } = basisOf(orbit);
  return { ...orbit, shift: add(orbit.shift, add(scale(right, -dx), scale(up, dy))) };
}

export const zoomed = (orbit: Orbit, factor: number): Orbit => ({
  ...orbit,
  zoom: Math.max(0.05, Math.min(200, orbit.zoom * factor)),
});

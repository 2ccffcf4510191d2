import type { Vector } from '../../../src-core/base/values';

/** The angle runs from the plane's first axis towards its second. */
export const CUT_PLANES = { xy: 'xy', xz: 'xz', yz: 'yz' };
export type CutPlane = keyof typeof CUT_PLANES;

export function cutDirection(plane: CutPlane, degrees: number): Vector {
  const [first, second] = [...plane].map((axis) => 'xyz'.indexOf(axis));
  const angle = (degrees * Math.PI) / 180;
  return [0, 0, 0].with(first, Math.cos(angle)).with(second, Math.sin(angle)) as Vector;
}

export const cutSpokes = ([first, second]: string): string[] => [`+${first}`, `+${second}`, `−${first}`, `−${second}`];

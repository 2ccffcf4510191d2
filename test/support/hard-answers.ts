// Cases made to fool the error estimate, with their right values.
import { readFileSync } from 'node:fs';
import type { Result } from '../../src-core/case/result';
import type { Complex } from '../../src-core/base/values';
import { valueOf } from './promise';

const forward = (result: Result) => valueOf(result.farField[0]);
const atPoint = (result: Result) => valueOf(result.points[0]);
const real = (value?: number | null): Complex => ({ re: value ?? NaN, im: 0 });

export interface HardAnswer {
  name: string;
  read(result: Result): Complex;
  /** From a series, a closed form or another method, to `within`. */
  right: [re: number, im: number];
  within: number;
  /** What the tolerance is relative to, if not the value itself. */
  size?: number;
  /** Whether it must not be called converged. */
  unknown?: boolean;
}

export const HARD_ANSWERS: HardAnswer[] = [
  { name: 'velocity-band', read: forward, right: [-4.5792, -3.1725], within: 7e-5 },
  { name: 'impedance-strip', read: forward, right: [0.056, 0.37274], within: 2e-5, unknown: true },
  { name: 'smooth-spot', read: atPoint, right: [-0.159, 0.14], within: 7e-4 },
  { name: 'small-piston', read: ({ points }) => real(points[0].level), right: [85.89, 0], within: 0.005, size: 8.7 },
  { name: 'groove', read: ({ bodies }) => real(bodies[0].volume), right: [4.18876686, 0], within: 5e-9 },
  {
    name: 'lossy-fluid',
    read: ({ backscatter }) => backscatter ?? real(),
    right: [-0.16134593, -0.35292619],
    within: 7e-9,
  },
  { name: 'very-lossy-fluid', read: forward, right: [-0.312, -0.343], within: 7e-4 },
  { name: 'very-lossy-medium', read: atPoint, right: [6.18, -39.76], within: 7e-3 },
  { name: 'surface-wave', read: forward, right: [0.366, 6.663], within: 7e-4 },
  { name: 'piston', read: forward, right: [-54.92, 38.93], within: 7e-3 },
  {
    name: 'radiation-impedance',
    read: ({ radiation }) => radiation?.impedance ?? real(),
    right: [76.05, -105.81],
    within: 7e-3,
  },
  {
    name: 'cone-cylinder',
    read: ({ backscatter }) => real(backscatter?.targetStrength),
    right: [-33.6, 0],
    within: 0.1,
  },
];

export const hardCase = (name: string): object =>
  JSON.parse(readFileSync(new URL(`../fixtures/answers/${name}.json`, import.meta.url), 'utf8')) as object;

/** The error over what the tolerance and the right value's own digits allow. */
export function shareOfAllowed(
  { read, right, within, size = Math.hypot(...right) }: HardAnswer,
  result: Result,
): number {
  const { re, im } = read(result);
  return Math.hypot(re - right[0], im - right[1]) / (within + result.tolerance * size);
}

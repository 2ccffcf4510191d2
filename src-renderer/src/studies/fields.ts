// The fields of a case that can be swept, and the values that each starts with.
import type { Case } from '../../../src-core/case/schema';
import { isRecord } from '../../../src-core/case/schema-walk';
import type { Sweep, SweepRange } from '../../../src-core/case/sweep-axis';
import { describeKey } from '../../../src-core/case/sweep-label';
import { isFrequency } from '../../../src-core/presentation/sweep';
import { fingerprint, valueAt } from '../editor/paths';
import { rounded } from '../text/format';

export interface SweepField {
  key: string;
  label: string;
  unit: string;
  group: string;
  /** As the case has it. */
  value: unknown;
}

/** Of a longer list, such as a profile's points, only a study file can name the later items. */
const OFFERED_ITEMS = 50;
const NOT_SWEPT =
  /^(\$schema|version|name|description|lengthUnit|domain|outputs\.(velocity|surface))$|\.(name|type|topology)$/;
const COMPLEX = /\.(amplitude|value|impedance|relativeImpedance)$/;
const SWEPT_WHOLE = /\.(boundary|direction|position|rotation|semiAxes)$|\.directions\.\d+$|^outputs\.points\.\d+$/;
const GROUPS: Record<string, string> = { medium: 'Medium', outputs: 'Outputs' };

export const isDirection = (key: string): boolean => /\.direction$|\.directions\.\d+$/.test(key);

function entriesOf(value: unknown, key: string): [key: string, value: unknown][] {
  if (NOT_SWEPT.test(key) || (isRecord(value) && value.type === 'fitted')) return [];
  if (COMPLEX.test(key) && typeof value !== 'object')
    return [
      [key, value],
      [`${key}.1`, 0],
    ];
  if (typeof value !== 'object' || value === null) return [[key, value]];
  const parts = Object.entries(Array.isArray(value) ? value.slice(0, OFFERED_ITEMS) : value).flatMap(([name, part]) =>
    entriesOf(part, key ? `${key}.${name}` : name),
  );
  return SWEPT_WHOLE.test(key) ? [[key, value], ...parts] : parts;
}

function groupOf(key: string, problem: Case): string {
  const [root, index] = key.split('.');
  if (root === 'sources') return `Source ${Number(index) + 1}`;
  if (root !== 'bodies') return GROUPS[root] ?? 'Case';
  return [`Body ${Number(index) + 1}`, problem.bodies[Number(index)].name?.trim()].filter(Boolean).join(': ');
}

export function fieldsOf(problem: Case): SweepField[] {
  const { frequency, wavenumber, tolerance, bodies, sources, medium, ...rest } = problem;
  const perHertz = (2 * Math.PI) / medium.soundSpeed;
  const ordered = {
    frequency: frequency ?? Number(wavenumber) / perHertz,
    wavenumber: wavenumber ?? Number(frequency) * perHertz,
    ...{ tolerance, bodies, sources, medium, ...rest },
  };
  return entriesOf(ordered, '').map(([key, value]) => ({
    key,
    value,
    group: groupOf(key, problem),
    ...describeKey(key, problem),
  }));
}

/** The change to the case that lets `key` be swept: a real number has no imaginary part until it is written as a pair. */
export function roomFor(key: string, problem: Case): Record<string, unknown> {
  const parent = key.replace(/\.1$/, '');
  const value = valueAt(problem, parent);
  return parent !== key && typeof value !== 'object' ? { [parent]: [value, 0] } : {};
}

/** Half a turn from the coordinate axis nearest to the direction. */
export function arcFrom(direction: unknown): SweepRange {
  const sizes = [direction].flat().map((part) => Math.abs(Number(part)));
  const plane = (['xy', 'yz', 'zx'] as const)[sizes.indexOf(Math.max(...sizes))] ?? 'xy';
  return { from: 0, to: 180, step: 2, plane };
}

export function rangeAround(key: string, value: unknown): SweepRange {
  if (key === 'tolerance') return { from: 1e-2, to: 1e-8, count: 7, scale: 'log' };
  if (key.includes('.rotation.')) return { from: 0, to: 90, step: 5 };
  if (typeof value !== 'number' || !value) return { from: 0, to: 1, count: 11 };
  if (key.startsWith('resolution.')) return { from: value, to: 2 * value, step: Math.ceil(value / 4) };
  const [from, to] = [0.5, 1.5].map((factor) => rounded(factor * rounded(value, 2), 4)).sort((a, b) => a - b);
  return { from, to, count: isFrequency(key) ? 41 : 11 };
}

export function firstValues({ key, value }: SweepField): Sweep[string] {
  if (isDirection(key)) return arcFrom(value);
  if (typeof value === 'number') return rangeAround(key, value);
  const walls = ['hard', 'soft'];
  const others = key === 'ground' ? walls : key.endsWith('.boundary') ? walls.map((type) => ({ type })) : [];
  return [value, ...others.filter((other) => fingerprint(other) !== fingerprint(value))];
}

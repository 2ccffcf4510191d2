// What is allowed in a case but likely not meant.
import { solidOf } from '../geometry/solid';
import { isTable } from './boundary';
import { InputError } from '../base/errors';
import type { Notice } from '../base/codes';
import type { Body } from '../scene/scene';
import type { BoundaryInput, Case } from './schema';
import type { Vector } from '../base/values';

function hasFormula(input: BoundaryInput): boolean {
  const value =
    input.type === 'impedance' ? (input.impedance ?? input.relativeImpedance) : 'value' in input ? input.value : 0;
  return value !== undefined && !isTable(value) && [value].flat().some((part) => typeof part === 'string');
}

/** Tries a boundary's value over its surface, so that a bad formula is refused before any solve. */
export function surveyBoundary(body: Body, input: BoundaryInput, path: string): Notice[] {
  const { boundary } = body;
  if (!('value' in boundary)) return [];
  const varies = hasFormula(input);
  const { points, normals } = varies ? solidOf(body.surface).samples() : { points: [0, 0, 0], normals: [0, 0, 1] };
  let active: Notice | undefined;
  for (let at = 0; at < points.length; at += 3) {
    const point: Vector = [points[at], points[at + 1], points[at + 2]];
    const { re, im } = boundary.value(point, [normals[at], normals[at + 1], normals[at + 2]]);
    if (input.type !== 'impedance' || re > 0) continue;
    const place = varies ? { point } : {};
    const key = input.impedance === undefined ? 'relativeImpedance' : 'impedance';
    if (re === 0 && im === 0) throw new InputError({ code: 'impedance-zero', ...place }, `${path}.${key}`);
    if (re < -1e-12 * Math.abs(im)) active ??= { code: 'active-impedance', body: body.name, ...place };
  }
  return active ? [active] : [];
}

export function* caseNotices({ sources, domain, ground, outputs }: Case, bodies: Body[]): Generator<Notice> {
  if (!sources.length && !bodies.some(({ boundary }) => boundary.type === 'pressure' || boundary.type === 'velocity'))
    yield { code: 'undriven' };
  if (domain === 'interior' && outputs.farField.directions.length) yield { code: 'no-far-field' };
  for (const [index, source] of sources.entries())
    if (ground === 'soft' && (source.type === 'plane' ? source.direction : source.position)[2] === 0)
      yield { code: source.type === 'plane' ? 'wave-grazes-soft-ground' : 'source-on-soft-ground', source: index };
}

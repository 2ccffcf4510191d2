import type { Case } from '../../../src-core/case/schema';
import { expand } from '../../../src-main/files/shapes/expand';
import type { InspectedBody } from '../../../src-main/files/shapes/inspection';
import { blankCase, plainBody } from '../editor/defaults';
import type { Place } from './shape-import';

/** The case with a file's bodies in it, by the rules that a `file` shape follows. */
export function withImport(problem: Case, place: Place, parts: InspectedBody[]): Case {
  const [{ shape, material, name }] = parts;
  const { medium, frequency, wavenumber, lengthUnit, tolerance } = problem;
  const wave = wavenumber === undefined ? { frequency } : { frequency: undefined, wavenumber };
  const base =
    place === 'case' ? { ...blankCase(), name, medium, ...wave, lengthUnit, tolerance, bodies: [] } : problem;
  const index = typeof place === 'number' ? place : base.bodies.length;
  const { boundary, position } = base.bodies.at(index) ?? plainBody(shape);
  const bodies = base.bodies.toSpliced(index, 1, { ...plainBody(shape), position });
  const [first, ...further] = expand({ ...base, bodies }, index, material ? undefined : boundary, parts);
  return { ...base, bodies: [...bodies.with(index, first), ...further] };
}

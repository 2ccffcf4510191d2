import type { Case } from '../../../src-core/case/schema';
import { expand } from '../../../src-main/contracts/imported-bodies';
import type { InspectedBody } from '../../../src-main/contracts/inspection';
import { blankCase, plainBody } from '../editor/defaults';
import { withValue } from '../editor/paths';

/** Measured shapes are seldom known well enough for a tighter one to be worth its time. */
const TOLERANCE = 1e-3;

/** A case with no body yet, in the medium and at the frequency of `problem`. An animal is sounded from above. */
export function caseForImport(
  { medium, frequency, wavenumber, lengthUnit }: Case,
  name: string,
  isAnimal: boolean,
): Case {
  const blank = withValue(blankCase(), 'frequency', undefined);
  return {
    ...blank,
    ...(wavenumber === undefined ? { frequency } : { wavenumber }),
    name,
    medium,
    lengthUnit,
    tolerance: TOLERANCE,
    bodies: [],
    sources: isAnimal ? [{ type: 'plane', direction: [0, 0, -1], amplitude: 1 }] : blank.sources,
  };
}

/** The bodies of a case with a file's at `index`, by the rules that a `file` shape follows. */
export function bodiesWith(problem: Case, index: number, parts: InspectedBody[]): Case['bodies'] {
  const [{ shape, material }] = parts;
  const { boundary, position } = problem.bodies.at(index) ?? plainBody(shape);
  const bodies = problem.bodies.toSpliced(index, 1, { ...plainBody(shape), position });
  const [first, ...further] = expand({ ...problem, bodies }, index, material ? undefined : boundary, parts);
  return [...bodies.with(index, first), ...further];
}

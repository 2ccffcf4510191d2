// What keys ask of each other, as far as it can be told without building a surface.
import { BOUNDARY_VARIABLES, isTable, ZERO_IMPEDANCE } from './boundary';
import { InputError } from '../base/errors';
import { compileFormula, SHAPE_VARIABLES } from '../base/formula/parse';
import type { Issue } from './issues';
import type { BoundaryInput, Case, ComplexFormula, Shape } from './schema';

const isZero = (value: unknown): boolean => (Array.isArray(value) ? value.every(isZero) : value === 0);

function* formulaIssues(value: ComplexFormula, variables: string[], path: string): Generator<Issue> {
  if (Array.isArray(value)) {
    for (const [index, part] of value.entries()) yield* formulaIssues(part, variables, `${path}.${index}`);
    return;
  }
  try {
    compileFormula(value, variables);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { path, message: error.reason ?? error.message };
  }
}

function* shapeIssues(shape: Shape, path: string): Generator<Issue> {
  if (shape.type === 'formula')
    for (const key of ['x', 'y', 'z'] as const) yield* formulaIssues(shape[key], SHAPE_VARIABLES, `${path}.${key}`);
  if (shape.type === 'torus' && shape.minorRadius >= shape.majorRadius)
    yield {
      path: `${path}.minorRadius`,
      message:
        `must be less than majorRadius (${shape.majorRadius}), or the torus crosses itself on its axis. ` +
        'majorRadius runs from the axis to the middle of the tube; minorRadius is the radius of the tube.',
    };
}

function* boundaryIssues(boundary: BoundaryInput | undefined, path: string): Generator<Issue> {
  if (boundary?.type === 'pressure' || boundary?.type === 'velocity')
    yield* formulaIssues(boundary.value, BOUNDARY_VARIABLES, `${path}.value`);
  if (boundary?.type !== 'impedance') return;
  const { impedance, relativeImpedance } = boundary;
  const value = impedance ?? relativeImpedance;
  const key = `${path}.${impedance === undefined && value !== undefined ? 'relativeImpedance' : 'impedance'}`;
  if (value === undefined)
    yield { path: key, message: 'is missing. Give impedance (Pa·s/m) or relativeImpedance (a multiple of ρc).' };
  else if (impedance !== undefined && relativeImpedance !== undefined)
    yield { path: key, message: 'both impedance and relativeImpedance are given. Keep one.' };
  else if (isZero(value)) yield { path: key, message: `is zero. ${ZERO_IMPEDANCE}` };
  else if (!isTable(value)) yield* formulaIssues(value, BOUNDARY_VARIABLES, key);
}

const NO_DIRECTION = 'is [0, 0, 0], which points nowhere. Give any other vector; its length does not matter.';

function* sourceIssues({ sources, domain, ground }: Case): Generator<Issue> {
  for (const [index, source] of sources.entries()) {
    const path = `sources.${index}`;
    if (source.type === 'point') {
      if (ground && source.position[2] < 0)
        yield { path: `${path}.position`, message: 'the source lies below the ground, the plane z = 0. Raise it.' };
    } else if (isZero(source.direction)) yield { path: `${path}.direction`, message: NO_DIRECTION };
    else if (domain === 'interior')
      yield {
        path: `${path}.type`,
        message:
          'a plane wave cannot enter an interior domain. Use a point source, or drive the wall with a velocity or pressure boundary.',
      };
    else if (ground && source.direction[2] > 1e-14 * Math.hypot(...source.direction))
      yield {
        path: `${path}.direction`,
        message:
          'the wave travels up from under the ground. Give a direction whose z is negative or zero; the reflection is added for you.',
      };
  }
}

export function* ruleIssues(problem: Case): Generator<Issue> {
  const { frequency, wavenumber, domain, ground, bodies } = problem;
  if (frequency === undefined && wavenumber === undefined)
    yield { path: 'frequency', message: 'is missing. Give frequency (Hz) or wavenumber (rad/m).' };
  if (frequency !== undefined && wavenumber !== undefined)
    yield { path: 'frequency', message: 'both frequency and wavenumber are given. Keep one.' };
  if (domain === 'interior' && ground)
    yield { path: 'ground', message: 'an interior domain has no ground. Remove it, or make the domain "exterior".' };
  if (domain === 'interior' && bodies[0].boundary?.type === 'fluid')
    yield {
      path: 'bodies.0.boundary.type',
      message:
        'the wall of an interior domain cannot be "fluid". Set the fluid within it as the medium, or make the domain "exterior".',
    };
  for (const [index, { shape, boundary }] of bodies.entries()) {
    yield* shapeIssues(shape, `bodies.${index}.shape`);
    yield* boundaryIssues(boundary, `bodies.${index}.boundary`);
  }
  yield* sourceIssues(problem);
  const zero = problem.outputs.farField.directions.findIndex(isZero);
  if (zero >= 0) yield { path: `outputs.farField.directions.${zero}`, message: NO_DIRECTION };
}

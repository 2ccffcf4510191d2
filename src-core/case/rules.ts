// What keys ask of each other, as far as it can be told without building a surface.
import { BOUNDARY_VARIABLES, isTable } from './boundary';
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
    yield { path, fault: error.fault };
  }
}

function* shapeIssues(shape: Shape, path: string): Generator<Issue> {
  if (shape.type === 'formula')
    for (const key of ['x', 'y', 'z'] as const) yield* formulaIssues(shape[key], SHAPE_VARIABLES, `${path}.${key}`);
  if (shape.type === 'torus' && shape.minorRadius >= shape.majorRadius)
    yield {
      path: `${path}.minorRadius`,
      fault: { code: 'torus-crosses-axis', majorRadius: shape.majorRadius },
    };
}

function* boundaryIssues(boundary: BoundaryInput | undefined, path: string): Generator<Issue> {
  if (boundary?.type === 'pressure' || boundary?.type === 'velocity')
    yield* formulaIssues(boundary.value, BOUNDARY_VARIABLES, `${path}.value`);
  if (boundary?.type !== 'impedance') return;
  const { impedance, relativeImpedance } = boundary;
  const value = impedance ?? relativeImpedance;
  const key = `${path}.${impedance === undefined && value !== undefined ? 'relativeImpedance' : 'impedance'}`;
  if (value === undefined) yield { path: key, fault: { code: 'impedance-missing' } };
  else if (impedance !== undefined && relativeImpedance !== undefined)
    yield { path: key, fault: { code: 'impedance-given-twice' } };
  else if (isZero(value)) yield { path: key, fault: { code: 'impedance-zero' } };
  else if (!isTable(value)) yield* formulaIssues(value, BOUNDARY_VARIABLES, key);
}

function* sourceIssues({ sources, domain, ground }: Case): Generator<Issue> {
  for (const [index, source] of sources.entries()) {
    const path = `sources.${index}`;
    if (source.type === 'point') {
      if (ground && source.position[2] < 0) yield { path: `${path}.position`, fault: { code: 'source-below-ground' } };
    } else if (isZero(source.direction)) yield { path: `${path}.direction`, fault: { code: 'direction-zero' } };
    else if (domain === 'interior')
      yield {
        path: `${path}.type`,
        fault: { code: 'wave-in-interior' },
      };
    else if (ground && source.direction[2] > 1e-14 * Math.hypot(...source.direction))
      yield {
        path: `${path}.direction`,
        fault: { code: 'wave-from-below' },
      };
  }
}

export function* ruleIssues(problem: Case): Generator<Issue> {
  const { frequency, wavenumber, domain, ground, bodies } = problem;
  if (frequency === undefined && wavenumber === undefined)
    yield { path: 'frequency', fault: { code: 'frequency-missing' } };
  if (frequency !== undefined && wavenumber !== undefined)
    yield { path: 'frequency', fault: { code: 'frequency-given-twice' } };
  if (domain === 'interior' && ground) yield { path: 'ground', fault: { code: 'ground-in-interior' } };
  if (domain === 'interior' && bodies[0].boundary?.type === 'fluid')
    yield {
      path: 'bodies.0.boundary.type',
      fault: { code: 'wall-is-fluid' },
    };
  for (const [index, { shape, boundary }] of bodies.entries()) {
    yield* shapeIssues(shape, `bodies.${index}.shape`);
    yield* boundaryIssues(boundary, `bodies.${index}.boundary`);
  }
  yield* sourceIssues(problem);
  const zero = problem.outputs.farField.directions.findIndex(isZero);
  if (zero >= 0) yield { path: `outputs.farField.directions.${zero}`, fault: { code: 'direction-zero' } };
}

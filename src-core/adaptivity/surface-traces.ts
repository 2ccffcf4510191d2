// The pressure and its normal derivative on each body. They are the densities, except where the pressure is given.
import type { Traces } from '../discretization/space';
import type { Engine } from '../operators/engine';
import { type Expression, NOTHING } from '../operators/system';
import { writeFluxEquations } from '../physics/equations';
import type { DiscreteSolution } from './discrete-solution';
import type { Method } from './method';

/** Replaces the engine's system, if some density is no trace. */
export async function surfaceTraces(
  engine: Engine,
  method: Method,
  solution: DiscreteSolution,
  tolerance: number,
): Promise<Traces[]> {
  const { spaces, values, fluxes, data, conditions } = solution;
  const traces = [...solution.layers];
  const indirect = conditions.flatMap(({ unknowns }, body) => (unknowns.includes('density') ? [body] : []));
  if (!indirect.length) return traces;

  const knowns = [...solution.knowns];
  const given = (vector: Float64Array): Expression =>
    vector.some((value) => value !== 0) ? { kind: 'known', index: knowns.push(vector) - 1 } : NOTHING;
  const densities = spaces.map((_, body) => ({ value: given(values[body]), flux: given(fluxes[body]) }));
  const equations = writeFluxEquations(method.model, indirect, densities);
  const assembled = await method.assemble(engine, solution, equations, { firstKind: true });
  // The inverse of S₀ magnifies a residual a hundredfold or so.
  const { unknowns } = await assembled.solve(knowns, { tolerance: Math.max(1e-13, tolerance / 1000) });
  indirect.forEach((body, index) => {
    traces[body] = {
      pressure: data[body].prescribed ?? new Float64Array(2 * spaces[body].size),
      flux: spaces[body].toSingleLayer(unknowns[index]),
    };
  });
  return traces;
}

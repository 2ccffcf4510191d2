// The pressure and its normal derivative on each body. They are the densities, except on a `pressure` boundary.
import { complex, ONE, ZERO } from '../base/complex';
import { entryCount, fluxScale, scaleRings } from '../discretization/rings/panels';
import { type Expression, NOTHING, sum } from '../operators/system';
import { Assembled } from '../operators/rings/assembled';
import { KNOWNS_PER_BODY, PRESCRIBED } from '../physics/boundary-data';
import type { Engine } from '../operators/engine';
import { MINUS_ONE, RowWriter } from '../physics/equations';
import type { DiscreteSolution } from './discrete-solution';
import type { Model } from './model';

/** Fourier coefficients of p, and of ∂p/∂n times |r_t × r_θ|. */
export interface Traces {
  pressure: Float64Array;
  flux: Float64Array;
}

/** Replaces the engine's system, if the scene has a `pressure` boundary. */
export async function surfaceTraces(
  engine: Engine,
  model: Model,
  discrete: DiscreteSolution,
  tolerance: number,
): Promise<Traces[]> {
  const { bodies, values, fluxes, efolds } = discrete;
  const traces = discrete.field.bodies.map(({ double, single }) => ({ pressure: double, flux: single }));
  const driven = model.scene.bodies.flatMap(({ boundary }, body) => (boundary.type === 'pressure' ? [body] : []));
  if (!driven.length) return traces;

  const knowns = [...discrete.knowns];
  const given = (vector: Float64Array): Expression =>
    vector.some((value) => value !== 0) ? { kind: 'known', index: knowns.push(vector) - 1 } : NOTHING;
  const densities = bodies.map((_, body) => ({ value: given(values[body]), flux: given(fluxes[body]) }));
  const writer = new RowWriter(model, densities);
  // The flux is q - N/2 + sign·T₀ψ/2, N being that identity without T₀; S₀ applied to this makes T₀ computable.
  const rows = driven.map((body, index) => {
    const [side] = model.sides[body];
    const half = complex(0.5);
    const normal = writer.combine(body, [[side, ZERO, ONE]]);
    const rest = sum([ONE, { kind: 'unknown', index }], [MINUS_ONE, densities[body].flux], [half, normal]);
    return writer.regularize(body, rest, sum([half, densities[body].value]), side.sign);
  });
  const system = {
    bodies,
    interactions: writer.interactions,
    unknowns: driven,
    rows,
    revolution: model.revolution,
    efolds,
  };
  const assembled = await Assembled.create(engine, system, { firstKind: true });
  // The inverse of S₀ magnifies a residual a hundredfold or so.
  const { unknowns } = await assembled.solve(knowns, { tolerance: Math.max(1e-13, tolerance / 1000) });
  driven.forEach((body, index) => {
    const panels = bodies[body];
    traces[body] = {
      pressure: discrete.knowns[KNOWNS_PER_BODY * body + PRESCRIBED] ?? new Float64Array(2 * entryCount(panels)),
      flux: scaleRings(panels, unknowns[index], (ring) => fluxScale(panels, ring)),
    };
  });
  return traces;
}

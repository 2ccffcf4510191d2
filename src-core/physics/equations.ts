// The integral equations of a scene, from its bodies' conditions.
import { complex, ONE } from '../base/complex';
import type { BodyData, Space } from '../discretization/space';
import { type Equations, type Expression, sum } from '../operators/system';
import type { Parts } from './condition';
import { type Densities, RowWriter } from './identities';
import { prescribedOn } from './knowns';
import { type Model, trappedWaves } from './model';

/** Without `spaces` the equations are only an outline, good for their cost. */
export function writeEquations(
  model: Model,
  spaces?: Space[],
  data?: BodyData[],
): Equations & { densities: Densities[] } {
  const { scene, sides, conditions } = model;
  const unknowns: number[] = [];
  const parts = conditions.map((condition, body): Parts => {
    const timesAtNodes = (of: Expression, values?: Float64Array): Expression =>
      values ? { kind: 'multiply', body, values, of } : of;
    return {
      unknowns: condition.unknowns.map(() => ({ kind: 'unknown', index: unknowns.push(body) - 1 })),
      prescribed: prescribedOn(sides, body),
      admitted: (pressure) => timesAtNodes(pressure, data?.[body].admittance),
      asFlux: (value) => timesAtNodes(value, spaces?.[body].valueToFlux()),
    };
  });
  const densities = conditions.map((condition, body) => condition.densities(parts[body]));
  const writer = new RowWriter(model, densities);
  const rows = conditions.flatMap((condition, body) => condition.rows(writer, densities[body], parts[body]));
  // A fluid body lets most of its waves out.
  const held = sides
    .flat()
    .map(({ sign, body, medium }) =>
      sign < 0 ? trappedWaves(scene.bodies[body].surface, medium) / sides[body].length ** 3 : 0,
    );
  const isAlone = scene.bodies.length === 1 && scene.domain !== 'interior' && !scene.ground;
  return {
    interactions: writer.interactions,
    unknowns,
    rows,
    densities,
    trapped: held.reduce((a, b) => a + b),
    wellConditioned: isAlone && conditions[0].isWellConditioned === true,
  };
}

/**
 * For the fluxes on bodies whose densities are not their traces. A flux is q - N/2 + sign·T₀ψ/2, N being that identity
 * without T₀; S₀ applied to this makes T₀ computable.
 * @param densities of every body, as solved
 */
export function writeFluxEquations(model: Model, bodies: number[], densities: Densities[]): Equations {
  const writer = new RowWriter(model, densities);
  const half = complex(0.5);
  const rows = bodies.map((body, index) => {
    const [side] = model.sides[body];
    const normal = writer.combine([{ side, normal: ONE }]);
    const rest = sum([ONE, { kind: 'unknown', index }], [complex(-1), densities[body].flux], [half, normal]);
    return writer.regularize(body, rest, sum([half, densities[body].value]), side.sign);
  });
  return { interactions: writer.interactions, unknowns: bodies, rows };
}

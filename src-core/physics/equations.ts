// The integral equations of a scene. In a fluid, p = p_inc + Σ sign·(K u - S q)/2 over the bodies beside it, where u and
// q are the pressure and its normal derivative. On each of those bodies that gives two identities,
//   V:  u - Σ sign·(K u - S q) = 2 p_inc        N:  q - Σ sign·(T u - K' q) = 2 ∂p_inc,
// and a boundary condition picks the combination of them that has one solution at every frequency.
import type { Complex } from '../base/values';
import { Frame } from '../geometry/frame';
import type { Surface } from '../geometry/surface';
import { complex, I, ONE, scaled, ZERO } from '../base/complex';
import type { Term } from '../discretization/kernel';
import { ringSymmetries } from '../discretization/rings/mirrors';
import type { Panels } from '../discretization/rings/panels';
import {
  type KernelSum,
  type Expression,
  isNothing,
  type Matrix,
  NOTHING,
  type Interaction,
  sum,
} from '../operators/system';
import type { System } from '../operators/system';
import {
  type BodyData,
  INCIDENT_FLUX,
  INCIDENT_VALUE,
  jacobianShares,
  KNOWNS_PER_BODY,
  PRESCRIBED,
} from './boundary-data';
import { groundSign } from './incident';
import {
  keepsSymmetries,
  type Model,
  reflectionOn,
  type Side,
  trappedWaves,
  travellingWave,
  wideGap,
} from '../adaptivity/model';

/** A body's double-layer and single-layer densities, as seen from its first side. */
export interface Densities {
  value: Expression;
  flux: Expression;
}

/** So much of V and so much of N on one side. */
type Share = [side: Side, value: Complex, normal: Complex];

export const known = (body: number, slot: number): Expression => ({
  kind: 'known',
  index: KNOWNS_PER_BODY * body + slot,
});
export const MINUS_ONE = complex(-1);

const STATIC_KERNEL_SUM: KernelSum = {
  terms: [
    { operator: 'S', wavenumber: ZERO, coefficient: ONE },
    { operator: 'K', wavenumber: ZERO, coefficient: I },
  ],
  imageTerms: [],
  columns: 'static',
};

export function emptyInteraction(model: Model, target: number, source: number): Interaction {
  const { surfaces } = model;
  const interaction = { target, source, kernelSums: [], symmetries: [] };
  if (target !== source) return { ...interaction, gap: wideGap(surfaces[target], surfaces[source]) };
  const symmetries = model.revolution ? [] : ringSymmetries(surfaces[target]);
  const classes = model.scene.ground ? 1 : symmetries.length + 1;
  const loss = Math.max(...model.sides[target].map(({ medium }) => medium.wavenumber.im));
  const decay = loss && travellingWave(surfaces[target], loss);
  if (!keepsSymmetries(model, target)) return { ...interaction, classes, decay };
  return { ...interaction, classes, decay, symmetries, reflection: reflectionOn(model, target) };
}

/** Writes rows in terms of the bodies' densities, and gathers the operators that they need. */
export class RowWriter {
  readonly interactions: Interaction[] = [];

  constructor(
    private readonly model: Model,
    private readonly densities: Densities[],
  ) {}

  /** The left sides less the right. A body's T₀ on itself is left out: it must cancel, or be put back by the caller. */
  combine(body: number, shares: Share[]): Expression {
    const { value, flux } = this.densities[body];
    const terms = shares.flatMap(([side, ofValue, ofNormal]): [Complex, Expression][] => {
      const shift = 2 * this.model.sides[body].indexOf(side);
      return [
        [ofValue, value],
        [scaled(ofNormal, side.fluxRatio), flux],
        [scaled(ofValue, -2), known(body, INCIDENT_VALUE + shift)],
        [scaled(ofNormal, -2), known(body, INCIDENT_FLUX + shift)],
      ];
    });
    this.densities.forEach((densities, source) => {
      for (const columns of ['value', 'flux'] as const) {
        const kernelSum = this.kernelSum(body, source, shares, columns);
        if (!kernelSum.terms.length || isNothing(densities[columns])) continue;
        terms.push([ONE, { kind: 'product', matrix: this.add(body, source, kernelSum), of: densities[columns] }]);
      }
    });
    return sum(...terms);
  }

  /** S₀·flux - sign·S₀T₀·value on a body's own surface, by Calderón's identity S₀T₀ = K₀² - I. Call it last for a body. */
  regularize(body: number, flux: Expression, value: Expression, sign: number): Expression {
    const matrix = this.add(body, body, STATIC_KERNEL_SUM);
    const once: Expression = { kind: 'static', matrix, single: NOTHING, double: value };
    return sum(
      [ONE, { kind: 'static', matrix, single: flux, double: sum([complex(-sign), once]) }],
      [complex(sign), value],
    );
  }

  private kernelSum(target: number, source: number, shares: Share[], columns: 'value' | 'flux'): KernelSum {
    const { scene, sides } = this.model;
    const kernelSum: KernelSum = { terms: [], imageTerms: [], columns };
    for (const [{ region, medium }, ofValue, ofNormal] of shares) {
      const from = sides[source].find((side) => side.region === region);
      if (!from) continue;
      const { wavenumber } = medium;
      const factor = columns === 'value' ? -from.sign : from.sign * from.fluxRatio;
      const termsOf = (multiple: number, withStatic: boolean) => {
        const terms: Term[] = [
          { operator: columns === 'value' ? 'K' : 'S', wavenumber, coefficient: scaled(ofValue, multiple) },
          { operator: columns === 'value' ? 'T' : 'Kp', wavenumber, coefficient: scaled(ofNormal, multiple) },
        ];
        if (withStatic && columns === 'value') terms.push({ ...terms[1], wavenumber: ZERO });
        return terms.filter(({ coefficient }) => coefficient.re !== 0 || coefficient.im !== 0);
      };
      kernelSum.terms.push(...termsOf(factor, source !== target));
      if (scene.ground && region === -1) kernelSum.imageTerms.push(...termsOf(factor * groundSign(scene), true));
    }
    return kernelSum;
  }

  private add(target: number, source: number, kernelSum: KernelSum): Matrix {
    let interaction = this.interactions.findIndex((each) => each.target === target && each.source === source);
    if (interaction < 0) interaction = this.interactions.push(emptyInteraction(this.model, target, source)) - 1;
    return { interaction, kernelSum: this.interactions[interaction].kernelSums.push(kernelSum) - 1 };
  }
}

/** Whether J/J̄ still varies round a pole, J̄ being the ring's root mean square: it then has no limit there. */
function hasUnevenPole(surface: Surface): boolean {
  if (surface.topology !== 'sphere') return false;
  const frame = new Frame(surface);
  return [1e-6, Math.PI - 1e-6].some((t) => {
    const jacobians = Array.from({ length: 12 }, (_, j) => frame.ring(t).at(2.4 * j).jacobian);
    return Math.max(...jacobians) > 1.001 * Math.min(...jacobians);
  });
}

function densitiesOf(model: Model, body: number, fresh: () => Expression, panels?: Panels, data?: BodyData): Densities {
  const { scene, sides, surfaces } = model;
  const timesAtNodes = (of: Expression, values?: Float64Array | null): Expression => ({
    kind: 'multiply',
    body,
    values: values ?? new Float64Array(),
    of,
  });
  switch (scene.bodies[body].boundary.type) {
    case 'soft':
      return { value: NOTHING, flux: fresh() };
    case 'hard':
      return { value: fresh(), flux: NOTHING };
    case 'velocity':
      return { value: fresh(), flux: known(body, PRESCRIBED) };
    case 'fluid':
      return { value: fresh(), flux: fresh() };
    case 'impedance': {
      const value = fresh();
      return { value, flux: timesAtNodes(value, data?.admittance) };
    }
    case 'pressure': {
      // Not the traces but the density ψ of a combined potential, since T₀ of the data would be hypersingular.
      const value = fresh();
      if (sides[body][0].sign < 0) return { value, flux: NOTHING };
      // As fluxes are held, iψ stands for the single layer iηψ·J̄/J, which serves wherever J̄/J is smooth.
      const plain = !hasUnevenPole(surfaces[body]);
      return { value, flux: sum([I, plain ? value : timesAtNodes(value, panels && jacobianShares(panels))]) };
    }
  }
}

function rowsOf({ scene, sides }: Model, body: number, writer: RowWriter, { value }: Densities): Expression[] {
  const [side, inside] = sides[body];
  // Inside a cavity the plain equations fail only at its own eigenfrequencies.
  const exterior = side.sign > 0;
  switch (scene.bodies[body].boundary.type) {
    case 'soft':
      return [writer.combine(body, [[side, exterior ? complex(0, -1) : ZERO, ONE]])];
    case 'pressure':
      return [
        sum(
          [ONE, writer.combine(body, [[side, MINUS_ONE, ZERO]])],
          [complex(2), value],
          [complex(-2), known(body, PRESCRIBED)],
        ),
      ];
    case 'fluid': {
      // Müller's combination, in which T₀ cancels.
      const ratio = inside.fluxRatio;
      const part = complex(1 / (1 + ratio));
      return [
        writer.combine(body, [[side, scaled(part, ratio), ZERO], [inside, part, ZERO]]), // prettier-ignore
        writer.combine(body, [[side, ZERO, part], [inside, ZERO, part]]), // prettier-ignore
      ];
    }
    default: {
      const first = writer.combine(body, [[side, ONE, ZERO]]);
      if (!exterior) return [first];
      return [sum([ONE, first], [I, writer.regularize(body, writer.combine(body, [[side, ZERO, ONE]]), value, 1)])];
    }
  }
}

export interface Equations extends Pick<
  System,
  'interactions' | 'unknowns' | 'rows' | 'revolution' | 'trapped' | 'travellingWaves' | 'wellConditioned'
> {
  densities: Densities[];
}

/** Without `bodies` the equations are only an outline, good for their cost. */
export function writeEquations(model: Model, bodies?: Panels[], data?: BodyData[]): Equations {
  const { scene, sides, revolution } = model;
  const unknowns: number[] = [];
  const densities = scene.bodies.map((_, body) =>
    densitiesOf(model, body, () => ({ kind: 'unknown', index: unknowns.push(body) - 1 }), bodies?.[body], data?.[body]),
  );
  const writer = new RowWriter(model, densities);
  const rows = densities.flatMap((own, body) => rowsOf(model, body, writer, own));
  // A fluid body lets most of its waves out.
  const held = sides
    .flat()
    .map(({ sign, body, medium }) =>
      sign < 0 ? trappedWaves(model.surfaces[body], medium) / sides[body].length ** 3 : 0,
    );
  const trapped = held.reduce((a, b) => a + b);
  const travellingWaves = model.surfaces.map((surface, body) =>
    trapped ? travellingWave(surface, model.wavenumbers[body]) : 0,
  );
  const isAlone = scene.bodies.length === 1 && scene.domain !== 'interior' && !scene.ground;
  const wellConditioned = isAlone && ['soft', 'hard', 'velocity'].includes(scene.bodies[0].boundary.type);
  return {
    interactions: writer.interactions,
    unknowns,
    rows,
    revolution,
    densities,
    trapped,
    travellingWaves,
    wellConditioned,
  };
}

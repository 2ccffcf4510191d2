// In a fluid, p = p_inc + Σ sign·(K u - S q)/2 over the bodies beside it, where u and q are the pressure and its normal
// derivative. On each of those bodies that gives two identities,
//   V:  u - Σ sign·(K u - S q) = 2 p_inc        N:  q - Σ sign·(T u - K' q) = 2 ∂p_inc,
// and a boundary condition picks the combination of them that has one solution at every frequency.
import { complex, I, ONE, scaled, ZERO } from '../base/complex';
import type { Complex } from '../base/values';
import type { Term } from '../discretization/kernel';
import {
  type Expression,
  type Interaction,
  isNothing,
  type KernelSum,
  type Matrix,
  NOTHING,
  sum,
} from '../operators/system';
import type { Scene } from '../scene/scene';
import { groundSign } from './ground';
import { incidentOn } from './knowns';
import type { Side } from './sides';

/** A body's double-layer and single-layer densities, as seen from its first side. */
export interface Densities {
  value: Expression;
  flux: Expression;
}

/** So much of V and so much of N on one side. */
interface Share {
  side: Side;
  value?: Complex;
  normal?: Complex;
}

interface Fluids {
  scene: Scene;
  sides: Side[][];
}

const STATIC_KERNEL_SUM: KernelSum = {
  terms: [
    { operator: 'S', wavenumber: ZERO, coefficient: ONE },
    { operator: 'K', wavenumber: ZERO, coefficient: I },
  ],
  imageTerms: [],
  columns: 'static',
};

/** Writes rows in terms of the bodies' densities, and gathers the operators that they need. */
export class RowWriter {
  readonly interactions: Interaction[] = [];

  constructor(
    private readonly model: Fluids,
    private readonly densities: Densities[],
  ) {}

  /** The left sides less the right. A body's T₀ on itself is left out: it must cancel, or be put back by the caller. */
  combine(shares: Share[]): Expression {
    const { body } = shares[0].side;
    const { value, flux } = this.densities[body];
    const terms = shares.flatMap(
      ({ side, value: ofValue = ZERO, normal: ofNormal = ZERO }): [Complex, Expression][] => {
        const incident = incidentOn(this.model.sides, side);
        return [
          [ofValue, value],
          [scaled(ofNormal, side.fluxRatio), flux],
          [scaled(ofValue, -2), incident.value],
          [scaled(ofNormal, -2), incident.flux],
        ];
      },
    );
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
    for (const { side: facing, value: ofValue = ZERO, normal: ofNormal = ZERO } of shares) {
      const { region, medium } = facing;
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
    if (interaction < 0) interaction = this.interactions.push({ target, source, kernelSums: [] }) - 1;
    return { interaction, kernelSum: this.interactions[interaction].kernelSums.push(kernelSum) - 1 };
  }
}

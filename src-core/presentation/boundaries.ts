// All that is said of each type of boundary. Its `type` is its short name, as in "Sphere, hard".
import type { BoundaryInput } from '../case/schema';
import { fluidText, givenText, type At } from './given';

export type BoundaryType = BoundaryInput['type'];
type BoundaryOf = { [Type in BoundaryType]: Extract<BoundaryInput, { type: Type }> };

interface BoundaryWording<Boundary> {
  /** Among the others, in a list to choose from. */
  name: string;
  /** With its values, whose lengths are in `unit`. Without this, it is described by its name. */
  describe?(boundary: Boundary, at: At, unit: string): string;
  /** What a report must say for its values to be understood. */
  convention?: [term: string, meaning: string];
  /** The field that it prescribes on the surface, so that the other is worth a picture. */
  prescribes?: 'pressure' | 'velocity';
  /** The field that is zero on the surface, and so is not worth one. */
  zero?: 'pressure' | 'velocity';
  /** There is sound inside the body to show. */
  isPenetrable?: true;
}

export const BOUNDARIES: { [Type in BoundaryType]: BoundaryWording<BoundaryOf[Type]> } = {
  hard: { name: 'Hard (rigid)', prescribes: 'velocity', zero: 'velocity' },
  soft: { name: 'Soft (pressure release)', prescribes: 'pressure', zero: 'pressure' },
  impedance: {
    name: 'Impedance',
    describe: ({ impedance, relativeImpedance }, at) =>
      impedance === undefined
        ? `Impedance ${at('relativeImpedance', `${givenText(relativeImpedance)} ρc`)}`
        : `Impedance ${at('impedance', `${givenText(impedance)} Pa·s/m`)}`,
    convention: [
      'Impedance',
      'Pressure over velocity into the wall. The absorption coefficient is the mean of 1 - |R|² at normal incidence.',
    ],
  },
  porous: {
    name: 'Porous layer',
    describe: ({ flowResistivity, thickness }, at, unit) =>
      `Porous layer ${at('thickness', `${givenText(thickness)} ${unit}`)} thick, ` +
      `of flow resistivity ${at('flowResistivity', `${givenText(flowResistivity)} Pa·s/m²`)}`,
    convention: [
      'Porous layer',
      "Locally reacting, on a hard wall, by Miki's model. The shape is the layer's outer face.",
    ],
  },
  fluid: {
    name: 'Fluid',
    describe: (fluid, at) => `Fluid: ${fluidText(fluid, at)}`,
    isPenetrable: true,
  },
  velocity: {
    name: 'Given normal velocity',
    describe: ({ value }, at) => `Normal velocity ${at('value', `${givenText(value)} m/s`)}`,
    convention: ['Velocity', "Along the body's outward normal."],
    prescribes: 'velocity',
  },
  pressure: {
    name: 'Given pressure',
    describe: ({ value }, at) => `Pressure ${at('value', `${givenText(value)} Pa`)}`,
    prescribes: 'pressure',
  },
};

export function boundaryText<Type extends BoundaryType>(
  boundary: BoundaryOf[Type] & { type: Type },
  at: At,
  unit: string,
): string {
  const { name, describe } = BOUNDARIES[boundary.type as Type];
  return describe?.(boundary, at, unit) ?? name;
}

export const isZeroOnAll = (bodies: { boundary: { type: BoundaryType } }[], field: 'pressure' | 'velocity'): boolean =>
  bodies.every(({ boundary }) => BOUNDARIES[boundary.type].zero === field);

// How each type of boundary is edited, in the order in which they are offered.
import { h, type VNode } from 'vue';
import type { BoundaryInput, Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import type { BoundaryType } from '../../../src-core/presentation/boundaries';
import { isGas, MEDIA } from './defaults';
import { field, type PartProps } from './fields/bound';
import ComplexField from './fields/ComplexField.vue';
import FluidFields from './fields/FluidFields.vue';
import NumberField from './fields/NumberField.vue';
import ImpedanceFields from './sections/ImpedanceFields.vue';

interface BoundaryEditor<Boundary> {
  /** The values that it has when it is chosen. Lengths are in the case's unit. */
  start(problem: Case): Omit<Boundary, 'type'>;
  fields?(part: PartProps): VNode[];
}

const FORMULAS = 'Numbers, or formulas in x y z (m) and nx ny nz.';

export const BOUNDARY_EDITORS: { [Type in BoundaryType]: BoundaryEditor<Extract<BoundaryInput, { type: Type }>> } = {
  hard: { start: () => ({}) },
  soft: { start: () => ({}) },
  impedance: {
    start: () => ({ relativeImpedance: 2 }),
    fields: ({ path }) => [h(ImpedanceFields, { path, formulaHint: FORMULAS })],
  },
  porous: {
    start: ({ lengthUnit }) => ({
      flowResistivity: 10_000,
      thickness: Number((0.05 / METRES_PER_UNIT[lengthUnit]).toPrecision(2)),
    }),
    fields: (part) => [
      field(NumberField, part, 'flowResistivity', 'Flow resistivity', { unit: 'Pa·s/m²' }),
      field(NumberField, part, 'thickness', 'Thickness'),
    ],
  },
  fluid: {
    start: ({ medium }) => ({ ...(isGas(medium) ? MEDIA['Fresh water'] : MEDIA.Air), attenuation: 0 }),
    fields: ({ path }) => [h(FluidFields, { path })],
  },
  velocity: {
    start: () => ({ value: 0.001 }),
    fields: (part) => [
      field(ComplexField, part, 'value', 'Velocity', { unit: 'm/s', formula: true, hint: `Outward. ${FORMULAS}` }),
    ],
  },
  pressure: {
    start: () => ({ value: 1 }),
    fields: (part) => [field(ComplexField, part, 'value', 'Pressure', { unit: 'Pa', formula: true, hint: FORMULAS })],
  },
};

// How each type of shape is edited; null where it has nothing to edit.
import type { Component, VNode } from 'vue';
import type { ShapeType } from '../../../src-core/presentation/shapes';
import { field, type PartProps } from './fields/bound';
import NumberField from './fields/NumberField.vue';
import RowsField from './fields/RowsField.vue';
import VectorField from './fields/VectorField.vue';
import FittedFields from './shapes/FittedFields.vue';
import FormulaFields from './shapes/FormulaFields.vue';

const lengths = (labels: Record<string, string>) => (shape: PartProps) =>
  Object.entries(labels).map(([key, label]) =>
    field(key === 'semiAxes' ? VectorField : NumberField, shape, key, label),
  );

/** Shapes that are not smooth as given, and so are smoothed to a tolerance. */
const smoothed = (fields: (shape: PartProps) => VNode[]) => (shape: PartProps) => [
  ...fields(shape),
  field(NumberField, shape, 'fitTolerance', 'Fit tolerance', { unit: 'of its size', optional: true }),
];

export const SHAPE_EDITORS: Record<ShapeType, Component<PartProps> | null> = {
  sphere: lengths({ radius: 'Radius' }),
  ellipsoid: lengths({ semiAxes: 'Semi-axes' }),
  torus: lengths({ majorRadius: 'Major radius', minorRadius: 'Minor radius' }),
  capsule: smoothed(lengths({ radius: 'Radius', length: 'Length' })),
  roundedCylinder: smoothed(lengths({ radius: 'Radius', length: 'Length', edgeRadius: 'Edge radius' })),
  superellipsoid: smoothed((shape) => [
    field(VectorField, shape, 'semiAxes', 'Semi-axes'),
    field(NumberField, shape, 'exponent', 'Exponent', { hint: 'From 2, an ellipsoid, to 12, nearly a box.' }),
  ]),
  profile: smoothed((shape) => [
    field(RowsField, shape, 'points', 'Outline', { columns: `z and radius in ${shape.unit}`, placeholder: '0.5  0.2' }),
  ]),
  bean: null,
  wigglyTorus: null,
  twistedTorus: null,
  formula: FormulaFields,
  file: null,
  fitted: FittedFields,
};

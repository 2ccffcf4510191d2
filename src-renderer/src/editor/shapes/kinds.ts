// All that the editor knows of shapes. A type that is not listed is shown by name and kept as it is.
import { h, type Component, type FunctionalComponent } from 'vue';
import type { Shape } from '../../../../src-core/case/schema';
import { rounded } from '../../text/format';
import NumberField from '../fields/NumberField.vue';
import VectorField from '../fields/VectorField.vue';
import FormulaFields from './FormulaFields.vue';

/** What a shape's fields are given: the shape's path in the case, and the unit of its lengths. */
export interface ShapeFieldProps {
  path: string;
  unit: string;
}

export interface ShapeKind {
  label: string;
  fields?: Component<ShapeFieldProps>;
}

const lengths =
  (
    field: typeof NumberField | typeof VectorField,
    labels: Record<string, string>,
  ): FunctionalComponent<ShapeFieldProps> =>
  ({ path, unit }) =>
    Object.entries(labels).map(([key, label]) => h(field as Component, { key, path: `${path}.${key}`, label, unit }));

const KINDS: Record<string, ShapeKind | undefined> = {
  sphere: { label: 'Sphere', fields: lengths(NumberField, { radius: 'Radius' }) },
  ellipsoid: { label: 'Ellipsoid', fields: lengths(VectorField, { semiAxes: 'Semi-axes' }) },
  torus: { label: 'Torus', fields: lengths(NumberField, { majorRadius: 'Major radius', minorRadius: 'Minor radius' }) },
  bean: { label: 'Bean' },
  wigglyTorus: { label: 'Wiggly torus' },
  twistedTorus: { label: 'Twisted torus' },
  formula: { label: 'Formula', fields: FormulaFields },
};

export const shapeKind = (type: string): ShapeKind => KINDS[type] ?? { label: `Shape of type “${type}”` };

export interface GalleryShape {
  label: string;
  note: string;
  /** Sized so that its longest half-extent is `radius`, or else (`fixed`) brought to that size by the body's scale. */
  create(radius: number): Shape;
  fixed?: true;
}

const fixed = (label: string, note: string, shape: Shape): GalleryShape => ({
  label,
  note,
  create: () => shape,
  fixed: true,
});
const ofRadius = (radius: string, z = `${radius} * cos(t)`): Shape => ({
  type: 'formula',
  topology: 'sphere',
  x: `${radius} * sin(t) * cos(theta)`,
  y: `${radius} * sin(t) * sin(theta)`,
  z,
});

export const GALLERY_SHAPES: GalleryShape[] = [
  { label: 'Sphere', note: 'By its radius', create: (radius) => ({ type: 'sphere', radius }) },
  {
    label: 'Ellipsoid',
    note: 'By three semi-axes',
    create: (radius) => ({
      type: 'ellipsoid',
      semiAxes: [radius, rounded(0.65 * radius, 2), rounded(0.45 * radius, 2)],
    }),
  },
  {
    label: 'Torus',
    note: 'By two radii',
    create: (radius) => ({
      type: 'torus',
      majorRadius: rounded(0.7 * radius, 2),
      minorRadius: rounded(0.3 * radius, 2),
    }),
  },
  fixed('Bean', 'A test body, not convex', { type: 'bean' }),
  fixed('Wiggly torus', 'A test body with a hole', { type: 'wigglyTorus' }),
  fixed('Twisted torus', 'A demanding test body', { type: 'twistedTorus' }),
  fixed('Egg', 'A formula to edit', ofRadius('(0.75 - 0.15 * cos(t))', 'cos(t)')),
  fixed('Peanut', 'A formula to edit', ofRadius('(0.7 + 0.3 * cos(2 * t))')),
  fixed('Lobed pod', 'A formula to edit', ofRadius('(1 + 0.15 * sin(t)^4 * cos(4 * theta))')),
  fixed('Oval ring', 'A formula to edit', {
    type: 'formula',
    topology: 'torus',
    x: '(1 + 0.25 * cos(t)) * cos(theta)',
    y: '(0.7 + 0.25 * cos(t)) * sin(theta)',
    z: '0.35 * sin(t)',
  }),
];

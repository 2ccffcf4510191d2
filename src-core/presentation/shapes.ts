// All that is said of each type of shape.
import type { BodyInput, Shape } from '../case/schema';
import { givenText, triple, type At } from './given';
import { count } from './numbers';

export type ShapeType = Shape['type'];
type ShapeOf = { [Type in ShapeType]: Extract<Shape, { type: Type }> };

interface ShapeWording<Own> {
  name: string;
  /** With its values, whose lengths are in `unit`. Without this, it is described by its name and its sizes. */
  describe?(shape: Own, at: At, unit: string): string;
  /** Those of its sizes that are not lengths. */
  unitless?: string[];
}

const SHAPES: { [Type in ShapeType]: ShapeWording<ShapeOf[Type]> } = {
  sphere: { name: 'Sphere' },
  ellipsoid: { name: 'Ellipsoid' },
  torus: { name: 'Torus' },
  capsule: { name: 'Capsule' },
  roundedCylinder: { name: 'Rounded cylinder' },
  superellipsoid: { name: 'Superellipsoid', unitless: ['exponent'] },
  bean: { name: 'Bean' },
  wigglyTorus: { name: 'Wiggly torus' },
  twistedTorus: { name: 'Twisted torus' },
  profile: { name: 'Profile', describe: ({ points }) => `Body of revolution through ${count(points.length)} points` },
  formula: {
    name: 'Formula',
    describe(shape, at, unit) {
      const lines = (['x', 'y', 'z'] as const).map((axis) => `${axis} = ${at(axis, givenText(shape[axis]))}`);
      return [`Formula (${unit})`, ...lines].join('\n');
    },
  },
  file: { name: 'File', unitless: ['path', 'name', 'unit'] },
  fitted: { name: 'Imported', describe: ({ source }) => `Smooth fit to ${source}` },
};

/** A draft or a stored run may hold a type that this version does not know. */
export const shapeName = (type: string): string =>
  Object.hasOwn(SHAPES, type) ? SHAPES[type as ShapeType].name : `Shape of type “${type}”`;

export const bodySummary = ({ shape, boundary }: BodyInput): string => `${shapeName(shape.type)}, ${boundary.type}`;

const inWords = (key: string) =>
  key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('semi ', 'semi-');

export function shapeText<Type extends ShapeType>(shape: ShapeOf[Type] & { type: Type }, at: At, unit: string): string {
  const { name, describe, unitless } = SHAPES[shape.type as Type];
  if (describe) return describe(shape, at, unit);
  const sizes = Object.entries(shape)
    .filter(([key]) => key !== 'type' && key !== 'fitTolerance')
    .map(([key, value]) => {
      const text = Array.isArray(value) ? triple(value) : givenText(value);
      return `${inWords(key)} ${at(key, unitless?.includes(key) ? text : `${text} ${unit}`)}`;
    });
  return [name, ...sizes].join(', ');
}

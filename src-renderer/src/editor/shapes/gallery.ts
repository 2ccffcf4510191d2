// The shapes that the editor offers to start from.
import type { Shape } from '../../../../src-core/case/schema';
import { rounded } from '../../text/format';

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

const dropOutline = (radius: number): [number, number][] =>
  Array.from({ length: 25 }, (_, step) => {
    const t = (Math.PI * step) / 24;
    const point = [-Math.cos(t), Math.sin(t) * (0.45 + 0.2 * Math.cos(t))];
    return point.map((part) => rounded(radius * Number(part.toFixed(5)), 5)) as [number, number];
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
  {
    label: 'Capsule',
    note: 'A cylinder with round ends',
    create: (radius) => ({ type: 'capsule', radius: rounded(0.4 * radius, 2), length: 2 * radius }),
  },
  {
    label: 'Rounded cylinder',
    note: 'Flat ends, rounded rims',
    create: (radius) => ({
      type: 'roundedCylinder',
      radius: rounded(0.7 * radius, 2),
      length: 2 * radius,
      edgeRadius: rounded(0.3 * radius, 2),
    }),
  },
  {
    label: 'Superellipsoid',
    note: 'Between a ball and a box',
    create: (radius) => ({
      type: 'superellipsoid',
      semiAxes: [radius, rounded(0.7 * radius, 2), rounded(0.6 * radius, 2)],
      exponent: 4,
    }),
  },
  {
    label: 'Profile',
    note: 'A table turned about z',
    create: (radius) => ({ type: 'profile', points: dropOutline(radius) }),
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

// A scene as a flat list of meshes.
import type { Vector } from '../../../src-core/base/values';
import { add } from '../../../src-core/base/vector';
import type { Palette } from '../stores/shell';
import { arrowTessellation, axisLines, groundLines, loop, sectionLines } from './lines';
import type { Cut, Dots, Reading, SceneModel, ShownSlice, ShownSurface } from './model';
import { trianglesOf, type Tessellation } from './tessellation';
import { STYLE } from './shaders';
import { panelLines, ringLines } from './rings/grid-lines';

export interface Piece {
  /** Pieces made of identical things have the same geometry. */
  madeOf: unknown[];
  geometry(): { positions: Float32Array; indices?: Uint32Array; normals?: Float32Array; uvs?: Float32Array };
  style: number;
  colour: keyof Palette | `#${string}`;
  opacity?: number;
  open?: boolean;
  /** Metres by which it is moved towards the eye, beyond what keeps it clear of a surface. */
  lift?: number;
  /** Pixels. */
  dotSize?: number;
  /** What to tell of a point of the mesh, given its interpolated `uv`. */
  read?(point: Vector, uv: [number, number]): Reading | undefined;
}

const solid = (tessellation: Tessellation, uvs?: Float32Array) => ({
  positions: tessellation.positions,
  normals: tessellation.normals,
  indices: trianglesOf(tessellation),
  uvs,
});

const lines = (madeOf: unknown[], ends: () => number[], colour: Piece['colour'], opacity: number): Piece => ({
  madeOf,
  geometry: () => ({ positions: new Float32Array(ends()) }),
  style: STYLE.line,
  colour,
  opacity,
});

const dotsPiece = ({ positions, values, depth }: Dots): Piece => ({
  madeOf: ['dots', positions, values],
  geometry: () => ({ positions, uvs: values }),
  style: STYLE.dots,
  colour: 'body',
  lift: depth,
  dotSize: Math.max(3, Math.min(8, 400 / Math.sqrt(positions.length / 3))),
});

function surfacePieces({ name, tessellation, values, grid, dots, open }: ShownSurface): Piece[] {
  const body: Piece = {
    madeOf: ['surface', tessellation, values],
    geometry: () => solid(tessellation, values),
    style: values ? STYLE.values : STYLE.plain,
    colour: 'body',
    read: (point, value) => ({ name, point, value: values && value }),
  };
  const marks = grid
    ? [
        lines(['rings', tessellation], () => ringLines(tessellation, grid), '#000000', 0.25),
        lines(['panels', tessellation], () => panelLines(tessellation, grid), '#ff2fb0', 1),
      ]
    : [];
  return [body, ...marks, ...(dots ? [dotsPiece(dots)] : [])].map((piece) => ({ ...piece, open }));
}

const cornersOf = ({ origin, u, v }: ShownSlice): Vector[] => [
  origin,
  add(origin, u),
  add(add(origin, u), v),
  add(origin, v),
];

function slicePiece(slice: ShownSlice): Piece {
  const { origin, u, v, columns, rows, values } = slice;
  return {
    madeOf: ['slice', String([origin, u, v, columns, rows])],
    geometry: () => ({
      positions: new Float32Array(cornersOf(slice).flat()),
      indices: new Uint32Array([0, 1, 2, 0, 2, 3]),
      uvs: new Float32Array([0, 0, columns - 1, 0, columns - 1, rows - 1, 0, rows - 1]),
    }),
    style: STYLE.slice,
    colour: 'body',
    // The nearest sample and its own position, rather than a blend that is the field nowhere.
    read(_, place) {
      const [column, row] = place.map(Math.round);
      const [re, im] = values.subarray(2 * (row * columns + column));
      const point = origin.map(
        (start, axis) => start + (u[axis] * column) / (columns - 1) + (v[axis] * row) / (rows - 1),
      ) as Vector;
      return Number.isFinite(re) ? { name: 'Slice', point, value: [re, im] } : undefined;
    },
  };
}

/** Without it a fluid body that is cut open could not be told from the fluid around it. */
const outlinePiece = (tessellation: Tessellation, { axis, at }: Cut): Piece =>
  lines(['outline', tessellation, axis, at], () => sectionLines(tessellation, axis, at), '#10161d', 0.9);

function planeOf({ origin, u, v }: ShownSlice): Cut {
  const axis = u.findIndex((part, index) => !part && !v[index]);
  return { axis, at: origin[axis] };
}

/** A quiet field is as pale as the light theme's ground. */
const rimPiece = (slice: ShownSlice): Piece =>
  lines(['rim', String(cornersOf(slice))], () => loop(cornersOf(slice)), 'muted', 0.6);

export function piecesOf({ surfaces, slice, markers = [], ground, axes, cut, bounds }: SceneModel): Piece[] {
  const frame = JSON.stringify(bounds);
  const plane = slice ? planeOf(slice) : cut;
  const arrows = markers.flatMap((marker): Piece[] =>
    marker.type === 'plane'
      ? [
          {
            madeOf: ['arrow', frame, JSON.stringify(marker)],
            geometry: () => solid(arrowTessellation(marker, bounds)),
            style: STYLE.plain,
            colour: 'second',
          },
        ]
      : [],
  );
  return [
    ...surfaces.flatMap(surfacePieces),
    ...arrows,
    ...(slice ? [slicePiece(slice), ...(slice.walled ? [] : [rimPiece(slice)])] : []),
    ...surfaces.flatMap(({ tessellation, open }) =>
      plane && (slice || open) ? outlinePiece(tessellation, plane) : [],
    ),
    ...(axes ? [lines(['axes', frame], () => axisLines(bounds), 'muted', 0.45)] : []),
    ...(ground ? [lines(['ground', frame], () => groundLines(bounds), 'muted', 0.5)] : []),
  ];
}

// The cells of finite-element meshes, of any order, and the triangles that their faces' nodes make.
// Nodes are numbered as Gmsh does: corners, then edge by edge, then face by face, then the inside.

export interface Face {
  /** Places in the element's list of nodes. */
  corners: number[];
  /** Three places each. */
  triangles: number[];
}

export interface ElementKind {
  dimension: number;
  cornerCount: number;
  nodeCount: number;
  faces: Face[];
}

/** Edges and faces by their corners; faces wind outward. */
const SHAPES = {
  point: { dimension: 0, cornerCount: 1, edges: '', faces: '' },
  line: { dimension: 1, cornerCount: 2, edges: '01', faces: '' },
  triangle: { dimension: 2, cornerCount: 3, edges: '01 12 20', faces: '012' },
  quadrilateral: { dimension: 2, cornerCount: 4, edges: '01 12 23 30', faces: '0123' },
  tetrahedron: { dimension: 3, cornerCount: 4, edges: '01 12 20 30 32 31', faces: '021 013 032 312' },
  pyramid: { dimension: 3, cornerCount: 5, edges: '01 03 04 12 14 23 24 34', faces: '014 304 124 234 0321' },
  prism: { dimension: 3, cornerCount: 6, edges: '01 02 03 12 14 25 34 35 45', faces: '021 345 0143 0352 1254' },
  hexahedron: {
    dimension: 3,
    cornerCount: 8,
    edges: '01 03 04 12 15 23 26 37 45 47 56 67',
    faces: '0321 0154 0473 1265 2376 4567',
  },
  /** Flat: it joins a quadrilateral face to two triangles. */
  trihedron: { dimension: 3, cornerCount: 4, edges: '', faces: '013 123 0321' },
};

export type ElementShape = keyof typeof SHAPES;

/** Nodes off the faces of a complete element of order p. */
const INNER_NODES: Partial<Record<ElementShape, (p: number) => number>> = {
  tetrahedron: (p) => ((p - 1) * (p - 2) * (p - 3)) / 6,
  pyramid: (p) => ((p - 1) * (p - 2) * (2 * p - 3)) / 6,
  prism: (p) => ((p - 1) ** 2 * (p - 2)) / 2,
  hexahedron: (p) => (p - 1) ** 3,
};

const range = (start: number, count: number) => Array.from({ length: count }, (_, i) => start + i);
const cornerLists = (text: string) => (text.match(/\d+/g) ?? []).map((word) => Array.from(word, Number));

/** Where a complete face's nodes lie on its lattice: the rim, then the inside as a face of lower order. */
function lattice(sides: number, order: number): number[][] {
  if (order <= 0) return order === 0 ? [[0, 0]] : [];
  const corners = cornerLists(sides === 3 ? '00 10 01' : '00 10 11 01');
  const edges = corners.flatMap((from, side) => {
    const to = corners[(side + 1) % sides];
    return range(1, order - 1).map((step) => from.map((start, axis) => start * (order - step) + to[axis] * step));
  });
  const inside = lattice(sides, order - (sides === 3 ? 3 : 2)).map(([i, j]) => [i + 1, j + 1]);
  return [...corners.map(([i, j]) => [i * order, j * order]), ...edges, ...inside];
}

function latticeTriangles(sides: number, order: number, nodes: number[]): number[] {
  const places = new Map(lattice(sides, order).map((point, i) => [point.join(), nodes[i]]));
  const halves = sides === 3 ? ['00 10 01', '10 11 01'] : ['00 10 11', '00 11 01'];
  return lattice(4, order).flatMap(([i, j]) =>
    halves.flatMap((half) => {
      const triangle = cornerLists(half).flatMap(([di, dj]) => places.get(`${i + di},${j + dj}`) ?? []);
      return triangle.length === 3 ? triangle : [];
    }),
  );
}

/** For a face with nodes on its rim only: rungs across each corner, so that no triangle lies along one edge. */
function rimTriangles(rim: number[], order: number): number[] {
  const reach = Math.floor(order / 2);
  const triangles: number[] = [];
  const middle = new Set<number>();
  for (let corner = 0; corner < rim.length; corner += order) {
    const at = (steps: number) => rim[(corner + steps + rim.length) % rim.length];
    for (let step = 1; step <= reach; step++) {
      triangles.push(at(step - 1), at(step), at(-step));
      if (step > 1) triangles.push(at(step - 1), at(-step), at(1 - step));
    }
    middle.add(at(-reach)).add(at(reach));
  }
  const polygon = [...middle];
  // Of an odd order the middle has two nodes on each edge, and is cut as a face of order 2 is.
  if (polygon.length > 4) return [...triangles, ...rimTriangles(polygon, 2)];
  return [...triangles, ...range(2, polygon.length - 2).flatMap((i) => [polygon[0], polygon[i - 1], polygon[i]])];
}

/**
 * @param complete it has nodes within its faces and its volume, not only on its edges
 * @param edgeOrder for a format that lists the edges otherwise than Gmsh
 */
export function elementKind(shape: ElementShape, order: number, complete: boolean, edgeOrder?: string): ElementKind {
  const { dimension, cornerCount } = SHAPES[shape];
  const edges = new Map<string, number[]>();
  let nodeCount = cornerCount;
  const takeNodes = (count: number) => range((nodeCount += count) - count, count);
  for (const [from, to] of cornerLists(edgeOrder ?? SHAPES[shape].edges)) {
    const nodes = takeNodes(order - 1);
    edges.set(`${from}${to}`, nodes).set(`${to}${from}`, nodes.toReversed());
  }
  const faces = cornerLists(SHAPES[shape].faces).map((corners): Face => {
    const sides = corners.map((from, i) => edges.get(`${from}${corners[(i + 1) % corners.length]}`) ?? []);
    const rim = corners.flatMap((corner, i) => [corner, ...sides[i]]);
    if (!complete && order > 1) return { corners, triangles: rimTriangles(rim, order) };
    const inside = takeNodes(lattice(corners.length, order).length - rim.length);
    return { corners, triangles: latticeTriangles(corners.length, order, [...corners, ...sides.flat(), ...inside]) };
  });
  if (complete) nodeCount += INNER_NODES[shape]?.(order) ?? 0;
  return { dimension, cornerCount, nodeCount, faces };
}

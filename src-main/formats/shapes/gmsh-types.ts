import { elementKind, type ElementKind, type ElementShape } from './elements';

/** Gmsh's numbers for the element types of orders 1, 2, 3, … */
const COMPLETE: Record<ElementShape, number[]> = {
  point: [15],
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
  quadrilateral: [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
  tetrahedron: [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
  pyramid: [7, 14, 118, 119, 120, 121, 122, 123, 124],
  prism: [6, 13, 90, 91, 106, 107, 108, 109, 110],
  hexahedron: [5, 12, 92, 93, 94, 95, 96, 97, 98],
  trihedron: [140],
};

/** The same for those with nodes on their edges only. */
const INCOMPLETE: Partial<typeof COMPLETE> = {
  triangle: [2, 9, 20, 22, 24, 52, 53, 54, 55, 56],
  quadrilateral: [3, 16, 39, 40, 41, 57, 58, 59, 60, 61],
  tetrahedron: [4, 11, 137, 32, 33, 79, 80, 81, 82, 83],
  pyramid: [7, 19, 125, 126, 127, 128, 129, 130, 131],
  prism: [6, 18, 111, 112, 113, 114, 115, 116, 117],
  hexahedron: [5, 17, 99, 100, 101, 102, 103, 104, 105],
};

const kinds = new Map<number, ElementKind>();

export function gmshKind(type: number): ElementKind | undefined {
  for (const table of kinds.has(type) ? [] : [INCOMPLETE, COMPLETE])
    for (const [shape, types] of Object.entries(table))
      if (types.includes(type))
        kinds.set(type, elementKind(shape as ElementShape, types.indexOf(type) + 1, table === COMPLETE));
  return kinds.get(type);
}

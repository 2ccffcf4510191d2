// The surface of a finite-element mesh: the outer faces of its volume cells, and its surface cells that stand apart.
import type { Vector } from '../../../src-core/base/values';
import { pointAt } from '../../../src-core/geometry/fit/points';
import { cross, dot, subtract } from '../../../src-core/base/vector';
import { CornerSets } from './corner-sets';
import { counted } from './drawing';
import type { ElementKind, Face } from './elements';

/** Cells of one kind that are in the same groups. */
export interface Block {
  kind: ElementKind;
  /** The nodes of one cell after another. */
  nodes: number[];
  groups: string[];
}

/** A cell is the run of its block's nodes from `start`. */
interface CellFace {
  block: Block;
  start: number;
  face: Face;
}

const cellCount = ({ kind, nodes }: Block) => nodes.length / kind.nodeCount;
const total = (blocks: Block[], count: (block: Block) => number) => blocks.reduce((sum, b) => sum + count(b), 0);
export const verticesOf = ({ block, start }: CellFace, places: number[]) =>
  places.map((place) => block.nodes[start + place]);

/** Version 2 of Gmsh's format lists a cell once for each of its groups. */
function withoutRepeats(blocks: Block[]): Block[] {
  const width = blocks.reduce((most, { kind }) => Math.max(most, kind.cornerCount), 0);
  const cells = new CornerSets(total(blocks, cellCount), width);
  let count = 0;
  return blocks.map((block) => {
    const { nodeCount, cornerCount } = block.kind;
    const corners = [...Array(cornerCount).keys()];
    const isNew = new Uint8Array(cellCount(block));
    for (let cell = 0; cell < isNew.length; cell++)
      if (cells.numberOf(block.nodes, cell * nodeCount, corners) === count) {
        isNew[cell] = 1;
        count++;
      }
    if (!isNew.includes(0)) return block;
    return { ...block, nodes: block.nodes.filter((_, at) => isNew[Math.floor(at / nodeCount)]) };
  });
}

function eachFace(blocks: Block[], visit: (block: Block, start: number, face: Face) => void): void {
  for (const block of blocks)
    for (let start = 0; start < block.nodes.length; start += block.kind.nodeCount)
      for (const face of block.kind.faces) visit(block, start, face);
}

function isClosed(faces: CellFace[]): boolean {
  const odd = new Set<string>();
  for (const item of faces)
    verticesOf(item, item.face.corners).forEach((from, i, corners) => {
      const edge = [from, corners[(i + 1) % corners.length]].sort().join();
      if (!odd.delete(edge)) odd.add(edge);
    });
  return odd.size === 0;
}

/** Whether a ray from the point crosses the faces an odd number of times. */
function encloses(faces: CellFace[], positions: Float64Array, point: Vector): boolean {
  const ray: Vector = [0.5377, 0.6131, 0.5788];
  let crossings = 0;
  for (const item of faces) {
    const corners = verticesOf(item, item.face.triangles).map((vertex) => subtract(pointAt(positions, vertex), point));
    for (let at = 0; at < corners.length; at += 3) {
      const [a, b, c] = corners.slice(at, at + 3);
      const side = dot(a, cross(b, c));
      if ([cross(a, b), cross(b, c), cross(c, a)].every((normal) => side * dot(normal, ray) > 0)) crossings++;
    }
  }
  return crossings % 2 === 1;
}

/** The connected parts of a skin whose cells lie outside a closed surface. */
function partsOutside(skin: CellFace[], surface: CellFace[], positions: Float64Array): CellFace[] {
  const links = new Int32Array(positions.length / 3).map((_, vertex) => vertex);
  const rootOf = (vertex: number) => {
    while (links[vertex] !== vertex) vertex = links[vertex] = links[links[vertex]];
    return vertex;
  };
  for (const item of skin) {
    const [first, ...others] = verticesOf(item, item.face.corners);
    for (const other of others) links[rootOf(other)] = rootOf(first);
  }
  const outside = new Map<number, boolean>();
  return skin.filter((item) => {
    const root = rootOf(verticesOf(item, item.face.corners)[0]);
    if (!outside.has(root)) {
      const corners = verticesOf(item, [...Array(item.block.kind.cornerCount).keys()]);
      const mean = (axis: number) => corners.reduce((sum, v) => sum + positions[3 * v + axis], 0) / corners.length;
      outside.set(root, !encloses(surface, positions, [mean(0), mean(1), mean(2)]));
    }
    return outside.get(root);
  });
}

export function outerFaces(blocks: Block[], positions: Float64Array): { faces: CellFace[]; notes: string[] } {
  const [surfaces, volumes] = [2, 3].map((dimension) => blocks.filter(({ kind }) => kind.dimension === dimension));
  const listed: CellFace[] = [];
  eachFace(volumes.length > 0 ? withoutRepeats(surfaces) : surfaces, (block, start, face) => {
    listed.push({ block, start, face });
  });
  if (volumes.length === 0) return { faces: listed, notes: [] };

  const solids = withoutRepeats(volumes);
  const capacity = total(solids, (block) => cellCount(block) * block.kind.faces.length) + listed.length;
  const sets = new CornerSets(capacity, 4);
  const numbers = new Int32Array(capacity);
  const owners = new Uint8Array(capacity);
  let at = 0;
  eachFace(solids, (block, start, face) => owners[(numbers[at++] = sets.numberOf(block.nodes, start, face.corners))]++);
  const skin: CellFace[] = [];
  at = 0;
  eachFace(solids, (block, start, face) => {
    if (owners[numbers[at++]] === 1) skin.push({ block, start, face });
  });

  const ownersOf = ({ block, start, face }: CellFace) => owners[sets.numberOf(block.nodes, start, face.corners)];
  const exposed = listed.filter((item) => ownersOf(item) < 2);
  const free = exposed.filter((item) => ownersOf(item) === 0);
  const inner = listed.length - exposed.length;
  const notes =
    inner > 0 ? [`the volume's outer faces were taken, without the ${counted(inner, 'surface cell')} within it.`] : [];
  if (free.length === 0 || !isClosed(exposed)) return { faces: [...skin, ...free], notes };
  // Gmsh saves only what is in a group, which may be a body's whole surface and a part of its volume.
  const apart = partsOutside(skin, exposed, positions);
  if (apart.length < skin.length) notes.push('its surface cells were taken, without the volume cells within them.');
  return { faces: [...exposed, ...apart], notes };
}

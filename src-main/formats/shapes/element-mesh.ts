// Gathers the numbered nodes and the cells of a finite-element file.
import { InputError } from '../../../src-core/base/errors';
import type { Part, ShapeFile } from './drawing';
import type { ElementKind } from './elements';
import { checkTriangleCount } from './mesh-builder';
import { outerFaces, verticesOf, type Block } from './skin';

/** For each node, the first one at the same point: parts that were meshed apart each have their own. */
function firstAtPoint(positions: Float64Array): Int32Array {
  const order = new Int32Array(positions.length / 3).map((_, vertex) => vertex);
  const compare = (a: number, b: number) =>
    positions[3 * a] - positions[3 * b] ||
    positions[3 * a + 1] - positions[3 * b + 1] ||
    positions[3 * a + 2] - positions[3 * b + 2];
  const firsts = order.slice();
  order.sort((a, b) => compare(a, b) || a - b);
  for (let i = 1; i < order.length; i++)
    if (compare(order[i - 1], order[i]) === 0) firsts[order[i]] = firsts[order[i - 1]];
  return firsts;
}

export class ElementMesh {
  private readonly blocks: Block[] = [];
  readonly notes: string[] = [];
  private readonly coordinates: number[] = [];
  private readonly vertices = new Map<number, number>();
  private readonly blocksByKey = new Map<string, Block>();

  addNode(tag: number, point: number[]): void {
    const known = this.vertices.get(tag);
    if (known === undefined) this.vertices.set(tag, this.coordinates.push(...point) / 3 - 1);
    else if (point.some((value, axis) => value !== this.coordinates[3 * known + axis]))
      throw new InputError(`node ${tag} is given twice, at different points. Export the mesh again, in one piece.`);
  }

  /** The block that `key` stands for, made when it is first asked for. It takes the file's numbers for nodes. */
  block(key: string, kind: ElementKind, groups: string[]): Block {
    let block = this.blocksByKey.get(key);
    if (!block) {
      block = { kind, nodes: [], groups };
      this.blocksByKey.set(key, block);
      if (kind.dimension >= 2) this.blocks.push(block);
    }
    return block;
  }

  finish(format: string): ShapeFile {
    const positions = Float64Array.from(this.coordinates);
    const firsts = firstAtPoint(positions);
    const blocks = this.blocks.filter(({ nodes }) => nodes.length > 0);
    for (const { nodes } of blocks)
      nodes.forEach((tag, at) => {
        const vertex = this.vertices.get(tag);
        if (vertex === undefined)
          throw new InputError(`a cell names node ${tag}, which the file does not give. Export the mesh again.`);
        nodes[at] = firsts[vertex];
      });
    const partOf = (picked: Block[]): Part => {
      const { faces, notes } = outerFaces(picked, positions);
      checkTriangleCount(faces.reduce((sum, { face }) => sum + face.triangles.length / 3, 0));
      const triangles = Int32Array.from(faces.flatMap((item) => verticesOf(item, item.face.triangles)));
      return { geometry: { kind: 'mesh', mesh: { positions, triangles } }, notes: [...this.notes, ...notes] };
    };
    return {
      format,
      names: [...new Set(blocks.flatMap(({ groups }) => groups))],
      mustPick: false,
      read: (name) => ({ parts: [partOf(blocks.filter(({ groups }) => name === undefined || groups.includes(name)))] }),
    };
  }
}

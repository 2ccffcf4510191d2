// Gathers the vertices and polygons of a surface mesh.
import earcut from 'earcut';
import { InputError } from '../../../src-core/base/errors';
import type { Mesh } from '../../../src-core/geometry/fit/mesh/mesh';
import { pointAt } from '../../../src-core/geometry/fit/points';
import { add, cross, dot, subtract } from '../../../src-core/base/vector';
import { SHAPE_LIMITS, type ShapeFile } from './drawing';

export function checkTriangleCount(count: number): void {
  if (count > SHAPE_LIMITS.triangles)
    throw new InputError(
      `the mesh has more than ${SHAPE_LIMITS.triangles / 1e6} million triangles. Export it coarser: some thousands do.`,
    );
}

/** Cuts a polygon anew if its fan of triangles folds over, as that of a concave one may. */
function unfoldFan(positions: Float64Array, fan: Int32Array): void {
  const vertices = [fan[0], fan[1], ...fan.filter((_, at) => at % 3 === 2)];
  const spokes = vertices.map((vertex) => subtract(pointAt(positions, vertex), pointAt(positions, fan[0])));
  const normals = spokes.slice(2).map((spoke, i) => cross(spokes[i + 1], spoke));
  const normal = normals.reduce((sum, part) => add(sum, part));
  if (normals.every((part) => dot(part, normal) >= 0)) return;
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  // Seen from outside, so that the polygon winds anticlockwise, as earcut's triangles do.
  const flat = spokes.flatMap((spoke) => [Math.sign(normal[axis]) * spoke[(axis + 1) % 3], spoke[(axis + 2) % 3]]);
  const cut = earcut(flat).map((corner) => vertices[corner]);
  if (cut.length === fan.length) fan.set(cut);
}

export class MeshBuilder {
  readonly positions: number[] = [];
  readonly triangles: number[] = [];
  /** Where the triangles of each polygon start and end. Its vertices may come later in the file. */
  private readonly fans: number[] = [];

  addFace(vertices: number[]): void {
    const start = this.triangles.length;
    for (let i = 2; i < vertices.length; i++) this.triangles.push(vertices[0], vertices[i - 1], vertices[i]);
    if (vertices.length > 3) this.fans.push(start, this.triangles.length);
    checkTriangleCount(this.triangles.length / 3);
  }

  finish(): Mesh {
    const count = this.positions.length / 3;
    const bad = this.triangles.findIndex((vertex) => !(Number.isInteger(vertex) && vertex >= 0 && vertex < count));
    if (bad >= 0)
      throw new InputError(
        `triangle ${Math.floor(bad / 3) + 1} names a vertex that is not among the file's ${count}. Export the mesh again.`,
      );
    const mesh = { positions: Float64Array.from(this.positions), triangles: Int32Array.from(this.triangles) };
    for (let at = 0; at < this.fans.length; at += 2)
      unfoldFan(mesh.positions, mesh.triangles.subarray(this.fans[at], this.fans[at + 1]));
    return mesh;
  }
}

/** A named run of triangles, from this index into `Mesh.triangles` up to the next group. */
export interface Group {
  name: string;
  start: number;
}

export function meshFile(format: string, mesh: Mesh, groups: Group[] = [], notes: string[] = []): ShapeFile {
  const runs = groups.map((group, i) => ({ ...group, end: groups[i + 1]?.start ?? mesh.triangles.length }));
  return {
    format,
    names: [...new Set(runs.filter(({ name, start, end }) => name && end > start).map(({ name }) => name))],
    mustPick: false,
    read(name) {
      const picked = new Uint8Array(mesh.triangles.length).fill(Number(name === undefined));
      for (const run of runs) if (run.name === name) picked.fill(1, run.start, run.end);
      const triangles = name === undefined ? mesh.triangles : mesh.triangles.filter((_, at) => picked[at]);
      return { parts: [{ geometry: { kind: 'mesh', mesh: { positions: mesh.positions, triangles } }, notes }] };
    },
  };
}

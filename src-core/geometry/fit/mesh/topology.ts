// From triangles as files hold them to closed, outward-facing pieces.
import { InputError } from '../../../base/errors';
import type { FitRemark } from '../../../base/codes/fit';
import { add, dot, scale, subtract } from '../../../base/vector';
import { pointAt, sizeOf } from '../points';
import { areaVector, compact, nextEdge, vertexGap, type Mesh } from './mesh';

/** Vertices on either side of a crack are one if they lie within this share of the size. */
const CRACK = 2e-5;
const OPEN = -1;
const CROWDED = -2;

export interface Piece extends Mesh {
  genus: 0 | 1;
  notes: FitRemark[];
}

/** For each of `count` items, the first one equal to it. Open addressing: a Map is too slow for millions. */
function firstEqual(
  count: number,
  hash: (item: number) => number,
  equal: (a: number, b: number) => boolean,
): Int32Array {
  const bits = Math.ceil(Math.log2(1.5 * count + 2));
  const slots = new Int32Array(2 ** bits).fill(-1);
  const firsts = new Int32Array(count);
  for (let item = 0; item < count; item++) {
    let slot = hash(item) >>> (32 - bits);
    while (slots[slot] >= 0 && !equal(slots[slot], item)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = item;
    firsts[item] = slots[slot];
  }
  return firsts;
}

const stir = (hash: number, word: number): number => Math.imul((hash ^ (hash >>> 15)) + word, 0x9e3779b1);

function mergeEqualVertices({ positions, triangles }: Mesh): Int32Array {
  const plain = positions.map((value) => value + 0); // -0 becomes 0
  const words = new Int32Array(plain.buffer);
  const hash = (vertex: number) => {
    let sum = 0;
    for (let i = 0; i < 6; i++) sum = stir(sum, words[6 * vertex + i]);
    return sum;
  };
  const firsts = firstEqual(plain.length / 3, hash, (a, b) => vertexGap(plain, a, b) === 0);
  return triangles.map((vertex) => firsts[vertex]);
}

/** Without triangles that repeat a vertex, or another triangle. */
function properTriangles(triangles: Int32Array): Int32Array {
  const has = (face: number, vertex: number) =>
    triangles[3 * face] === vertex || triangles[3 * face + 1] === vertex || triangles[3 * face + 2] === vertex;
  const within = (a: number, b: number) =>
    has(a, triangles[3 * b]) && has(a, triangles[3 * b + 1]) && has(a, triangles[3 * b + 2]);
  const scatter = (corner: number) => stir(stir(0, triangles[corner]), 1);
  const firsts = firstEqual(
    triangles.length / 3,
    (face) => stir(0, scatter(3 * face) + scatter(3 * face + 1) + scatter(3 * face + 2)),
    (a, b) => within(a, b) && within(b, a),
  );
  const kept = new Int32Array(triangles.length);
  let count = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    if (3 * firsts[at / 3] !== at || a === b || b === c || c === a) continue;
    kept[count++] = a;
    kept[count++] = b;
    kept[count++] = c;
  }
  return kept.subarray(0, count);
}

/** For each half-edge, the other one on its edge; negative if there is none, or more than one. */
export function twinEdges(triangles: Int32Array): Int32Array {
  const low = (edge: number) => Math.min(triangles[edge], triangles[nextEdge(edge)]);
  const high = (edge: number) => Math.max(triangles[edge], triangles[nextEdge(edge)]);
  const firsts = firstEqual(
    triangles.length,
    (edge) => stir(stir(0, low(edge)), high(edge)),
    (a, b) => low(a) === low(b) && high(a) === high(b),
  );
  const twins = new Int32Array(triangles.length).fill(OPEN);
  firsts.forEach((first, edge) => {
    if (first === edge) return;
    if (twins[first] !== OPEN) twins[edge] = CROWDED;
    else [twins[first], twins[edge]] = [edge, first];
  });
  return twins;
}

/** Joins vertices of open edges that differ only by rounding. */
function closeCracks({ positions, triangles }: Mesh, twins: Int32Array): Int32Array {
  const rim = new Set<number>();
  twins.forEach((twin, edge) => {
    if (twin === OPEN) rim.add(triangles[edge]).add(triangles[nextEdge(edge)]);
  });
  const reach = CRACK * sizeOf(positions);
  // In order along a direction that no flat side is likely to be square to
  const row = [...rim].map((vertex) => ({ vertex, key: dot(pointAt(positions, vertex), [0.53, 0.61, 0.58]) }));
  row.sort((a, b) => a.key - b.key);
  const merged = new Map<number, number>();
  row.forEach(({ vertex, key }, i) => {
    for (let j = i - 1; j >= Math.max(0, i - 200) && key - row[j].key < reach && !merged.has(vertex); j--)
      if (vertexGap(positions, vertex, row[j].vertex) < reach)
        merged.set(vertex, merged.get(row[j].vertex) ?? row[j].vertex);
  });
  return properTriangles(triangles.map((vertex) => merged.get(vertex) ?? vertex));
}

function refuseBadEdges({ positions, triangles }: Mesh, twins: Int32Array): void {
  const middleOf = (edge: number) =>
    scale(add(pointAt(positions, triangles[edge]), pointAt(positions, triangles[nextEdge(edge)])), 0.5);
  const open = twins.reduce((count, twin) => count + Number(twin === OPEN), 0);
  if (open > 0) throw new InputError({ code: 'mesh-open', point: middleOf(twins.indexOf(OPEN)), edges: open });
  if (twins.includes(CROWDED))
    throw new InputError({ code: 'mesh-crowded-edge', point: middleOf(twins.indexOf(CROWDED)) });
}

/** Winds a piece outward, given which of its triangles disagree with the first, and finds its genus. */
function finishPiece(mesh: Mesh, against: (face: number) => number): Piece {
  const { positions, triangles } = mesh;
  const [count, origin, face] = [triangles.length / 3, pointAt(positions, 0), new Float64Array(3)];
  let volume = 0;
  for (let i = 0; i < count; i++) {
    areaVector(positions, triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2], face);
    volume += (1 - 2 * against(i)) * dot(pointAt(face, 0), subtract(pointAt(positions, triangles[3 * i]), origin));
  }
  if (!(Math.abs(volume) > 1e-8 * sizeOf(positions) ** 3))
    throw new InputError({ code: 'mesh-without-volume', point: origin });
  let turned = 0;
  for (let i = 0; i < count; i++) {
    if (against(i) === Number(volume < 0)) continue;
    [triangles[3 * i], triangles[3 * i + 1]] = [triangles[3 * i + 1], triangles[3 * i]];
    turned++;
  }
  const genus = 1 - (positions.length / 3 - count / 2) / 2;
  if (genus % 1 !== 0 || genus < 0) throw new InputError({ code: 'mesh-touches-itself', point: origin });
  if (genus > 1) throw new InputError({ code: 'mesh-genus', point: origin, genus });
  const notes: FitRemark[] = turned > 0 ? [{ code: 'triangles-turned', turned, count }] : [];
  return { ...mesh, genus: genus === 0 ? 0 : 1, notes };
}

export function closedPieces(raw: Mesh, most: number): Piece[] {
  const { positions } = raw;
  const bad = positions.findIndex((value) => !(Math.abs(value) < 1e20));
  if (bad >= 0)
    throw new InputError({
      code: 'mesh-bad-vertex',
      vertex: Math.floor(bad / 3) + 1,
      coordinate: String(positions[bad]),
    });
  let triangles = properTriangles(mergeEqualVertices(raw));
  let twins = twinEdges(triangles);
  if (twins.includes(OPEN)) twins = twinEdges((triangles = closeCracks({ positions, triangles }, twins)));
  if (triangles.length === 0) throw new InputError({ code: 'mesh-empty' });
  refuseBadEdges({ positions, triangles }, twins);

  const against = new Int8Array(triangles.length / 3).fill(-1);
  const queue = new Int32Array(against.length);
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const pieces: Piece[] = [];
  for (let seed = 0; (seed = against.indexOf(-1, seed)) >= 0;) {
    if (pieces.length === most) throw new InputError({ code: 'mesh-too-many-pieces', most });
    let count = 1;
    against[(queue[0] = seed)] = 0;
    for (let head = 0; head < count; head++)
      for (let edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
        const other = Math.floor(twins[edge] / 3);
        const state = against[queue[head]] ^ Number(triangles[edge] === triangles[twins[edge]]);
        if (against[other] < 0) against[(queue[count++] = other)] = state;
        else if (against[other] !== state)
          throw new InputError({ code: 'mesh-one-sided', point: pointAt(positions, triangles[edge]) });
      }
    const own = new Int32Array(3 * count).map((_, at) => triangles[3 * queue[Math.floor(at / 3)] + (at % 3)]);
    pieces.push(finishPiece(compact({ positions, triangles: own }, numbers).mesh, (face) => against[queue[face]]));
    for (const vertex of own) numbers[vertex] = -1;
  }
  return pieces;
}

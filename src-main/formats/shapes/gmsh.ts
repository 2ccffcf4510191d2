// The nodes, cells and physical groups of a Gmsh mesh.
import { InputError } from '../../../src-core/base/errors';
import { nextCount, type Cursor } from './cursor';
import { cutOff, type ShapeFile } from './drawing';
import { ElementMesh } from './element-mesh';
import type { ElementKind } from './elements';
import { readEntities, type Entity } from './gmsh-entities';
import { openGmsh, type Layout } from './gmsh-sections';
import { gmshKind } from './gmsh-types';

const integers = (cursor: Cursor, count: number) => Array.from({ length: count }, () => cursor.next('Int32'));

/** Format 4 has its nodes and its cells in blocks, one for each entity. `form` is "parametric" or the cells' type. */
function* blocksOf(cursor: Cursor, { version, countType }: Layout) {
  const [blocks] = Array.from({ length: version < 4.1 ? 2 : 4 }, () => nextCount(cursor, countType));
  for (let block = 0; block < blocks; block++) {
    const [first, second, form] = integers(cursor, 3);
    const [dimension, tag] = version < 4.1 ? [second, first] : [first, second];
    yield { dimension, entity: `${dimension} ${tag}`, form, count: nextCount(cursor, countType) };
  }
}

function readNodes(cursor: Cursor, layout: Layout, parametric: boolean, mesh: ElementMesh): void {
  const point = () => [cursor.next('Float64'), cursor.next('Float64'), cursor.next('Float64')];
  const skipParameters = (count: number) => {
    for (let i = 0; i < count; i++) cursor.skip('Float64');
  };
  if (layout.version < 4) {
    for (let left = nextCount(cursor, 'Int32'); left > 0; left--) {
      mesh.addNode(cursor.next('Int32'), point());
      const [dimension] = parametric ? integers(cursor, 2) : [0];
      skipParameters(dimension % 3);
    }
    return;
  }
  for (const { dimension, form, count } of blocksOf(cursor, layout)) {
    const tags: number[] = [];
    for (let i = 0; i < count && layout.version >= 4.1; i++) tags.push(cursor.next(layout.tagType));
    for (let i = 0; i < count; i++) {
      mesh.addNode(tags[i] ?? cursor.next(layout.tagType), point());
      skipParameters(form ? dimension : 0);
    }
  }
}

function kindOf(cursor: Cursor, type: number): ElementKind {
  const kind = gmshKind(type);
  if (kind) return kind;
  throw new InputError(
    `${cursor.place()}: Gmsh's element type ${type} is not read. ` +
      'Mesh with triangles, quadrangles, tetrahedra, pyramids, prisms or hexahedra.',
  );
}

/** Cells that are alike, as the file lists them. */
interface ElementBlock {
  type: number;
  kind: ElementKind;
  /** In format 4, whose entities hold what the earlier ones give with each cell. */
  entity?: string;
  physical?: number;
  partition?: number;
  nodes: number[];
}

function readBlockedElements(cursor: Cursor, layout: Layout, blocks: ElementBlock[]): void {
  for (const { entity, form: type, count } of blocksOf(cursor, layout)) {
    const block: ElementBlock = { type, kind: kindOf(cursor, type), entity, nodes: [] };
    for (let cell = 0; cell < count; cell++) {
      cursor.skip(layout.tagType);
      for (let i = 0; i < block.kind.nodeCount; i++) block.nodes.push(cursor.next(layout.tagType));
    }
    blocks.push(block);
  }
}

function readListedElements(cursor: Cursor, { version, binary }: Layout, blocks: ElementBlock[]): void {
  const alike = new Map<string, ElementBlock>();
  const readCell = (type: number, labelCount: number) => {
    const kind = kindOf(cursor, type);
    const labels: number[] = [];
    while (labels.length < labelCount) labels.push(cursor.next('Int32'));
    const [physical, , , partition] = labels;
    const key = `${type} ${physical} ${partition}`;
    const block = alike.get(key) ?? { type, kind, physical, partition, nodes: [] };
    if (!alike.has(key)) blocks.push(block);
    alike.set(key, block);
    for (let i = 0; i < kind.nodeCount; i++) block.nodes.push(cursor.next('Int32'));
  };
  for (let left = nextCount(cursor, 'Int32'); left > 0;) {
    const [first, second] = [nextCount(cursor, 'Int32'), nextCount(cursor, 'Int32')];
    const labelCount = version < 2 ? 3 : nextCount(cursor, 'Int32');
    // A binary head is the type and number of the cells that follow; a text one is a cell's own number and its type.
    const [type, count] = binary ? [first, second] : [second, 1];
    for (let cell = 0; cell < count; cell++) {
      if (binary) cursor.skip('Int32');
      readCell(type, labelCount);
    }
    left -= count;
  }
}

export function readGmsh(bytes: Uint8Array): ShapeFile {
  const { layout, sections } = openGmsh(bytes);
  const mesh = new ElementMesh();
  const blocks: ElementBlock[] = [];
  const entities = new Map<string, Entity>();
  const names = new Map<string, string>();
  let [partitionCount, hasElements] = [0, false];
  for (const { name, cursor, text, close } of sections) {
    if (name === 'PhysicalNames')
      for (const [, dimension, tag, title] of text().matchAll(/^[ \t]*(\d)[ \t]+(\d+)[ \t]+"?(.{0,500}?)"?[ \t]*$/gm))
        names.set(`${dimension} ${tag}`, title);
    else if (name === 'Entities') readEntities(cursor, layout, false, entities);
    else if (name === 'PartitionedEntities') partitionCount = readEntities(cursor, layout, true, entities);
    else if (name === 'Nodes' || name === 'ParametricNodes') {
      readNodes(cursor, layout, name !== 'Nodes', mesh);
      close();
    } else if (name === 'Elements') {
      (layout.version < 4 ? readListedElements : readBlockedElements)(cursor, layout, blocks);
      close();
      hasElements = true;
    }
  }
  if (!hasElements) throw cutOff('before $Elements');

  const partitions = new Set<number>();
  for (const { type, kind, entity, physical, partition, nodes } of blocks) {
    const own = entities.get(entity ?? '');
    if (own?.isCut || kind.dimension < 2) continue;
    const home = own?.partitions[0] ?? partition;
    if (home && nodes.length > 0) partitions.add(home);
    const groups = (own?.physicals ?? (physical ? [Math.abs(physical)] : [])).map(
      (tag) => names.get(`${kind.dimension} ${tag}`) || `${kind.dimension === 2 ? 'surface' : 'volume'} ${tag}`,
    );
    const block = mesh.block(JSON.stringify([type, groups]), kind, groups);
    for (const node of nodes) block.nodes.push(node);
  }
  if (partitions.size === 1) {
    const note = `all its cells are in partition ${[...partitions]}${partitionCount ? ` of ${partitionCount}` : ''}`;
    if (partitionCount !== 1) mesh.notes.push(`${note}. If the others are in other files, save the mesh as one.`);
  }
  return mesh.finish(`Gmsh ${layout.version}`);
}

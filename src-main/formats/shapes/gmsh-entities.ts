// What Gmsh's format 4 says of the points, curves, surfaces and volumes that its cells belong to.
import { nextCount, type Cursor } from './cursor';
import type { Layout } from './gmsh-sections';

export interface Entity {
  physicals: number[];
  partitions: number[];
  /** It lies where two partitions meet, and is no part of the model. */
  isCut: boolean;
}

/**
 * Adds to `entities`, under "dimension tag".
 * @returns the number of partitions
 */
export function readEntities(
  cursor: Cursor,
  { version, countType }: Layout,
  partitioned: boolean,
  entities: Map<string, Entity>,
): number {
  const integers = (perItem = 1) => {
    const list: number[] = [];
    for (let left = perItem * nextCount(cursor, countType); left > 0; left--) list.push(cursor.next('Int32'));
    return list;
  };
  const partitionCount = partitioned ? nextCount(cursor, countType) : 0;
  // Ghost entities, each with its partition
  if (partitioned) integers(2);
  const counts = [0, 1, 2, 3].map(() => nextCount(cursor, countType));
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = cursor.next('Int32');
      const [parentDimension] = partitioned ? [cursor.next('Int32'), cursor.next('Int32')] : [dimension];
      const partitions = partitioned ? integers() : [];
      for (let left = dimension === 0 && version >= 4.1 ? 3 : 6; left > 0; left--) cursor.skip('Float64');
      // A group's sign only turns the entity over.
      const physicals = integers().map(Math.abs);
      if (dimension > 0) integers();
      entities.set(`${dimension} ${tag}`, { physicals, partitions, isCut: parentDimension > dimension });
    }
  });
  return partitionCount;
}

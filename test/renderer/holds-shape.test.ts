import { expect, it } from 'vitest';
import { holdsShape } from '../../src-renderer/src/import/holds-shape';
import { binaryStl, cube } from '../support/meshes';
import { SPHEROID, datastoreFile, table } from '../support/shape-files';

const CASE = JSON.stringify({ frequency: 100, bodies: [{ shape: { type: 'sphere', radius: 1 } }] }, null, 1);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

it.each([
  ['case.json', CASE, false],
  ['case.json.txt', CASE, false],
  ['wide.txt', utf16(CASE), false],
  ['cut-off.ringwave', CASE.slice(0, 15), false],
  ['cod.json', datastoreFile(), true],
  ['wide.json', utf16(datastoreFile()), true],
  ['hull', table(SPHEROID), true],
  ['cube.STL', binaryStl(cube()), true],
])('sends a dropped %s to the right reader', async (name, content, isShape) => {
  expect(await holdsShape(new File([content], name))).toBe(isShape);
});

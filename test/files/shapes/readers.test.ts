import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedPieces } from '../../../src-core/geometry/fit/mesh/topology';
import { inspectShapeFile } from '../../../src-main/formats/shapes/inspect';
import { openShapeFile } from '../../../src-main/formats/shapes/open';
import { ellipsoid, gridMesh, meshFiles } from '../../support/meshes';
import { datastoreFile, dwbaFile, krmFile, SPHEROID, table, VMEC, workbook } from '../../support/shape-files';
import { read } from './support';

const geometryOf = async (...args) => (await read(...args)).parts[0].geometry;
const mapped = (write) => SPHEROID.map((row) => row.map(write));
const commas = mapped((x) => String(x).replace('.', ','));
const swapped = SPHEROID.map((row) => row.toReversed());

describe('a table', () => {
  it.each([
    ['bare', table(SPHEROID), undefined],
    ['with semicolons and decimal commas', 'sep=;\nx;r\n' + table(commas, ';'), undefined],
    ['with spaces and decimal commas', table(commas, '  '), undefined],
    ['with quoted decimal commas', table(commas.map((row) => row.map((x) => `"${x}"`))), undefined],
    [
      'with a title, empty rows and a total',
      `Hull 12, rev. 3\n\n,\nX [MM],Radius [MM]\n${table(SPHEROID)}\nTotal,190\n`,
      'mm',
    ],
    ['with its columns swapped', 'radius_cm\tAxial position (cm)\n' + table(swapped, '\t'), 'cm'],
    ['with headings of several words', '# axial position (in)  radius (in)\n' + table(SPHEROID, ' '), 'in'],
    ['with a row of units', 'z,r\nft,ft\n' + table(SPHEROID), 'ft'],
    ['with its unit in the title', 'Offsets in mm\nx r\n' + table(SPHEROID, ' '), 'mm'],
    ['with units in its cells', table(mapped((x) => `${x} mm`)), 'mm'],
    [
      'with Fortran exponents',
      table(
        mapped((x) => x.toExponential().replace('e', 'D')),
        ' ',
      ),
      undefined,
    ],
    [
      'with a count and a column of zeros',
      '30 1\n' +
        table(
          SPHEROID.map((row) => [...row, 0]),
          ' ',
        ),
      undefined,
    ],
    ['with a count that looks like a row', '30 1\n' + table(SPHEROID, ' '), undefined],
    [
      'with an index and notes',
      ',x,r,note\n' + table(SPHEROID.map((row, i) => [i, ...row, i % 2 ? 'a b' : ''])),
      undefined,
    ],
    [
      'with remarks on its end rows',
      'x,r,note\n' + table(SPHEROID.map((row, i) => [...row, i ? 'end' : 'min:'])),
      undefined,
    ],
    ['with remarks of two lines', 'x,r,note\n' + table(SPHEROID.map((row) => [...row, '"a ""b""\n1,2"'])), undefined],
    ['of diameters', 'Station,x,Diameter\n' + table(SPHEROID.map(([x, r], i) => [i + 1, x, 2 * r])), undefined],
    [
      'of diameters, headed in Chinese',
      '位置 (毫米),直径 (毫米)\n' + table(SPHEROID.map(([x, r]) => [x, 2 * r])),
      'mm',
    ],
    [
      'in UTF-16 with CRLF',
      Buffer.from('\ufeffx\tr\r\n' + table(SPHEROID, '\t').replaceAll('\n', '\r\n'), 'utf16le'),
      undefined,
    ],
    [
      'in a workbook',
      workbook({ Notes: [['Made by hand']], Hull: [['Hull'], [], ['R (mm)', 'X (mm)'], ...swapped] }),
      'mm',
    ],
    ['in a workbook of text cells', workbook({ Hull: commas }), undefined],
  ])('%s gives the same profile', async (_, content, unit) => {
    expect(await read('hull.csv', content)).toEqual({
      unit,
      parts: [{ geometry: { kind: 'profile', points: SPHEROID } }],
    });
  });

  it('converts columns in different units', async () => {
    const { unit, parts } = await read('a.csv', 'x (m),r (µm)\n0,0\n1,250000\n2,0');
    expect(unit).toBe('m');
    expect(parts[0].geometry.points[1]).toEqual([1, 0.25]);
  });

  it.each([
    ['x,r\n0,0\n1,abc\n2,0\n3,1', /line 3: "abc" in column 2/],
    ['x,r\n#REF!,0\n1,1\n2,1\n3,0', /line 2: "#REF!"/],
    ['x,r\n0,0\n1,1\n2,1\n#¡DIV/0!,#NV', /line 5: "#(¡DIV\/0!|NV)"/],
    ['x,r,note\nNaN,0,nose\n1,1,a\n2,1,b\n3,0,c', /line 2: "NaN"/],
    ['x,r,note\n0,0,"a\nb"\n1,1,b\n2,1,c\nabout 3,0,tail', /line 6: "about 3"/],
    ['x,r\nzero,0\n1,1\n2,1\n3,0', /line 2: "zero"/],
    ['about 0,0\n1,1\n2,1\n3,0', /line 1: "about 0"/],
    ['0,0\n1,1\n2,1\n3,', /line 4: column 2 is empty/],
    ['0\t0\n1,250\t1\n2,500\t0', /line 2: "1,250" could be 1.25 or 1250/],
    ['x,r\n0,0\n1,5,1,2\n2,1\n3,0', /line 3 has more numbers/],
    ['5 1\n0 0 0\n1 1 0\n2 1 0', /after 3 of the 5 rows.*cut off/],
    [table(swapped), /radius seems to come before/],
    ['x,width\n0,0\n1,1\n2,0', /"width" could be a radius or a diameter/],
    ['1,2,3\n4,5,7\n7,9,9', /not plain what the 3 columns are/],
  ])('%j is refused with the place', (text, message) => expect(read('a.csv', text)).rejects.toThrow(message));
});

it('TOML may have no-break spaces, which stay in its names', async () => {
  const text = dwbaFile().replace('Shrimp', "A shrimp's").replaceAll(' ', '\u00a0');
  expect((await openShapeFile('a.toml', Buffer.from(text))).names).toEqual(["A\u00a0shrimp's"]);
  expect(await read('a.toml', text)).toEqual(await read('a.toml', dwbaFile()));
});

const mesh = gridMesh(ellipsoid(1, 2, 3), 10, 16);
const MESH_FILES = meshFiles(mesh);

describe('a mesh', () => {
  const cornersOf = ({ positions, triangles }) =>
    [...triangles].flatMap((vertex) => [
      ...Float32Array.from(positions.subarray(3 * vertex, 3 * vertex + 3), (x) => x + 0),
    ]);

  it.each(Object.keys(MESH_FILES))('in %s is read whatever the file is called', async (name) => {
    expect(cornersOf((await geometryOf('data', MESH_FILES[name])).mesh).map((x) => x + 0)).toEqual(cornersOf(mesh));
  });

  it.each(Object.keys(MESH_FILES))('in %s is refused when cut off', async (name) => {
    for (const share of [0.01, 0.3, 0.6, 0.95]) {
      const bytes = MESH_FILES[name].subarray(0, share * MESH_FILES[name].length);
      await expect(inspectShapeFile(name, bytes)).rejects.toThrow(
        name.endsWith('obj') ? /open|no triangles|line/ : /cut off/,
      );
    }
  });

  it.each(['text.stl', 'part.obj', 'text.ply', 'four.msh'])('in %s may be saved as UTF-16 with CRLF', async (name) => {
    const bytes = Buffer.from('\ufeff' + MESH_FILES[name].toString().replaceAll('\n', '\r\n'), 'utf16le');
    expect(await geometryOf(name, bytes)).toEqual(await geometryOf(name, MESH_FILES[name]));
  });

  it('in OBJ may have quadrilaterals, numbers that count back, and named objects', async () => {
    const text = 'o Lid\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf -4 -3 \\\n -2 -1\no Fin\nv 0 0 1\nf 1/1 2/1 5/1 # last';
    expect([...(await geometryOf('a.obj', text)).mesh.triangles]).toEqual([0, 1, 2, 0, 2, 3, 0, 1, 4]);
    expect([...(await geometryOf('a.obj', text, 'Fin')).mesh.triangles]).toEqual([0, 1, 4]);
  });

  it('of tetrahedra alone gives their outer faces', async () => {
    const nodes = '$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n9 0 0 -1\n$EndNodes';
    const text = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${nodes}\n$Elements\n2\n1 4 0 1 2 3 4\n2 4 0 1 3 2 9\n$EndElements\n`;
    const [piece] = closedPieces((await geometryOf('a.msh', text)).mesh, 1);
    expect([piece.triangles.length, piece.genus]).toEqual([18, 0]);
  });
});

describe('a damaged file', () => {
  const files = {
    ...MESH_FILES,
    'hull.csv': 'x (mm),r (mm)\n' + table(SPHEROID),
    'hull.xlsx': workbook({ Hull: SPHEROID }),
    'krm.toml': krmFile({ Fish: 0 }),
    'dwba.toml': dwbaFile(),
    'store.json': datastoreFile(),
    'input.test': VMEC,
  };
  const scraps = fc.constantFrom(
    '',
    '-',
    '9',
    '0',
    '\n',
    ',',
    ' ',
    'e99',
    'NaN',
    '"',
    '\0',
    '\xff\xff\xff\x7f',
    '99999999999',
  );
  const edits = fc.array(fc.tuple(fc.integer({ min: 0, max: 9999 }), fc.nat(4), scraps), {
    minLength: 1,
    maxLength: 3,
  });
  const damage = (content, changes) =>
    changes.reduce((bytes, [place, dropped, scrap]) => {
      const at = Math.floor((place / 1e4) * bytes.length);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(scrap, 'latin1'), bytes.subarray(at + dropped)]);
    }, Buffer.from(content));

  /** Whether `action` passes its own checks or refuses the input. Any other error is thrown. */
  const survives = (name, action, numRuns) =>
    fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        await action(damage(files[name], changes)).catch((error) => {
          if (error.name !== 'InputError') throw error;
          expect(error.message).not.toMatch(/undefined|\[object|"code":/);
        });
      }),
      { seed: Number(process.env.SEED ?? 6), numRuns: numRuns * Number(process.env.RUNS ?? 1) },
    );

  it.each(Object.keys(files))('%s is read or refused', (name) =>
    survives(name, async (bytes) => expect((await read(name, bytes)).parts.length).toBeGreaterThan(0), 60),
  );

  it.each(['part.obj', 'little.ply', 'hull.csv', 'krm.toml', 'dwba.toml', 'store.json', 'input.test'])(
    '%s gives sound bodies or is refused',
    (name) => {
      const check = async (bytes) => {
        for (const { volume, area, fitError } of (await inspectShapeFile(name, bytes)).bodies)
          expect(volume > 0 && area ** 3 >= 36 * Math.PI * volume ** 2 && fitError >= 0).toBe(true);
      };
      return survives(name, check, 6);
    },
  );
});

// Small shape files of known bodies.
import { strToU8, zipSync } from 'fflate';

const { sin, cos, PI } = Math;

/** A spheroid with semi-axes 70 and 10. */
export const SPHEROID = Array.from({ length: 30 }, (_, i) =>
  [70 - 70 * cos((PI * i) / 29), 10 * sin((PI * i) / 29)].map((x) => +x.toFixed(4)),
);

export const table = (rows, delimiter = ',') => rows.map((row) => row.join(delimiter)).join('\n') + '\n';

export function workbook(sheets) {
  const cell = (value, row, column) =>
    `<c r="${'ABCDEF'[column]}${row + 1}"` +
    (typeof value === 'number' ? `><v>${value}</v></c>` : ` t="inlineStr"><is><t>${value}</t></is></c>`);
  const rowsOf = (rows) =>
    rows.map((row, i) => `<row r="${i + 1}">${row.map((value, j) => cell(value, i, j)).join('')}</row>`);
  const list = (entry) => Object.keys(sheets).map(entry).join('');
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets>${list((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${list((_, i) => `<Relationship Id="s${i}" Type="${office}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`)}</Relationships>`,
  };
  Object.values(sheets).forEach((rows, i) => {
    files[`xl/worksheets/sheet${i + 1}.xml`] = `<worksheet><sheetData>${rowsOf(rows).join('')}</sheetData></worksheet>`;
  });
  const parts = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(parts), { mtime: '2020-01-01' }));
}

/** Stations of an ellipsoid with semi-axes a, b, c about (x, 0, z). */
function stations([a, b, c], x, z, count) {
  const column = (value) => Array.from({ length: count }, (_, i) => +value((PI * i) / (count - 1)).toFixed(7));
  return {
    x: column((t) => x - a * cos(t)),
    y: column(() => 0),
    z: column(() => z),
    width: column((t) => 2 * b * sin(t)),
    height: column((t) => 2 * c * sin(t)),
    upper: column((t) => z + c * sin(t)),
    lower: column((t) => z - c * sin(t)),
  };
}

export const BODY = [0.1, 0.012, 0.025];
export const BLADDER = [0.03, 0.005, 0.006];
export const ellipsoidVolume = ([a, b, c]) => (4 * PI * a * b * c) / 3;

const toml = (header, entry) =>
  `[[${header}]]\n` +
  table(
    Object.entries(entry).map(([key, value]) => [key, JSON.stringify(value)]),
    ' = ',
  );

/** One fish for each height of its swimbladder's centre. */
export function krmFile(heights) {
  const lists = ({ x, width, upper, lower }, s) => ({
    [`x_${s}`]: x,
    [`w_${s}`]: width,
    [`z_${s}U`]: upper,
    [`z_${s}L`]: lower,
  });
  const materials = { body_c: 1570, body_rho: 1070, swimbladder_c: 345, swimbladder_rho: 1.24 };
  const body = lists(stations(BODY, 0.1, 0, 30), 'b');
  const fish = ([name, z]) =>
    toml('shape', { name, ...materials, ...body, ...lists(stations(BLADDER, 0.1, z, 15), 'sb') });
  return Object.entries(heights).map(fish).join('\n');
}

export function dwbaFile() {
  const { x, y, width } = stations([0.02, 0.003, 0.003], 0, 0, 20);
  const along = (share) => x.map((value) => share * value);
  return toml('shape', {
    name: 'Shrimp',
    x: along(0.8),
    y,
    z: along(0.6),
    a: width.map((w) => w / 2),
    g: x.map(() => 1.04),
    h: x.map(() => 1.02),
  });
}

export function datastoreFile() {
  const part = (anatomical_feature, boundary, axes) => {
    const { x, y, z, width, height } = stations(
      axes.map((length) => 1000 * length),
      -100,
      0,
      20,
    );
    const material = { mass_density: [1070], sound_speed_compressional: [1570] };
    return { anatomical_feature, boundary, shape_units: 'mm', x, y, z, width, height, ...material };
  };
  const shapes = [part('swimbladder', 'pressure-release', BLADDER), part('body', 'fluid-filled', BODY)];
  return JSON.stringify({ specimen_name: 'A', shapes }, null, 1);
}

/** An ellipse with semi-axes 0.6 and 0.4 that turns on its way round a circle of radius 3: volume 2π² · 3 · 0.24. */
export const VMEC = `! A test boundary
&indata
  mgrid_file = 'a/b!c'   ! RBC(0,0) = 9
  nfp = 2, lasym = .false.
  am = 11*0.0
  RBC( 0, 0) = 3.0D+00   Zbs(0,0) = 0
  rbc(0,1) = 5.0e-001, zbs(0,1) = 0.5,
  RBC(1,1) = 0.1
  ZBS(1,1) = -0.1
/
`;

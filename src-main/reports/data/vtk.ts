// VTK's XML formats: an unstructured grid (.vtu) and a collection of them (.pvd).
import { deflateSync } from 'node:zlib';
import { escaped } from '../text';

type Values = Float32Array | Float64Array | Int32Array | Uint8Array;

export interface DataArray {
  name: string;
  values: Values;
  components?: number;
}

export interface TriangleGrid {
  /** x, y, z of each point. */
  points: Float32Array | Float64Array;
  /** Three points each. */
  triangles: Int32Array;
  /** The first is the one that a viewer colours by. */
  pointData: DataArray[];
  cellData: DataArray[];
  /** Numbers that hold for the whole grid. */
  fieldData: Record<string, number>;
  remarks: string[];
}

const VTK_TRIANGLE = 5;

const typeOf = (values: Values) => (values instanceof Uint8Array ? 'UInt8' : values.constructor.name.slice(0, -5));

/** One zlib block. Its header (blocks, block size, last block's size, packed size) is encoded apart from it. */
function packed(values: Values): string {
  const data = deflateSync(values);
  const header = values.length > 0 ? [1, values.byteLength, values.byteLength, data.length] : [0, 0, 0];
  return (
    Buffer.from(Uint32Array.from(header).buffer).toString('base64') + (values.length ? data.toString('base64') : '')
  );
}

const element = ({ name, values, components = 1 }: DataArray, more = '') =>
  `<DataArray Name="${escaped(name)}" type="${typeOf(values)}"${components > 1 ? ` NumberOfComponents="${components}"` : ''}` +
  `${more} format="binary">${packed(values)}</DataArray>`;

export function vtuOf({ points, triangles, pointData, cellData, fieldData, remarks }: TriangleGrid): string {
  const cells = triangles.length / 3;
  const group = (tag: string, arrays: DataArray[], attributes = '') => [
    `<${tag}${attributes}>`,
    ...arrays.map((array) => element(array, tag === 'FieldData' ? ' NumberOfTuples="1"' : '')),
    `</${tag}>`,
  ];
  const fields = Object.entries(fieldData).map(([name, value]) => ({ name, values: Float64Array.of(value) }));
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
    ...remarks.map((remark) => `<!-- ${escaped(remark).replace(/-(?=-)/g, '- ')} -->`),
    '<UnstructuredGrid>',
    ...group('FieldData', fields),
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells}">`,
    ...group('PointData', pointData, ` Scalars="${escaped(pointData[0].name)}"`),
    ...group('CellData', cellData),
    ...group('Points', [{ name: 'Points', values: points, components: 3 }]),
    ...group('Cells', [
      { name: 'connectivity', values: triangles },
      { name: 'offsets', values: Int32Array.from({ length: cells }, (_, cell) => 3 * (cell + 1)) },
      { name: 'types', values: new Uint8Array(cells).fill(VTK_TRIANGLE) },
    ]),
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>\n',
  ].join('\n');
}

export interface SeriesEntry {
  time: number;
  part: number;
  name: string;
  /** Relative to the .pvd, with forward slashes. */
  file: string;
}

export const pvdOf = (entries: SeriesEntry[]): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '<Collection>',
    ...entries.map(
      ({ time, part, name, file }) =>
        `<DataSet timestep="${time}" part="${part}" name="${name}" file="${escaped(file)}"/>`,
    ),
    '</Collection>',
    '</VTKFile>\n',
  ].join('\n');

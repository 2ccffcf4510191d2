// Formats that are recognised but not read, so that none is taken for a table and each refusal names its own cure.
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../../../src-core/base/errors';

const EXPORT = 'Export the body as STL, OBJ, PLY, Gmsh or Nastran.';
const MESH_IT = 'Export the body as STL, or mesh it with Gmsh.';
const SAVE_TABLE = 'Save the table as XLSX or CSV.';

interface Format {
  name: string;
  /** In the start of the file. */
  mark?: RegExp;
  extensions?: string;
  cure?: string;
}

const FORMATS: Format[] = [
  { name: 'a STEP file', mark: /^\s*ISO-10303/, extensions: 'step stp', cure: MESH_IT },
  { name: 'an IGES file', mark: /^.{72}S[ 0]{6}1\s/, extensions: 'iges igs', cure: MESH_IT },
  { name: 'an OpenCASCADE BREP file', mark: /^CASCADE Topology V/m, extensions: 'brep', cure: MESH_IT },
  { name: 'a Parasolid file', mark: /^\*\*PARASOLID/m, extensions: 'x_t x_b', cure: MESH_IT },
  { name: 'a SolidWorks part', extensions: 'sldprt', cure: MESH_IT },
  { name: 'a DXF drawing', mark: /^ *0\nSECTION\n *2\n/m, extensions: 'dxf', cure: MESH_IT },
  { name: 'a DWG drawing', extensions: 'dwg', cure: MESH_IT },
  {
    name: 'a Gmsh script',
    mark: /^\s{0,9}(SetFactory\s*\(|(Point|Sphere)\s*\(\w+\)\s*=\s*\{)/m,
    extensions: 'geo_unrolled',
    cure: 'Mesh it with Gmsh, and give the MSH file.',
  },
  { name: 'an LS-DYNA keyword file', mark: /^\*(KEYWORD|ELEMENT_(SHELL|SOLID))\b/im },
  { name: 'an Abaqus input file', mark: /^\*(heading *$|node *(,|$)|(part|element) *,)/im },
  { name: 'a COMSOL text mesh', mark: /^\d+ +# number of tags|^4 Mesh # class/m, extensions: 'mphtxt' },
  { name: 'a COMSOL file', extensions: 'mph mphbin' },
  { name: 'a VTK unstructured grid (VTU)', mark: /<VTKFile[^>]*UnstructuredGrid/, extensions: 'vtu pvtu' },
  { name: 'a VTK file', mark: /^\s*# vtk DataFile|<VTKFile\b/i, extensions: 'vtk vtp' },
  { name: 'an Ansys CDB file', mark: /^NBLOCK,/im, extensions: 'cdb' },
  { name: 'a Fluent mesh', mark: /^\(10 ?\(0 /m },
  { name: 'an I-DEAS universal file', mark: /^ {4}-1 *\n +(151|164|2411|2420) *$/m, extensions: 'unv' },
  { name: 'a Medit mesh', mark: /^ *MeshVersionFormatted\b/m, extensions: 'meshb' },
  { name: 'an SU2 mesh', mark: /^NDIME *=/m, extensions: 'su2' },
  { name: 'an OFF mesh', mark: /^\s*C?N?OFF\s+(#.*\s+){0,20}\d+ +\d+ +\d+\s/, extensions: 'off' },
  { name: 'a VRML or X3D scene', mark: /^#VRML|<X3D\b/, extensions: 'wrl x3d' },
  { name: 'a glTF scene', mark: /^glTF/, extensions: 'gltf glb' },
  { name: 'an FBX scene', mark: /^Kaydara FBX/, extensions: 'fbx' },
  { name: 'a COLLADA scene', mark: /<COLLADA\b/, extensions: 'dae' },
  { name: 'a 3MF model', mark: /^PK[^]*3D\/3dmodel\.model/, extensions: '3mf' },
  {
    name: 'an HDF5 or NetCDF file',
    mark: /^(.HDF\n|CDF[^\s -~]\0)/,
    cure: `${EXPORT} Of a VMEC run, give the input file.`,
  },
  { name: 'an OpenDocument spreadsheet', mark: /^PK[^]{0,99}opendocument\.spreadsheet/, cure: SAVE_TABLE },
  { name: 'a binary Excel workbook', extensions: 'xlsb', cure: SAVE_TABLE },
  { name: 'an XML spreadsheet', mark: /^\s*<\?xml[^]*(Excel\.Sheet|opendocument\.spreadsheet)/, cure: SAVE_TABLE },
  {
    name: 'a web page',
    mark: /^\s*<(!doctype html|html)/i,
    cure: 'Download the raw file, not the page that shows it.',
  },
  { name: 'a Git LFS pointer', mark: /^version \S+git-lfs/, cure: 'Fetch the file itself with "git lfs pull".' },
  { name: 'an XML file', mark: /^\s*<\?xml/ },
];

const refusal = ({ name, cure = EXPORT }: Format, packing = '') =>
  new InputError(`this is ${name}${packing}, a format that is not read. ${cure}`);

const formatIn = (head: string) => FORMATS.find(({ mark }) => mark?.test(head));

function unpackedStart(bytes: Uint8Array): string {
  try {
    return gunzipSync(bytes.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH }).toString('latin1', 0, 4096);
  } catch {
    return '';
  }
}

/** @param head the start of the file, as text */
export function refuseByContent(bytes: Uint8Array, head: string): void {
  const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
  const format = formatIn(isPacked ? unpackedStart(bytes) : head);
  if (format) throw refusal(format, isPacked ? ' (packed with gzip)' : '');
  if (isPacked) throw new InputError('this file is packed with gzip. Unpack it first.');
}

export function refuseByExtension(extension: string): void {
  const format = FORMATS.find(({ extensions }) => extensions?.split(' ').includes(extension.slice(1)));
  if (format) throw refusal(format);
}

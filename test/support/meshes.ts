// Meshes of known surfaces, and the files that hold them.
import { binaryStl } from './grid-mesh';

export * from './grid-mesh';

const { sin, cos } = Math;

/** A spheroid of radius r whose axis is bent along `angle` of the unit circle. Its volume is that of the straight one. */
export const banana = (angle, r) => (t, theta) => {
  const [reach, along] = [1 + r * sin(t) * cos(theta), (angle / 2) * cos(t)];
  return [reach * cos(along), reach * sin(along), r * sin(t) * sin(theta)];
};

/** A tube whose elliptical section, a by b, makes `turns` turns on its way round a circle of radius 1. */
export const twistedTube = (a, b, turns) => (t, theta) => {
  const [u, v] = [a * cos(theta - turns * t), b * sin(theta - turns * t)];
  const reach = 1 + u * cos(turns * t) - v * sin(turns * t);
  return [reach * cos(t), reach * sin(t), u * sin(turns * t) + v * cos(turns * t)];
};

export const cube = () => ({
  positions: Float64Array.from({ length: 24 }, (_, at) => (Math.floor(at / 3) >> (at % 3)) & 1),
  triangles: Int32Array.from('021123456576015054267273046062137175', Number),
});

export function joinMeshes(a, b) {
  const triangles = Int32Array.from([...a.triangles, ...b.triangles.map((vertex) => vertex + a.positions.length / 3)]);
  return { positions: Float64Array.from([...a.positions, ...b.positions]), triangles };
}

const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, i) => Array.from(values.subarray(3 * i, 3 * i + 3)));
const lines = (...parts) => Buffer.from(parts.flat().join('\n') + '\n');

function binaryPly({ positions, triangles }, order) {
  const body = Buffer.alloc(8 * positions.length + (13 * triangles.length) / 3, 3);
  positions.forEach((value, at) => body[`writeDouble${order}`](value, 8 * at));
  triangles.forEach((v, at) => body[`writeInt32${order}`](v, 8 * positions.length + 4 * at + Math.floor(at / 3) + 1));
  return Buffer.concat([
    plyHeader({ positions, triangles }, `binary_${order === 'LE' ? 'little' : 'big'}_endian`),
    body,
  ]);
}

const plyHeader = ({ positions, triangles }, format) =>
  lines(
    ['ply', `format ${format} 1.0`, 'comment made for a test', `element vertex ${positions.length / 3}`],
    ['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    [`element face ${triangles.length / 3}`, 'property list uchar int vertex_indices', 'end_header'],
  );

function binaryGmsh({ positions, triangles }, version) {
  const int = (...values) => Buffer.from(Int32Array.from(values).buffer);
  const size = (...values) => Buffer.from(BigInt64Array.from(values, BigInt).buffer);
  const double = (values) => Buffer.from(Float64Array.from(values).buffer);
  const [points, faces] = [triples(positions), triples(triangles.map((vertex) => vertex + 1))];
  const [n, m] = [points.length, faces.length];
  const [nodes, elements] =
    version === '2.2'
      ? [
          [`${n}\n`, ...points.flatMap((point, i) => [int(i + 1), double(point)])],
          [`${m}\n`, int(2, m, 1), ...faces.map((face, i) => int(i + 1, 5, ...face))],
        ]
      : [
          [size(1, n, 1, n), int(2, 1, 0), size(n, ...points.map((_, i) => i + 1)), double(positions)],
          [size(1, m, 1, m), int(2, 1, 2), size(m), ...faces.map((face, i) => size(i + 1, ...face))],
        ];
  const parts = [`$MeshFormat\n${version} 1 8\n`, int(1), '\n$EndMeshFormat\n$Nodes\n', ...nodes];
  return Buffer.concat(
    [...parts, '\n$EndNodes\n$Elements\n', ...elements, '\n$EndElements\n'].map((part) => Buffer.from(part)),
  );
}

/** The mesh in every format, by file name. */
export function meshFiles(mesh) {
  const [points, faces] = [triples(mesh.positions).map((point) => point.join(' ')), triples(mesh.triangles)];
  const [n, m] = [points.length, faces.length];
  const fromOne = (face) => face.map((vertex) => vertex + 1).join(' ');
  const facet = (face) => [
    'facet normal 0 0 0',
    'outer loop',
    ...face.map((v) => `vertex ${points[v]}`),
    'endloop',
    'endfacet',
  ];
  return {
    'binary.stl': binaryStl(mesh),
    'text.stl': lines('solid part', faces.flatMap(facet), 'endsolid part'),
    'part.obj': lines(
      '# part',
      points.map((point) => `v ${point}`),
      faces.map((face) => `f ${face.map((v) => `${v + 1}//1`).join(' ')}`),
    ),
    'text.ply': Buffer.concat([
      plyHeader(mesh, 'ascii'),
      lines(
        points,
        faces.map((face) => `3 ${face.join(' ')}`),
      ),
    ]),
    'little.ply': binaryPly(mesh, 'LE'),
    'big.ply': binaryPly(mesh, 'BE'),
    'two.msh': lines(
      ['$MeshFormat', '2.2 0 8', '$EndMeshFormat', '$Nodes', n],
      points.map((point, i) => `${i + 1} ${point}`),
      ['$EndNodes', '$Elements', m + 1, '1 15 2 0 1 1'],
      faces.map((face, i) => `${i + 2} 2 2 0 1 ${fromOne(face)}`),
      '$EndElements',
    ),
    'four.msh': lines(
      ['$MeshFormat', '4.1 0 8', '$EndMeshFormat', '$Nodes', `1 ${n} 1 ${n}`, `2 1 0 ${n}`],
      points.map((_, i) => i + 1),
      points,
      ['$EndNodes', '$Elements', `1 ${m} 1 ${m}`, `2 1 2 ${m}`],
      faces.map((face, i) => `${i + 1} ${fromOne(face)}`),
      '$EndElements',
    ),
    'two-binary.msh': binaryGmsh(mesh, '2.2'),
    'four-binary.msh': binaryGmsh(mesh, '4.1'),
  };
}

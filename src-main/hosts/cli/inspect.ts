import { InputError } from '../../../src-core/base/errors';
import type { Material, InspectedBody, Inspection, InspectOptions } from '../../contracts/inspection';
import { readInputFile } from '../../formats/input-file';
import { formatJson } from '../../formats/format-json';
import { SHAPE_LIMITS } from '../../formats/shapes/drawing';
import { inspectShapeFile } from '../../formats/shapes/inspect';
import * as format from './format';
import { EXIT, type Options } from './options';
import { print } from './terminal';

function describeMaterial(material: Material): string {
  if (!('density' in material)) return material.type;
  const [speed, density] = [material.soundSpeed, material.density].map((value) => format.number(value, 5));
  return material.type === 'fluid'
    ? `fluid, ${speed} m/s, ${density} kg/m³`
    : `fluid, ${speed} times the medium's sound speed and ${density} times its density`;
}

function bodyLines(body: InspectedBody, all: InspectedBody[]): string[] {
  const { surface, shape, size, fitError, material, parent } = body;
  const pieces = surface.breaks.length - 1;
  const modes = `${surface.modes} Fourier mode${surface.modes === 1 ? '' : 's'}`;
  const rows = [
    [
      'Size',
      `${format.number(size)} m (${body.extents.map((extent) => format.number(extent)).join(' × ')} m along x, y, z)`,
    ],
    ['Volume', `${format.number(body.volume, 5)} m³`],
    ['Area', `${format.number(body.area, 5)} m²`],
    [
      'Fit error',
      `${format.error(fitError)} m at most from ${format.count(body.pointCount)} points, ${format.error(fitError / size)} of the size`,
    ],
    [
      'Surface',
      `${surface.topology === 'torus' ? 'one hole' : 'no hole'}, ${pieces} piece${pieces === 1 ? '' : 's'}, ${modes}`,
    ],
    ...(material ? [['Material', describeMaterial(material)]] : []),
    ...(parent >= 0 ? [['Within', all[parent].name]] : []),
    ...shape.notes.map((note) => ['Note', note]),
    ...shape.warnings.map((warning) => ['Warning', warning]),
  ];
  return [body.name, ...format.table(rows).map((line) => `  ${line}`)];
}

function summary(
  path: string,
  { format: kind, names, unit, unitFixed, bodies }: Inspection,
  options: InspectOptions,
): string {
  if (bodies.length === 0)
    return format.paragraphs(
      [`${path}: ${kind}, ${names.length} shapes. Pick one with --name:`],
      names.map((name) => `  ${name}`),
    );
  const source = unitFixed
    ? 'as the file states'
    : options.unit
      ? 'as asked'
      : 'assumed: the file states none; see --unit';
  const others =
    names.length > 1 && options.name === undefined ? [`--name picks one of: ${names.slice(0, 40).join(', ')}`] : [];
  return format.paragraphs(
    [`${path}: ${kind}, in ${unit} (${source})`, ...others],
    ...bodies.map((body) => bodyLines(body, bodies)),
  );
}

export async function inspectCommand(path: string, request: InspectOptions, options: Options): Promise<number> {
  if (options.out) throw new InputError('inspect writes no files. Use --json and redirect its output.');
  const { fitTolerance = 0.1 } = request;
  if (fitTolerance < 1e-8 || fitTolerance > 0.1) throw new InputError('--fit-tolerance must lie between 1e-8 and 0.1.');
  const inspection = await inspectShapeFile(path, readInputFile(path, SHAPE_LIMITS.meshBytes), request);
  const { bodies, ...file } = inspection;
  const shapes = bodies.map(
    ({ name, size, extents, volume, area, fitError, material, parent, surface, shape, ...body }) => ({
      ...{
        name,
        size,
        extents,
        volume,
        area,
        fitError,
        fitTolerance: body.fitTolerance,
        points: body.pointCount,
        material,
        parent,
      },
      ...{ topology: surface.topology, pieces: surface.breaks.length - 1, modes: surface.modes },
      ...{ notes: shape.notes, warnings: shape.warnings },
    }),
  );
  print(options.json ? formatJson({ ...file, shapes }) : summary(path, inspection, request));
  return EXIT.done;
}

// The case in words: the medium, the bodies and the sources.
import type { Result } from '../../../src-core/case/result';
import type { BodyInput, Case } from '../../../src-core/case/schema';
import { bodyFacts } from '../../../src-core/presentation/facts';
import { count, error, frequency, number } from '../../../src-core/presentation/numbers';
import { withUnit } from '../data/table';
import { capital, shortened } from '../text';
import { facts, note, present, table, type Block, type Optional, type TextColumn } from './blocks';

const LISTED_SOURCES = 30;
const FORMULA_LENGTH = 160;
const SWEPT = 'swept';

/** Gives the text of the value at a dotted path, or says that a study varies it. */
type At = (path: string, text: string) => string;

const given = (value: number) => number(value, 8);
const triple = (values: number[]) => `(${values.map((value) => number(value, 6)).join(', ')})`;
const inWords = (key: string) =>
  key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('semi ', 'semi-');

/** A number, a formula, a pair of them, or a table against frequency. */
function valueText(value: unknown): string {
  if (typeof value === 'number') return given(value);
  if (!Array.isArray(value)) return shortened(String(value), FORMULA_LENGTH);
  if (typeof value[0] === 'object') return `from a table of ${count(value.length)} frequencies, in`;
  const [re, im] = value;
  if (typeof im === 'number') return `(${valueText(re)} ${im < 0 ? '-' : '+'} ${given(Math.abs(im))}i)`;
  return `(${valueText(re)} + i (${valueText(im)}))`;
}

function shapeText({ shape }: BodyInput, unit: string, at: At): string {
  if (shape.type === 'fitted') return `Smooth fit to ${shape.source}`;
  if (shape.type === 'profile') return `Body of revolution through ${count(shape.points.length)} points`;
  if (shape.type === 'formula')
    return [
      `Formula (${unit})`,
      ...(['x', 'y', 'z'] as const).map((axis) => `${axis} = ${at(axis, valueText(shape[axis]))}`),
    ].join('\n');
  const sizes = Object.entries(shape)
    .filter(([key]) => key !== 'type' && key !== 'fitTolerance')
    .map(([key, value]) => {
      const text = Array.isArray(value) ? triple(value) : valueText(value);
      return `${inWords(key)} ${at(key, key === 'exponent' ? text : `${text} ${unit}`)}`;
    });
  return [capital(inWords(shape.type)), ...sizes].join(', ');
}

function fluidText({ soundSpeed, density, attenuation }: Case['medium'], at: At): string {
  const loss = at('attenuation', attenuation ? `${given(attenuation)} dB/m` : '');
  return present([
    `sound speed ${at('soundSpeed', `${given(soundSpeed)} m/s`)}`,
    `density ${at('density', `${given(density)} kg/m³`)}`,
    loss && `attenuation ${loss}`,
  ]).join(', ');
}

function boundaryText({ boundary }: BodyInput, at: At): string {
  switch (boundary.type) {
    case 'soft':
      return 'Soft (pressure release)';
    case 'hard':
      return 'Hard (rigid)';
    case 'pressure':
      return `Pressure ${at('value', `${valueText(boundary.value)} Pa`)}`;
    case 'velocity':
      return `Normal velocity ${at('value', `${valueText(boundary.value)} m/s`)}`;
    case 'fluid':
      return `Fluid: ${fluidText(boundary, at)}`;
    case 'impedance':
      return boundary.impedance === undefined
        ? `Impedance ${at('relativeImpedance', `${valueText(boundary.relativeImpedance)} ρc`)}`
        : `Impedance ${at('impedance', `${valueText(boundary.impedance)} Pa·s/m`)}`;
  }
}

function poseText({ scale, rotation, position }: BodyInput, unit: string, at: At): string {
  const parts = {
    scale: scale === 1 ? '' : Array.isArray(scale) ? triple(scale) : given(scale),
    rotation: rotation.some(Boolean) ? `${triple(rotation)}°` : '',
    position: position.some(Boolean) ? `${triple(position)} ${unit}` : '',
  };
  return present(Object.entries(parts).map(([key, text]) => at(key, text) && `${capital(key)} ${at(key, text)}`)).join(
    '\n',
  );
}

/**
 * @param swept the paths that a study varies; `problem` is then any one of its rows
 * @param result gives the sizes of the bodies
 */
export function questionBlocks(problem: Case, swept: string[], result?: Result): Optional<Block>[] {
  const { medium, bodies, sources } = problem;
  const unit = swept.includes('lengthUnit') ? "in the row's unit" : problem.lengthUnit;
  const isSwept = (path: string) => swept.some((key) => `${path}.`.startsWith(`${key}.`));
  const within =
    (prefix: string): At =>
    (key, text) =>
      isSwept(prefix + key) || swept.some((path) => path.startsWith(`${prefix}${key}.`)) ? SWEPT : text;
  const at = within('');
  /** A part whose kind is swept has nothing that holds for all rows. */
  const part = (path: string, text: (at: At) => string) =>
    isSwept(`${path}.type`) ? capital(SWEPT) : text(within(`${path}.`));

  const hertz = problem.frequency ?? (Number(problem.wavenumber) * medium.soundSpeed) / (2 * Math.PI);
  const wave = `wavenumber ${number((2 * Math.PI * hertz) / medium.soundSpeed, 6)} rad/m, wavelength ${number(medium.soundSpeed / hertz)} m`;
  const tone = isSwept('medium.soundSpeed')
    ? problem.frequency
      ? frequency(hertz)
      : `Wavenumber ${problem.wavenumber} rad/m`
    : `${frequency(hertz)} (${wave})`;
  const ground = at('ground', problem.ground ?? '');
  const domain =
    problem.domain === 'interior'
      ? 'The inside of the first body'
      : ground
        ? `The half-space z > 0; the ground is ${ground}`
        : 'Free space';

  return [
    facts([
      ['Frequency', capital(at('frequency', at('wavenumber', tone)))],
      ['Medium', capital(fluidText(medium, within('medium.')))],
      ['Domain', capital(at('domain', domain))],
      ['Tolerance', capital(at('tolerance', `${error(problem.tolerance)}, relative`))],
      problem.resolution && [
        'Fixed grid',
        capital(
          at('resolution', `panels ${problem.resolution.panels}, points on a ring ${problem.resolution.ringPoints}`),
        ),
      ],
      sources.length === 0 && ['Sources', 'None'],
    ]),
    table<BodyInput>(
      [
        ['Body', 'l', ({ name }, i) => name || String(i + 1)],
        ['Shape', 'l', (body, i) => part(`bodies.${i}.shape`, (own) => shapeText(body, unit, own))],
        ['Boundary', 'l', (body, i) => part(`bodies.${i}.boundary`, (own) => boundaryText(body, own))],
        ['Pose', 'l', (body, i) => poseText(body, unit, within(`bodies.${i}.`))],
      ],
      bodies,
    ),
    result && measuresOf(result),
    table<Case['sources'][number]>(
      [
        ['Source', 'l', (_, i) => String(i + 1)],
        [
          'Kind',
          'l',
          (source, i) =>
            part(`sources.${i}`, (own) =>
              source.type === 'plane'
                ? `Plane wave, direction of travel ${own('direction', triple(source.direction))}`
                : `Point source, position ${own('position', `${triple(source.position)} ${unit}`)}`,
            ),
        ],
        [
          'Amplitude',
          'l',
          ({ type, amplitude }, i) =>
            capital(at(`sources.${i}.amplitude`, `${valueText(amplitude)} ${type === 'plane' ? 'Pa' : 'Pa·m'}`)),
        ],
      ],
      sources.slice(0, LISTED_SOURCES),
    ),
    sources.length > LISTED_SOURCES && note(`The case holds ${count(sources.length - LISTED_SOURCES)} more sources.`),
  ];
}

function measuresOf(result: Result): Block {
  const measures = result.bodies.map((body) => bodyFacts(result, body));
  const columns = (['volume', 'area', 'size', 'absorption', 'fit'] as const).map(
    (key): Optional<TextColumn<unknown>> => {
      const first = measures.find((own) => own[key])?.[key];
      return first && [withUnit(first.label, first.unit), 'r', (_, i) => measures[i][key]?.value ?? ''];
    },
  );
  return table<Result['bodies'][number]>(
    [['Body', 'l', ({ name }, i) => (name === `body ${i + 1}` ? String(i + 1) : name)], ...columns],
    result.bodies,
  );
}

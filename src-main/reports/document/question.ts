// The case in words: the medium, the bodies and the sources.
import type { Result } from '../../../src-core/case/result';
import type { BodyInput, Case } from '../../../src-core/case/schema';
import { boundaryText } from '../../../src-core/presentation/boundaries';
import { bodyFacts } from '../../../src-core/presentation/facts';
import { fluidText, given, givenText, triple, type At } from '../../../src-core/presentation/given';
import { count, error, frequency, number } from '../../../src-core/presentation/numbers';
import { shapeText } from '../../../src-core/presentation/shapes';
import { SOURCES, sourceText } from '../../../src-core/presentation/sources';
import { capital } from '../../../src-core/presentation/text';
import { headingOf } from '../../../src-core/presentation/units';
import { facts, note, present, table, type Block, type Optional, type TextColumn } from './blocks';

const LISTED_SOURCES = 30;
const SWEPT = 'swept';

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
        ['Shape', 'l', (body, i) => part(`bodies.${i}.shape`, (own) => shapeText(body.shape, own, unit))],
        ['Boundary', 'l', (body, i) => part(`bodies.${i}.boundary`, (own) => boundaryText(body.boundary, own, unit))],
        ['Pose', 'l', (body, i) => poseText(body, unit, within(`bodies.${i}.`))],
      ],
      bodies,
    ),
    result && measuresOf(result),
    table<Case['sources'][number]>(
      [
        ['Source', 'l', (_, i) => String(i + 1)],
        ['Kind', 'l', (source, i) => part(`sources.${i}`, (own) => sourceText(source, own, unit))],
        [
          'Amplitude',
          'l',
          ({ type, amplitude }, i) =>
            capital(at(`sources.${i}.amplitude`, `${givenText(amplitude)} ${SOURCES[type].amplitudeUnit}`)),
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
      return first && [headingOf(first.label, first.unit), 'r', (_, i) => measures[i][key]?.value ?? ''];
    },
  );
  return table<Result['bodies'][number]>(
    [['Body', 'l', ({ name }, i) => (name === `body ${i + 1}` ? String(i + 1) : name)], ...columns],
    result.bodies,
  );
}

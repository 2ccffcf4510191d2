// The report of a study.
import { formatCase } from '../../../src-core/case/format';
import type { Result } from '../../../src-core/case/result';
import type { RowResult } from '../../../src-core/case/study';
import { count, duration, error, NONE } from '../../../src-core/presentation/numbers';
import { messageOf } from '../../contracts/failure';
import type { FinishedStudy } from '../../contracts/report';
import { surfaceFigures } from '../figures/run-figures';
import { studyFigures } from '../figures/study-figures';
import { quantitiesOf, type Quantity } from '../quantities';
import type { Views } from '../../contracts/tasks';
import {
  countOf,
  grouped,
  resultOf,
  resultsOf,
  rowText,
  spread,
  stateOf,
  STATES,
  sweepKeys,
  type SweepKey,
} from '../sweep';
import { capital, shortened } from '../../../src-core/presentation/text';
import { headingOf, unitsOf } from '../../../src-core/presentation/units';
import { bareMarkText, markText } from '../../../src-core/presentation/sweep';
import {
  colophon,
  figures,
  note,
  opening,
  present,
  section,
  table,
  type Block,
  type Document,
  type Optional,
  type TextColumn,
} from './blocks';
import { conventions } from './conventions';
import { questionBlocks } from './question';

const LISTED = { values: 6, warnings: 8, faults: 15, parts: 4 };
/** A study of up to `all` rows is tabled whole, and of a longer one there is a sample. */
const TABLED = { all: 200, sample: 40, columns: 6 };

const rowsText = (rows: number) => `${count(rows)} row${rows === 1 ? '' : 's'}`;
const ofResult = (read: (result: Result) => string) => (row: RowResult) => ('result' in row ? read(row.result) : NONE);

function verdictOf(rows: RowResult[]): Document['verdict'] {
  const converged = countOf(rows, 'converged');
  if (converged === rows.length) {
    const worst = resultsOf(rows).reduce((most, { errorEstimate }) => Math.max(most, errorEstimate), 0);
    const title = rows.length === 1 ? 'Converged' : `All ${rowsText(rows.length)} converged`;
    return { isGood: true, title, text: `The largest error estimate is ${error(worst)}.` };
  }
  const others = STATES.slice(1).map((state) => countOf(rows, state) && `${count(countOf(rows, state))} ${state}`);
  const title = `${count(converged)} of ${rowsText(rows.length)} converged`;
  return { isGood: false, title, text: `${present(others).join(', ')}. Curves and extremes hold converged rows only.` };
}

/** Each once, with the rows that have it. */
function warningsOf(rows: RowResult[], keys: SweepKey[]): string[] {
  const all = rows.flatMap((row) => [...new Set(resultOf(row)?.warnings)].map((text) => ({ text, row })));
  const found = grouped(all, ({ text }) => text).sort((a, b) => b.length - a.length);
  const listed = found
    .slice(0, LISTED.warnings)
    .map(
      ({ 0: { text, row }, length }) =>
        `${length > 1 ? `In ${rowsText(length)}` : `At ${rowText(keys, row)}`}: ${text}`,
    );
  const rest = found.length - listed.length;
  return rest > 0 ? [...listed, `${count(rest)} more warnings are in the CSV and XLSX exports.`] : listed;
}

function valuesText(key: SweepKey): string {
  const { marks, logarithmic, adaptive } = key;
  const texts = (list: unknown[]) => list.map((mark) => markText(key, mark));
  if (marks.length <= LISTED.values) return texts(marks).join('; ');
  const numbers = marks.filter((mark) => typeof mark === 'number').sort((a, b) => a - b);
  if (numbers.length < marks.length) return [...texts(marks.slice(0, 2)), '…', ...texts(marks.slice(-1))].join('; ');
  const range = texts([numbers[0], numbers.at(-1)]).join(' to ');
  return present([range, logarithmic && 'logarithmic', adaptive && 'sampled adaptively']).join(', ');
}

const sweepTable = (keys: SweepKey[]) =>
  table<SweepKey>(
    [
      ['Swept', 'l', ({ label }) => label],
      ['Key', 'l', ({ key }) => key],
      ['Values', 'l', valuesText],
      ['Count', 'r', ({ values }) => count(values.length)],
    ],
    keys,
  );

/** The numbers of the converged rows in which a part is least and greatest. */
function extremesOf(rows: RowResult[], { read }: Quantity['parts'][number]) {
  const values = rows.map((row) => ('result' in row && row.result.converged ? read(row.result) : undefined));
  const known = [...rows.keys()].filter((row) => typeof values[row] === 'number');
  known.sort((a, b) => Number(values[a]) - Number(values[b]));
  return known.length > 0 ? { least: known[0], most: known[known.length - 1] } : undefined;
}

function extremesTable(rows: RowResult[], keys: SweepKey[], quantities: Quantity[]): Block {
  const varying = keys.filter(({ values }) => values.length > 1);
  const lines = quantities.flatMap((quantity) =>
    quantity.parts.slice(0, LISTED.parts).flatMap((part) => {
      const extremes = extremesOf(rows, part);
      return extremes ? { quantity, part, ...extremes } : [];
    }),
  );
  type Line = (typeof lines)[number];
  const end = (heading: string, side: 'least' | 'most'): TextColumn<Line>[] => [
    [heading, 'r', (line) => ofResult(line.part.text)(rows[line[side]])],
    ['At', 'l', (line) => varying.map((key) => markText(key, key.markOf(rows[line[side]]))).join('; ')],
  ];
  const name: TextColumn<Line> = ['Quantity', 'l', ({ quantity, part }) => headingOf(part.heading, quantity.unit)];
  return table([name, ...end('Least', 'least'), ...end('Greatest', 'most')], lines);
}

/** The bodies in the row where the first quantity peaks. */
async function bodyBlocks(
  study: FinishedStudy,
  keys: SweepKey[],
  [quantity]: Quantity[],
  views: Views,
): Promise<Block[]> {
  const { rows } = study.document;
  const peak = quantity && extremesOf(rows, quantity.parts[0])?.most;
  const row = peak ?? rows.findIndex((own) => stateOf(own) === 'converged');
  if (row < 0) return [];
  const where = `At ${rowText(keys, rows[row])}${peak === undefined ? '' : `, where the ${quantity.title.toLowerCase()} is greatest`}.`;
  try {
    const { problem, solution } = await study.solved(row);
    const drawn = surfaceFigures(problem, await views.surfaces({ problem, solution }));
    return figures(drawn.map((figure) => ({ ...figure, caption: `${where} ${figure.caption}` })));
  } catch (failure) {
    // The rows are worth a report even where their field cannot be had again, as with a shape file that has moved.
    return [note(`The surface field could not be drawn: ${messageOf(failure)}`)];
  }
}

const keyColumns = (keys: SweepKey[]): TextColumn<RowResult>[] =>
  keys.map((key) => [
    headingOf(key.label, key.unit),
    key.marks.every(Number.isFinite) ? 'r' : 'l',
    (row) => bareMarkText(key, key.markOf(row)),
  ]);

/** Rows that failed for one reason share a line. */
function faultBlocks(rows: RowResult[], keys: SweepKey[]): Optional<Block>[] {
  const failed = rows.filter((row) => stateOf(row) === 'failed');
  const missed = rows.filter((row) => stateOf(row) === 'not converged');
  const faults = [...grouped(failed, (row) => ('error' in row ? row.error : '')), ...missed.map((row) => [row])];
  const where = ([first, ...others]: RowResult[]) =>
    capital(rowText(keys, first)) + (others.length > 0 ? `, and ${count(others.length)} more` : '');
  const reason = ([row]: RowResult[]) =>
    'error' in row
      ? `Failed: ${shortened(row.error, 400)}`
      : `Not converged: error estimate ${error(row.result.errorEstimate)}, tolerance ${error(row.result.tolerance)}`;
  return [
    table<RowResult[]>(
      [
        ['Rows', 'l', where],
        ['What happened', 'l', reason],
      ],
      faults.slice(0, LISTED.faults),
    ),
    faults.length > LISTED.faults &&
      note(`The first ${LISTED.faults} of ${count(faults.length)}. The CSV and XLSX exports hold them all.`),
  ];
}

function rowBlocks(all: RowResult[], keys: SweepKey[], quantities: Quantity[]): Optional<Block>[] {
  const rows = all.filter((row) => stateOf(row) !== 'not yet solved');
  const listed = rows.length > TABLED.all ? spread(rows, TABLED.sample) : rows;
  const varying = keys.filter(({ values }, i) => values.length > 1 || (i === 0 && all.length === 1));
  // One part of every quantity comes before the second part of any.
  const findings = quantities
    .flatMap((quantity, order) => quantity.parts.map((part, rank) => ({ quantity, part, order, rank })))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, Math.max(1, TABLED.columns - 1 - varying.length))
    .sort((a, b) => a.order - b.order)
    .map(({ quantity, part }): TextColumn<RowResult> => [
      headingOf(part.heading, quantity.unit),
      'r',
      ofResult(part.text),
    ]);
  const parts = quantities.flatMap((quantity) => quantity.parts).length;
  const abridged = present([
    listed.length < rows.length && `${listed.length} of ${rowsText(rows.length)}, evenly spread`,
    findings.length < parts && `${findings.length} of ${count(parts)} quantities`,
  ]);
  const isBad = (row: RowResult) => stateOf(row) !== 'converged';
  return [
    abridged.length > 0 && note(`${abridged.join('; ')}. The CSV and XLSX exports hold them all.`),
    table<RowResult>(
      [
        ...keyColumns(varying),
        ...findings,
        ['Error estimate', 'r', ofResult(({ errorEstimate }) => error(errorEstimate))],
        ['State', 'l', (row) => (isBad(row) ? stateOf(row) : '')],
      ],
      listed,
      isBad,
    ),
  ];
}

function costNote(results: Result[]): Optional<Block> {
  const unknowns = results.map((result) => result.unknowns).sort((a, b) => a - b);
  const range = [...new Set([unknowns[0], unknowns[unknowns.length - 1]])].map(count).join(' to ');
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  return (
    results.length > 0 && note(`The rows have ${range} unknowns. Their solve times add up to ${duration(seconds)}.`)
  );
}

export async function studyDocument(finished: FinishedStudy, views: Views): Promise<Document> {
  const { name, study, problem, axes } = finished;
  const { rows } = finished.document;
  const [keys, results] = [sweepKeys(axes), resultsOf(rows)];
  const units = unitsOf(study, results);
  const quantities = quantitiesOf(results, units);
  const { fields, accuracy } = studyFigures(finished);
  const json = formatCase(study);
  const hasFiles = json.includes('"type": "file"');
  return {
    title: name,
    description: opening(problem.description),
    verdict: verdictOf(rows),
    warnings: warningsOf(rows, keys),
    blocks: [
      ...section('Problem', [
        sweepTable(keys),
        ...questionBlocks(
          problem,
          axes.map(({ key }) => key),
        ),
      ]),
      ...section('Results', [
        extremesTable(rows, keys, quantities),
        ...figures(fields),
        ...(await bodyBlocks(finished, keys, quantities, views)),
      ]),
      ...section('Accuracy', [costNote(results), ...figures(accuracy)]),
      ...section('Rows that went wrong', faultBlocks(rows, keys)),
      ...section('Rows', rowBlocks(rows, keys, quantities)),
      ...conventions(problem, units),
    ],
    source: {
      heading: 'Study file',
      fileName: 'study.json',
      json,
      advice: `To run it again${hasFiles ? ', with the shape files that it names' : ''}: ringwave study study.json`,
    },
    colophon: colophon(),
  };
}

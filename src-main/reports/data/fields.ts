// The files that a .vtu export is made of.
import { basename, extname } from 'node:path';
import { InputError } from '../../../src-core/base/errors';
import type { SurfacePlot } from '../../../src-core/case/result';
import { count } from '../../../src-core/presentation/numbers';
import { messageOf } from '../../contracts/failure';
import type { FinishedStudy, SolvedRun } from '../../contracts/report';
import { COORDINATE_PLANES, mainPlane, sliceIn, type Plane } from '../figures/planes';
import type { NamedFile, Rendering } from '../report';
import type { Views } from '../../contracts/tasks';
import { spread, stateOf, sweepKeys } from '../sweep';
import { csvOf } from './csv';
import { slicesVtu, surfacesVtu } from './field-grids';
import { keyColumns } from './study-tables';
import { tabulate, type Column } from './table';
import { pvdOf, type SeriesEntry } from './vtk';

/** The files of a series are all made before the first is written, so their number is bounded. */
const MOST_SERIES_ROWS = 400;
/** The least and the most samples along a slice. */
const SAMPLES: Record<'run' | 'series', [number, number]> = { run: [80, 200], series: [48, 120] };

const stemOf = (name: string) => basename(name, extname(name));

async function slicesOf(
  run: SolvedRun,
  plots: SurfacePlot[],
  planes: Plane[],
  samples: [number, number],
  views: Views,
) {
  const { problem, solution, document } = run;
  const slices = [];
  for (const plane of planes) {
    const slice = sliceIn(plane, problem, document, plots, samples);
    slices.push({ ...slice, ...(await views.slice({ problem, solution, slice })) });
  }
  return slicesVtu(run, slices);
}

/** The surfaces under the name asked for, and three slices beside them. */
export async function runFields(name: string, run: SolvedRun, views: Views): Promise<Rendering> {
  const plots = await views.surfaces({ problem: run.problem, solution: run.solution });
  const files = [
    { name: `${stemOf(name)}.slices.vtu`, content: await slicesOf(run, plots, COORDINATE_PLANES, SAMPLES.run, views) },
    { name, content: surfacesVtu(run, plots) },
  ];
  const warnings = run.document.converged ? [] : [`${name} holds a field that did not meet its tolerance.`];
  return { files, warnings };
}

/** A viewer's time is the swept value where one number tells the rows apart, and else the row's number. */
function timeOf({ axes, document: { rows } }: FinishedStudy): (row: number) => number {
  const [key, ...others] = sweepKeys(axes).filter(({ values }) => values.length > 1);
  const isTime = key && !others.length && new Set(key.marks.filter(Number.isFinite)).size === rows.length;
  return (row) => (isTime ? Number(key.markOf(rows[row])) : row + 1);
}

/** A .pvd collection of each converged row's surfaces and slice; the name asked for holds the first row's surfaces. */
export async function studyFields(name: string, study: FinishedStudy, views: Views): Promise<Rendering> {
  const { rows } = study.document;
  const converged = [...rows.keys()].filter((row) => stateOf(rows[row]) === 'converged');
  const [folder, timeAt] = [`${stemOf(name)}.series`, timeOf(study)];
  const [files, entries, written]: [NamedFile[], SeriesEntry[], number[]] = [[], [], []];
  const lost: string[] = [];
  let plane: Plane | undefined;

  async function partsOf(row: number) {
    const { problem, result, solution } = await study.solved(row);
    const run = { name: problem.name ?? study.name, problem, solution, document: result };
    const plots = await views.surfaces({ problem, solution });
    // One plane for all rows, so that an animation does not jump.
    plane ??= mainPlane(problem, plots);
    return { surfaces: surfacesVtu(run, plots), slice: await slicesOf(run, plots, [plane], SAMPLES.series, views) };
  }

  for (const row of spread(converged, MOST_SERIES_ROWS)) {
    const parts = await partsOf(row).catch((error) => void lost.push(`Row ${row + 1}: ${messageOf(error)}`));
    if (!parts) continue;
    written.push(row);
    Object.entries(parts).forEach(([kind, content], part) => {
      const file = `${folder}/${kind}_${String(row + 1).padStart(String(rows.length).length, '0')}.vtu`;
      files.push({ name: file, content });
      entries.push({ time: timeAt(row), part, name: kind, file });
    });
  }
  if (written.length === 0)
    throw new InputError(`${name} has no field to hold. ${lost[0] ?? 'No row of the study has converged.'}`);

  const swept = sweepKeys(study.axes).flatMap(keyColumns);
  const columns: Column<number>[] = [
    ['Row', (row) => row + 1],
    ['Time in the series', timeAt],
    ...swept.map(([heading, read]): Column<number> => [heading, (row) => read(rows[row])]),
  ];
  const warnings = [
    converged.length < rows.length &&
      `The series leaves out the rows that have not converged: ${count(rows.length - converged.length)} of ${count(rows.length)}.`,
    converged.length > MOST_SERIES_ROWS &&
      `The series holds ${MOST_SERIES_ROWS} of ${count(converged.length)} rows, evenly spread. Narrow the sweep for others.`,
    lost.length > 0 && `The series lacks the fields of ${count(lost.length)} rows. ${lost[0]}`,
  ];
  return {
    files: [
      ...files,
      { name: `${folder}/rows.csv`, content: csvOf(tabulate('Rows', columns, written)) },
      { name: `${stemOf(name)}.pvd`, content: pvdOf(entries.sort((a, b) => a.time - b.time)) },
      { name, content: files[0].content },
    ],
    warnings: warnings.filter((warning) => warning !== false),
  };
}

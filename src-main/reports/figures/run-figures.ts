import type { Result, SurfacePlot } from '../../../src-core/case/result';
import { buildScene } from '../../../src-core/case/build-scene';
import type { Case } from '../../../src-core/case/schema';
import { add, scale } from '../../../src-core/base/vector';
import { BOUNDARIES, isZeroOnAll } from '../../../src-core/presentation/boundaries';
import { count, error, number } from '../../../src-core/presentation/numbers';
import { withUnit } from '../data/table';
import type { Views } from '../../contracts/tasks';
import type { SolvedRun } from '../../contracts/report';
import { unitsOf } from '../../../src-core/presentation/units';
import { drawBodies, magnitudesOf } from './bodies';
import { decadesAround, lineChart, polarChart, type Curve } from './charts';
import { COORDINATE_PLANES, incidenceOf } from './planes';
import { sliceFigure } from './slice-figure';
import { FIGURE_WIDTH, INK, type Figure } from './svg';
import { thinned } from './thin';

/** Fewer values than this are better read from their table. */
const LEAST_CHARTED = 9;
const SMALLEST_ERROR = 1e-17;
export const CHART_HEIGHT = 270;

const FIELDS = [
  { key: 'pressure', title: 'Pressure on the surface', name: 'Total pressure |p| (Pa)' },
  { key: 'velocity', title: 'Normal velocity on the surface', name: 'Normal velocity |v| (m/s)' },
] as const;

/** The pressure, unless every body is soft; and the velocity too if the pressure is given on any. */
export function surfaceFigures(problem: Case, plots: SurfacePlot[]): Figure[] {
  const { bodies } = buildScene(problem);
  const isOpen = bodies.map(
    (_, i) => bodies.some(({ parent }) => parent === i) || (problem.domain === 'interior' && i === 0),
  );
  const isShown = {
    pressure: !isZeroOnAll(problem.bodies, 'pressure'),
    velocity: problem.bodies.some(({ boundary }) => BOUNDARIES[boundary.type].prescribes === 'pressure'),
  };
  const incidence = problem.domain === 'exterior' ? incidenceOf(problem, plots) : undefined;
  const caption = [
    'Amplitude, seen from two opposite sides.',
    incidence && problem.sources.length > 1 && 'The arrow is that of the first source.',
    isOpen.includes(true) && 'The near wall of an enclosing body is left out, to show its inside.',
    !isShown.pressure && 'The pressure on a soft surface is zero.',
  ];
  return FIELDS.filter(({ key }) => isShown[key]).map(({ key, title, name }) => {
    const painted = plots.map((plot, i) => ({ plot, values: magnitudesOf(plot[key]), isOpen: isOpen[i] }));
    return { title, caption: caption.filter(Boolean).join(' '), ...drawBodies(painted, name, incidence) };
  });
}

async function directivityFigures({ problem, solution, document: result }: SolvedRun, views: Views): Promise<Figure[]> {
  if (problem.domain === 'interior') return [];
  const steps = 360 * Math.min(4, Math.ceil(result.prediction.wavelengths / 10));
  const angles = Array.from({ length: steps + 1 }, (_, step) => (2 * Math.PI * step) / steps);
  const amplitude = Math.hypot(...[problem.sources[0]?.amplitude ?? 1].flat()) || 1;
  const cuts: Curve['points'][] = [];
  for (const [u, v] of COORDINATE_PLANES) {
    const ways = angles.map((angle) => add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle))));
    const f = await views.farField({ problem, solution, directions: Float64Array.from(ways.flat()) });
    const level = (i: number) => 20 * Math.log10(Math.hypot(f[2 * i], f[2 * i + 1]) / amplitude);
    cuts.push(ways.map((way, i) => [(360 * i) / steps, problem.ground && way[2] < -1e-12 ? null : level(i)]));
  }
  const levels = cuts.flat().flatMap(([, level]) => level ?? []);
  const max = 5 * Math.ceil(Math.max(...levels) / 5);
  if (!Number.isFinite(max)) return [];
  const span = Math.min(...levels) > max - 20 ? 20 : 40;
  const side = FIGURE_WIDTH / 3;
  const charts = COORDINATE_PLANES.map((plane, i) => {
    const [a, b] = plane.map((axis) => 'xyz'[axis.indexOf(1)]);
    const box = { x: i * side, y: 0, width: side, height: side };
    return polarChart(box, [`+${a}`, `+${b}`, `−${a}`, `−${b}`], [max - span, max], cuts[i]);
  });
  const { farName, farLevel } = unitsOf(problem, [result]);
  const caption = `${withUnit(farName, farLevel)} of the ${problem.sources.length ? 'scattered' : 'radiated'} field in the xz, xy and yz planes. The centre is ${number(max - span)} dB or less.`;
  return [{ title: 'Directivity', caption, height: side, content: charts.join('') }];
}

function outputFigures({ problem, document: result }: SolvedRun): Figure[] {
  const units = unitsOf(problem, [result]);
  const lists = [
    ['Direction', withUnit(units.farName, units.farLevel), result.farField.map((value) => value.targetStrength)],
    ['Point', withUnit('Level', units.level), result.points.map(({ level }) => level)],
  ] as const;
  return lists
    .filter(([, , levels]) => levels.filter((level) => level !== null).length >= LEAST_CHARTED)
    .map(([item, name, levels]) => ({
      title: `Levels at the ${count(levels.length)} ${item.toLowerCase()}s asked for`,
      caption: 'In the order of the case.',
      height: CHART_HEIGHT,
      content: lineChart(
        { x: 0, y: 0, width: FIGURE_WIDTH, height: CHART_HEIGHT },
        { name: `${item} number`, isWhole: true, range: [1, levels.length] },
        { name },
        [{ points: thinned(levels.map((level, i) => [i + 1, level])) }],
      ),
    }));
}

export const plottedError = (value: number | null): number | null =>
  value === null || !Number.isFinite(value) ? null : Math.max(value, SMALLEST_ERROR);

/** The last point is the estimate that the result reports, whatever its last step said. */
function convergenceFigure({ refinement, unknowns, errorEstimate, tolerance }: Result): Figure {
  const steps = [...refinement.filter((step) => step.unknowns !== unknowns), { unknowns, errorEstimate }];
  const estimates = steps.map((step): Curve['points'][number] => [step.unknowns, plottedError(step.errorEstimate)]);
  const range: [number, number] = [0, 1.25 * Math.max(...steps.map((step) => step.unknowns))];
  const residuals = refinement
    .filter((step) => step.residuals.length > 1)
    .slice(-4)
    .map((step): Curve => ({
      name: `${count(step.unknowns)} unknowns`,
      points: step.residuals.map((residual, i) => [i + 1, plottedError(residual)]),
    }));
  const box = { x: 0, y: 0, width: FIGURE_WIDTH / (residuals.length ? 2 : 1), height: 230 };
  const errorAxis = (name: string, curves: Curve[]) => {
    return { name, isLog: true, range: decadesAround(curves.flatMap(({ points }) => points.map(([, y]) => y))) };
  };
  const curves: Curve[] = [
    { name: 'Error estimate', points: estimates, labelOf: error },
    { name: 'Tolerance', colour: INK.good, style: 'dashed', points: range.map((x) => [x, tolerance]) },
  ];
  const iterations = () =>
    lineChart(
      { ...box, x: box.width },
      { name: 'Iteration', isWhole: true },
      errorAxis('Relative residual', residuals),
      residuals,
    );
  return {
    title: 'Convergence',
    caption: `The error estimate as the grid was refined${residuals.length ? ', and the residual of GMRES on each grid' : ''}.`,
    height: box.height,
    content:
      lineChart(box, { name: 'Unknowns', isWhole: true, range }, errorAxis('Relative error', curves), curves) +
      (residuals.length ? iterations() : ''),
  };
}

export async function runFigures(run: SolvedRun, views: Views) {
  const plots = await views.surfaces({ problem: run.problem, solution: run.solution });
  return {
    surfaces: surfaceFigures(run.problem, plots),
    fields: [...(await directivityFigures(run, views)), await sliceFigure(run, plots, views), ...outputFigures(run)],
    accuracy: [convergenceFigure(run.document)],
  };
}

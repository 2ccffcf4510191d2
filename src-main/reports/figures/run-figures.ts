import type { Result, SurfacePlot } from '../../../src-core/case/result';
import { buildScene } from '../../../src-core/case/build-scene';
import type { Case } from '../../../src-core/case/schema';
import { BOUNDARIES, isZeroOnAll } from '../../../src-core/presentation/boundaries';
import { axisTitle } from '../../../src-core/presentation/charts/axis';
import { valuesOf } from '../../../src-core/presentation/charts/chart';
import { estimateChart, residualChart } from '../../../src-core/presentation/charts/convergence';
import { directivityCharts } from '../../../src-core/presentation/charts/directivity';
import { levelCharts } from '../../../src-core/presentation/charts/outputs';
import { number } from '../../../src-core/presentation/numbers';
import type { SolvedRun } from '../../contracts/report';
import type { Views } from '../../contracts/tasks';
import { drawBodies, magnitudesOf } from './bodies';
import { drawLines, drawPolar, lineFigure } from './charts';
import { incidenceOf } from './planes';
import { sliceFigure } from './slice-figure';
import { FIGURE_WIDTH, type Figure } from './svg';

/** With more, the legend would crowd the chart. */
const MOST_RESIDUAL_CURVES = 4;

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
  const farField = (directions: Float64Array) => views.farField({ problem, solution, directions });
  const charts = await directivityCharts([{ problem, result, farField }], ['xz', 'xy', 'yz']);
  if (!charts.some(({ series }) => valuesOf(series).length)) return [];
  const [{ title, level }] = charts;
  const side = FIGURE_WIDTH / charts.length;
  const drawn = charts.map((chart, i) => drawPolar({ x: i * side, y: 0, width: side, height: side }, chart));
  const caption = `${axisTitle(level)} of the ${problem.sources.length ? 'scattered' : 'radiated'} field in the xz, xy and yz planes. The centre is ${number(level.range[0])} dB or less.`;
  return [{ title, caption, height: side, content: drawn.join('') }];
}

const outputFigures = ({ problem, document: result }: SolvedRun): Figure[] =>
  levelCharts(problem, result).map((chart) => lineFigure(chart, 'In the order of the case.'));

function convergenceFigure(result: Result): Figure {
  const estimates = estimateChart(result, result.tolerance);
  const residuals = residualChart(result, MOST_RESIDUAL_CURVES);
  const box = { x: 0, y: 0, width: FIGURE_WIDTH / (residuals ? 2 : 1), height: 230 };
  return {
    title: estimates.title,
    caption: `The error estimate as the grid was refined${residuals ? ', and the residual of GMRES on each grid' : ''}.`,
    height: box.height,
    content: drawLines(box, estimates) + (residuals ? drawLines({ ...box, x: box.width }, residuals) : ''),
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

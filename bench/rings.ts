// The paper's timing studies, on one thread: each ring method against M, and the correction against 2M and panels.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { init } from 'echarts';
import { parseCase } from '../src-core/case/parse';
import { buildScene } from '../src-core/case/build-scene';
import { complex, ONE } from '../src-core/base/complex';
import { RingWorkspace } from '../src-core/backend/rings/workspace';
import { PanelRows } from '../src-core/backend/rings/panel-rows';
import { Integrator } from '../src-core/discretization/rings/integrator';
import type { Term } from '../src-core/discretization/kernel';
import { packKernel } from '../src-core/discretization/rings/packed-kernel';
import { layPanels, NODES, ringTargets } from '../src-core/discretization/rings/panels';
import { evenGrid } from '../src-core/discretization/rings/grids';
import { recurrenceRing } from '../src-core/discretization/rings/recurrence/ring-recurrence';
import { ROOT } from '../src-main/platform/installation';
import { backend } from '../test/support/backend';
import { figure } from './measure';
import { fastest } from './rates';

/** Quadrature to 1e-12. */
const EFOLDS = 27.6;
const SHAPES = {
  sphere: { type: 'sphere', radius: 1 },
  ellipsoid: { type: 'ellipsoid', semiAxes: [1, 2, 3] },
  'wiggly torus': { type: 'wigglyTorus' },
  'twisted torus': { type: 'twistedTorus' },
};
type ShapeName = keyof typeof SHAPES;

const workspace = new RingWorkspace(backend);

function setUp(name: ShapeName, operator: Term['operator'], count: number, points: number) {
  const problem = parseCase({ wavenumber: 1, bodies: [{ shape: SHAPES[name], boundary: { type: 'soft' } }] });
  const [{ surface }] = buildScene(problem).bodies;
  const panels = layPanels(surface, evenGrid(surface, count, points), 1);
  const kernel = packKernel([[{ operator, wavenumber: complex(1), coefficient: ONE }]]);
  const rows = new PanelRows(workspace, 1, points, points);
  return { surface, panels, kernel, rows, integrator: new Integrator(workspace, panels, [kernel], EFOLDS) };
}

/** For one target and one source ring close to it, all M + 1 harmonics of S. */
function ringSeconds(name: ShapeName, method: 'recurrence' | 'swap', highest: number): number {
  const { surface, panels, kernel, rows, integrator } = setUp(name, 'S', 2, 2 * highest + 1);
  const own = panels.rings[10];
  const columns = Array.from({ length: 8 }, (_, i) => Math.floor((i * highest) / 4));
  const offsets = Array.from({ length: NODES }, (_, i) => 1e-4 * (i + 1));
  const targets = integrator.place(ringTargets(panels, 10, columns), own);
  const swap = () => integrator.addRings(kernel, targets, { origin: own.t, offsets, weights: offsets }, highest, rows);
  const recur = () => {
    for (const ring of offsets.map((offset) => recurrenceRing(surface, own.t, offset)))
      for (const column of columns) ring.integrals((2 * Math.PI * column) / (2 * highest + 1), 'S', 1, highest);
  };
  return fastest(method === 'swap' ? swap : recur) / (offsets.length * columns.length);
}

/** For every target, its own panel and the two beside it. */
function correctionSeconds(name: ShapeName, operator: Term['operator'], count: number, points: number): number {
  const { surface, panels, kernel, rows, integrator } = setUp(name, operator, count, points);
  const columns = Array.from({ length: points }, (_, column) => column);
  return fastest(() =>
    panels.rings.forEach((own, ring) =>
      workspace.scope(() => {
        const targets = integrator.place(ringTargets(panels, ring, columns), own);
        for (let panel = (ring >> 4) - 1; panel <= (ring >> 4) + 1; panel++) {
          if (surface.topology === 'torus' || (panel >= 0 && panel < count))
            integrator.addPanel(kernel, targets, (panel + count) % count, rows);
        }
      }),
    ),
  );
}

interface Study {
  file: string;
  axes: [x: string, y: string];
  sizes: number[];
  curves: [name: string, timeOf: (size: number) => number][];
}

const corrections = (grid: (size: number) => [panels: number, points: number]): Study['curves'] =>
  (['ellipsoid', 'wiggly torus'] as const).flatMap((name) =>
    (['S', 'K', 'Kp'] as const).map((operator): Study['curves'][number] => [
      `${name}, ${operator.replace('p', '′')}`,
      (size) => correctionSeconds(name, operator, ...grid(size)),
    ]),
  );

const STUDIES: Study[] = [
  {
    file: 'ring-methods',
    axes: ['Highest mode M', 'Microseconds a ring'],
    sizes: [16, 32, 64, 128, 256, 512],
    curves: (['swap', 'recurrence'] as const).flatMap((method) =>
      (['sphere', 'ellipsoid', 'twisted torus'] as const).map((name): Study['curves'][number] => [
        `${name}, ${method}`,
        (highest) => 1e6 * ringSeconds(name, method, highest),
      ]),
    ),
  },
  {
    file: 'correction-ring-points',
    axes: ['Ring points 2M, on 4 panels', 'Seconds'],
    sizes: [16, 32, 64, 128],
    curves: corrections((points) => [4, points]),
  },
  {
    file: 'correction-panels',
    axes: ['Panels, of 32 ring points', 'Seconds'],
    sizes: [4, 8, 16, 32],
    curves: corrections((count) => [count, 32]),
  },
];

function plot({ file, axes, sizes, curves }: Study, times: number[][]): void {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 700, height: 360 });
  const label = { nameLocation: 'middle', type: 'log' } as const;
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    color: ['#0b63b6', '#e08a00', '#00916e'],
    textStyle: { fontFamily: 'sans-serif' },
    grid: { left: 64, right: 260, top: 20, bottom: 50 },
    legend: { orient: 'vertical', left: 455, top: 'middle', itemWidth: 32 },
    xAxis: { ...label, name: axes[0], nameGap: 28, logBase: 2, min: sizes[0], max: sizes.at(-1) },
    yAxis: { ...label, name: axes[1], nameGap: 44 },
    series: curves.map(([name], i) => ({
      type: 'line',
      name,
      data: sizes.map((size, j) => [size, times[i][j]]),
      symbol: i < 3 ? 'circle' : 'emptyRect',
      symbolSize: 6,
      lineStyle: { type: i < 3 ? 'solid' : 'dashed' },
    })),
  });
  writeFileSync(join(ROOT, 'docs', 'images', `${file}.svg`), chart.renderToSVGString());
  chart.dispose();
}

export async function run(args: string[]): Promise<void> {
  for (const study of STUDIES) {
    const { axes, sizes, curves } = study;
    console.log(`${axes[1]}. ${axes[0]}: ${sizes.join(', ')}`);
    const times = curves.map(([name, timeOf]) => {
      const own = sizes.map((size) => workspace.scope(() => timeOf(size)));
      console.log(`  ${name}: ${own.map(figure).join(', ')}`);
      return own;
    });
    if (args.includes('--plot')) plot(study, times);
  }
}

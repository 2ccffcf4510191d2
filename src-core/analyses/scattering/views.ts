// Fields of a stored solution, for pictures.
import type { Solution, SurfacePlot } from '../../case/result';
import { buildScene } from '../../case/build-scene';
import type { Scene } from '../../scene/scene';
import type { Case } from '../../case/schema';
import type { Complex, Vector } from '../../base/values';
import { Frame, NORMAL, R } from '../../geometry/frame';
import { parameterLength } from '../../geometry/surface';
import { distance } from '../../base/vector';
import { addScaled, entry, modulus, ONE, scaled } from '../../base/complex';
import { ringValues } from '../../discretization/rings/fourier';
import { layPanels, harmonicsAt } from '../../discretization/rings/panels';
import type { Engine } from '../../operators/engine';
import { type BodyLayers, Field, fluidAt } from '../../adaptivity/field';
import { fillLattice } from './lattice';
import { sidesOf } from '../../adaptivity/model';
import { toVelocity } from './outputs';
import type { Traces } from '../../adaptivity/surface-traces';

/** ln(1/ε): far finer than a colour map shows. */
const PICTURE_EFOLDS = 7;

const layersOf = ({ bodies }: Solution): BodyLayers[] =>
  bodies.map(({ surface, grid, doubleLayer, singleLayer }) => ({
    panels: layPanels(surface, grid, 1),
    double: doubleLayer,
    single: singleLayer,
  }));

function phaseStep(scene: Scene, points: Vector[], columns: number): number {
  const sides = scene.bodies.flatMap((_, body) => sidesOf(scene, body));
  const wavenumber = Math.max(...sides.map(({ medium }) => modulus(medium.wavenumber)));
  return wavenumber * Math.max(distance(points[0], points[1]), distance(points[0], points[columns]));
}

/**
 * Pressures as re, im pairs at points packed x, y, z in metres; NaN where there is no fluid.
 * @param columns in each row, if the points are an even lattice
 */
export async function evaluatePressure(
  engine: Engine,
  problem: Case,
  solution: Solution,
  packed: Float64Array,
  columns?: number,
): Promise<{ total: Float64Array; scattered: Float64Array }> {
  const scene = buildScene(problem);
  const field = new Field(engine, scene, layersOf(solution), PICTURE_EFOLDS);
  const points = Array.from({ length: packed.length / 3 }, (_, i): Vector => [
    packed[3 * i],
    packed[3 * i + 1],
    packed[3 * i + 2],
  ]);
  const regions = points.map((point) => fluidAt(scene, point));
  const evaluate = (indices: number[]) =>
    field.scattered(
      indices.map((i) => points[i]),
      indices.map((i) => regions[i]),
    );
  const ofBodies = await (columns && columns < points.length
    ? fillLattice({ columns, regions, phase: phaseStep(scene, points, columns) }, evaluate)
    : field.scattered(points, regions));
  const total = addScaled(ofBodies, ONE, field.incident(points, regions));
  // Inside a fluid body too, the scattered field is what the bodies add to the sources of the medium.
  const medium = scene.domain === 'interior' ? 0 : -1;
  const incident = field.incident(
    points,
    regions.map(() => medium),
  );
  return { total, scattered: total.map((value, i) => value - incident[i]) };
}

/** f as re, im pairs, to the case's tolerance, for unit directions packed x, y, z. */
export function evaluateFarField(
  engine: Engine,
  problem: Case,
  solution: Solution,
  directions: Float64Array,
): Promise<Float64Array> {
  const efolds = Math.max(PICTURE_EFOLDS, 5 - Math.log(problem.tolerance));
  return new Field(engine, buildScene(problem), layersOf(solution), efolds).farField(directions);
}

/** The density is the double layer's, or the single layer's where there is no other. */
export function plotSurface(
  name: string,
  { panels, double, single }: BodyLayers,
  traces: Traces,
  velocityOf: (derivative: Complex) => Complex,
): SurfacePlot {
  const { surface, breaks, ringPoints, rings } = panels;
  const rows = Math.min(400, Math.max(64, 20 * ringPoints.length)) + 1;
  const columns = 8 * Math.min(40, Math.max(10, Math.ceil((3 * Math.max(...ringPoints)) / 8)));
  const [positions, normals] = [0, 1].map(() => new Float32Array(3 * rows * columns));
  const [pressure, velocity, density] = [0, 1, 2].map(() => new Float32Array(2 * rows * columns));
  const hasDouble = double.some((value) => value !== 0);
  const frame = new Frame(surface);
  for (let row = 0; row < rows; row++) {
    const t = (parameterLength(surface) * row) / (rows - 1);
    frame.ring(t);
    for (let j = 0; j < columns; j++) {
      positions.set(frame.at((2 * Math.PI * j) / columns).vector(R), 3 * (row * columns + j));
      normals.set(frame.vector(NORMAL), 3 * (row * columns + j));
    }
    // A flux and J both vanish at a pole, so their ratio is taken on the nearest ring of nodes.
    const inner = surface.topology === 'sphere' ? Math.min(Math.max(t, rings[0].t), rings[rings.length - 1].t) : t;
    const around = (vector: Float64Array, at: number) => ringValues(harmonicsAt(panels, vector, at), columns);
    const [flux, layer] = [around(traces.flux, inner), around(hasDouble ? double : single, inner)];
    pressure.set(around(traces.pressure, t), 2 * row * columns);
    frame.ring(inner);
    for (let j = 0; j < columns; j++) {
      const inverse = 1 / frame.at((2 * Math.PI * j) / columns).jacobian;
      const [speed, own] = [
        velocityOf(scaled(entry(flux, j), inverse)),
        scaled(entry(layer, j), hasDouble ? 1 : inverse),
      ];
      velocity.set([speed.re, speed.im], 2 * (row * columns + j));
      density.set([own.re, own.im], 2 * (row * columns + j));
    }
  }
  return {
    name,
    topology: surface.topology,
    rows,
    columns,
    grid: { breaks, ringPoints },
    positions,
    normals,
    pressure,
    velocity,
    density,
  };
}

export async function plotSurfaces(_engine: Engine, problem: Case, solution: Solution): Promise<SurfacePlot[]> {
  const scene = buildScene(problem);
  return layersOf(solution).map((layers, body) => {
    const traces = solution.bodies[body].traces ?? { pressure: layers.double, flux: layers.single };
    const [{ region }] = sidesOf(scene, body);
    return plotSurface(scene.bodies[body].name, layers, traces, (derivative) => toVelocity(scene, region, derivative));
  });
}

// The values of a solution on rings, on an even grid for drawing.
import { storedLayers } from '../../adaptivity/rings/method';
import { entry, scaled } from '../../base/complex';
import type { Complex } from '../../base/values';
import { buildScene } from '../../case/build-scene';
import type { Solution, SurfacePlot } from '../../case/result';
import type { Case } from '../../case/schema';
import { ringValues } from '../../discretization/rings/fourier';
import { harmonicsAt } from '../../discretization/rings/panels';
import type { Traces } from '../../discretization/space';
import { Frame, NORMAL, R } from '../../geometry/frame';
import { parameterLength } from '../../geometry/surface';
import type { Engine } from '../../operators/engine';
import type { BodyLayers } from '../../operators/rings/potential';
import { toVelocity } from '../../physics/field';
import { sidesOf } from '../../physics/sides';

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
  return storedLayers(solution).map((layers, body) => {
    const traces = solution.bodies[body].traces ?? { pressure: layers.double, flux: layers.single };
    const [{ region }] = sidesOf(scene, body);
    return plotSurface(scene.bodies[body].name, layers, traces, (derivative) => toVelocity(scene, region, derivative));
  });
}

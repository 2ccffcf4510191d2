// Panels and rings as a `Space`. A vector holds each ring's harmonics; a single layer's density is q·J, J = |r_t × r_θ|.
import { complex, entry, largest, plus, scaled, times, ZERO } from '../../base/complex';
import type { Complex } from '../../base/values';
import { Frame, NORMAL, R } from '../../geometry/frame';
import type { Surface } from '../../geometry/surface';
import type { PointField, Space, SurfaceNode, Traces } from '../space';
import { meanSquare, ringValues, toHarmonics, toValues } from './fourier';
import {
  entryCount,
  fluxScale,
  forEachNode,
  harmonicsAt,
  nodeFrames,
  NODES,
  type Panels,
  ringWeight,
  sampleNodes,
  scaleRings,
} from './panels';

const MOST_RING_POINTS = 1000;

/** Whether J/J̄ still varies round a pole, J̄ being the ring's root mean square: it then has no limit there. */
function hasUnevenPole(surface: Surface): boolean {
  if (surface.topology !== 'sphere') return false;
  const frame = new Frame(surface);
  return [1e-6, Math.PI - 1e-6].some((t) => {
    const jacobians = Array.from({ length: 12 }, (_, j) => frame.ring(t).at(2.4 * j).jacobian);
    return Math.max(...jacobians) > 1.001 * Math.min(...jacobians);
  });
}

export class RingSpace implements Space {
  readonly surface: Surface;
  readonly size: number;
  readonly coupling: number;

  /** @param isEven whether J is the same all round each ring */
  constructor(
    readonly panels: Panels,
    private readonly isEven = false,
  ) {
    this.surface = panels.surface;
    this.size = entryCount(panels);
    this.coupling = panels.coupling;
  }

  tracesOf(field: PointField): [value: Float64Array, flux: Float64Array] {
    const [value, flux] = [0, 1].map(() => new Float64Array(2 * this.size));
    const [frames, point] = [nodeFrames(this.panels), new Float64Array(3)];
    for (let from = 0, to = 0; from < frames.length; from += 6) {
      for (let axis = 0; axis < 3; axis++) point[axis] = frames[from + axis];
      const at = field.at(point);
      for (let part = 0; part < 2; part++, to++) {
        value[to] = at[part];
        flux[to] = at[2 + part] * frames[from + 3] + at[4 + part] * frames[from + 4] + at[6 + part] * frames[from + 5];
      }
    }
    return [toHarmonics(this.panels, value), toHarmonics(this.panels, flux)];
  }

  resample(from: RingSpace, vector: Float64Array): Float64Array {
    const { rings, offsets, ringPoints } = this.panels;
    const resampled = new Float64Array(2 * this.size);
    rings.forEach(({ t }, ring) => {
      const harmonics = harmonicsAt(from.panels, vector, t);
      const first = 2 * (offsets[ring >> 4] + (ring % NODES));
      for (let harmonic = 0; harmonic < Math.min(harmonics.length / 2, ringPoints[ring >> 4]); harmonic++) {
        resampled[first + 2 * NODES * harmonic] = harmonics[2 * harmonic];
        resampled[first + 2 * NODES * harmonic + 1] = harmonics[2 * harmonic + 1];
      }
    });
    return resampled;
  }

  peak(vector: Float64Array): number {
    return largest(toValues(this.panels, vector));
  }

  toSingleLayer(flux: Float64Array): Float64Array {
    return scaleRings(this.panels, flux, (ring) => fluxScale(this.panels, ring));
  }

  toFlux(singleLayer: Float64Array): Float64Array {
    return scaleRings(this.panels, singleLayer, (ring) => 1 / fluxScale(this.panels, ring));
  }

  /** A value ψ read as a flux stands for ηψ·J̄/J, which serves wherever J̄/J is smooth. */
  valueToFlux(): Float64Array | undefined {
    const { panels } = this;
    if (!hasUnevenPole(this.surface)) return undefined;
    return sampleNodes(panels, ({ jacobian }, ring) => complex(jacobian / panels.rings[ring].jacobian));
  }

  /** By Parseval's theorem on each ring. */
  product({ pressure, flux }: Traces): Complex {
    const { panels } = this;
    let total = ZERO;
    panels.rings.forEach((_, ring) => {
      for (let harmonic = 0; harmonic < panels.ringPoints[ring >> 4]; harmonic++) {
        const at = panels.offsets[ring >> 4] + NODES * harmonic + (ring % NODES);
        const product = times(entry(pressure, at), complex(flux[2 * at], -flux[2 * at + 1]));
        total = plus(total, scaled(product, ringWeight(panels, ring) * meanSquare(harmonic, Infinity)));
      }
    });
    return total;
  }

  /** With each ring's mean J. */
  roughSquares({ pressure, flux }: Traces): [pressure: number, flux: number] {
    const { panels } = this;
    const square = (own: Float64Array, power: 1 | -1) =>
      this.product({ pressure: own, flux: scaleRings(panels, own, (ring) => panels.rings[ring].jacobian ** power) }).re;
    return [square(pressure, 1), square(flux, -1)];
  }

  /** The integrand holds 1/J, so a ring takes more points than it has, until half of them agree. */
  fluxSquare(traces: Traces, efolds: number): number {
    if (this.isEven) return this.roughSquares(traces)[1];
    const { panels, surface } = this;
    const frame = new Frame(surface);
    return panels.rings.reduce((total, { t }, ring) => {
      const harmonics = harmonicsAt(panels, traces.flux, t);
      frame.ring(t);
      for (let count = 4 * Math.ceil(harmonics.length / 4 + surface.modes); ; count *= 2) {
        const values = ringValues(harmonics, count);
        const halves = [0, 0];
        for (let j = 0; j < count; j++)
          halves[j % 2] += (values[2 * j] ** 2 + values[2 * j + 1] ** 2) / frame.at((2 * Math.PI * j) / count).jacobian;
        const sum = halves[0] + halves[1];
        if (Math.abs(halves[0] - halves[1]) <= Math.exp(-efolds / 2) * sum || count > MOST_RING_POINTS)
          return total + (ringWeight(panels, ring) * sum) / count;
      }
    }, 0);
  }

  nodes(traces: Traces): SurfaceNode[] {
    const [pressure, flux] = [toValues(this.panels, traces.pressure), toValues(this.panels, traces.flux)];
    const nodes: SurfaceNode[] = [];
    forEachNode(this.panels, (frame, at) => {
      const slope = scaled(entry(flux, at), 1 / frame.jacobian);
      nodes.push({ position: frame.vector(R), normal: frame.vector(NORMAL), pressure: entry(pressure, at), slope });
    });
    return nodes;
  }
}

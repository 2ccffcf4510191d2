// The field of layers on rings: by plain sums far off, by the rings' integrals nearer, and extrapolated at the surface.
import { modulus } from '../../base/complex';
import type { Complex } from '../../base/values';
import { add, scale } from '../../base/vector';
import { entryCount, type Panels } from '../../discretization/rings/panels';
import { type Layers, sampleLayers } from '../../discretization/rings/potentials';
import { distanceToBox, looseBox } from '../../geometry/bounds';
import { type ClosestPoint, closestPoint } from '../../geometry/closest-point';
import { Frame, R_H, R_T } from '../../geometry/frame';
import { thickness } from '../../geometry/surroundings';
import type { Engine } from '../engine';
import type { Facing, Potential, Probe } from '../potential';

/** u and σ = q·J on a body's first side. */
export type BodyLayers = Omit<Layers, 'wavenumber'>;

/** Within this share of a body's local scale, a field is extrapolated along the normal from four points further out. */
const SKIN = 1e-3;
/** Seconds for a term of a plain sum, and for a point by the ring integrals on each entry and each panel. */
const [SUM_TERM, RING_ENTRY, RING_PANEL] = [4e-9, 3e-8, 3e-5];

/** Joins the threads' shares, of which each is every `shares.length`-th item of `width` doubles. */
function interleave(shares: Float64Array[], width: number): Float64Array {
  if (shares.length === 1) return shares[0];
  const whole = new Float64Array(shares.reduce((length, share) => length + share.length, 0));
  shares.forEach((share, thread) => {
    for (let i = 0; i < share.length; i++)
      whole[(Math.floor(i / width) * shares.length + thread) * width + (i % width)] = share[i];
  });
  return whole;
}

export class RingPotential implements Potential {
  /** A body has one fluid outside it, so one wavenumber. */
  private farSources?: Float64Array;

  /** @param efolds ln(1/ε) of the evaluation */
  constructor(
    private readonly engine: Engine,
    private readonly layers: BodyLayers,
    private readonly efolds: number,
  ) {}

  farFieldTerms(wavenumber: Complex): number {
    return this.farSourcesFor(wavenumber).length / 10;
  }

  farField(wavenumber: Complex, directions: Float64Array): Promise<Float64Array> {
    return this.sum(this.farSourcesFor(wavenumber), wavenumber, directions, true);
  }

  private farSourcesFor(wavenumber: Complex): Float64Array {
    return (this.farSources ??= sampleLayers({ ...this.layers, wavenumber }, this.efolds, false).records);
  }

  private async sum(records: Float64Array, wavenumber: Complex, at: Float64Array, farField: boolean) {
    const { engine } = this;
    const threads = engine.threadsFor(at.length < 30 ? 0 : (SUM_TERM * records.length * at.length) / 30);
    return interleave(await engine.threads.run('sumLayers', { records, wavenumber, at, farField }, threads), 2);
  }

  async addTo(
    total: Float64Array,
    { wavenumber, sign, fluxRatio }: Facing,
    probes: Probe[],
    gradient: boolean,
    mirrored: boolean,
  ): Promise<void> {
    const { engine, efolds } = this;
    const { panels, double, single } = this.layers;
    const layers = { panels, double, single: single.map((value) => value * fluxRatio), wavenumber };
    const width = gradient ? 6 : 2;
    // Sampling the layers pays only for many points.
    const sources = !gradient && probes.length > 24 ? sampleLayers(layers, efolds, true) : undefined;
    const validFrom = sources?.validFrom ?? Infinity;
    const skin = SKIN * Math.min(thickness(panels.surface), 1 / modulus(layers.wavenumber));
    const [far, near, extrapolated]: Probe[][] = [[], [], []];
    for (const probe of probes) {
      const clearance = distanceToBox(looseBox(panels.surface), probe.position);
      const foot = clearance < (sources ? validFrom : skin) ? closestPoint(panels.surface, probe.position) : undefined;
      const distance = foot ? Math.abs(foot.distance) : clearance;
      if (distance >= validFrom) far.push(probe);
      else if (foot && distance < skin) extrapolated.push(...this.alongNormal(probe, panels, foot, sign, skin));
      else near.push(probe);
    }
    const gather = (from: Probe[], values: Float64Array) =>
      from.forEach(({ point, weight }, i) => {
        for (let j = 0; j < width; j++)
          total[width * point + j] += (mirrored && j >= 4 ? -weight : weight) * values[width * i + j];
      });
    const pack = (from: Probe[]) => Float64Array.from(from.flatMap(({ position }) => position));
    if (sources && far.length) gather(far, await this.sum(sources.records, wavenumber, pack(far), false));
    // Extrapolation magnifies errors up to 15 times.
    for (const some of [near, extrapolated]) {
      const margin = some === near ? 1 : 4;
      if (!some.length) continue;
      const threads = engine.threadsFor(
        some.length * width * (RING_ENTRY * entryCount(panels) + RING_PANEL * panels.ringPoints.length),
      );
      // Near the surface a gradient is the small difference of large integrals.
      const input = { layers, at: pack(some), efolds: Math.min(34, efolds + (gradient ? 9 : margin)), gradient };
      gather(some, interleave(await engine.threads.run('integrateLayers', input, threads), width));
    }
  }

  /** Replaces a point within the skin by the cubic through four outside it. */
  private alongNormal(probe: Probe, panels: Panels, foot: ClosestPoint, sign: number, skin: number): Probe[] {
    const frame = new Frame(panels.surface).ring(foot.t).at(foot.theta);
    const panel = Math.max(0, panels.breaks.findIndex((end) => end >= foot.t) - 1);
    const across = (Math.sqrt(frame.dot(R_T, R_T)) * (panels.breaks[panel + 1] - panels.breaks[panel])) / 4;
    const around = (8 * Math.max(Math.sqrt(frame.dot(R_H, R_H)), across)) / panels.ringPoints[panel];
    const step = Math.min(skin, SKIN * across, SKIN * around);
    const x = Math.abs(foot.distance) / step;
    if (x >= 1) return [probe];
    const nodes = [1, 2, 3, 4];
    return nodes.map((node) => ({
      point: probe.point,
      position: add(foot.point, scale(foot.normal, sign * node * step)),
      weight: nodes.reduce(
        (weight, other) => (other === node ? weight : (weight * (x - other)) / (node - other)),
        probe.weight,
      ),
    }));
  }
}

// The field of solved layers, in the far field and at points.
import { holdsFluid, regionOf } from '../scene/regions';
import type { Scene } from '../scene/scene';
import type { Vector } from '../base/values';
import { distanceToBox, looseBox } from '../geometry/bounds';
import { type ClosestPoint, closestPoint } from '../geometry/closest-point';
import { Frame, R_H, R_T } from '../geometry/frame';
import { add, scale } from '../base/vector';
import { addScaled, complex, modulus } from '../base/complex';
import { entryCount, type Panels } from '../discretization/rings/panels';
import { type Layers, sampleLayers } from '../discretization/rings/potentials';
import type { Engine } from '../operators/engine';
import { groundSign, IncidentField, mirrorInGround } from '../physics/incident';
import { mediumOf, sidesOf, thickness } from './model';

/** u and σ = q·J on each body's first side. */
export type BodyLayers = Omit<Layers, 'wavenumber'>;

/** Within this share of a body's local scale, a field is extrapolated along the normal from four points further out. */
const SKIN = 1e-3;
/** Seconds for a term of a plain sum, and for a point by the ring integrals on each entry and each panel. */
const [SUM_TERM, RING_ENTRY, RING_PANEL] = [4e-9, 3e-8, 3e-5];

/** Σ weight·(the field at `position`) gives the field at point number `point`. */
interface Probe {
  point: number;
  position: Vector;
  weight: number;
}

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

/** The index of the body that the point's fluid fills, -1 in the unbounded one, or null where there is none. */
export function fluidAt(scene: Scene, point: Vector): number | null {
  if (scene.ground && point[2] < 0) return null;
  const region = regionOf(scene, point);
  return holdsFluid(scene, region) ? region : null;
}

export class Field {
  private readonly farSources = new Map<number, Float64Array>();

  /** @param efolds ln(1/ε) of the evaluation */
  constructor(
    private readonly engine: Engine,
    readonly scene: Scene,
    readonly bodies: BodyLayers[],
    private readonly efolds: number,
  ) {}

  /** Terms in the far field of one direction. */
  get farFieldTerms(): number {
    return this.exposed().reduce((terms, body) => terms + this.farSourcesOf(body).length / 10, 0);
  }

  /** f as re, im pairs, for unit directions packed x, y, z. Zero below the ground. */
  async farField(directions: Float64Array): Promise<Float64Array> {
    const { scene } = this;
    const total = new Float64Array((2 * directions.length) / 3);
    const mirrored = directions.map((value, at) => (at % 3 === 2 ? -value : value));
    for (const body of directions.length ? this.exposed() : []) {
      const sum = (at: Float64Array) => this.sum(this.farSourcesOf(body), -1, at, true);
      addScaled(total, complex(1), await sum(directions));
      if (scene.ground) addScaled(total, complex(groundSign(scene)), await sum(mirrored));
    }
    return scene.ground ? total.map((value, at) => (directions[3 * (at >> 1) + 2] < 0 ? 0 : value)) : total;
  }

  /** The field of the bodies alone, as re, im pairs: one for each point, or with `gradient` three. NaN without fluid. */
  async scattered(points: Vector[], regions: (number | null)[], gradient = false): Promise<Float64Array> {
    const { scene } = this;
    const width = gradient ? 6 : 2;
    const total = new Float64Array(width * points.length).map((_, at) =>
      regions[Math.floor(at / width)] === null ? NaN : 0,
    );
    for (const side of scene.bodies.flatMap((_, body) => sidesOf(scene, body))) {
      const inside = points.flatMap((position, point) =>
        regions[point] === side.region ? [{ point, position, weight: side.sign }] : [],
      );
      const { panels, double, single } = this.bodies[side.body];
      const layers = {
        panels,
        double,
        single: single.map((value) => value * side.fluxRatio),
        wavenumber: side.medium.wavenumber,
      };
      await this.addLayers(total, layers, side, inside, gradient, false);
      if (!scene.ground || side.region !== -1) continue;
      const images = inside.map(({ point, position }) => ({
        point,
        position: mirrorInGround(position),
        weight: groundSign(scene),
      }));
      await this.addLayers(total, layers, side, images, gradient, true);
    }
    return total;
  }

  /** The sources' own field, laid out like `scattered`. */
  incident(points: Vector[], regions: (number | null)[], gradient = false): Float64Array {
    const width = gradient ? 6 : 2;
    const values = new Float64Array(width * points.length);
    const fields = new Map<number, IncidentField>();
    regions.forEach((region, point) => {
      if (region === null) return;
      if (!fields.has(region)) fields.set(region, new IncidentField(this.scene, region));
      const at = fields.get(region)?.at(points[point]) ?? [];
      for (let i = 0; i < width; i++) values[width * point + i] = at[gradient ? 2 + i : i];
    });
    return values;
  }

  private exposed(): number[] {
    const { bodies, domain } = this.scene;
    return bodies.flatMap(({ parent }, body) => (parent === -1 && domain === 'exterior' ? [body] : []));
  }

  private farSourcesOf(body: number): Float64Array {
    let records = this.farSources.get(body);
    if (!records) {
      ({ records } = sampleLayers(
        { ...this.bodies[body], wavenumber: this.scene.medium.wavenumber },
        this.efolds,
        false,
      ));
      this.farSources.set(body, records);
    }
    return records;
  }

  private async sum(records: Float64Array, region: number, at: Float64Array, farField: boolean): Promise<Float64Array> {
    const { engine } = this;
    const { wavenumber } = mediumOf(this.scene, region);
    const threads = engine.threadsFor(at.length < 30 ? 0 : (SUM_TERM * records.length * at.length) / 30);
    return interleave(await engine.threads.run('sumLayers', { records, wavenumber, at, farField }, threads), 2);
  }

  private async addLayers(
    total: Float64Array,
    layers: Layers,
    { region, sign }: { region: number; sign: number },
    probes: Probe[],
    gradient: boolean,
    mirrored: boolean,
  ): Promise<void> {
    const { engine, efolds } = this;
    const { panels } = layers;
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
    if (sources && far.length) gather(far, await this.sum(sources.records, region, pack(far), false));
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

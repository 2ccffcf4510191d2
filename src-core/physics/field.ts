// The field of a scene's solved layers, in the far field and at points.
import { addScaled, complex, over } from '../base/complex';
import type { Complex, Vector } from '../base/values';
import { holdsFluid, regionOf } from '../scene/regions';
import type { Potential } from '../operators/potential';
import type { Scene } from '../scene/scene';
import { groundSign, mirrorInGround } from './ground';
import { IncidentField } from './incident';
import { mediumOf, sidesOf } from './sides';

/** v = ∇p/(iωρ) */
export const toVelocity = (scene: Scene, region: number, derivative: Complex): Complex =>
  over(derivative, complex(0, scene.angularFrequency * mediumOf(scene, region).density));

/** The index of the body that the point's fluid fills, -1 in the unbounded one, or null where there is none. */
export function fluidAt(scene: Scene, point: Vector): number | null {
  if (scene.ground && point[2] < 0) return null;
  const region = regionOf(scene, point);
  return holdsFluid(scene, region) ? region : null;
}

export class Field {
  constructor(
    readonly scene: Scene,
    private readonly potentials: Potential[],
  ) {}

  /** Terms in the far field of one direction. */
  get farFieldTerms(): number {
    return this.exposed().reduce(
      (terms, body) => terms + this.potentials[body].farFieldTerms(this.scene.medium.wavenumber),
      0,
    );
  }

  /** f as re, im pairs, for unit directions packed x, y, z. Zero below the ground. */
  async farField(directions: Float64Array): Promise<Float64Array> {
    const { scene } = this;
    const total = new Float64Array((2 * directions.length) / 3);
    const mirrored = directions.map((value, at) => (at % 3 === 2 ? -value : value));
    for (const body of directions.length ? this.exposed() : []) {
      const sum = (at: Float64Array) => this.potentials[body].farField(scene.medium.wavenumber, at);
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
      const potential = this.potentials[side.body];
      const facing = { ...side, wavenumber: side.medium.wavenumber };
      await potential.addTo(total, facing, inside, gradient, false);
      if (!scene.ground || side.region !== -1) continue;
      const images = inside.map(({ point, position }) => ({
        point,
        position: mirrorInGround(position),
        weight: groundSign(scene),
      }));
      await potential.addTo(total, facing, images, gradient, true);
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
}

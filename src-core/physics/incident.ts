// The field of the sources in one fluid, with their images in the ground.
import type { Scene, Source } from '../scene/scene';
import type { Complex, Vector } from '../base/values';
import { scaled } from '../base/complex';
import { mediumOf } from '../adaptivity/model';

export const mirrorInGround = ([x, y, z]: Vector): Vector => [x, y, -z];
/** The factor of an image. */
export const groundSign = ({ ground }: Scene): number => (ground === 'soft' ? -1 : 1);

export class IncidentField {
  /** Left by `at`: the pressure, then its derivatives along x, y and z, as re, im pairs. */
  readonly values = new Float64Array(8);
  readonly sources: Source[];
  private readonly k: Complex;

  constructor(scene: Scene, region: number) {
    this.k = mediumOf(scene, region).wavenumber;
    const direct = scene.sources.filter((source) => (source.type === 'plane' ? -1 : source.parent) === region);
    const images = (scene.ground && region === -1 ? direct : []).map((source): Source => {
      const amplitude = scaled(source.amplitude, groundSign(scene));
      return source.type === 'plane'
        ? { ...source, amplitude, direction: mirrorInGround(source.direction) }
        : { ...source, amplitude, position: mirrorInGround(source.position) };
    });
    this.sources = [...direct, ...images];
  }

  at(point: ArrayLike<number>): Float64Array {
    const { values, k } = this;
    values.fill(0);
    for (const source of this.sources) {
      const isPlane = source.type === 'plane';
      const vector = isPlane ? source.direction : source.position;
      const x = isPlane ? vector[0] : point[0] - vector[0];
      const y = isPlane ? vector[1] : point[1] - vector[1];
      const z = isPlane ? vector[2] : point[2] - vector[2];
      const path = isPlane ? x * point[0] + y * point[1] + z * point[2] : Math.sqrt(x * x + y * y + z * z);
      const spread = isPlane ? 1 : 1 / path;
      const size = spread * (k.im ? Math.exp(-k.im * path) : 1);
      const cos = size * Math.cos(k.re * path), sin = size * Math.sin(k.re * path); // prettier-ignore
      const re = source.amplitude.re * cos - source.amplitude.im * sin;
      const im = source.amplitude.re * sin + source.amplitude.im * cos;
      // The derivative along the path is (ik - 1/r) p, without the 1/r for a plane wave.
      const decay = k.im + (isPlane ? 0 : spread);
      const slopeRe = spread * (-decay * re - k.re * im), slopeIm = spread * (k.re * re - decay * im); // prettier-ignore
      values[0] += re;
      values[1] += im;
      values[2] += x * slopeRe;
      values[3] += x * slopeIm;
      values[4] += y * slopeRe;
      values[5] += y * slopeIm;
      values[6] += z * slopeRe;
      values[7] += z * slopeIm;
    }
    return values;
  }
}

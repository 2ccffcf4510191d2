// The field of the sources in one fluid, with their images in the ground.
import { scaled } from '../base/complex';
import type { Complex } from '../base/values';
import type { PointField } from '../discretization/space';
import type { Scene, Source } from '../scene/scene';
import { groundSign } from './ground';
import { mediumOf } from './sides';
import type { SourceKind } from './sources/kind';
import { plane } from './sources/plane';
import { point } from './sources/point';

const SOURCE_KINDS: { [Type in Source['type']]: SourceKind<Source & { type: Type }> } = { plane, point };

const kindOf = ({ type }: Source) => SOURCE_KINDS[type] as SourceKind<Source>;

/** The source, if it is one plane wave. */
export const planeWaveOf = ({ sources }: Scene) =>
  sources.length === 1 && sources[0].type === 'plane' ? sources[0] : undefined;

export class IncidentField implements PointField {
  readonly sources: Source[];
  private readonly values = new Float64Array(8);
  private readonly k: Complex;

  constructor(scene: Scene, region: number) {
    this.k = mediumOf(scene, region).wavenumber;
    const direct = scene.sources.filter((source) => kindOf(source).region(source) === region);
    const images = (scene.ground && region === -1 ? direct : []).map((source) => ({
      ...kindOf(source).image(source),
      amplitude: scaled(source.amplitude, groundSign(scene)),
    }));
    this.sources = [...direct, ...images];
  }

  /** Valid until the next call. */
  at(position: ArrayLike<number>): Float64Array {
    const { values, k } = this;
    values.fill(0);
    for (const source of this.sources) kindOf(source).add(values, source, k, position);
    return values;
  }
}

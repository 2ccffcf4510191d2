// The plane z = 0 mirrors every source and every layer.
import type { Vector } from '../base/values';
import type { Scene } from '../scene/scene';

export const mirrorInGround = ([x, y, z]: Vector): Vector => [x, y, -z];

/** The factor of an image. */
export const groundSign = ({ ground }: Scene): number => (ground === 'soft' ? -1 : 1);

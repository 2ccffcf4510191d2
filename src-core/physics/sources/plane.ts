// A exp(ik d·x), in the unbounded fluid.
import type { Source } from '../../scene/scene';
import { mirrorInGround } from '../ground';
import type { SourceKind } from './kind';
import { addRay } from './ray';

export const plane: SourceKind<Source & { type: 'plane' }> = {
  region: () => -1,
  image: (source) => ({ ...source, direction: mirrorInGround(source.direction) }),
  add(values, { amplitude, direction: [x, y, z] }, k, point) {
    addRay(values, amplitude, k, x * point[0] + y * point[1] + z * point[2], 0, x, y, z);
  },
};

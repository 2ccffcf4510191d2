// A exp(ikr)/r
import type { Source } from '../../scene/scene';
import { mirrorInGround } from '../ground';
import type { SourceKind } from './kind';
import { addRay } from './ray';

export const point: SourceKind<Source & { type: 'point' }> = {
  region: ({ parent }) => parent,
  image: (source) => ({ ...source, position: mirrorInGround(source.position) }),
  add(values, { amplitude, position }, k, at) {
    const x = at[0] - position[0];
    const y = at[1] - position[1];
    const z = at[2] - position[2];
    const path = Math.sqrt(x * x + y * y + z * z);
    addRay(values, amplitude, k, path, 1 / path, x, y, z);
  },
};

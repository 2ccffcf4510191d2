import type { Vector } from '../base/values';
import { gaussLegendre } from './gauss-legendre';

/** Directions spread evenly over the sphere, or over its upper half, in no symmetric pattern. */
export function spiralDirections(count: number, upperHalf = false): Vector[] {
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - ((upperHalf ? 1 : 2) * (i + 0.5)) / count;
    const radius = Math.sqrt(1 - z * z);
    const angle = 0.3 + i * Math.PI * (3 - Math.sqrt(5));
    return [radius * Math.cos(angle), radius * Math.sin(angle), z];
  });
}

/** A rule that integrates products of two spherical harmonics up to `degree`. No direction is horizontal. */
export function sphereRule(degree: number): { directions: Vector[]; weights: number[] } {
  const { nodes, weights } = gaussLegendre(2 * Math.ceil((degree + 1) / 2));
  const count = 2 * degree + 1;
  const rule = { directions: [] as Vector[], weights: [] as number[] };
  nodes.forEach((z, i) => {
    for (let j = 0; j < count; j++) {
      const radius = Math.sqrt(1 - z * z);
      const angle = (2 * Math.PI * j) / count;
      rule.directions.push([radius * Math.cos(angle), radius * Math.sin(angle), z]);
      rule.weights.push((2 * Math.PI * weights[i]) / count);
    }
  });
  return rule;
}

export function packVectors(vectors: Vector[]): Float64Array {
  const packed = new Float64Array(3 * vectors.length);
  vectors.forEach((vector, i) => packed.set(vector, 3 * i));
  return packed;
}

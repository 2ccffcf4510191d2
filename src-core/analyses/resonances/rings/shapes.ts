// From null vectors to standing waves that can be drawn.
import type { Solution } from '../../../case/result';
import { addScaled, complex, largest } from '../../../base/complex';
import { norm } from '../../../linear/vectors';
import { toValues } from '../../../discretization/rings/fourier';
import { entryCount, fluxScale, NODES, type Panels, scaleRings } from '../../../discretization/rings/panels';
import type { Model } from '../../../physics/model';

/** Each body's part of the unknowns: the pressure on a hard one, the flux on a soft one. */
export function byBody(bodies: Panels[], vector: Float64Array): Float64Array[] {
  let end = 0;
  return bodies.map((panels) => vector.slice(end, (end += 2 * entryCount(panels))));
}

/** Whether the vector has one value everywhere, like the pressure at 0 Hz between hard walls. */
export function isUniform(bodies: Panels[], vector: Float64Array): boolean {
  let re = 0;
  let im = 0;
  let rings = 0;
  byBody(bodies, vector).forEach((part, body) => {
    for (const offset of bodies[body].offsets.slice(0, -1)) {
      for (let at = 2 * offset; at < 2 * (offset + NODES); at += 2, rings++) {
        re += part[at];
        im += part[at + 1];
      }
    }
  });
  return re * re + im * im > 0.999 * rings * norm(vector) ** 2;
}

/** As many real, orthogonal vectors, from the real and imaginary parts of complex ones that share an eigenvalue. */
export function standingWaves(vectors: Float64Array[]): Float64Array[] {
  const parts = vectors.flatMap((vector) => {
    const size = norm(vector);
    return [0, 1].map((part) => vector.map((_, at) => (at % 2 ? 0 : vector[at + part] / size)));
  });
  return vectors.map(() => {
    const best = parts.reduce((a, b) => (norm(b) > norm(a) ? b : a)).slice();
    const square = norm(best) ** 2;
    for (const part of parts)
      addScaled(part, complex(-part.reduce((sum, value, at) => sum + value * best[at], 0) / square), best);
    return best;
  });
}

/** Scaled so that the largest pressure on a hard wall, or about the largest ∂p/∂n over k on a soft one, is 1 Pa. */
export function toSolution(
  { conditions }: Model,
  bodies: Panels[],
  vector: Float64Array,
  wavenumber: number,
): Solution {
  const isSoft = (body: number) => conditions[body].unknowns[0] === 'flux';
  const parts = byBody(bodies, vector);
  const peaks = bodies.map(
    (panels, body) => largest(toValues(panels, parts[body])) * (isSoft(body) ? panels.coupling / wavenumber : 1),
  );
  const peak = Math.max(...peaks);
  return {
    method: 'rings',
    bodies: bodies.map((panels, body) => {
      const { surface, breaks, ringPoints } = panels;
      const layer = scaleRings(panels, parts[body], (ring) => (isSoft(body) ? fluxScale(panels, ring) : 1) / peak);
      const nothing = new Float64Array(layer.length);
      const [doubleLayer, singleLayer] = isSoft(body) ? [nothing, layer] : [layer, nothing];
      return { surface, grid: { breaks, ringPoints }, doubleLayer, singleLayer };
    }),
  };
}

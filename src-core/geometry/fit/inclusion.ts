// An organ traced apart from its body may touch the skin or poke through it.
import { InputError } from '../../base/errors';
import { closestPoint } from '../closest-point';
import type { Surface } from '../surface';
import { measureFit, type Fit } from './fit';
import { findFeet, gridPoints, rowsOf } from './nearest';
import { sizeOf } from './points';
import { ringPoints, scaleRing, waveOf, type Ring } from './rings';
import { fitOutline, sectionPoints } from './sections';

/** The least gap between inclusion and skin that is left as it is, relative to the body's size. */
const LEAST_GAP = 1e-3;
/** Gaps tried in turn when an inclusion is shrunk. Narrow ones cost the solver dearly. */
const GAPS = [4e-3, 7e-3, 12e-3, 20e-3];

/** How far the outermost of the points lies outside the body; negative if all are inside. */
const overshoot = (body: Surface, points: Float64Array): number =>
  findFeet(body, points).distances.reduce((most, distance) => Math.max(most, distance), -Infinity);

/** The longest run of sections that have room in the body, each shrunk about its centre until it clears the skin. */
function confine(sections: Ring[], body: Surface, gap: number): Ring[] {
  const runs: Ring[][] = [[]];
  for (const ring of sections) {
    if (closestPoint(body, waveOf(ring, 0)).distance > -1.5 * gap) {
      runs.push([]);
      continue;
    }
    const clears = (factor: number) => overshoot(body, ringPoints(scaleRing(ring, factor), 12)) <= -gap;
    let low = clears(1) ? 1 : 0;
    for (let step = 0.5; low < 1 && step > 0.005; step /= 2) if (clears(low + step)) low += step;
    runs[runs.length - 1].push(scaleRing(ring, low));
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

/** Fits an outline that must lie within `body`, shrinking it where it does not. */
export function fitInclusion(sections: Ring[], body: Fit, fitTolerance?: number): Fit {
  const size = sizeOf(body.data);
  const reach = ({ surface }: Fit) => overshoot(body.surface, gridPoints(surface, rowsOf(surface, 60), 16));
  // Both were traced from one picture, so the inclusion's detail is no truer than the body's.
  const own = sizeOf(sectionPoints(sections, 4));
  const accuracy = Math.min(0.01, Math.max(body.tolerance, (0.5 * body.tolerance * size) / own));
  const asTraced = fitOutline(sections, fitTolerance, accuracy);
  const poke = reach(asTraced);
  if (poke < -LEAST_GAP * size) return asTraced;
  for (const gap of GAPS) {
    const confined = confine(sections, body.surface, gap * size);
    if (confined.length < 3) break;
    const shrunk = fitOutline(confined, fitTolerance, accuracy);
    if (reach(shrunk) > -LEAST_GAP * size) continue;
    const warning = { code: 'inclusion-shrunk', poke: poke / size, gap } as const;
    const fit = measureFit(shrunk.surface, asTraced.data, shrunk.tolerance, shrunk.notes);
    return { ...fit, error: Math.max(fit.error, shrunk.error), warnings: [warning, ...shrunk.warnings] };
  }
  if (confine(sections, body.surface, GAPS[0] * size).length < 3) throw new InputError({ code: 'inclusion-outside' });
  throw new InputError({ code: 'inclusion-reaches-skin' });
}

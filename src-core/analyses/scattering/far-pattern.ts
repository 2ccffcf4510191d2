// The far field as a whole: its energy and its peak.
import type { Vector } from '../../base/values';
import { roughMeasures } from '../../geometry/rough-measures';
import { add, cross, distance, normalize, scale } from '../../base/vector';
import { entry, modulus } from '../../base/complex';
import { packVectors, sphereRule, spiralDirections } from '../../numerics/directions';
import type { Field } from '../../physics/field';
import { sceneExtent } from '../../scene/extent';
import { waveBandwidth } from '../../numerics/bandwidth';

/** Terms of plain sums that one output may take. */
const TERM_BUDGET = 6e7;
/** Lobes that are climbed, since the highest sample need not lie on the highest. */
const MOST_CLIMBS = 8;
/** In a solid angle of 1/degree². */
const SAMPLES_A_LOBE = 0.8;
const MOST_ROUNDS = 60;

/** k times the radius of a ball that holds the scene and its image, by Jung's theorem. */
function phaseRadius({ scene }: Field): number {
  const heights = scene.ground ? scene.bodies.map(({ surface }) => roughMeasures(surface).centre[2]) : [0];
  return scene.medium.wavenumber.re * (0.65 * sceneExtent(scene) + Math.max(...heights));
}

/** ∫ |f|² over all directions; undefined if that takes too many. */
export async function farFieldEnergy(field: Field, efolds: number): Promise<number | undefined> {
  const degree = Math.ceil(waveBandwidth(phaseRadius(field), 0.6 * efolds)) + 2;
  if (2 * degree * degree * field.farFieldTerms > TERM_BUDGET) return undefined;
  const { directions, weights } = sphereRule(degree);
  const values = await field.farField(packVectors(directions));
  return weights.reduce((sum, weight, i) => sum + weight * (values[2 * i] ** 2 + values[2 * i + 1] ** 2), 0);
}

interface Climb {
  direction: Vector;
  size: number;
  step: number;
}

function neighbours({ direction, step }: Climb): Vector[] {
  const first = normalize(cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const second = cross(direction, first);
  return Array.from({ length: 6 }, (_, i) => {
    const [cos, sin] = [Math.cos((Math.PI * i) / 3), Math.sin((Math.PI * i) / 3)];
    return normalize(add(direction, add(scale(first, step * cos), scale(second, step * sin))));
  });
}

/** The largest |f|, and the share by which a larger one may have been missed. */
export async function peakFarField(field: Field, accuracy: number): Promise<{ peak: number; missed: number }> {
  const { scene } = field;
  // By Bernstein's inequality, |f| falls from its peak no faster than cos(degree·angle).
  const degree = phaseRadius(field) + 2;
  const fallWithin = (angle: number) => Math.min(1, (degree * angle) ** 2 / 2);
  const solidAngle = (scene.ground ? 2 : 4) * Math.PI;
  const wanted = Math.ceil(SAMPLES_A_LOBE * solidAngle * degree * degree);
  const count = Math.min(wanted, Math.max(64, Math.ceil(TERM_BUDGET / field.farFieldTerms)));
  const spacing = Math.sqrt(solidAngle / count);
  const sizesAt = async (directions: Vector[], step: number): Promise<Climb[]> => {
    const values = await field.farField(packVectors(directions));
    return directions.map((direction, i) => ({ direction, step, size: modulus(entry(values, i)) }));
  };
  const samples = await sizesAt([...spiralDirections(count, !!scene.ground), ...scene.directions], spacing / 2);
  let climbs: Climb[] = [];
  for (const sample of samples.sort((a, b) => b.size - a.size)) {
    const isNew = climbs.every(({ direction }) => distance(direction, sample.direction) > 1.5 * spacing);
    if (isNew && climbs.push(sample) === MOST_CLIMBS) break;
  }
  let peak = climbs[0].size;
  for (let round = 0; round < MOST_ROUNDS && climbs.length; round++) {
    const around = await sizesAt(climbs.flatMap(neighbours), 0);
    climbs.forEach((climb, i) => {
      const best = around.slice(6 * i, 6 * i + 6).reduce((a, b) => (b.size > a.size ? b : a));
      const gains = best.size > climb.size * (1 + accuracy / 10);
      if (best.size > climb.size) Object.assign(climb, { direction: best.direction, size: best.size });
      if (!gains) climb.step /= 2;
      peak = Math.max(peak, climb.size);
    });
    climbs = climbs.filter(
      ({ size, step }) => size > peak * (1 - fallWithin(4 * step)) && fallWithin(step) > accuracy / 10,
    );
  }
  const unfinished = Math.max(0, ...climbs.map(({ step }) => fallWithin(4 * step)));
  return { peak, missed: Math.max(accuracy, unfinished, count < wanted ? fallWithin(0.6 * spacing) : 0) };
}

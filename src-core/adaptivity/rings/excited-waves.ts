// Where no harmonic couples to another, the solution has only the waves that the data have.
import type { Grid } from '../../case/result';
import { Frame, R, R_H } from '../../geometry/frame';
import { cross, dot, norm, normalize, subtract } from '../../base/vector';
import { modulus } from '../../base/complex';
import { layPanels } from '../../discretization/rings/panels';
import { boundaryData } from './boundary-data';
import { IncidentField } from '../../physics/incident';
import { isDriven } from '../../physics/condition';
import { type RingModel, travellingWave } from './model';
import { WEAKEST_COUPLING } from './surface-waves';
import { measureTails } from '../../discretization/rings/tails';
import { waveBandwidth } from '../../numerics/bandwidth';

/** Past this a ring cannot be integrated anyway. */
const MAX_WAVE = 2000;
/** A fluid whose loss factor is greater magnifies a weak wave less than the next solve's margin. */
const LOSSLESS = 1e-2;

/** The highest wave of the sources' field on one body, by the decay of the Fourier series of each. */
function sourceWave({ scene, surfaces, sides }: RingModel, body: number, { breaks }: Grid, efolds: number): number {
  const frame = new Frame(surfaces[body]);
  let highest = 0;
  for (let i = 0.5; i < 8 * (breaks.length - 1); i++) {
    const panel = Math.floor(i / 8);
    frame.ring(breaks[panel] + ((breaks[panel + 1] - breaks[panel]) * (i % 8)) / 8);
    const [second, first] = [frame.at(0).vector(R_H), frame.at(-Math.PI / 2).vector(R_H)];
    const centre = subtract(frame.at(0).vector(R), first);
    const [radius, axis] = [norm(first), normalize(cross(first, second))];
    for (const { region, medium } of sides[body]) {
      for (const source of new IncidentField(scene, region).sources) {
        const toward = source.type === 'plane' ? source.direction : subtract(source.position, centre);
        const aside = norm(cross(toward, axis));
        if (aside < 1e-13 * (source.type === 'plane' ? 1 : norm(toward) + radius)) continue;
        const k = modulus(medium.wavenumber);
        const lever = source.type === 'plane' ? radius * aside : Math.min(radius, aside);
        // The normal derivative is one wave richer, and near a point source larger too.
        highest = Math.max(highest, waveBandwidth(k * lever, efolds) + 1);
        if (source.type === 'plane') continue;
        highest = Math.max(
          highest,
          (efolds + 2) / Math.acosh((dot(toward, toward) + radius * radius) / (2 * radius * aside)),
        );
      }
    }
  }
  return highest;
}

/** The highest wave of a prescribed value, by sampling it; of a rough one, the highest that the grid asks for. */
function prescribedWave(model: RingModel, body: number, { breaks, ringPoints }: Grid, efolds: number): number {
  const { conditions, surfaces, couplings, data } = model;
  const { rough, sizing } = data[body];
  if (!isDriven(conditions[body]) || rough?.axisymmetric) return 0;
  if (rough) return Math.max(...ringPoints) >> 1;
  // The count changes with the accuracy, so that no wave hides from two solves alike.
  for (let top = Math.round(Math.max(16, ...(sizing?.waves ?? [])) + efolds); ; top *= 2) {
    const grid = { breaks, ringPoints: breaks.slice(1).map(() => 2 * top + 1) };
    const panels = layPanels(surfaces[body], grid, couplings[body]);
    const tails = measureTails(panels, [boundaryData(model, body, panels, efolds).prescribed ?? null]);
    const floor = Math.max(Math.exp(-efolds), 1e-14);
    const last = Math.max(0, ...tails.map(({ waves }) => waves.findLastIndex((size) => size > floor)));
    if (last < 0.8 * top || top > 200) return last;
  }
}

/** The highest wave that a body can hold without loss, and so ring at however weakly it is excited. */
function ringingWave({ sides, surfaces, surfaceWaves }: RingModel, body: number): number {
  const inside = sides[body].at(1)?.medium.wavenumber;
  const isSlow = inside && inside.re > sides[body][0].medium.wavenumber.re && inside.im < LOSSLESS * inside.re;
  const wavenumber = isSlow ? inside.re : surfaceWaves[body];
  return wavenumber && travellingWave(surfaces[body], wavenumber);
}

/** The grids with every ring sized for the data, to exp(-efolds). */
export function withExcitedWaves(model: RingModel, grids: Grid[], efolds: number): Grid[] {
  const { scene, surfaces, wavenumbers } = model;
  const excited = (digits: number) =>
    Math.max(...grids.flatMap((grid, body) => [sourceWave, prescribedWave].map((of) => of(model, body, grid, digits))));
  const waves = [excited(efolds)];
  const ringing = Math.max(...grids.map((_, body) => ringingWave(model, body)));
  if (ringing > waves[0] && efolds < WEAKEST_COUPLING) waves.push(Math.min(ringing, excited(WEAKEST_COUPLING)));
  if (scene.domain === 'interior') {
    // A cavity's resonances show only in the waves that are solved for.
    waves.push(wavenumbers[0] * Math.max(...layPanels(surfaces[0], grids[0], 1).ringSpeeds));
  }
  const points = 2 * Math.min(MAX_WAVE, Math.ceil(Math.max(...waves))) + 1;
  return grids.map(({ breaks }) => ({ breaks, ringPoints: breaks.slice(1).map(() => points) }));
}

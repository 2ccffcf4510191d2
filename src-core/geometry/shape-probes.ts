// The places at which a fit to a shape's formulas must be checked, so that no groove or pimple lies between its samples.
import { Cutter } from '../numerics/cuts';
import { affine } from '../base/formula/enclosure';
import { type Chart, divided, isFine, lengthOf, surveyFormulas, tiled, within } from '../base/formula/survey';
import type { Tape } from '../base/formula/tape';
import type { Probe } from './fit-surface';
import { parameterLength, type Surface } from './surface';

/** Nearer to a pole, a formula such as sqrt(1 - cos(t)^2) is mostly round-off. */
const POLE_MARGIN = 2e-5;

export function shapeProbes(topology: Surface['topology'], tape: Tape): Probe[] {
  const length = parameterLength({ topology });
  const chart: Chart = {
    rectangles: tiled(divided([0, length], 8), divided([0, 2 * Math.PI], 8)),
    over: ({ t, theta }) => ({
      variables: [affine(within(t, 0.5), lengthOf(t) / 2, 0), affine(within(theta, 0.5), 0, lengthOf(theta) / 2)],
      area: lengthOf(t) * lengthOf(theta),
    }),
    at: (t, theta) => [t, theta],
  };
  const { cells } = surveyFormulas(tape, chart);
  const cutter = new Cutter(tape, chart);
  const probes = cells
    .filter(isFine)
    .flatMap((cell) => cutter.probes(cell).map(([t, theta]) => ({ t, theta, span: cell.t })));
  return probes.filter(({ t }) => topology === 'torus' || Math.min(t, length - t) > POLE_MARGIN);
}

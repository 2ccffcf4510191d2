// The paper's first ring method, the banded recurrence, in place of swapping on the rings near the target's.
import type { Heap } from '../../backend/heap';
import { recurrenceRing } from '../../numerics/rings/ring-recurrence';
import { type Rows, SEGMENT_BYTES } from './integrator';
import type { RingSet } from './panel-rule';
import { lagrangeBasis, NODES, type Panels, orderOfHarmonic } from './panels';
import type { Interaction } from '../../operators/system';

/** Rings whose root lies further from the real axis than about this are left to the trapezoid rule. */
const NEAR_ROOT = 0.5;

/** For an interaction of one kernel sum whose terms are S, K or K' at a real wavenumber. */
export function divertToRecurrence(
  heap: Heap,
  { kernelSums: [{ terms }] }: Interaction,
  panels: Panels,
  ring: number,
  panel: number,
  columns: number[],
  rows: Rows,
): (set: RingSet) => RingSet {
  const { surface, breaks, ringPoints } = panels;
  const own = panels.rings[ring];
  const modes = ringPoints[panel];
  const top = modes >> 1;

  function addRing(origin: number, offset: number, weight: number): void {
    const source = recurrenceRing(surface, own.t, offset);
    const basis = lagrangeBasis((2 * (origin - breaks[panel] + offset)) / (breaks[panel + 1] - breaks[panel]) - 1);
    for (const column of columns) {
      const row = heap.view(rows.pointer + column * modes * SEGMENT_BYTES, 2 * NODES * modes);
      for (const { operator, wavenumber, coefficient } of terms) {
        if (operator === 'T') throw new RangeError("The recurrence has S, K and K' only.");
        const integrals = source.integrals(
          (2 * Math.PI * column) / ringPoints[ring >> 4],
          operator,
          wavenumber.re,
          top,
        );
        const scale = weight / (operator === 'Kp' ? 2 * panels.coupling * own.jacobian : 2);
        for (let harmonic = 0; harmonic < modes; harmonic++) {
          const [up, down] = [2 * (top + orderOfHarmonic(harmonic)), 2 * (top - orderOfHarmonic(harmonic))];
          const isSine = harmonic > 0 && harmonic % 2 === 0;
          const re = scale * (isSine ? integrals[up + 1] - integrals[down + 1] : integrals[up] + integrals[down]);
          const im = scale * (isSine ? integrals[down] - integrals[up] : integrals[up + 1] + integrals[down + 1]);
          for (let node = 0, at = 2 * NODES * harmonic; node < NODES; node++) {
            row[at++] += basis[node] * (coefficient.re * re - coefficient.im * im);
            row[at++] += basis[node] * (coefficient.re * im + coefficient.im * re);
          }
        }
      }
    }
  }

  return ({ origin, offsets, weights }) => {
    const rest: RingSet = { origin, offsets: [], weights: [] };
    offsets.forEach((offset, i) => {
      if (Math.abs(offset) * own.speed < NEAR_ROOT * own.ringSpeed) return addRing(origin, offset, weights[i]);
      rest.offsets.push(offset);
      rest.weights.push(weights[i]);
    });
    return rest;
  };
}

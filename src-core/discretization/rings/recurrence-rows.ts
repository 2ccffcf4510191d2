// The paper's first ring method, the banded recurrence, in place of swapping on the rings near the target's.
import type { PanelRows } from '../../backend/rings/panel-rows';
import type { RingSet } from '../../backend/rings/quadrature';
import { recurrenceRing } from './recurrence/ring-recurrence';
import type { Term } from '../kernel';
import { lagrangeBasis, NODES, type Panels, orderOfHarmonic } from './panels';

/** Rings whose root lies further from the real axis than about this are left to the trapezoid rule. */
const NEAR_ROOT = 0.5;

/** For the rows of one kernel sum, whose terms are S, K or K' at a real wavenumber. */
export function divertToRecurrence(
  terms: Term[],
  panels: Panels,
  ring: number,
  panel: number,
  columns: number[],
  rows: PanelRows,
): (set: RingSet) => RingSet {
  const { surface, breaks, ringPoints } = panels;
  const own = panels.rings[ring];
  const harmonics = ringPoints[panel];
  const top = harmonics >> 1;

  function addRing(entries: Float64Array, origin: number, offset: number, weight: number): void {
    const source = recurrenceRing(surface, own.t, offset);
    const basis = lagrangeBasis((2 * (origin - breaks[panel] + offset)) / (breaks[panel + 1] - breaks[panel]) - 1);
    for (const column of columns) {
      const row = entries.subarray(2 * NODES * harmonics * column);
      for (const { operator, wavenumber, coefficient } of terms) {
        if (operator === 'T') throw new RangeError("The recurrence has S, K and K' only.");
        const integrals = source.integrals(
          (2 * Math.PI * column) / ringPoints[ring >> 4],
          operator,
          wavenumber.re,
          top,
        );
        const scale = weight / (operator === 'Kp' ? 2 * panels.coupling * own.jacobian : 2);
        for (let harmonic = 0; harmonic < harmonics; harmonic++) {
          const up = 2 * (top + orderOfHarmonic(harmonic));
          const down = 2 * (top - orderOfHarmonic(harmonic));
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
      if (Math.abs(offset) * own.speed < NEAR_ROOT * own.ringSpeed) {
        return rows.access((entries) => addRing(entries, origin, offset, weights[i]));
      }
      rest.offsets.push(offset);
      rest.weights.push(weights[i]);
    });
    return rest;
  };
}

// The operator between two bodies that lie well apart, as a short sum of crosses u vᵀ: adaptive cross approximation of
// its kernel at the nodes.
import { memoize } from '../../base/memo';
import type { Heap } from '../../backend/heap';
import { entry, ONE, over } from '../../base/complex';
import { norm } from '../../linear/vectors';
import { negligible } from './assembly';
import { meanSquare } from '../../discretization/rings/fourier';
import type { Term } from '../../discretization/kernel';
import { entryCount, fluxScale, nodeFrames, NODES, type Panels, ringWeight } from '../../discretization/rings/panels';
import type { Run } from './packing';
import type { KernelSum } from '../system';
import type { Interaction, System } from './system';

/** Doubles for a node: position, normal, weight. */
const POINT = 7;
/** Rows from all over the target that must be well matched before the sum counts as complete. */
const TRIAL_ROWS = 3;
/** The same where a loss confines the kernel to a part of the target. */
const LOSSY_TRIAL_ROWS = 24;

/** Whether the source's own nodes integrate the kernel well enough. */
export function nodesIntegrateKernel({ bodies, efolds }: System, { source, gap = 0 }: Interaction): boolean {
  const { breaks, ringPoints, speeds, ringSpeeds } = bodies[source];
  return ringPoints.every((points, panel) => {
    const half = (speeds[panel] * (breaks[panel + 1] - breaks[panel])) / 2;
    return Math.min(points * Math.log1p(gap / ringSpeeds[panel]), 2 * NODES * Math.asinh(gap / half)) > efolds;
  });
}

/** The nodes as targets and as sources. A source's weight undoes the scale of its normal, or of the flux on it. */
const nodesOf = memoize((panels: Panels) => {
  const [target, sources] = [0, 1].map(() => new Float64Array(POINT * entryCount(panels)));
  const frames = nodeFrames(panels);
  panels.rings.forEach((_, ring) => {
    const [panel, scale] = [ring >> 4, fluxScale(panels, ring)];
    const weight = ringWeight(panels, ring) / panels.ringPoints[panel];
    for (let index = panels.offsets[panel] + (ring % NODES); index < panels.offsets[panel + 1]; index += NODES) {
      const at = POINT * index;
      for (let i = 0; i < 6; i++) target[at + i] = sources[at + i] = frames[6 * index + i];
      target[at + 6] = 1;
      sources[at + 6] = weight * scale;
    }
  });
  return { targets: target, sources };
});

/** Where each operator's coefficient goes in `addKernelLine`, for a row and for a column. */
const SLOTS: Record<Term['operator'], [number, number]> = { S: [0, 0], Kp: [1, 2], K: [2, 1], T: [3, 3] };

/** Returns the function that adds line `index` of a kernel to `out`: with `side` 0 a row, with 1 a column. */
function lineWriter(heap: Heap, terms: Term[], fixed: Float64Array, running: Float64Array, side: 0 | 1) {
  // T at the wavenumber 0 only completes T - T₀, and `addKernelLine` has the whole T.
  const waves = terms.filter(({ wavenumber }) => wavenumber.re !== 0);
  const factors = new Float64Array(8);
  for (const { operator, coefficient } of waves)
    factors.set([coefficient.re, coefficient.im], 2 * SLOTS[operator][side]);
  const [factorsAt, fixedAt, runningAt] = [heap.put(factors), heap.put(fixed), heap.allocate(running.byteLength)];
  const pairs = heap.view(runningAt, running.length);
  for (let at = 0; at < running.length; at += 2 * POINT) {
    for (let i = 0; i < POINT; i++) {
      pairs[at + 2 * i] = running[at + i];
      pairs[at + 2 * i + 1] = running[at + POINT + i];
    }
  }
  const { re, im } = waves[0].wavenumber;
  return (index: number, out: number) =>
    heap.kernels.addKernelLine(
      fixedAt + 8 * POINT * index,
      runningAt,
      running.length / POINT / 2,
      re,
      im,
      factorsAt,
      out,
    );
}

/** The entry of greatest modulus among those not yet used. */
function pivotOf(values: Float64Array, used?: Uint8Array): number {
  let [best, most] = [0, -1];
  for (let i = 0; 2 * i < values.length; i++) {
    const square = values[2 * i] * values[2 * i] + values[2 * i + 1] * values[2 * i + 1];
    if (square > most && !used?.[i]) {
      best = i;
      most = square;
    }
  }
  return best;
}

/** The rows to try, from the first on, and how many in a row must be matched. */
function trialRows(
  targets: Float64Array,
  source: Panels,
  terms: Term[],
): { rowAt: (trial: number) => number; needed: number } {
  const rows = targets.length / POINT;
  const share = (trial: number) => (0.618034 * trial) % 1;
  const everywhere = { rowAt: (trial: number) => Math.floor(rows * share(trial)), needed: TRIAL_ROWS };
  const loss = Math.max(...terms.map(({ wavenumber }) => wavenumber.im));
  if (!loss) return everywhere;
  const { sources } = nodesOf(source);
  const step = POINT * (2 * Math.floor(sources.length / POINT / 400) + 1);
  const distances = Float64Array.from({ length: rows }, (_, row) => {
    let least = Infinity;
    for (let at = 0; at < sources.length; at += step) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++) square += (targets[POINT * row + axis] - sources[at + axis]) ** 2;
      least = Math.min(least, square);
    }
    return Math.sqrt(least);
  });
  const order = Array.from(distances.keys()).sort((a, b) => distances[a] - distances[b]);
  if (loss * (distances[order[rows - 1]] - distances[order[0]]) < 1) return everywhere;
  // The nearest row comes first, and the rest are spread evenly in the logarithm of their rank.
  return { rowAt: (trial) => order[Math.floor(rows ** share(trial)) - 1], needed: LOSSY_TRIAL_ROWS };
}

/** Turns values at the nodes into Fourier coefficients; with `dual`, a row on values into one on coefficients. */
function transform(heap: Heap, { ringPoints, offsets }: Panels, pointer: number, dual: boolean): void {
  const { f64 } = heap;
  ringPoints.forEach((points, panel) => {
    const block = pointer + 16 * offsets[panel];
    heap.kernels.transformSegments(block, points);
    for (let harmonic = 0, at = block / 8; dual && harmonic < points; harmonic++) {
      const factor = points * meanSquare(harmonic, points);
      for (const end = at + 2 * NODES; at < end; at++) f64[at] *= factor;
    }
  });
}

/** The run lasts as long as the heap's scope. */
export function approximate(
  heap: Heap,
  system: System,
  interaction: Interaction,
  { terms, imageTerms }: KernelSum,
): Run {
  const [target, source] = [system.bodies[interaction.target], system.bodies[interaction.source]];
  const [targets, sources] = [nodesOf(target).targets, nodesOf(source).sources];
  const kernels = [{ terms, targets }];
  if (imageTerms.length) {
    kernels.push({
      terms: imageTerms,
      targets: targets.map((x, at) => (at % POINT === 2 || at % POINT === 5 ? -x : x)),
    });
  }
  const rowWriters = kernels.map((own) => lineWriter(heap, own.terms, own.targets, sources, 0));
  const columnWriters = kernels.map((own) => lineWriter(heap, own.terms, sources, own.targets, 1));
  const [rows, columns] = [entryCount(target), entryCount(source)];
  const stride = rows + columns;
  const threshold = Math.max(1e-16, negligible(system, interaction)) * Math.sqrt(rows / columns);
  const used = new Uint8Array(rows);
  const first = heap.allocate(0);
  let rank = 0;
  /** A line of the kernel less the crosses so far, whose weights are their entries at `index`. */
  const subtractCrosses = (index: number, from: number, length: number, out: number) => {
    const weights = heap.allocate(16 * rank);
    const { f64 } = heap;
    for (let i = 0, at = first / 8 + 2 * index; i < rank; i++, at += 2 * stride) {
      f64[weights / 8 + 2 * i] = f64[at];
      f64[weights / 8 + 2 * i + 1] = f64[at + 1];
    }
    if (rank) heap.kernels.multiplyAdd(1, length, rank, weights, 0, first + 16 * from, stride, out, 0, -1);
  };

  const { rowAt, needed } = trialRows(targets, source, terms);
  for (let row = rowAt(0), passed = 0, trials = 0; passed <= needed && rank < Math.min(rows, columns);) {
    heap.top = first + 16 * stride * rank;
    const v = heap.zeros(16 * stride);
    const u = v + 16 * columns;
    used[row] = 1;
    for (const write of rowWriters) write(row, v);
    subtractCrosses(columns + row, 0, columns, v);
    const line = heap.view(v, 2 * columns);
    // A row stands for all of them, and is the worst of many when a pivot has led to it.
    if (!(norm(line) * Math.sqrt(rows) > threshold)) {
      passed++;
      row = rowAt(++trials);
      continue;
    }
    passed = 0;
    const column = pivotOf(line);
    const { re, im } = over(ONE, entry(line, column));
    for (let i = 0; i < line.length; i += 2) {
      const real = line[i];
      line[i] = re * real - im * line[i + 1];
      line[i + 1] = re * line[i + 1] + im * real;
    }
    for (const write of columnWriters) write(column, u);
    subtractCrosses(column, columns, rows, u);
    row = pivotOf(heap.view(u, 2 * rows), used);
    rank++;
  }
  for (let i = 0, v = first; i < rank; i++, v += 16 * stride) {
    transform(heap, source, v, true);
    transform(heap, target, v + 16 * columns, false);
  }
  return { pointer: first, bytes: 16 * stride * rank, form: 'crosses', unit: 1 };
}

// The operator between two bodies that lie well apart, as a short sum of crosses u vᵀ: adaptive cross approximation of
// its kernel at the nodes.
import { memoize } from '../../base/memo';
import { CrossSum } from '../../backend/cross-sum';
import { KernelLines } from '../../backend/kernel-lines';
import {
  LINE_BOTH_SLOPES,
  LINE_FIXED_SLOPE,
  LINE_LENGTH,
  LINE_RUNNING_SLOPE,
  LINE_VALUE,
  POINT_LENGTH,
  POINT_NORMAL,
  POINT_POSITION,
  POINT_WEIGHT,
} from '../../backend/layout';
import { crossesAsPart, type OperatorPart, transformPanels } from '../../backend/rings/packing';
import type { RingWorkspace } from '../../backend/rings/workspace';
import { entry, ONE, over } from '../../base/complex';
import { norm } from '../../linear/vectors';
import { negligible } from './assembly';
import { meanSquare } from '../../discretization/rings/fourier';
import type { Term } from '../../discretization/kernel';
import { entryCount, fluxScale, nodeFrames, NODES, type Panels, ringWeight } from '../../discretization/rings/panels';
import type { KernelSum } from '../system';
import type { Interaction, System } from './system';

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
  const [target, sources] = [0, 1].map(() => new Float64Array(POINT_LENGTH * entryCount(panels)));
  const frames = nodeFrames(panels);
  panels.rings.forEach((_, ring) => {
    const panel = ring >> 4;
    const scale = fluxScale(panels, ring);
    const weight = ringWeight(panels, ring) / panels.ringPoints[panel];
    for (let index = panels.offsets[panel] + (ring % NODES); index < panels.offsets[panel + 1]; index += NODES) {
      const at = POINT_LENGTH * index;
      for (let i = 0; i < 6; i++)
        target[at + POINT_POSITION + i] = sources[at + POINT_POSITION + i] = frames[6 * index + i];
      target[at + POINT_WEIGHT] = 1;
      sources[at + POINT_WEIGHT] = weight * scale;
    }
  });
  return { targets: target, sources };
});

/** Where each operator's coefficient goes, for a row and for a column. */
const SLOTS: Record<Term['operator'], { row: number; column: number }> = {
  S: { row: LINE_VALUE, column: LINE_VALUE },
  Kp: { row: LINE_FIXED_SLOPE, column: LINE_RUNNING_SLOPE },
  K: { row: LINE_RUNNING_SLOPE, column: LINE_FIXED_SLOPE },
  T: { row: LINE_BOTH_SLOPES, column: LINE_BOTH_SLOPES },
};

function linesOf(
  workspace: RingWorkspace,
  terms: Term[],
  fixed: Float64Array,
  running: Float64Array,
  side: 'row' | 'column',
): KernelLines {
  // T at the wavenumber 0 only completes T - T₀, and a line has the whole T.
  const waves = terms.filter(({ wavenumber }) => wavenumber.re !== 0);
  const coefficients = new Float64Array(LINE_LENGTH);
  for (const { operator, coefficient } of waves) {
    coefficients.set([coefficient.re, coefficient.im], SLOTS[operator][side]);
  }
  return new KernelLines(workspace, waves[0].wavenumber, coefficients, fixed, running);
}

/** The entry of greatest modulus among those not yet used. */
function pivotOf(values: Float64Array, used?: Uint8Array): number {
  let best = 0;
  let most = -1;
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
  const rows = targets.length / POINT_LENGTH;
  const share = (trial: number) => (0.618034 * trial) % 1;
  const everywhere = { rowAt: (trial: number) => Math.floor(rows * share(trial)), needed: TRIAL_ROWS };
  const loss = Math.max(...terms.map(({ wavenumber }) => wavenumber.im));
  if (!loss) return everywhere;
  const { sources } = nodesOf(source);
  const step = POINT_LENGTH * (2 * Math.floor(sources.length / POINT_LENGTH / 400) + 1);
  const distances = Float64Array.from({ length: rows }, (_, row) => {
    let least = Infinity;
    for (let at = 0; at < sources.length; at += step) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++)
        square += (targets[POINT_LENGTH * row + POINT_POSITION + axis] - sources[at + POINT_POSITION + axis]) ** 2;
      least = Math.min(least, square);
    }
    return Math.sqrt(least);
  });
  const order = Array.from(distances.keys()).sort((a, b) => distances[a] - distances[b]);
  if (loss * (distances[order[rows - 1]] - distances[order[0]]) < 1) return everywhere;
  // The nearest row comes first, and the rest are spread evenly in the logarithm of their rank.
  return { rowAt: (trial) => order[Math.floor(rows ** share(trial)) - 1], needed: LOSSY_TRIAL_ROWS };
}

/** Divides a line by its greatest entry, and returns the index of that. */
function divideByPivot(line: Float64Array): number {
  const pivot = pivotOf(line);
  const { re, im } = over(ONE, entry(line, pivot));
  for (let i = 0; i < line.length; i += 2) {
    const real = line[i];
    line[i] = re * real - im * line[i + 1];
    line[i + 1] = re * line[i + 1] + im * real;
  }
  return pivot;
}

/** From the Fourier coefficients of a row on values, makes the row that acts on coefficients. */
function weighHarmonics(row: Float64Array, { ringPoints }: Panels): void {
  let at = 0;
  for (const points of ringPoints) {
    for (let harmonic = 0; harmonic < points; harmonic++) {
      const factor = points * meanSquare(harmonic, points);
      for (const end = at + 2 * NODES; at < end; at++) row[at] *= factor;
    }
  }
}

/** The points' images in z = 0. */
const mirrored = (points: Float64Array) =>
  points.map((x, at) => (at % POINT_LENGTH === POINT_POSITION + 2 || at % POINT_LENGTH === POINT_NORMAL + 2 ? -x : x));

/** The part lasts as long as the workspace's scope. */
export function approximate(
  workspace: RingWorkspace,
  system: System,
  interaction: Interaction,
  { terms, imageTerms }: KernelSum,
): OperatorPart {
  const target = system.bodies[interaction.target];
  const source = system.bodies[interaction.source];
  const { targets } = nodesOf(target);
  const { sources } = nodesOf(source);
  const kernels = [{ terms, targets }];
  if (imageTerms.length) kernels.push({ terms: imageTerms, targets: mirrored(targets) });
  const rows = entryCount(target);
  const columns = entryCount(source);
  const sum = new CrossSum(workspace, rows, columns, {
    rows: kernels.map((own) => linesOf(workspace, own.terms, own.targets, sources, 'row')),
    columns: kernels.map((own) => linesOf(workspace, own.terms, sources, own.targets, 'column')),
  });
  const threshold = Math.max(1e-16, negligible(system, interaction)) * Math.sqrt(rows / columns);
  // A row stands for all of them, and is the worst of many when a pivot has led to it.
  const pivot = (rest: Float64Array) => (norm(rest) * Math.sqrt(rows) > threshold ? divideByPivot(rest) : undefined);
  const used = new Uint8Array(rows);
  const { rowAt, needed } = trialRows(targets, source, terms);
  for (let row = rowAt(0), passed = 0, trials = 0; passed <= needed && sum.crosses.length < Math.min(rows, columns);) {
    used[row] = 1;
    const cross = sum.extend(row, pivot);
    passed = cross ? 0 : passed + 1;
    row = cross ? cross.u.access((u) => pivotOf(u, used)) : rowAt(++trials);
  }
  for (const { u, v } of sum.crosses) {
    transformPanels(workspace, u, target.ringPoints);
    transformPanels(workspace, v, source.ringPoints);
    v.access((row) => weighHarmonics(row, source));
  }
  return crossesAsPart(sum);
}

// Layer potentials of solved densities at points off the surface: (K u - S σ)/2, and its gradient.
import { memoize, recentValues } from '../../base/memo';
import type { Complex } from '../../base/values';
import { Frame, NORMAL, R } from '../../geometry/frame';
import { SOURCE_DOUBLE, SOURCE_LENGTH, SOURCE_NORMAL, SOURCE_POSITION, SOURCE_SINGLE } from '../../backend/layout';
import { TARGET_LENGTH, TARGET_NORMAL, TARGET_POSITION, TARGET_ROW } from '../../backend/rings/layout';
import { PanelRows } from '../../backend/rings/panel-rows';
import type { RingWorkspace } from '../../backend/rings/workspace';
import { complex, modulus, ZERO } from '../../base/complex';
import { gaussLegendre } from '../../numerics/gauss-legendre';
import { ringValues } from './fourier';
import { Integrator, shapeHarmonics } from './integrator';
import type { Term } from '../kernel';
import { packKernel } from './packed-kernel';
import { gaussOrder, resolvedPhase, undampedHarmonic } from './panel-rule';
import { harmonicsAt, NODES, type Panels } from './panels';
import { waveBandwidth } from '../../numerics/bandwidth';

/** The densities on one body as seen from one fluid: u, and σ = q·J. */
export interface Layers {
  panels: Panels;
  double: Float64Array;
  single: Float64Array;
  wavenumber: Complex;
}

/** Sources for the plain sums of backend/layer-sums.ts. */
interface LayerSources {
  records: Float64Array;
  /** From this distance on, the plain sum is as accurate as was asked. */
  validFrom: number;
}

const isZero = (vector: Float64Array): boolean => vector.every((value) => value === 0);

/** The root of ρ² that the sources for points at a finite distance allow for. */
const NEAREST_ROOT = 0.4;

/** Where the layers are sampled: records that lack only the densities, and each ring's t, weight and samples. */
interface Sampling extends LayerSources {
  rings: { t: number; weight: number; count: number }[];
}

/** The cases of a sweep share their panels. */
const samplings = memoize<Panels, ReturnType<typeof recentValues<Sampling>>>(() => recentValues(2));

function planSampling(panels: Panels, k: number, efolds: number, near: boolean): Sampling {
  const { surface, breaks, ringPoints } = panels;
  const harmonics = shapeHarmonics(surface, efolds);
  let validFrom = 0;
  const plans = ringPoints.map((points, panel) => {
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    const wave = k * panels.speeds[panel] * half;
    const phase = wave + Math.max(wave, resolvedPhase(efolds));
    const flat = Math.min(...panels.rings.slice(NODES * panel, NODES * (panel + 1)).map((ring) => ring.speed));
    const order = Math.max(NODES, Math.ceil(gaussOrder(near ? Math.hypot(1, 0.4) : 3, phase, efolds)) + 2);
    const x = k * panels.ringSpeeds[panel];
    const undamped = Math.min(points >> 1, undampedHarmonic(panels, panel, k));
    const decay = near ? Math.hypot(efolds / NEAREST_ROOT, x) : 0;
    const kernel = Math.max(waveBandwidth(x, efolds) + 2, decay) + 2 * harmonics;
    const samples = Math.max((points >> 1) + waveBandwidth(x, 0.4 * efolds) + 2 * harmonics + 2, undamped + kernel);
    const across = 0.4 * half * (2 * panels.speeds[panel] - flat);
    const around =
      (panels.ringSpeeds[panel] * Math.expm1(NEAREST_ROOT * Math.min(harmonics, 3))) / Math.min(harmonics, 3);
    validFrom = Math.max(validFrom, 1.2 * across, around);
    return { half, rule: gaussLegendre(order), count: 2 * Math.ceil(samples / 2) };
  });
  const records = new Float64Array(
    SOURCE_LENGTH * plans.reduce((total, { rule, count }) => total + rule.nodes.length * count, 0),
  );
  const frame = new Frame(surface);
  const rings: Sampling['rings'] = [];
  let index = 0;
  plans.forEach(({ half, rule, count }, panel) => {
    rule.nodes.forEach((x, node) => {
      const t = breaks[panel] + half * (1 + x);
      const weight = (2 * Math.PI * half * rule.weights[node]) / count;
      rings.push({ t, weight, count });
      frame.ring(t);
      for (let j = 0; j < count; j++, index++) {
        const { values, jacobian } = frame.at((2 * Math.PI * j) / count);
        const at = 2 * SOURCE_LENGTH * (index >> 1) + (index & 1);
        for (let axis = 0; axis < 3; axis++) {
          records[at + 2 * (SOURCE_POSITION + axis)] = values[R + axis];
          records[at + 2 * (SOURCE_NORMAL + axis)] = values[NORMAL + axis] * jacobian;
        }
      }
    });
  });
  return { records, validFrom, rings };
}

/** Samples the layers finely enough for the far field, or with `near` for points at a distance. */
export function sampleLayers(
  { panels, double, single, wavenumber }: Layers,
  efolds: number,
  near: boolean,
): LayerSources {
  const k = modulus(wavenumber);
  const {
    rings,
    validFrom,
    records: blank,
  } = samplings(panels)([k, efolds, near], () => planSampling(panels, k, efolds, near));
  const records = blank.slice();
  [double, single].forEach((density, layer) => {
    if (isZero(density)) return;
    let at = 2 * (layer ? SOURCE_SINGLE : SOURCE_DOUBLE);
    for (const { t, weight, count } of rings) {
      const values = ringValues(harmonicsAt(panels, density, t), count);
      for (let j = 0; j < 2 * count; j += 4, at += 2 * SOURCE_LENGTH) {
        records[at] = weight * values[j];
        records[at + 1] = weight * values[j + 2];
        records[at + 2] = weight * values[j + 1];
        records[at + 3] = weight * values[j + 3];
      }
    }
  });
  return { records, validFrom };
}

/** By the ring integrals, at any distance. Gives one complex value for each point, or with `gradient` three. */
export function integrateLayers(
  workspace: RingWorkspace,
  layers: Layers,
  points: Float64Array,
  efolds: number,
  gradient: boolean,
): Float64Array {
  const { panels, wavenumber } = layers;
  const term = (operator: Term['operator'], sign: number, k = wavenumber): Term => ({
    operator,
    wavenumber: k,
    coefficient: complex(sign / 2),
  });
  const kernelSums = [
    { density: layers.double, terms: gradient ? [term('T', 1), term('T', 1, ZERO)] : [term('K', 1)] },
    { density: layers.single, terms: [term(gradient ? 'Kp' : 'S', -1)] },
  ].filter(({ density }) => !isZero(density));
  const width = gradient ? 3 : 1;
  const out = new Float64Array((2 * width * points.length) / 3);
  if (!kernelSums.length) return out;
  const kernel = packKernel(kernelSums.map(({ terms }) => terms));
  const records = new Float64Array(width * TARGET_LENGTH);
  const densities = kernelSums.map(({ density }) => density);
  workspace.scope(() => {
    const integrator = new Integrator(workspace, panels, [kernel], efolds);
    const integrateAt = (point: number) => {
      for (let row = 0; row < width; row++) {
        records.set(points.subarray(3 * point, 3 * point + 3), TARGET_LENGTH * row + TARGET_POSITION);
        records[TARGET_LENGTH * row + TARGET_NORMAL + row] = 1;
        records[TARGET_LENGTH * row + TARGET_ROW] = row;
      }
      const targets = integrator.place(records);
      const sums = out.subarray(2 * width * point, 2 * width * (point + 1));
      panels.ringPoints.forEach((harmonics, panel) =>
        workspace.scope(() => {
          const rows = new PanelRows(workspace, kernelSums.length, width, harmonics);
          integrator.addPanel(kernel, targets, panel, rows);
          rows.access((entries) => applyRows(entries, densities, panels, panel, sums));
        }),
      );
    };
    for (let point = 0; 3 * point < points.length; point++) workspace.scope(() => integrateAt(point));
  });
  return out;
}

/** Adds to each of `sums` its row of every kernel sum, applied to the panel's part of that kernel sum's density. */
function applyRows(
  rows: Float64Array,
  densities: Float64Array[],
  { offsets }: Panels,
  panel: number,
  sums: Float64Array,
): void {
  let at = 0;
  for (const density of densities) {
    for (let sum = 0; sum < sums.length; sum += 2) {
      let re = 0;
      let im = 0;
      for (let i = 2 * offsets[panel]; i < 2 * offsets[panel + 1]; i += 2, at += 2) {
        re += rows[at] * density[i] - rows[at + 1] * density[i + 1];
        im += rows[at] * density[i + 1] + rows[at + 1] * density[i];
      }
      sums[sum] += re;
      sums[sum + 1] += im;
    }
  }
}

// Layer potentials of solved densities at points off the surface: (K u - S σ)/2, and its gradient.
import { memoize, recentValues } from '../../base/memo';
import type { Complex } from '../../base/values';
import { Frame, NORMAL, R } from '../../geometry/frame';
import type { Heap } from '../../backend/heap';
import { complex, modulus, ZERO } from '../../base/complex';
import { gaussLegendre } from '../../numerics/gauss-legendre';
import { ringValues, waveBandwidth } from './fourier';
import { Integrator, SEGMENT_BYTES, shapeHarmonics } from './integrator';
import { packKernel, type Term } from '../kernel';
import { gaussOrder, resolvedPhase, undampedHarmonic } from './panel-rule';
import { harmonicsAt, NODES, type Panels, TARGET_LENGTH } from './panels';

/** The densities on one body as seen from one fluid: u, and σ = q·J. */
export interface Layers {
  panels: Panels;
  double: Float64Array;
  single: Float64Array;
  wavenumber: Complex;
}

/** Sources for the plain sums of kernels/assembly/layer-sums.ts. */
export interface LayerSources {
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
  const modes = shapeHarmonics(surface, efolds);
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
    const kernel = Math.max(waveBandwidth(x, efolds) + 2, decay) + 2 * modes;
    const samples = Math.max((points >> 1) + waveBandwidth(x, 0.4 * efolds) + 2 * modes + 2, undamped + kernel);
    const across = 0.4 * half * (2 * panels.speeds[panel] - flat);
    const around = (panels.ringSpeeds[panel] * Math.expm1(NEAREST_ROOT * Math.min(modes, 3))) / Math.min(modes, 3);
    validFrom = Math.max(validFrom, 1.2 * across, around);
    return { half, rule: gaussLegendre(order), count: 2 * Math.ceil(samples / 2) };
  });
  const records = new Float64Array(10 * plans.reduce((total, { rule, count }) => total + rule.nodes.length * count, 0));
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
        const at = 20 * (index >> 1) + (index & 1);
        for (let axis = 0; axis < 3; axis++) {
          records[at + 2 * axis] = values[R + axis];
          records[at + 6 + 2 * axis] = values[NORMAL + axis] * jacobian;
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
    let at = 12 + 4 * layer;
    for (const { t, weight, count } of rings) {
      const values = ringValues(harmonicsAt(panels, density, t), count);
      for (let j = 0; j < 2 * count; j += 4, at += 20) {
        records[at] = weight * values[j];
        records[at + 1] = weight * values[j + 2];
        records[at + 2] = weight * values[j + 1];
        records[at + 3] = weight * values[j + 3];
      }
    }
  });
  return { records, validFrom };
}

/** Plain sums at points, or for the far field in directions; x, y, z each. */
export function sumLayers(
  heap: Heap,
  records: Float64Array,
  k: Complex,
  at: Float64Array,
  farField: boolean,
): Float64Array {
  return heap.scope(() => {
    const count = at.length / 3;
    const [sources, places, out] = [heap.put(records), heap.put(at), heap.allocate(16 * count)];
    heap.kernels[farField ? 'farFieldSums' : 'potentialSums'](
      sources,
      records.length / 20,
      k.re,
      k.im,
      places,
      count,
      out,
    );
    return heap.view(out, 2 * count).slice();
  });
}

/** By the ring integrals, at any distance. Gives one complex value for each point, or with `gradient` three. */
export function integrateLayers(
  heap: Heap,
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
  heap.scope(() => {
    const integrator = new Integrator(heap, panels, [kernel], efolds);
    for (let point = 0, top = heap.top; 3 * point < points.length; point++, heap.top = top) {
      for (let row = 0; row < width; row++) {
        records.set(points.subarray(3 * point, 3 * point + 3), TARGET_LENGTH * row);
        records[TARGET_LENGTH * row + 3 + row] = 1;
        records[TARGET_LENGTH * row + 8] = row;
      }
      const targets = integrator.place(records);
      panels.ringPoints.forEach((modes, panel) => {
        const kernelSumBytes = width * modes * SEGMENT_BYTES;
        const pointer = heap.zeros(kernelSums.length * kernelSumBytes);
        integrator.addPanel(kernel, targets, panel, { pointer, kernelSumBytes });
        const { f64 } = heap;
        let at = pointer / 8;
        for (const { density } of kernelSums) {
          for (let row = 0; row < width; row++) {
            let re = 0;
            let im = 0;
            for (let i = 2 * panels.offsets[panel]; i < 2 * panels.offsets[panel + 1]; i += 2, at += 2) {
              re += f64[at] * density[i] - f64[at + 1] * density[i + 1];
              im += f64[at] * density[i + 1] + f64[at + 1] * density[i];
            }
            out[2 * (width * point + row)] += re;
            out[2 * (width * point + row) + 1] += im;
          }
        }
        heap.top = pointer;
      });
    }
  });
  return out;
}

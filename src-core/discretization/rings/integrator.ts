// Drives the ring kernels: for some targets and one source panel, the rows that act on the panel's Fourier coefficients.
import { memoize } from '../../base/memo';
import type { Complex } from '../../base/values';
import { ringLength, type Surface } from '../../geometry/surface';
import { Heap } from '../../backend/heap';
import { modulus } from '../../base/complex';
import { lossWindow, type LossWindow } from '../../numerics/rings/loss-window';
import type { PackedKernel } from '../kernel';
import { type Gap, panelRule, type RingSet, type RuleSetting, undampedHarmonic } from './panel-rule';
import { BARYCENTRIC, NODES, PANEL_RULE, type Panels, type Ring, TARGET_LENGTH } from './panels';

/** Of kernels/assembly/workspace.ts */
const MAX_RINGS = 256;
export const SEGMENT_BYTES = 16 * NODES;

/** A heap with the kernels' workspace in it. */
export function openRingHeap(module: WebAssembly.Module): Heap {
  const heap = new Heap(module);
  heap.kernels.setWorkspace(heap.allocate(heap.kernels.workspaceBytes()));
  return heap;
}

/** For each harmonic in θ, the most that it bends a ring, as a share of the most that any does. */
const bendSpectrum = memoize((surface: Surface): number[] => {
  const length = ringLength(surface);
  const spectrum = new Array<number>(surface.modes + 1).fill(0);
  surface.coefficients.forEach((value, at) => {
    const harmonic = Math.floor(((at % length) + 3) / 6);
    spectrum[harmonic] = Math.max(spectrum[harmonic], harmonic * Math.abs(value));
  });
  const most = Math.max(...spectrum);
  return spectrum.map((value) => value / most);
});

/** The highest harmonic of a shape that matters at this accuracy. */
export const shapeHarmonics = (surface: Surface, efolds: number): number =>
  Math.max(
    1,
    bendSpectrum(surface).findLastIndex((share) => share > Math.exp(-efolds)),
  );

/** Where rows go: [kernel sum][target's row][harmonic][node]. */
export interface Rows {
  pointer: number;
  kernelSumBytes: number;
}

/** Targets in the heap, with what is known of their nearness to the source. */
export interface Targets extends RuleSetting {
  pointer: number;
  count: number;
}

/** Lives within a scope of its heap. */
export class Integrator {
  private readonly surface: [breaks: number, coefficients: number];
  private readonly nodes: number;
  private readonly rule: number;
  private readonly terms = new Map<PackedKernel, number>();
  private readonly window: LossWindow;
  private readonly rates: Pick<RuleSetting, 'wavenumber' | 'oscillation' | 'loss'> & { windowed: number };

  /**
   * @param efolds ln(1/ε)
   * @param rounding the error that single precision may add
   * @param absolute whether ε is a share of the operator's norm, so that a wave that has died away need not be resolved
   */
  constructor(
    private readonly heap: Heap,
    private readonly source: Panels,
    kernels: PackedKernel[],
    private readonly efolds: number,
    private readonly rounding = 0,
    absolute = false,
  ) {
    this.surface = [heap.put(source.surface.breaks), heap.put(source.surface.coefficients)];
    this.nodes = heap.put(Float64Array.of(...PANEL_RULE.nodes, ...BARYCENTRIC));
    this.rule = heap.allocate(16 * MAX_RINGS);
    for (const kernel of kernels) this.terms.set(kernel, heap.put(kernel.terms));
    this.window = lossWindow(efolds);
    const largest = (rate: (k: Complex) => number) =>
      Math.max(...kernels.flatMap(({ wavenumbers }) => wavenumbers.map(rate)));
    this.rates = {
      wavenumber: largest(modulus),
      // Up to the nearest singularity Re ρ ≥ 0, so that a loss only makes the kernel smaller.
      oscillation: largest(absolute ? ({ re }) => re : modulus),
      loss: largest(({ im }) => im),
      windowed: largest(({ re, im }) => re + this.window.spread * im),
    };
  }

  /** Copies target records to the heap. `own` is their ring, if they lie on the source surface. */
  place(records: Float64Array, own?: Ring): Targets {
    const { heap, source, efolds, rounding, window, rates } = this;
    const { breaks, terms, modes, topology } = source.surface;
    heap.kernels.selectSurface(...this.surface, breaks.length - 1, terms, modes, topology === 'torus');
    heap.kernels.selectAccuracy(
      efolds,
      rates.oscillation,
      rates.windowed,
      shapeHarmonics(source.surface, efolds),
      rounding,
    );
    heap.kernels.selectWindow(window.order, window.width);
    const pointer = heap.put(records);
    const count = records.length / TARGET_LENGTH;
    const gaps = new Map<number, Gap>();
    const gapAt = (t: number): Gap => {
      let known = gaps.get(t);
      if (!known)
        gaps.set(t, (known = { gap: heap.kernels.ringGap(t, pointer, count, !own), bend: heap.kernels.lastBend() }));
      return known;
    };
    const { wavenumber, oscillation, loss } = rates;
    return { pointer, count, source, efolds, wavenumber, oscillation, loss, own, gapAt };
  }

  /** Adds the integrals over one panel to `rows`. `divert` may integrate some rings itself, and returns the rest. */
  addPanel(
    kernel: PackedKernel,
    targets: Targets,
    panel: number,
    rows: Rows,
    divert?: (set: RingSet) => RingSet,
  ): void {
    const { breaks, ringPoints } = this.source;
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    this.heap.kernels.selectDensity(ringPoints[panel] >> 1, undampedHarmonic(this.source, panel, targets.wavenumber));
    const sets = panelRule(targets, panel);
    if (!sets) {
      const offsets = Array.from(PANEL_RULE.nodes, (x) => half * x);
      const weights = Array.from(PANEL_RULE.weights, (weight) => half * weight);
      this.addRings(kernel, targets, { origin: breaks[panel] + half, offsets, weights }, ringPoints[panel], rows);
    }
    for (const set of sets ?? []) {
      const span = { centre: breaks[panel] + half - set.origin, half };
      this.addRings(kernel, targets, divert ? divert(set) : set, ringPoints[panel], rows, span);
    }
  }

  /** With `span`, interpolates from the nodes of the panel there; without, each of 16 rings has its own column. */
  addRings(
    kernel: PackedKernel,
    targets: Targets,
    { origin, offsets, weights }: RingSet,
    modes: number,
    rows: Rows,
    span?: { centre: number; half: number },
  ): void {
    const { heap, rule } = this;
    const { kernels } = heap;
    kernels.selectKernel(this.terms.get(kernel) ?? 0, kernel.termCount, kernel.kernelSums);
    // τ = N·d loses 1e-16/offset² when it is formed directly.
    const onSurface = targets.own && Math.abs(Math.sin((origin - targets.own.t) / 2)) < 1e-12;
    const closeBelow = onSurface ? this.closeLimit(origin) : 0;
    for (let first = 0; first < offsets.length; first += MAX_RINGS) {
      const used = Math.min(MAX_RINGS, offsets.length - first);
      const count = 4 * Math.ceil(used / 4);
      const top = heap.top;
      const moments = span ? heap.allocate(16 * kernel.kernelSums * modes * count) : 0;
      const { f64 } = heap;
      for (let i = 0; i < count; i++) {
        f64[rule / 8 + i] = offsets[first + Math.min(i, used - 1)];
        f64[rule / 8 + MAX_RINGS + i] = i < used ? weights[first + i] : 0;
      }
      kernels.selectRings(origin, count, rule, rule + 8 * MAX_RINGS, closeBelow);
      if (span) kernels.selectInterpolation(this.nodes, span.centre, span.half);
      kernels.addPanelRows(targets.pointer, targets.count, modes, rows.pointer, rows.kernelSumBytes, moments);
      heap.top = top;
    }
  }

  private closeLimit(origin: number): number {
    const { breaks, terms } = this.source.surface;
    const t = origin - 2 * Math.PI * Math.floor(origin / (2 * Math.PI));
    const piece = Math.max(
      1,
      breaks.findIndex((end) => end > t),
    );
    // The five-point remainders are exact to round-off over this much of a piece.
    const exact = (0.25 * (breaks[piece] - breaks[piece - 1])) / terms;
    return Math.min(exact, 0.04, 1e-7 * Math.exp(this.efolds / 2));
  }
}

// The integrals round source rings. The loops keep their settings in globals, which only this file sets.
import type { Surface } from '../../geometry/surface';
import { HEAP, type Heap, POINTER } from '../heap';
import { MAX_RINGS, TARGET_LENGTH, TERM_LENGTH } from './layout';
import type { PanelRows } from './panel-rows';
import { type RingWorkspace, SELECTED } from './workspace';

interface Settings {
  surface: Surface;
  /** A panel's nodes on [-1, 1], then their barycentric weights. */
  nodes: Float64Array;
  /** ln(1/ε) */
  efolds: number;
  /** The largest that must be resolved, and the largest of the parts that swapping integrates. */
  wavenumber: number;
  windowedWavenumber: number;
  /** Those of the surface that matter at this accuracy. */
  shapeHarmonics: number;
  /** The error that single precision may add. */
  rounding: number;
  window: { order: number; width: number };
}

/** Records of layout.ts in a workspace. */
export interface Records {
  readonly [POINTER]: number;
  readonly count: number;
}

/** Rings at t = origin + offset. */
export interface RingSet {
  origin: number;
  offsets: number[];
  weights: number[];
}

export interface Gap {
  /** Distance from the targets to the ring, over the speed |r_t|. */
  gap: number;
  /** |r_tt|/|r_t| */
  bend: number;
}

interface Integrand {
  terms: Records;
  kernelSums: number;
  /** The harmonic up to which the density may be of full size. */
  undampedHarmonic: number;
  /** Rings within this offset are so close to the targets' own that their difference needs a Taylor remainder. */
  closeBelow: number;
  /** The panel, in offsets, from whose nodes the density is interpolated. Without it each of 16 rings has its own node. */
  span?: { centre: number; half: number };
}

export class RingQuadrature {
  /** Counts the batches of rings that wanted more samples than there can be. */
  shortfalls = 0;
  private readonly heap: Heap;
  private readonly breaks: number;
  private readonly coefficients: number;
  private readonly nodes: number;
  private readonly offsets: number;
  private readonly weights: number;

  constructor(
    private readonly workspace: RingWorkspace,
    private readonly settings: Settings,
  ) {
    const heap = workspace[HEAP];
    this.heap = heap;
    this.breaks = heap.put(settings.surface.breaks);
    this.coefficients = heap.put(settings.surface.coefficients);
    this.nodes = heap.put(settings.nodes);
    this.offsets = heap.allocate(8 * MAX_RINGS);
    this.weights = heap.allocate(8 * MAX_RINGS);
  }

  putTerms(records: Float64Array): Records {
    return { count: records.length / TERM_LENGTH, [POINTER]: this.heap.put(records) };
  }

  putTargets(records: Float64Array): Records {
    return { count: records.length / TARGET_LENGTH, [POINTER]: this.heap.put(records) };
  }

  /** How near the ring at t comes to the targets. */
  gap(t: number, targets: Records, offSurface: boolean): Gap {
    const { loops } = this.heap;
    this.select();
    const gap = loops.ringGap(t, targets[POINTER], targets.count, offSurface);
    return { gap, bend: loops.lastBend() };
  }

  /** Adds to each target's row the rings' weighted integrals against every harmonic. */
  addRings(rows: PanelRows, targets: Records, { origin, offsets, weights }: RingSet, integrand: Integrand): void {
    const { terms, kernelSums, undampedHarmonic, closeBelow, span } = integrand;
    const { harmonics } = rows;
    const { heap } = this;
    const { loops } = heap;
    this.select();
    loops.selectDensity(harmonics >> 1, undampedHarmonic);
    loops.selectKernel(terms[POINTER], terms.count, kernelSums);
    for (let first = 0; first < offsets.length; first += MAX_RINGS) {
      const used = Math.min(MAX_RINGS, offsets.length - first);
      const count = 4 * Math.ceil(used / 4);
      const top = heap.top;
      const moments = span ? heap.allocate(16 * kernelSums * harmonics * count) : 0;
      const { f64 } = heap;
      for (let i = 0; i < count; i++) {
        f64[this.offsets / 8 + i] = offsets[first + Math.min(i, used - 1)];
        f64[this.weights / 8 + i] = i < used ? weights[first + i] : 0;
      }
      loops.selectRings(origin, count, this.offsets, this.weights, closeBelow);
      if (span) loops.selectInterpolation(this.nodes, span.centre, span.half);
      loops.addPanelRows(targets[POINTER], targets.count, harmonics, rows[POINTER], rows.kernelSumBytes, moments);
      heap.top = top;
    }
    this.shortfalls += loops.takeShortfalls();
  }

  /** Gives the loops these settings, unless they hold them already. So several quadratures may take turns. */
  private select(): void {
    if (this.workspace[SELECTED] === this) return;
    this.workspace[SELECTED] = this;
    const { surface, efolds, wavenumber, windowedWavenumber, shapeHarmonics, rounding, window } = this.settings;
    const { loops } = this.heap;
    const pieces = surface.breaks.length - 1;
    const isTorus = surface.topology === 'torus';
    loops.selectSurface(this.breaks, this.coefficients, pieces, surface.terms, surface.modes, isTorus);
    loops.selectAccuracy(efolds, wavenumber, windowedWavenumber, shapeHarmonics, rounding);
    loops.selectWindow(window.order, window.width);
  }
}

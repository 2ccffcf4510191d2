// For some targets and one source panel, the rows that act on the panel's Fourier coefficients.
import { memoize } from '../../base/memo';
import type { Complex } from '../../base/values';
import { ringLength, type Surface } from '../../geometry/surface';
import type { PanelRows } from '../../backend/rings/panel-rows';
import { type Gap, type Records, RingQuadrature, type RingSet } from '../../backend/rings/quadrature';
import type { RingWorkspace } from '../../backend/rings/workspace';
import { modulus } from '../../base/complex';
import { lossWindow } from './loss-window';
import type { PackedKernel } from './packed-kernel';
import { panelRule, type RuleSetting, undampedHarmonic } from './panel-rule';
import { BARYCENTRIC, PANEL_RULE, type Panels, type Ring } from './panels';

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

/** Targets in a workspace, with what is known of their nearness to the source. */
interface Targets extends RuleSetting {
  records: Records;
}

/** Lives within a scope of its workspace. */
export class Integrator {
  private readonly quadrature: RingQuadrature;
  private readonly terms: Map<PackedKernel, Records>;
  private readonly rates: Pick<RuleSetting, 'wavenumber' | 'oscillation' | 'loss'>;

  /**
   * @param efolds ln(1/ε)
   * @param rounding the error that single precision may add
   * @param absolute whether ε is a share of the operator's norm, so that a wave that has died away need not be resolved
   */
  constructor(
    workspace: RingWorkspace,
    private readonly source: Panels,
    kernels: PackedKernel[],
    private readonly efolds: number,
    rounding = 0,
    absolute = false,
  ) {
    const largest = (rate: (k: Complex) => number) =>
      Math.max(...kernels.flatMap(({ wavenumbers }) => wavenumbers.map(rate)));
    this.rates = {
      wavenumber: largest(modulus),
      // Up to the nearest singularity Re ρ ≥ 0, so that a loss only makes the kernel smaller.
      oscillation: largest(absolute ? ({ re }) => re : modulus),
      loss: largest(({ im }) => im),
    };
    const window = lossWindow(efolds);
    this.quadrature = new RingQuadrature(workspace, {
      surface: source.surface,
      nodes: Float64Array.of(...PANEL_RULE.nodes, ...BARYCENTRIC),
      efolds,
      wavenumber: this.rates.oscillation,
      windowedWavenumber: largest(({ re, im }) => re + window.spread * im),
      shapeHarmonics: shapeHarmonics(source.surface, efolds),
      rounding,
      window,
    });
    this.terms = new Map(kernels.map((kernel) => [kernel, this.quadrature.putTerms(kernel.terms)]));
  }

  /** How many batches of rings have wanted more samples than there can be. */
  get shortfalls(): number {
    return this.quadrature.shortfalls;
  }

  /** Copies target records to the workspace. `own` is their ring, if they lie on the source surface. */
  place(targets: Float64Array, own?: Ring): Targets {
    const { quadrature, source, efolds } = this;
    const records = quadrature.putTargets(targets);
    const gaps = new Map<number, Gap>();
    const gapAt = (t: number): Gap => {
      let known = gaps.get(t);
      if (!known) gaps.set(t, (known = quadrature.gap(t, records, !own)));
      return known;
    };
    const { wavenumber, oscillation, loss } = this.rates;
    return { records, source, efolds, wavenumber, oscillation, loss, own, gapAt };
  }

  /** Adds the integrals over one panel to `rows`. `divert` may integrate some rings itself, and returns the rest. */
  addPanel(
    kernel: PackedKernel,
    targets: Targets,
    panel: number,
    rows: PanelRows,
    divert?: (set: RingSet) => RingSet,
  ): void {
    const { breaks } = this.source;
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    const undamped = undampedHarmonic(this.source, panel, targets.wavenumber);
    const sets = panelRule(targets, panel);
    if (!sets) {
      const offsets = Array.from(PANEL_RULE.nodes, (x) => half * x);
      const weights = Array.from(PANEL_RULE.weights, (weight) => half * weight);
      this.addRings(kernel, targets, { origin: breaks[panel] + half, offsets, weights }, undamped, rows);
    }
    for (const set of sets ?? []) {
      const span = { centre: breaks[panel] + half - set.origin, half };
      this.addRings(kernel, targets, divert ? divert(set) : set, undamped, rows, span);
    }
  }

  /**
   * With `span`, interpolates from the nodes of the panel there; without, each of 16 rings has its own column.
   * @param undamped the harmonic up to which the density may be of full size
   */
  addRings(
    kernel: PackedKernel,
    targets: Targets,
    set: RingSet,
    undamped: number,
    rows: PanelRows,
    span?: { centre: number; half: number },
  ): void {
    const terms = this.terms.get(kernel);
    if (!terms) throw new RangeError('The integrator was not made for this kernel.');
    // τ = N·d loses 1e-16/offset² when it is formed directly.
    const onSurface = targets.own && Math.abs(Math.sin((set.origin - targets.own.t) / 2)) < 1e-12;
    const closeBelow = onSurface ? this.closeLimit(set.origin) : 0;
    const integrand = { terms, kernelSums: kernel.kernelSums, undampedHarmonic: undamped, closeBelow, span };
    this.quadrature.addRings(rows, targets.records, set, integrand);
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

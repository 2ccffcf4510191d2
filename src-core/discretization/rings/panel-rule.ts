// The quadrature in t over one source panel, for one ring of targets or one point.
// On the target's own ring the integrand has a logarithm, which a generalized Gaussian rule takes on each side. All else
// is Gauss-Legendre, in pieces whose order follows from the nearest singularity in complex t and from the oscillation.
import type { Gap, RingSet } from '../../backend/rings/quadrature';
import { gaussLegendre } from '../../numerics/gauss-legendre';
import { ensureLogRule, furtherLogRules, logRule, type LogRuleTable } from '../../numerics/log-rules';
import { NODES, type Panels, type Ring } from './panels';

/** The density's highest harmonics are about as small as the tolerance, and need only this share of its digits. */
const TOP_HARMONIC_SHARE = 0.35;
const MAX_ORDER = 28;
const MAX_DEPTH = 40;
/** Between the far and the near end of a piece, seen from the target's ring. */
const GRADING = 7;
const LOG_DEGREES = [4, 6, 8, 10, 12, 16];

export interface RuleSetting {
  source: Panels;
  /** ln(1/ε) */
  efolds: number;
  /** The largest |k|, the part of it that smooth pieces must resolve, and the largest Im k. */
  wavenumber: number;
  oscillation: number;
  loss: number;
  /** The targets' ring, if they lie on the source surface. */
  own?: Ring;
  gapAt(t: number): Gap;
}

/** The phase, over half a panel, of the fastest wave that 16 nodes resolve to exp(-efolds). */
export const resolvedPhase = (efolds: number): number => 11.8 * Math.exp(-efolds / NODES);

/** Gauss nodes for a wave of this phase over half the interval, with a singularity on the ellipse of semi-axis `reach`. */
export function gaussOrder(reach: number, phase: number, efolds: number): number {
  if (!(reach > 1)) return Infinity;
  const best = Math.log(
    2 + (1.5 * efolds) / (phase + 1e-3) ** 0.67 / Math.cbrt(efolds + 1) + efolds / (8 * phase + 1e-3),
  );
  const radius = Math.min(Math.acosh(reach), best);
  return (efolds + phase * Math.sinh(radius)) / (2 * radius);
}

const highestLogDegree = (efolds: number): number => LOG_DEGREES.find((degree) => degree >= efolds / 2.4) ?? 16;
const logDigits = (efolds: number): number => Math.min(14, Math.ceil(efolds / Math.LN10) + 1);

/** Generates the log rule that this accuracy takes, if none is known. Gives the tables to hand to every thread. */
export async function logRulesFor(efolds: number): Promise<LogRuleTable[]> {
  await ensureLogRule(highestLogDegree(efolds), logDigits(efolds));
  return furtherLogRules();
}

/** How a log rule's reach shrinks with the accuracy. Below 2.5 e-folds a degree, accuracy is lost twice as fast. */
const shrinkage = (degree: number, efolds: number): number =>
  Math.exp(-Math.max(efolds / degree, (efolds / degree + 2.5) / 2));

/** The length over which a log rule of this degree integrates exp(rate·t) to exp(-efolds). */
function logReach(degree: number, rate: number, efolds: number): number {
  // The error is about (rate·length/16)^degree / degree!
  return ((16 / rate) * shrinkage(degree, efolds) * (degree + 1.5)) / Math.E;
}

class Planner {
  readonly set: RingSet = { origin: 0, offsets: [], weights: [] };
  private readonly length: number;
  /** The phase of kernel times density, per unit of t. */
  private readonly rate: number;
  /** The same with the kernel's decay, which is steepest at the target's ring. */
  private readonly logRate: number;

  constructor(
    private readonly setting: RuleSetting,
    private readonly panel: number,
    origin: number,
  ) {
    const { source, wavenumber, oscillation, efolds } = setting;
    this.set.origin = origin;
    this.length = source.breaks[panel + 1] - source.breaks[panel];
    const wave = oscillation * source.speeds[panel];
    this.rate = wave + Math.max(wave, (2 * resolvedPhase(efolds)) / this.length);
    this.logRate = this.rate + (wavenumber - oscillation) * source.speeds[panel];
  }

  /** Where the integrand is of the size of its integral over `flatSpan`, a short piece needs fewer digits. */
  private efoldsFor(length: number): number {
    const { own, efolds, loss, source } = this.setting;
    const lossRate = loss * source.speeds[this.panel];
    // A loss gathers the integral within 1/Im k, and a piece longer than that needs more.
    const more = Math.log(Math.max(1, lossRate * length));
    if (!own) return efolds + more;
    const span = Math.min(own.flatSpan, this.length, 1 / lossRate);
    return Math.max(3, efolds + more - Math.max(0, Math.log(span / length) - 1));
  }

  /** The semi-axis of the largest Bernstein ellipse of [from, to] that is sure to hold no singularity. */
  private reach(from: number, to: number): number {
    const { own, gapAt, source } = this.setting;
    const half = (to - from) / 2;
    const offsets = [from, from + half, to];
    const samples = offsets.map((offset) => gapAt(this.set.origin + offset));
    let nearest = Infinity;
    if (own) {
      const period = source.surface.topology === 'torus' ? 2 * Math.PI : Infinity;
      const apart = offsets.map((offset) => Math.min(Math.abs(offset), Math.abs(period - Math.abs(offset))));
      const middle = Math.abs(from + half);
      nearest = Math.min(middle, Math.abs(period - middle)) / half;
      // Only a gap clearly less than the distance in t shows another part of the surface coming near.
      if (samples.every(({ gap }, i) => gap >= 0.7 * apart[i])) return nearest;
    }
    // A singularity lies as far from both ends as their gaps, and outside a disc about each sample.
    const heights = samples.map(({ gap, bend }) => (bend * gap > 1e-6 ? Math.log1p(bend * gap) / bend : gap) / half);
    const above = (height: number, x: number) => {
      const square = Math.max(0, height * height - 0.25);
      return (Math.sqrt(square + (1 - x) ** 2) + Math.sqrt(square + (1 + x) ** 2)) / 2;
    };
    const outside = Math.min(above(heights[0], 0.5), above(heights[1], 0), above(heights[2], 0.5));
    if (!own) nearest = this.walkToSingularity(from, to);
    return Math.min(nearest, Math.max(outside, Math.min((heights[0] + heights[2]) / 2, Math.hypot(1, heights[1]))));
  }

  /**
   * Where the speed varies, a long gap overstates the distance in t, and can hide a singularity between the samples.
   * A short one does not: steps of its length lead there. Returns the semi-axis of the ellipse through the last place.
   */
  private walkToSingularity(from: number, to: number): number {
    const half = (to - from) / 2;
    const lowest = (places: number[]) =>
      places
        .map((x) => ({
          x,
          height: this.setting.gapAt(this.set.origin + (x === 1 ? to : from + half * (1 + x))).gap / half,
        }))
        .reduce((a, b) => (b.height < a.height ? b : a));
    let here = lowest([-1, 0, 1]);
    if (!(here.height < 1)) return Infinity;
    for (let step = 0; step < 4; step++) {
      const next = lowest([here.x - here.height, here.x + here.height].filter((x) => Math.abs(x) <= 1));
      if (!(next.height < here.height)) break;
      here = next;
    }
    return (Math.hypot(1 - here.x, here.height) + Math.hypot(1 + here.x, here.height)) / 2;
  }

  order(from: number, to: number): number {
    const start = this.setting.source.breaks[this.panel] - this.set.origin;
    const angle = (offset: number) => Math.acos(Math.max(-1, Math.min(1, (2 * (offset - start)) / this.length - 1)));
    const accurate = gaussOrder(this.reach(from, to), (this.rate * (to - from)) / 2, this.efoldsFor(to - from));
    // The highest polynomials of the panel must be integrated too, if roughly.
    return Math.ceil(Math.max(accurate, 2.5 + (9 * (angle(from) - angle(to))) / Math.PI));
  }

  addGauss(from: number, to: number, depth = 0): void {
    const order = this.order(from, to);
    const half = (to - from) / 2;
    if (order > MAX_ORDER && depth < MAX_DEPTH) {
      this.addGauss(from, from + half, depth + 1);
      this.addGauss(from + half, to, depth + 1);
      return;
    }
    const { nodes, weights } = gaussLegendre(Math.min(order, MAX_ORDER));
    for (let i = 0; i < nodes.length; i++) {
      this.set.offsets.push(from + half * (1 + nodes[i]));
      this.set.weights.push(half * weights[i]);
    }
  }

  /** The offsets from `side`·near to `side`·far, in pieces that grow away from the target's ring. */
  addSide(own: Ring, side: number, near: number, far: number): void {
    if (near === 0) near = this.addLog(own, side, far);
    const pieces = Math.ceil(Math.log(far / near) / Math.log(GRADING) - 1e-9);
    for (let piece = 0; piece < pieces; piece++) {
      const [a, b] = [piece, piece + 1].map((i) => side * near * (far / near) ** (i / pieces));
      this.addGauss(Math.min(a, b), Math.max(a, b));
    }
  }

  /** Returns the length covered. */
  private addLog(own: Ring, side: number, room: number): number {
    const { source, wavenumber, efolds } = this.setting;
    const topHarmonic = source.ringPoints[this.panel] >> 1;
    const undamped = Math.min(topHarmonic, undampedHarmonic(source, this.panel, wavenumber));
    const x = (2 * (own.t - source.breaks[this.panel])) / this.length - 1;
    const topPolynomial = Math.min(30 / Math.sqrt(1 - x * x), 30 * Math.sqrt((2 * this.length) / room)) / this.length;
    const reachOf = (degree: number, digits: number) =>
      Math.min(
        own.flatSpan * Math.min(1.5, 12 * shrinkage(degree, digits)),
        logReach(degree, Math.hypot(this.logRate, undamped * own.modeRate), digits),
        logReach(
          degree,
          Math.hypot(topPolynomial, topHarmonic * own.modeRate),
          Math.max(4, TOP_HARMONIC_SHARE * digits),
        ),
      );
    const longest = highestLogDegree(efolds);
    const digits = this.efoldsFor(room);
    const degree = LOG_DEGREES.find((each) => each >= longest || reachOf(each, digits) >= room) ?? longest;
    const reach = reachOf(degree, digits);
    const length = reach >= room ? room : Math.min(reach, room / 1.5);
    const { nodes, weights } = logRule(degree, logDigits(efolds));
    for (let i = 0; i < nodes.length; i++) {
      this.set.offsets.push(side * length * nodes[i]);
      this.set.weights.push(length * weights[i]);
    }
    return length;
  }
}

/** The harmonic up to which a density may be of full size. */
export const undampedHarmonic = (source: Panels, panel: number, wavenumber: number): number =>
  wavenumber * source.ringSpeeds[panel] + 2;

/** The rings to integrate over; null if the panel's own nodes will do. */
export function panelRule(setting: RuleSetting, panel: number): RingSet[] | null {
  const { source, own } = setting;
  const start = source.breaks[panel];
  const end = source.breaks[panel + 1];
  const period = source.surface.topology === 'torus' ? 2 * Math.PI : 0;
  const nearest = own ? own.t + (period && period * Math.round(((start + end) / 2 - own.t) / period)) : start;
  const whole = new Planner(setting, panel, nearest);
  if (whole.order(start - nearest, end - nearest) <= NODES) return null;
  if (!own) {
    whole.addGauss(0, end - start);
    return [whole.set];
  }
  // Round a torus, each part of the panel is graded toward the nearest image of the target's ring.
  return (period ? [nearest - period, nearest, nearest + period] : [nearest]).flatMap((origin) => {
    const from = Math.max(start - origin, -Math.PI);
    const to = Math.min(end - origin, Math.PI);
    if (from >= to) return [];
    const planner = new Planner(setting, panel, origin);
    if (from < 0) planner.addSide(own, -1, Math.max(0, -to), -from);
    if (to > 0) planner.addSide(own, 1, Math.max(0, from), to);
    return [planner.set];
  });
}

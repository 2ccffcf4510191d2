// A function with steps or narrow features, as the smooth one on a body's panels that has the same low moments.
// A receiver at some distance feels only those, so the panels need not resolve the features.
import type { Complex } from '../../base/values';
import type { Line } from '../../numerics/cuts';
import { divided, type Interval, lengthOf } from '../../base/formula/survey';
import type { Detail } from '../../geometry/detail';
import type { Frame } from '../../geometry/frame';
import { intervalAt } from '../../numerics/intervals';
import { jointSmoother } from './joints';
import { entryCount, lagrangeBasis, NODES, PANEL_RULE, type Panels, orderOfHarmonic } from './panels';

/** The phase of the highest wave across one Gauss rule. */
const SECTOR_PHASE = 12;
/** The meridian that stands for all, where nothing varies round a ring. */
const MERIDIAN = 0.37;
/** A filter leaves this share of the waves as they are. */
const PASSED = 0.25;

export interface Projecting {
  /** ln(1/ε) */
  efolds: number;
  /** Whether the function is to be multiplied by J = |r_t × r_θ|, as a flux is. */
  isFlux: boolean;
  axisymmetric: boolean;
  /** Tapers the high waves, so that the ripple from a feature dies away beside it. */
  filtered: boolean;
  /** Derivatives below this one are made continuous between panels. */
  jointOrders: number;
}

export interface Projection {
  harmonics: Float64Array;
  /** ∫ |g|² dS */
  square: number;
  /** On each panel, ∫ |g - g̃|² dS and the largest |g - g̃|. */
  misfits: { square: number; height: number }[];
}

interface Sampled extends Line {
  panel: number;
  /** At the nodes: the function as re, im pairs, and J. */
  values: number[];
  jacobians: number[];
}

function* linesOver({ cells, cutter }: Detail, { breaks }: Panels, waves: number, options: Projecting) {
  const least = Math.ceil(3 + options.efolds / 2);
  const orderFor = (share: number) => Math.min(NODES + 4, least + Math.ceil(12 * Math.sqrt(share)));
  for (const cell of cells) {
    if (options.axisymmetric && !(cell.theta[0] <= MERIDIAN && MERIDIAN < cell.theta[1])) continue;
    for (let panel = intervalAt(breaks, cell.t[0]); breaks[panel] < cell.t[1] && panel + 1 < breaks.length; panel++) {
      const t: Interval = [Math.max(cell.t[0], breaks[panel]), Math.min(cell.t[1], breaks[panel + 1])];
      const order = orderFor(lengthOf(t) / (breaks[panel + 1] - breaks[panel]));
      if (options.axisymmetric) {
        yield { panel, ...cutter.line(cell, 't', MERIDIAN, t, order, 2 * Math.PI) };
        continue;
      }
      const phase = waves * lengthOf(cell.theta);
      const sectors = divided(cell.theta, Math.max(1, Math.ceil(phase / SECTOR_PHASE)));
      const orders = { t: order, theta: orderFor((0.5 * phase) / SECTOR_PHASE / sectors.length) };
      // A slanting cut carries the variation along each direction into the other.
      if (cell.cuts.length) orders.t = orders.theta = Math.max(orders.t, orders.theta);
      for (const theta of sectors)
        for (const line of cutter.lines(cell, { t, theta }, orders)) yield { panel, ...line };
    }
  }
}

/** 1, cos θ, sin θ, cos 2θ, … */
function fourierBasis(theta: number, basis: Float64Array): Float64Array {
  const [cos1, sin1] = [Math.cos(theta), Math.sin(theta)];
  basis[0] = 1;
  for (let harmonic = 1, cos = cos1, sin = sin1; harmonic < basis.length; harmonic += 2) {
    basis[harmonic] = cos;
    basis[harmonic + 1] = sin;
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
  return basis;
}

/** Coefficients of the same harmonics on every ring, indexed [part][harmonic][ring], and their exchange with lines of samples. */
class Moments {
  readonly values: Float64Array;
  private readonly rings: number;
  private readonly fourier: Float64Array;

  constructor(
    private readonly panels: Panels,
    readonly count: number,
  ) {
    this.rings = panels.rings.length;
    this.values = new Float64Array(2 * count * this.rings);
    this.fourier = new Float64Array(count);
  }

  row(part: number, harmonic: number): Float64Array {
    return this.values.subarray(
      (part * this.count + harmonic) * this.rings,
      (part * this.count + harmonic + 1) * this.rings,
    );
  }

  /** Adds Σ factor·value·(basis function) over a line's nodes. */
  add(line: Sampled, factor: (node: number) => number): void {
    const sums = new Float64Array(2 * (line.along === 't' ? NODES : this.count));
    line.nodes.forEach((x, node) => {
      const basis = this.basis(line.along, line.panel, x);
      const [re, im] = [factor(node) * line.values[2 * node], factor(node) * line.values[2 * node + 1]];
      for (let i = 0; i < basis.length; i++) {
        sums[2 * i] += re * basis[i];
        sums[2 * i + 1] += im * basis[i];
      }
    });
    this.exchange(line, sums, true);
  }

  /** The function that the coefficients stand for, at a line's nodes. */
  evaluate(line: Sampled): Complex[] {
    const sums = new Float64Array(2 * (line.along === 't' ? NODES : this.count));
    this.exchange(line, sums, false);
    return line.nodes.map((x) => {
      const basis = this.basis(line.along, line.panel, x);
      const value = { re: 0, im: 0 };
      for (let i = 0; i < basis.length; i++) {
        value.re += sums[2 * i] * basis[i];
        value.im += sums[2 * i + 1] * basis[i];
      }
      return value;
    });
  }

  private basis(direction: Line['along'], panel: number, x: number): Float64Array {
    const { breaks } = this.panels;
    if (direction === 'theta') return fourierBasis(x, this.fourier);
    return lagrangeBasis((2 * (x - breaks[panel])) / (breaks[panel + 1] - breaks[panel]) - 1);
  }

  /** Between the coefficients and `sums`, those of the line's own direction. */
  private exchange({ along, at, panel }: Sampled, sums: Float64Array, adds: boolean): void {
    const { values, count, rings } = this;
    const isAlongT = along === 't';
    const across = this.basis(isAlongT ? 'theta' : 't', panel, at);
    for (let part = 0; part < 2; part++) {
      for (let harmonic = 0; harmonic < count; harmonic++) {
        const first = (part * count + harmonic) * rings + NODES * panel;
        for (let node = 0; node < NODES; node++) {
          const own = 2 * (isAlongT ? node : harmonic) + part;
          const weight = across[isAlongT ? harmonic : node];
          if (adds) values[first + node] += weight * sums[own];
          else sums[own] += weight * values[first + node];
        }
      }
    }
  }
}

/** The factor of each wave of a ring: the integral of the window exp(β√(1 - x²)), whose transform falls fastest. */
function taper(top: number, efolds: number): number[] {
  const first = Math.floor(PASSED * top);
  const window = Array.from({ length: top + 1 }, (_, wave) => {
    const x = (2 * (wave - first + 0.5)) / (top - first + 1) - 1;
    return wave < first ? 0 : Math.exp(0.7 * efolds * Math.sqrt(1 - x * x));
  });
  for (let wave = top - 1; wave >= 0; wave--) window[wave] += window[wave + 1];
  return window.map((rest) => rest / window[0]);
}

function sample(detail: Detail, line: Line & { panel: number }, valueAt: (frame: Frame) => Complex): Sampled {
  const { chart } = detail;
  const sampled: Sampled = { ...line, values: [], jacobians: [] };
  for (const x of line.nodes) {
    if (line.along === 't') chart.at(x, line.at);
    else chart.at(line.at, x);
    const { re, im } = valueAt(chart.frame);
    sampled.values.push(re, im);
    sampled.jacobians.push(chart.frame.jacobian);
  }
  return sampled;
}

export function project(
  detail: Detail,
  panels: Panels,
  valueAt: (frame: Frame) => Complex,
  options: Projecting,
): Projection {
  const { breaks, ringPoints, offsets, rings, surface } = panels;
  const { isFlux, efolds } = options;
  const waves = options.axisymmetric ? 0 : Math.max(...ringPoints) >> 1;
  const moments = new Moments(panels, 2 * waves + 1);
  const lines = Array.from(linesOver(detail, panels, waves, options), (line) => sample(detail, line, valueAt));
  // Like J, this vanishes at the poles. A flux is tested against smooth functions, and a pressure against fluxes.
  const girth = (t: number) => (surface.topology === 'sphere' ? Math.sin(t) : 1);
  for (const line of lines) {
    const { weights, jacobians, nodes, along, at } = line;
    moments.add(line, (node) => weights[node] * (isFlux ? jacobians[node] : girth(along === 't' ? nodes[node] : at)));
  }
  const widths = Float64Array.from(rings, (_, ring) => {
    const panel = Math.floor(ring / NODES);
    return (PANEL_RULE.weights[ring % NODES] * (breaks[panel + 1] - breaks[panel])) / 2;
  });
  const masses = widths.map((width, ring) => width * girth(rings[ring].t) ** (isFlux ? -1 : 1));
  const smooth = jointSmoother(panels, masses, options.jointOrders, isFlux);
  const tapers = ringPoints.map((points) => (options.filtered ? taper(points >> 1, efolds) : undefined));
  const harmonics = new Float64Array(2 * entryCount(panels));
  for (let part = 0; part < 2; part++) {
    for (let harmonic = 0; harmonic < moments.count; harmonic++) {
      const row = moments.row(part, harmonic);
      if (row.every((value) => value === 0)) continue;
      row.forEach((_, ring) => (row[ring] /= (harmonic ? 1 : 2) * Math.PI * (isFlux ? widths : masses)[ring]));
      smooth(row);
      ringPoints.forEach((points, panel) => {
        const factor = harmonic < points ? (tapers[panel]?.[orderOfHarmonic(harmonic)] ?? 1) : 0;
        for (let node = 0; node < NODES; node++) {
          row[NODES * panel + node] *= factor;
          if (factor) harmonics[2 * (offsets[panel] + NODES * harmonic + node) + part] = row[NODES * panel + node];
        }
      });
    }
  }
  return { harmonics, ...measureMisfit(lines, moments, ringPoints.length, isFlux) };
}

function measureMisfit(
  lines: Sampled[],
  moments: Moments,
  panels: number,
  isFlux: boolean,
): Omit<Projection, 'harmonics'> {
  const misfits = Array.from({ length: panels }, () => ({ square: 0, height: 0 }));
  let square = 0;
  for (const line of lines) {
    const { values, jacobians, weights } = line;
    const misfit = misfits[line.panel];
    moments.evaluate(line).forEach(({ re, im }, node) => {
      if (!jacobians[node]) return;
      const factor = isFlux ? 1 / jacobians[node] : 1;
      const miss = (values[2 * node] - factor * re) ** 2 + (values[2 * node + 1] - factor * im) ** 2;
      square += weights[node] * jacobians[node] * (values[2 * node] ** 2 + values[2 * node + 1] ** 2);
      misfit.square += weights[node] * jacobians[node] * miss;
      misfit.height = Math.max(misfit.height, Math.sqrt(miss));
    });
  }
  return { square, misfits };
}

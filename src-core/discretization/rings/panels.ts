// A body's unknowns: 16 rings on each panel in t, and on each ring the coefficients of 1, cos θ, sin θ, cos 2θ, …
// A vector holds re, im pairs indexed [panel][harmonic][node]; values at the nodes are indexed [panel][θ][node] alike.
import {
  NODES,
  TARGET_HALF_COS,
  TARGET_HALF_SIN,
  TARGET_LENGTH,
  TARGET_POSITION,
  TARGET_ROW,
} from '../../backend/rings/layout';
import { memoize } from '../../base/memo';
import type { Grid } from '../../case/result';
import type { Complex } from '../../base/values';
import { Frame, NORMAL, R, R_H, R_HH, R_T, R_TT } from '../../geometry/frame';
import { type Surface } from '../../geometry/surface';
import { intervalAt } from '../../numerics/intervals';
import { gaussLegendre } from '../../numerics/gauss-legendre';

export { NODES };
export const PANEL_RULE = gaussLegendre(NODES);
export const BARYCENTRIC = PANEL_RULE.nodes.map(
  (x, i) => (i % 2 ? -1 : 1) * Math.sqrt((1 - x * x) * PANEL_RULE.weights[i]),
);

export interface Ring {
  t: number;
  /** Root mean square of J = |r_t × r_θ|. */
  jacobian: number;
  /** The greatest |r_t|, |r_θ| and |r_t|/|r_θ|. */
  speed: number;
  ringSpeed: number;
  modeRate: number;
  /** The span in t within which the surface is nearly flat. */
  flatSpan: number;
}

export interface Panels extends Grid {
  surface: Surface;
  /** Index of each panel's first entry, and last the number of entries. */
  offsets: number[];
  rings: Ring[];
  /** The greatest |r_t| and |r_θ| on each panel. */
  speeds: number[];
  ringSpeeds: number[];
  /** η in rad/m. A flux q·J is held as q·J/(η·`Ring.jacobian`), which is as large as a pressure and as smooth as q·J. */
  coupling: number;
}

export const entryCount = (panels: Panels): number => panels.offsets[panels.ringPoints.length];
export const fluxScale = (panels: Panels, ring: number): number => panels.coupling * panels.rings[ring].jacobian;
/** Of a ring's mean in ∫∫ dt dθ. */
export const ringWeight = ({ breaks }: Panels, ring: number): number =>
  Math.PI * (breaks[(ring >> 4) + 1] - breaks[ring >> 4]) * PANEL_RULE.weights[ring % NODES];
export const orderOfHarmonic = (harmonic: number): number => (harmonic + 1) >> 1;

export function measureRing(frame: Frame, t: number): Ring {
  const samples = 4 * frame.surface.modes + 4;
  let squares = 0;
  let speed = 0;
  let ringSpeed = 0;
  let modeRate = 0;
  let bend = 0;
  frame.ring(t);
  for (let i = 0; i < samples; i++) {
    frame.at((2 * Math.PI * i) / samples);
    const along = frame.dot(R_T, R_T);
    const around = frame.dot(R_H, R_H);
    squares += frame.jacobian ** 2;
    speed = Math.max(speed, along);
    ringSpeed = Math.max(ringSpeed, around);
    modeRate = Math.max(modeRate, along / around);
    bend = Math.max(bend, frame.dot(R_TT, R_TT) / along, (frame.dot(R_HH, R_HH) * along) / (around * around));
  }
  return {
    t,
    jacobian: Math.sqrt(squares / samples),
    speed: Math.sqrt(speed),
    ringSpeed: Math.sqrt(ringSpeed),
    modeRate: Math.sqrt(modeRate),
    flatSpan: Math.min(1, 1 / Math.sqrt(bend)),
  };
}

export function layPanels(surface: Surface, { breaks, ringPoints }: Grid, coupling: number): Panels {
  const frame = new Frame(surface);
  const panels: Panels = { surface, breaks, ringPoints, offsets: [0], rings: [], speeds: [], ringSpeeds: [], coupling };
  ringPoints.forEach((points, panel) => {
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    const rings = Array.from(PANEL_RULE.nodes, (x) => measureRing(frame, breaks[panel] + half * (1 + x)));
    panels.rings.push(...rings);
    panels.offsets.push(panels.offsets[panel] + NODES * points);
    panels.speeds.push(Math.max(...rings.map((ring) => ring.speed)));
    panels.ringSpeeds.push(Math.max(...rings.map((ring) => ring.ringSpeed)));
  });
  return panels;
}

/** Visits every node with `frame` set to it. */
export function forEachNode(panels: Panels, visit: (frame: Frame, index: number, ring: number) => void): void {
  const frame = new Frame(panels.surface);
  panels.rings.forEach(({ t }, ring) => {
    const panel = ring >> 4;
    const points = panels.ringPoints[panel];
    frame.ring(t);
    for (let j = 0; j < points; j++) {
      visit(frame.at((2 * Math.PI * j) / points), panels.offsets[panel] + NODES * j + (ring % NODES), ring);
    }
  });
}

/** A function at the nodes, as re, im pairs. */
export function sampleNodes(panels: Panels, valueAt: (frame: Frame, ring: number) => Complex): Float64Array {
  const values = new Float64Array(2 * entryCount(panels));
  forEachNode(panels, (frame, index, ring) => {
    const { re, im } = valueAt(frame, ring);
    values[2 * index] = re;
    values[2 * index + 1] = im;
  });
  return values;
}

/** For each node: its position, and its normal scaled so that normal derivatives come out as fluxes. */
export const nodeFrames = memoize((panels: Panels): Float64Array => {
  const frames = new Float64Array(6 * entryCount(panels));
  forEachNode(panels, ({ values, jacobian }, index, ring) => {
    for (let axis = 0; axis < 3; axis++) {
      frames[6 * index + axis] = values[R + axis];
      frames[6 * index + 3 + axis] = (values[NORMAL + axis] * jacobian) / fluxScale(panels, ring);
    }
  });
  return frames;
});

/** Records for the nodes `columns` of a ring. */
export function ringTargets(panels: Panels, ring: number, columns: number[]): Float64Array {
  const records = new Float64Array(TARGET_LENGTH * columns.length);
  const frames = nodeFrames(panels);
  columns.forEach((column, i) => {
    const half = (Math.PI * column) / panels.ringPoints[ring >> 4];
    const [from, at] = [6 * (panels.offsets[ring >> 4] + NODES * column + (ring % NODES)), TARGET_LENGTH * i];
    for (let j = 0; j < 6; j++) records[at + TARGET_POSITION + j] = frames[from + j];
    records[at + TARGET_HALF_COS] = Math.cos(half);
    records[at + TARGET_HALF_SIN] = Math.sin(half);
    records[at + TARGET_ROW] = column;
  });
  return records;
}

/** Lagrange's basis of a panel's nodes at x in [-1, 1]. */
export function lagrangeBasis(x: number): Float64Array {
  const basis = new Float64Array(NODES);
  let sum = 0;
  for (let i = 0; i < NODES; i++) sum += basis[i] = BARYCENTRIC[i] / (x - PANEL_RULE.nodes[i] + 1e-100);
  for (let i = 0; i < NODES; i++) basis[i] /= sum;
  return basis;
}

/** A vector's Fourier coefficients on the ring at t. */
export function harmonicsAt(panels: Panels, vector: Float64Array, t: number): Float64Array {
  const panel = intervalAt(panels.breaks, t);
  const basis = lagrangeBasis((2 * (t - panels.breaks[panel])) / (panels.breaks[panel + 1] - panels.breaks[panel]) - 1);
  const harmonics = new Float64Array(2 * panels.ringPoints[panel]);
  for (let i = 0, at = 2 * panels.offsets[panel]; i < harmonics.length; i += 2) {
    let re = 0;
    let im = 0;
    for (let node = 0; node < NODES; node++) {
      re += basis[node] * vector[at++];
      im += basis[node] * vector[at++];
    }
    harmonics[i] = re;
    harmonics[i + 1] = im;
  }
  return harmonics;
}

/** A vector with every ring multiplied by its own factor. */
export function scaleRings(panels: Panels, vector: Float64Array, factor: (ring: number) => number): Float64Array {
  const scaled = new Float64Array(vector.length);
  for (let ring = 0; ring < panels.rings.length; ring++) {
    const own = factor(ring);
    const end = 2 * panels.offsets[(ring >> 4) + 1];
    for (let at = 2 * (panels.offsets[ring >> 4] + (ring % NODES)); at < end; at += 2 * NODES) {
      scaled[at] = own * vector[at];
      scaled[at + 1] = own * vector[at + 1];
    }
  }
  return scaled;
}

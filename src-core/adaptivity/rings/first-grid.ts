// The first guess of a grid, from the wave, the shape's spectrum and curvature, near sources and gaps, and the boundary data.
import FFT from 'fft.js';
import type { Grid } from '../../case/result';
import { Frame, NORMAL, R_H, R_T, R_TH, R_TT } from '../../geometry/frame';
import { parameterLength, type Surface } from '../../geometry/surface';
import { resolvedPhase } from '../../discretization/rings/panel-rule';
import { NODES } from '../../discretization/rings/panels';
import { dataGrid } from '../../discretization/rings/data-grid';
import { type Sizing, meetSizings } from '../../discretization/rings/grids';
import { densityWavenumber } from '../loss';
import type { RingModel } from './model';
import { gradedToFeatures, nearPointsAsSingularities } from './rough-grid';
import { DENSITY_SHARE, FILTER_COST, onFrame, RIPPLE_SHARE } from './roughness';
import { splitAtFeatures } from './shape-breaks';
import { gapImagesNear, pointSourcesNear, type Singularity } from './singularities';
import { waveBandwidth } from '../../numerics/bandwidth';

/** See `DENSITY_SHARE`. */
const ROUGH_SHARE = 1;
/** Smooth joints take values from a panel: with fewer than these left, more panels make up for them. */
const NEEDED_FREE_NODES = 8;
/** On fewer panels the error of projected data hardly falls from one grid to the next. */
const FEWEST_ROUGH_PANELS = 3;
/** A density is smoother around a ring than the unit normal: it needs this share of the normal's waves. */
const NORMAL_SHARE = 0.45;

/** Panels per unit of t beside a singularity at unit distance. */
const singularRate = (efolds: number): number => 0.5 * Math.sinh(efolds / NODES);

/** The last wave of the unit normal on the frame's ring that is above exp(-efolds). */
function normalBandwidth(frame: Frame, efolds: number): number {
  for (let count = 2 ** Math.ceil(Math.log2(4 * frame.surface.modes + 28)); ; count *= 2) {
    const fft = new FFT(count);
    const normals = [0, 1, 2].map(() => new Array<number>(count));
    for (let j = 0; j < count; j++) {
      const { values } = frame.at((2 * Math.PI * j) / count);
      for (let axis = 0; axis < 3; axis++) normals[axis][j] = values[NORMAL + axis];
    }
    const sizes = new Array<number>(count / 2).fill(0);
    const spectrum = fft.createComplexArray() as number[];
    for (const component of normals) {
      fft.realTransform(spectrum, component);
      sizes.forEach((size, m) => (sizes[m] = Math.max(size, Math.hypot(spectrum[2 * m], spectrum[2 * m + 1]) / count)));
    }
    const last = sizes.findLastIndex((size) => size > Math.exp(-efolds));
    if (last < 0.4 * count) return last;
    // Once the spectrum is seen to fall, it is taken to go on at that rate.
    const probe = Math.floor(0.35 * count);
    const fallen = -Math.log(Math.max(...sizes.slice(probe, probe + 4)));
    if (fallen > 6 || count >= 512) return (probe * efolds) / fallen;
  }
}

/** The needs of a wave of this wavenumber on this shape. */
function shapeSizing(surface: Surface, wavenumber: number, efolds: number, revolution: boolean): Sizing {
  const frame = new Frame(surface);
  const length = parameterLength(surface);
  const samples = revolution ? 1 : 4 * surface.modes + 4;
  const sizing: Sizing = { breaks: [0], panelRates: [], waves: [] };
  const bandwidths = new Map<number, number>();
  const bandwidthNear = (t: number) => {
    const stretch = Math.floor((t / length) * Math.min(24, 3 * surface.breaks.length));
    if (!bandwidths.has(stretch)) bandwidths.set(stretch, normalBandwidth(frame.ring(t), efolds));
    return bandwidths.get(stretch) ?? 0;
  };

  const addCell = (from: number, to: number, depth: number) => {
    let speed = 0;
    let ringSpeed = 0;
    let bend = 0;
    frame.ring((from + to) / 2);
    for (let j = 0; j < samples; j++) {
      frame.at((2 * Math.PI * (j + 0.25)) / samples);
      speed = Math.max(speed, frame.dot(R_T, R_T));
      ringSpeed = Math.max(ringSpeed, frame.dot(R_H, R_H));
      bend = Math.max(
        bend,
        frame.dot(R_TT, R_TT) / frame.dot(R_T, R_T),
        frame.dot(R_TH, NORMAL) ** 2 / frame.dot(R_H, R_H),
      );
    }
    if (Math.sqrt(bend) * (to - from) > 0.7 && depth < 16) {
      addCell(from, (from + to) / 2, depth + 1);
      addCell((from + to) / 2, to, depth + 1);
      return;
    }
    const wave = (wavenumber * Math.sqrt(speed)) / (2 * resolvedPhase(efolds));
    const around = waveBandwidth(wavenumber * Math.sqrt(ringSpeed), 0.8 * efolds);
    sizing.breaks.push(to);
    sizing.panelRates.push(Math.max(0.9 / length, wave + 0.8 * Math.sqrt(bend) * singularRate(efolds)));
    sizing.waves.push(revolution ? around + 1 : Math.hypot(around, NORMAL_SHARE * bandwidthNear((from + to) / 2)));
  };
  const { breaks } = surface;
  for (let piece = 0; piece + 1 < breaks.length; piece++) {
    const span = breaks[piece + 1] - breaks[piece];
    const count = Math.max(3, Math.ceil((20 * span) / length));
    for (let i = 0; i < count; i++)
      addCell(
        breaks[piece] + (span * i) / count,
        i + 1 < count ? breaks[piece] + (span * (i + 1)) / count : breaks[piece + 1],
        0,
      );
  }
  return sizing;
}

/** Panels and waves follow the distance to each singularity. */
function singularSizings(surface: Surface, singularities: Singularity[], efolds: number): Sizing[] {
  const length = parameterLength(surface);
  const frame = new Frame(surface);
  return singularities.flatMap(({ t, theta, depths: [along, around] }) => {
    const speed = Math.sqrt(frame.ring(t).at(theta).dot(R_T, R_T));
    if (Math.min(along, around) > 2 * speed) return [];
    const height = Math.min(2, along / speed);
    const ringSpeed = Math.sqrt(frame.dot(R_H, R_H));
    const period = surface.topology === 'torus' ? length : Infinity;
    const cuts = new Set([0, length]);
    for (let step = height / 2; step < length; step *= 1.5) {
      for (const cut of [t - step, t + step, t - step + period, t + step - period])
        if (cut > 0 && cut < length) cuts.add(cut);
    }
    const breaks = [...cuts].sort((a, b) => a - b);
    const reaches = breaks.slice(1).map((end, cell) => {
      const apart = Math.abs((breaks[cell] + end) / 2 - t);
      return Math.hypot(height, Math.min(apart, period - apart));
    });
    return {
      breaks,
      panelRates: reaches.map((reach) => (1.5 * singularRate(efolds)) / Math.log1p(reach)),
      waves: reaches.map((reach) => efolds / Math.log1p((around * reach) / height / ringSpeed)),
    };
  });
}

/** Boundary values given by formula may have features that the first two grids would both step over. */
function dataSizings(model: RingModel, body: number, efolds: number): Sizing[] {
  const { conditions, surfaces, data, uncoupled, asked } = model;
  const [surface, { rough, sizing }] = [surfaces[body], data[body]];
  const { given } = conditions[body];
  if (!given) return [];
  if (rough?.graded) return [gradedToFeatures(surface, rough, asked.tolerance, asked.surface)];
  const ofRipple = RIPPLE_SHARE * efolds;
  if (rough) return singularSizings(surface, nearPointsAsSingularities(surface, rough, ofRipple, uncoupled), ofRipple);
  const own = sizing ?? dataGrid(surface, onFrame(given), { target: Math.exp(-DENSITY_SHARE * efolds) }).sizing;
  return [uncoupled ? { ...own, waves: own.waves.map(() => 0) } : own];
}

/**
 * @param efolds ln(1/ε) of the fields
 * @param forGaps false leaves narrow gaps to the refinement
 */
export function firstGrid(model: RingModel, body: number, efolds: number, forGaps = true): Grid {
  const { surfaces, surfaceWaves, revolution, data } = model;
  // The error of rough data is that of the receivers' own fields, with no further gain.
  const own = (model.hasRoughDrive ? ROUGH_SHARE : DENSITY_SHARE) * efolds;
  const shape = shapeSizing(
    surfaces[body],
    Math.max(densityWavenumber(model, body), surfaceWaves[body]),
    own,
    revolution,
  );
  const { filtered, jointOrders = 0 } = data[body].rough ?? {};
  if (filtered) shape.waves = shape.waves.map((wave) => FILTER_COST * wave);
  const fewest = jointOrders && FEWEST_ROUGH_PANELS / parameterLength(surfaces[body]);
  const spare = Math.max(1, NEEDED_FREE_NODES / (NODES - jointOrders));
  shape.panelRates = shape.panelRates.map((panelRate) => Math.max(fewest, spare * panelRate));
  const near = [...pointSourcesNear(model, body), ...(forGaps ? gapImagesNear(model, body) : [])];
  const grid = meetSizings(
    [shape, ...singularSizings(surfaces[body], near, own), ...dataSizings(model, body, efolds)],
    revolution,
  );
  return splitAtFeatures(model, body, grid, Math.exp(-efolds));
}

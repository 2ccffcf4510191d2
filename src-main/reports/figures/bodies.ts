// The bodies from two sides, coloured by a field, with axes, a scale bar and the way of the incident sound.
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';
import { cross, dot } from '../../../src-core/base/vector';
import { number } from '../../../src-core/presentation/numbers';
import { roundBelow } from '../../../src-core/presentation/charts/axis';
import { BAR_WIDTH, colourBar, magnitudeScale } from './colour';
import { reachOf } from './mesh';
import { AXES } from './planes';
import { rasterize, type Camera, type PaintedBody } from './raster';
import { arrow, CENTRED, FIGURE_WIDTH, INK, label, moved, picture, strokes, type Figure } from './svg';

const VIEW_WIDTH = (FIGURE_WIDTH - BAR_WIDTH) / 2;
const MARGIN = 12;
const HEIGHTS = { least: 150, most: 204, footer: 62 };
/** Of the first eye, in radians; the second is opposite. */
const ELEVATION = 0.42;
const AZIMUTHS = [-1.1, -2.04, 1.1, 2.04, -0.47, -2.67, 0.47, 2.67];
const INCIDENT_COLOUR = '#c2410c';

export const magnitudesOf = (pairs: Float32Array): Float32Array =>
  Float32Array.from({ length: pairs.length / 2 }, (_, i) => Math.hypot(pairs[2 * i], pairs[2 * i + 1]));

function basisOf(azimuth: number, elevation: number): Omit<Camera, 'project'> {
  const level = Math.cos(elevation);
  const back: Vector = [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation)];
  const right: Vector = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(back, right), back };
}

function extentsIn({ right, up }: Omit<Camera, 'project'>, plots: SurfacePlot[]) {
  const [across, upward] = [reachOf(plots, right), reachOf(plots, up)];
  return { across, upward, width: across[1] - across[0], height: upward[1] - upward[0] };
}

/** The first eye is on the side that the sound comes from, and sees a long body from its side. */
function firstEye(plots: SurfacePlot[], incidence?: Vector): [azimuth: number, elevation: number] {
  const elevation = incidence && incidence[2] > 0.8 ? -ELEVATION : ELEVATION;
  const merit = (azimuth: number) => {
    const basis = basisOf(azimuth, elevation);
    const facing = incidence ? -dot(basis.back, incidence) : 0;
    return Math.round(8 * Math.log(extentsIn(basis, plots).width)) + (facing < 0 ? -9 : facing > 0.85 ? -1 : 0);
  };
  const merits = AZIMUTHS.map(merit);
  return [AZIMUTHS[merits.indexOf(Math.max(...merits))], elevation];
}

/** The axes and the incidence, about the origin. */
function compass({ right, up }: Camera, incidence?: Vector): string {
  const flat = (vector: Vector, length: number) => [length * dot(vector, right), -length * dot(vector, up)];
  const axes = AXES.map((axis, i) => {
    const [x, y] = flat(axis, 22);
    const beyond = 1 + 8 / Math.hypot(x, y);
    const name = label(beyond * x, beyond * y + 4, 'xyz'[i], { ...CENTRED, 'font-size': 11, fill: INK.muted });
    return arrow([0, 0], [x, y], INK.muted, 1) + name;
  });
  const incident = incidence
    ? arrow(flat(incidence, -17), flat(incidence, 17), INCIDENT_COLOUR, 1.8) +
      label(24, 4, 'Incidence', { 'font-size': 11, fill: INCIDENT_COLOUR })
    : '';
  return axes.join('') + moved(68, 0, incident);
}

function scaleBar(pixelsPerMetre: number): string {
  const metres = roundBelow(90 / pixelsPerMetre);
  const text = metres < 0.1 ? `${number(1000 * metres)} mm` : `${number(metres)} m`;
  const left = -metres * pixelsPerMetre;
  const bar = [
    [left, 2],
    [left, 6],
    [0, 6],
    [0, 2],
  ];
  return strokes([bar], INK.muted) + label(left / 2, -1, text, { ...CENTRED, 'font-size': 11, fill: INK.muted });
}

/** @param name of the field, with its unit */
export function drawBodies(
  bodies: PaintedBody[],
  name: string,
  incidence?: Vector,
): Pick<Figure, 'content' | 'height'> {
  const plots = bodies.map(({ plot }) => plot);
  const scale = magnitudeScale(
    name,
    bodies.map(({ values }) => values),
  );
  const [azimuth, elevation] = firstEye(plots, incidence);
  const bases = [basisOf(azimuth, elevation), basisOf(azimuth + Math.PI, -elevation)];
  // Opposite eyes see the same outline.
  const outline = extentsIn(bases[0], plots);
  const zoom = Math.min((VIEW_WIDTH - 2 * MARGIN) / outline.width, HEIGHTS.most / outline.height);
  const size = { width: VIEW_WIDTH, height: Math.ceil(Math.max(HEIGHTS.least, zoom * outline.height)) + MARGIN };
  const views = bases.map((basis, i) => {
    const { across, upward } = extentsIn(basis, plots);
    const project = (point: Vector): Vector => [
      size.width / 2 + zoom * (dot(point, basis.right) - (across[0] + across[1]) / 2),
      size.height / 2 - zoom * (dot(point, basis.up) - (upward[0] + upward[1]) / 2),
      dot(point, basis.back),
    ];
    const camera = { ...basis, project };
    const middle = size.height + HEIGHTS.footer / 2;
    const image = picture(rasterize(bodies, scale, camera, size), { x: 0, y: 0, ...size });
    const marks =
      moved(44, middle, compass(camera, incidence)) + (i ? moved(VIEW_WIDTH - 14, middle, scaleBar(zoom)) : '');
    return moved(i * VIEW_WIDTH, 0, image + marks);
  });
  const height = size.height + HEIGHTS.footer;
  const divider = strokes([[8, height - 8].map((y) => [VIEW_WIDTH, y])], INK.line);
  return { height, content: views.join('') + divider + colourBar(scale, 2 * VIEW_WIDTH, 10, height - 30) };
}

// Shaded pictures of surfaces without a graphics card: a depth buffer, and one shading for each sample.
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';
import { dot, normalize } from '../../../src-core/base/vector';
import { colourOf, type ColourScale } from './colour';
import { meshOf, vectorAt } from './mesh';
import type { Bitmap } from './svg';

/** Orthographic. */
export interface Camera {
  right: Vector;
  up: Vector;
  back: Vector;
  /** A point's x and y in pixels from the top left, and its nearness to the eye. */
  project(point: Vector): Vector;
}

export interface PaintedBody {
  plot: SurfacePlot;
  /** One for each vertex. */
  values: Float32Array;
  /** Only the far wall is drawn, so that what lies within shows. */
  isOpen: boolean;
}

/** Samples a pixel, each way. */
const SAMPLES = 2;
/** In the camera's axes: from above and to the left of the eye. */
const LIGHT = normalize([-0.35, 0.5, 0.8]);
const HALFWAY = normalize([LIGHT[0], LIGHT[1], LIGHT[2] + 1]);
/** Of the colour, the share that is there in full shade. */
const AMBIENT = 0.55;
/** A sample holds the value, and the normal in the camera's axes. */
const CHANNELS = 4;

class Canvas {
  readonly depth: Float32Array;
  readonly samples: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.depth = new Float32Array(width * height).fill(-Infinity);
    this.samples = new Float32Array(CHANNELS * width * height);
  }

  /** A corner is x, y, nearness and then the channels. With y downward, a triangle that faces the eye has area < 0. */
  fill(a: number[], b: number[], c: number[], facing: -1 | 1): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (!(area * facing > 0)) return;
    const left = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0])));
    const right = Math.min(this.width - 1, Math.max(a[0], b[0], c[0]));
    const top = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1])));
    const bottom = Math.min(this.height - 1, Math.max(a[1], b[1], c[1]));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const u = ((b[0] - x) * (c[1] - y) - (c[0] - x) * (b[1] - y)) / area;
        const v = ((c[0] - x) * (a[1] - y) - (a[0] - x) * (c[1] - y)) / area;
        const w = 1 - u - v;
        const at = y * this.width + x;
        const nearness = u * a[2] + v * b[2] + w * c[2];
        if (u < -1e-9 || v < -1e-9 || w < -1e-9 || nearness <= this.depth[at]) continue;
        this.depth[at] = nearness;
        for (let i = 0; i < CHANNELS; i++) this.samples[CHANNELS * at + i] = u * a[3 + i] + v * b[3 + i] + w * c[3 + i];
      }
    }
  }

  /** Averages the samples of each pixel; the background is clear. */
  shade(scale: ColourScale): Bitmap {
    const [width, height] = [this.width / SAMPLES, this.height / SAMPLES];
    const sums = new Float32Array(4 * width * height);
    for (let at = 0; at < this.depth.length; at++) {
      if (this.depth[at] === -Infinity) continue;
      const first = CHANNELS * at;
      const normal: Vector = [this.samples[first + 1], this.samples[first + 2], this.samples[first + 3]];
      const length = Math.sqrt(dot(normal, normal)) || 1;
      const diffuse = AMBIENT + (1 - AMBIENT) * Math.max(0, dot(normal, LIGHT) / length);
      const facing = dot(normal, HALFWAY) / length;
      const gloss = facing > 0.85 ? 0.16 * facing ** 40 : 0;
      const colour = colourOf(this.samples[first], scale);
      const pixel = 4 * (Math.floor(at / this.width / SAMPLES) * width + Math.floor((at % this.width) / SAMPLES));
      for (let i = 0; i < 3; i++) sums[pixel + i] += (1 - gloss) * diffuse * colour[i] + 255 * gloss;
      sums[pixel + 3]++;
    }
    const data = new Uint8Array(sums.length).fill(255);
    for (let pixel = 0; pixel < sums.length; pixel += 4) {
      const covered = sums[pixel + 3];
      if (covered) for (let i = 0; i < 3; i++) data[pixel + i] = Math.round(sums[pixel + i] / covered);
      data[pixel + 3] = Math.round((255 * covered) / SAMPLES ** 2);
    }
    return { width, height, data };
  }
}

/** @param zoom the bitmap's pixels for each of the camera's */
export function rasterize(
  bodies: PaintedBody[],
  scale: ColourScale,
  { right, up, back, project }: Camera,
  { width, height }: { width: number; height: number },
  zoom = 2,
): Bitmap {
  const factor = zoom * SAMPLES;
  const canvas = new Canvas(factor * width, factor * height);
  for (const { plot, values, isOpen } of bodies) {
    const { vertices, triangles } = meshOf(plot);
    const corners = vertices.map((vertex) => {
      const [x, y, nearness] = project(vectorAt(plot.positions, vertex));
      const normal = [right, up, back].map((axis) => (isOpen ? -1 : 1) * dot(vectorAt(plot.normals, vertex), axis));
      return [factor * x - 0.5, factor * y - 0.5, nearness, values[vertex], ...normal];
    });
    for (let i = 0; i < triangles.length; i += 3)
      canvas.fill(corners[triangles[i]], corners[triangles[i + 1]], corners[triangles[i + 2]], isOpen ? 1 : -1);
  }
  return canvas.shade(scale);
}

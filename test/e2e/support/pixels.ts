import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';

/** How many pixels of a PNG pass a test of their colour and their share of the way across. */
export function countPixels(png: Buffer, passes: (colour: Uint8Array, across: number) => boolean): number {
  const { data, width } = PNG.sync.read(png);
  let count = 0;
  for (let pixel = 0; 4 * pixel < data.length; pixel++)
    if (passes(data.subarray(4 * pixel, 4 * pixel + 3), (pixel % width) / width)) count++;
  return count;
}

/**
 * The patch of a PNG that differs from its corner's colour and holds its centre: its extent along the middle row and
 * column, and how many hues the middle row passes through there.
 */
export function centralPatch(page: Page, png: Buffer) {
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const at = (x: number, y: number) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
    const filled = (x: number, y: number) => at(x, y).some((channel, i) => Math.abs(channel - at(2, 2)[i]) > 12);
    function run(x: number, y: number, dx: number, dy: number) {
      let steps = 0;
      while (steps < width && filled(x + steps * dx, y + steps * dy)) steps++;
      return steps;
    }
    // A little off centre, where no axis is drawn.
    const [x, y] = [width >> 1, (height >> 1) + 6];
    const [left, right] = [x - run(x, y, -1, 0), x + run(x, y, 1, 0)];
    const middle = ((left + right) >> 1) + 6;
    const hues = new Set();
    for (let column = left + 3; column < right - 3; column++) {
      const [r, g, b] = at(column, y);
      hues.add(Math.round((18 * Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b)) / Math.PI));
    }
    return {
      width: right - left,
      height: run(middle, y, 0, -1) + run(middle, y, 0, 1),
      hues: hues.size,
      pictureHeight: height,
    };
  }, png.toString('base64'));
}

import { readFile } from 'node:fs/promises';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { assetPath } from '../assets';
import { Lettering } from '../lettering';

const ZOOM = 2;

let started: Promise<void> | undefined;

export async function pngOf(svg: string): Promise<{ content: Uint8Array; warnings: string[] }> {
  await (started ??= readFile(assetPath('resvg')).then(initWasm));
  const lettering = new Lettering();
  const fontBuffers = await Promise.all([readFile(assetPath('regular')), readFile(assetPath('bold'))]);
  const font = { fontBuffers, defaultFontFamily: 'DejaVu Sans' };
  const renderer = new Resvg(lettering.covered(svg), { font, fitTo: { mode: 'zoom', value: ZOOM } });
  const image = renderer.render();
  try {
    return { content: image.asPng(), warnings: lettering.warnings('PNG', 'SVG') };
  } finally {
    image.free();
    renderer.free();
  }
}

import { readFile } from 'node:fs/promises';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { ADDRESS_LIMIT, IS_ADDRESS_LIMITED } from '../../../src-core/backend/host';
import { assetPath } from '../assets';
import { Lettering } from '../lettering';
import { withBoundedMemory } from './bounded-memory';

const ZOOM = 2;

let started: Promise<void> | undefined;

async function start(): Promise<void> {
  const module = await readFile(assetPath('resvg'));
  await initWasm(IS_ADDRESS_LIMITED ? withBoundedMemory(module, ADDRESS_LIMIT / 8) : module);
}

export async function pngOf(svg: string): Promise<{ content: Uint8Array; warnings: string[] }> {
  await (started ??= start());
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

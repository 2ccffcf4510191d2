import { join } from 'node:path';
import { ROOT } from '../platform/installation';

/** scripts/assets.js puts them in dist/assets. */
const FILES = {
  regular: 'DejaVuSansCondensed.ttf',
  bold: 'DejaVuSansCondensed-Bold.ttf',
  mono: 'DejaVuSansMono.ttf',
  resvg: 'resvg.wasm',
};

export const assetPath = (name: keyof typeof FILES): string => join(ROOT, 'dist', 'assets', FILES[name]);

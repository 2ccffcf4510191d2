// Files that reports need and a bundle cannot hold.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './tools.js';

const ASSETS = {
  'DejaVuSansCondensed.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  'DejaVuSansCondensed-Bold.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
  'DejaVuSansMono.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  'DejaVu-LICENSE': 'dejavu-fonts-ttf/LICENSE',
  'resvg.wasm': '@resvg/resvg-wasm/index_bg.wasm',
};

export function copyAssets(folder) {
  mkdirSync(join(folder, 'assets'), { recursive: true });
  for (const [name, source] of Object.entries(ASSETS)) {
    copyFileSync(join(root, 'node_modules', source), join(folder, 'assets', name));
  }
}

// Files that reports need and a bundle cannot hold.
import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './tools.js';

const ASSETS = {
  'assets/DejaVuSansCondensed.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  'assets/DejaVuSansCondensed-Bold.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
  'assets/DejaVuSansMono.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  'assets/DejaVu-LICENSE': 'dejavu-fonts-ttf/LICENSE',
  'assets/resvg.wasm': '@resvg/resvg-wasm/index_bg.wasm',
  // fontkit's Unicode table, which it reads from beside its own code.
  'chunks/data.trie': 'unicode-properties/data.trie',
};

export function copyAssets(folder) {
  for (const [name, source] of Object.entries(ASSETS)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    copyFileSync(join(root, 'node_modules', source), join(folder, name));
  }
}

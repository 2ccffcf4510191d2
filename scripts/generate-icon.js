// Draws resources/icons/icon.png from the window's logo. electron-builder makes each system's formats from it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { root } from './tools.js';

await initWasm(readFileSync(join(root, 'node_modules/@resvg/resvg-wasm/index_bg.wasm')));
// Docks expect a margin of about a tenth on each side.
const logo = readFileSync(join(root, 'src-renderer/src/shell/logo.svg'), 'utf8');
const placed = logo.replace('<svg ', '<svg x="100" y="100" width="824" height="824" ');
const icon = new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" width="1024" height="1024">${placed}</svg>`);
writeFileSync(join(root, 'resources/icons/icon.png'), icon.render().asPng());

// To prepare a git address, npm runs "npm install" in a temporary clone, and passes --global down to it. That puts a
// link to the clone where the package should go; the package is unpacked through the link, and deleted with the clone.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './tools.js';

/** Puts back the empty folder that the outer npm had made, once the inner one has ended. */
export function undoGlobalLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (!prefix || isInner || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}

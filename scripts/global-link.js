// To prepare a git address, npm runs "npm install" in a temporary clone, and passes --global down to it. That puts a
// link to the clone in place of the package's folder, so the package would be deleted with the clone.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { npmHere, root } from './tools.js';

/** Once the inner npm has ended, puts back what the outer one had made: the folder, and the dependencies in it. */
export async function undoGlobalLink() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (!prefix || isInner || !basename(root).startsWith('git-clone')) return;
  const { name, optionalDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
  writeFileSync(join(place, 'package.json'), JSON.stringify({ optionalDependencies }));
  // The outer npm goes on to run their install scripts.
  await npmHere(['install', '--no-package-lock'], place);
  rmSync(join(place, 'package.json'));
}

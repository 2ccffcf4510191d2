// Installs and builds what a command needs, or ends the process saying why it could not.
import { installElectron, installPackages, installSqlite } from './install.js';
import { buildApp, buildCore } from './targets.js';
import { root, say } from './tools.js';

/** The solver and the command line are always prepared. `retry` tries again for a SQLite that failed before. */
export async function prepare({ history = true, app = true, electron = false, retry = false } = {}) {
  process.chdir(root);
  try {
    await installPackages();
    await Promise.all([
      history && installSqlite({ retry }),
      electron && installElectron(),
      buildCore().then(() => app && buildApp()),
    ]);
  } catch (error) {
    say(error.message);
    process.exit(1);
  }
}

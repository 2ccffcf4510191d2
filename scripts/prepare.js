// Installs and builds what a command needs, or ends the process saying why it could not.
import { installElectron, installPackages, installSqlite } from './install.js';
import { buildApp, buildDeclarations, buildBackend, buildSolver } from './targets.js';
import { root, say } from './tools.js';

/** Lets every step end, so that one failure neither hides another nor leaves it half done. */
async function together(...steps) {
  const failures = (await Promise.allSettled(steps)).filter(({ status }) => status === 'rejected');
  for (const { reason } of failures) say(reason.message);
  if (failures.length > 0) process.exit(1);
}

/** The solver and the command line are always prepared. `retry` tries again for a SQLite that failed before. */
export async function prepare({ history = true, app = true, electron = false, types = false, retry = false } = {}) {
  process.chdir(root);
  await together(installPackages());
  await together(
    history && installSqlite({ retry }),
    electron && installElectron(),
    app && buildApp(),
    buildSolver(),
    buildBackend(),
    types && buildDeclarations(),
  );
}

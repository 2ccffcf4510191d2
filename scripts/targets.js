// What is built from what. A target is rebuilt when its sources differ from those stamped beside its outputs.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { copyAssets } from './assets.js';
import { licensesOf } from './licenses.js';
import { readIfPresent, root, run, say } from './tools.js';

/** A process started from an earlier build may still load its chunks for this long. */
const CHUNK_LIFE_MILLISECONDS = 3_600_000;
const STAGING = '.staging-';
const BACKEND_SCRIPTS = ['scripts/backend.js', 'scripts/backend-globals.js'];
/** Whatever can change an answer: the history reuses a run only while these are the same. */
const SOLVER_SOURCES = ['src-core', 'resources/generated', ...BACKEND_SCRIPTS];

function filesIn(path) {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status ? [path] : [];
  return fs.readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

function digest(sources) {
  const hash = createHash('sha256');
  for (const path of sources.flatMap((source) => filesIn(join(root, source))).sort()) {
    hash.update(`${relative(root, path)}\0${readIfPresent(path)}\0`);
  }
  return hash.digest('hex').slice(0, 16);
}

function readStamp(path) {
  const [state, ...made] = (readIfPresent(path) ?? '').split('\n');
  return { state, made };
}

/** Builds into a folder of its own and then renames, so that other builds and running programs see whole files. */
async function build({ name, folder, sources, outputs, make }) {
  const destination = join(root, folder);
  const stamp = join(destination, `.${name}.stamp`);
  const state = digest(sources);
  if (readStamp(stamp).state === state && outputs.every((output) => fs.existsSync(join(destination, output)))) return;

  say(`Building the ${name}…`);
  fs.mkdirSync(destination, { recursive: true });
  const staging = fs.mkdtempSync(join(destination, STAGING));
  try {
    await make(staging);
    const made = filesIn(staging).map((path) => relative(staging, path));
    // Entries go last: the chunks that they name must be there first.
    const isEntry = (path) => outputs.includes(path.replaceAll('\\', '/'));
    for (const path of made.sort((a, b) => isEntry(a) - isEntry(b))) {
      fs.mkdirSync(dirname(join(destination, path)), { recursive: true });
      fs.renameSync(join(staging, path), join(destination, path));
    }
    fs.writeFileSync(stamp, [state, ...made].join('\n'));
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function pruneChunks(folder) {
  const ages = filesIn(join(root, folder)).map((path) => [path, fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs]);
  for (const [path, time] of ages) if (time < Date.now() - CHUNK_LIFE_MILLISECONDS) fs.rmSync(path, { force: true });
}

/** Removes all that the latest builds did not make, so that a package holds no chunk of an earlier one. */
export function removeLeftovers() {
  for (const folder of ['dist', 'out'].map((name) => join(root, name))) {
    const files = filesIn(folder).filter((path) => !path.includes(STAGING));
    const stamps = files.filter((path) => path.endsWith('.stamp'));
    const made = stamps.flatMap((stamp) => readStamp(stamp).made.map((path) => join(folder, path)));
    for (const path of files) if (!stamps.includes(path) && !made.includes(path)) fs.rmSync(path);
  }
}

async function bundle(outdir) {
  const esbuild = await import('esbuild');
  const options = {
    absWorkingDir: root,
    outdir,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['sqlite3', 'electron'],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: 'error',
    metafile: true,
    // Bundled CommonJS packages call require for Node's own modules, and name their own place.
    define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
    banner: { js: "import{createRequire as _require}from'node:module';const require=_require(import.meta.url);" },
  };
  const entryPoints = {
    cli: 'src-main/hosts/cli/main.ts',
    solver: 'src-main/hosts/solver/main.ts',
    library: 'src-main/hosts/library.ts',
  };
  const builds = await Promise.all([
    esbuild.build({ ...options, entryPoints, splitting: true, chunkNames: 'chunks/[name]-[hash]' }),
    // One file, since every thread loads it.
    esbuild.build({ ...options, entryPoints: { worker: 'src-core/analyses/worker.ts' } }),
  ]).catch(() => Promise.reject(new Error('The command line did not build.')));
  copyAssets(outdir);
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  fs.writeFileSync(join(outdir, 'licenses.md'), licensesOf(inputs));
  fs.writeFileSync(join(outdir, 'fingerprint.txt'), digest(SOLVER_SOURCES));
  pruneChunks('dist/chunks');
}

export function buildBackend() {
  return build({
    name: 'kernels',
    folder: 'dist',
    sources: [
      'src-core/backend/assembly',
      'src-core/backend/layout.ts',
      'src-core/backend/rings/layout.ts',
      ...BACKEND_SCRIPTS,
    ],
    outputs: ['kernels.wasm', 'kernels-relaxed.wasm'],
    async make(folder) {
      const compiled = await run([process.execPath, join(root, 'scripts', 'backend.js'), folder]);
      if (!compiled) throw new Error('The kernels did not compile.');
    },
  });
}

/** The command line, the library, the solver process and the worker threads' script. */
export function buildSolver() {
  return build({
    name: 'solver',
    folder: 'dist',
    sources: [...SOLVER_SOURCES, 'src-main', 'scripts', 'package-lock.json'],
    outputs: ['cli.js', 'library.js', 'solver.js', 'worker.js', 'fingerprint.txt', 'assets/resvg.wasm'],
    make: bundle,
  });
}

export function buildDeclarations() {
  return build({
    name: 'declarations',
    folder: 'dist',
    sources: ['src-core/base', 'src-core/case', 'src-main/hosts/library.ts', 'scripts/declarations.js'],
    outputs: ['library.d.ts'],
    async make(folder) {
      const { declare } = await import('./declarations.js');
      fs.writeFileSync(join(folder, 'library.d.ts'), await declare(join(root, 'src-main', 'hosts', 'library.ts')));
    },
  });
}

/** out/: Electron's main and preload, and the window that both hosts serve. */
export function buildApp() {
  return build({
    name: 'app',
    folder: 'out',
    sources: ['src-core', 'src-main', 'src-renderer', 'electron.vite.config.ts', 'package.json', 'package-lock.json'],
    outputs: ['main/index.js', 'preload/index.cjs', 'renderer/index.html'],
    async make(folder) {
      // Test runners set NODE_ENV, which would bring in Vue's development build.
      const env = { NODE_ENV: 'production', RINGWAVE_OUT: folder };
      const built = await run(['electron-vite', 'build', '--logLevel', 'warn'], { env });
      if (!built) throw new Error('The app did not build.');
      for (const chunks of ['out/main/chunks', 'out/renderer/assets']) pruneChunks(chunks);
    },
  });
}

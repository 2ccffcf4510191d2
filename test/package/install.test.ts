// Each way of installing, outside the checkout, and then used from an empty folder. The git address gives HEAD.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { expectSphereResult, SPHERE } from '../support/hosts';
import { setAccess, UNPRIVILEGED } from '../support/unprivileged';

const MIB = 2 ** 20;
const scratch = fs.mkdtempSync(join(tmpdir(), 'ringwave-install-'));
const tool = (name) => join(ROOT, 'node_modules', '.bin', name);
const readJson = (...path) => JSON.parse(fs.readFileSync(join(...path), 'utf8'));

/** As in a user's shell, without what `npm run` and Vitest have added. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_[a-z_]+|NODE_ENV)$/.test(name)));

function folder(name) {
  fs.mkdirSync(join(scratch, name), { recursive: true });
  return join(scratch, name);
}

async function run([command, ...args], options = {}) {
  const ran = promisify(execFile)(command, args, { cwd: ROOT, env, maxBuffer: 64 * MIB, ...options });
  return (await ran.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)))).stdout;
}

const npm = (cwd, ...args) => run(['npm', ...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd });

/** sqlite3's installer takes its binary from this folder, as it would from a download: one compile serves all. */
async function offerPrebuiltSqlite() {
  const sqlite = join(ROOT, 'node_modules', 'sqlite3');
  const { version, binary } = readJson(sqlite, 'package.json');
  const name = `sqlite3-v${version}-napi-v${Math.max(...binary.napi_versions)}-${process.platform}-${process.arch}.tar.gz`;
  env.npm_config_sqlite3_local_prebuilds = folder('prebuilds');
  await run(['tar', '-czf', join(folder('prebuilds'), name), 'build/Release/node_sqlite3.node'], { cwd: sqlite });
}

async function expectBrowserHost([command, ...args], options) {
  const host = spawn(command, [...args, '--browser', '--json'], { ...options, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(host, 'exit');
  try {
    const { address } = JSON.parse(String((await Promise.race([once(host.stdout, 'data'), ended]))[0]));
    const page = await fetch(address);
    const headers = { cookie: page.headers.get('set-cookie').split(';')[0] };
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], address), { headers });
    expect([script.status, script.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
  } finally {
    host.kill();
  }
  expect((await ended)[0]).toBe(0);
}

async function expectWorking(ringwave, name) {
  const cwd = folder(`${name} work`);
  const options = { cwd, env: { ...env, RINGWAVE_HOME: join(cwd, 'data') }, ...UNPRIVILEGED };
  const json = async (...args) => JSON.parse(await run([...ringwave, ...args, '--json'], options));
  fs.writeFileSync(join(cwd, 'case.json'), JSON.stringify(SPHERE));
  fs.writeFileSync(join(cwd, 'study.json'), JSON.stringify({ ...SPHERE, sweep: { wavenumber: [2, 3] } }));
  setAccess(cwd, 'write');

  expect(await json('doctor', '--threads', '2')).toMatchObject({ ok: true });
  // These formats need the fonts, the rasterizer and the lazily loaded chunks.
  const exports = { 'run.pdf': '%PDF', 'run.png': 'PNG', 'run.xlsx': 'PK' };
  expectSphereResult(await json('solve', 'case.json', ...Object.keys(exports).flatMap((file) => ['--out', file])));
  for (const [file, mark] of Object.entries(exports))
    expect(fs.readFileSync(join(cwd, file), 'latin1').slice(0, 4)).toContain(mark);
  const { rows } = await json('study', 'study.json');
  expect(rows).toHaveLength(2);
  for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  expect((await json('history')).runs).toMatchObject([{ name: SPHERE.name }]);
  await expectBrowserHost(ringwave, options);
}

let packed;
beforeAll(async () => {
  fs.chmodSync(scratch, 0o755);
  await offerPrebuiltSqlite();
  [packed] = JSON.parse(await npm(ROOT, 'pack', '--json', '--pack-destination', scratch));
}, 900_000);
afterAll(async () => {
  await run(['chmod', '-R', 'u+w', scratch]);
  fs.rmSync(scratch, { recursive: true });
});

describe.concurrent('an installation', () => {
  it('from a git address, made globally, works', async () => {
    const prefix = folder('git');
    await npm(prefix, 'install', '--global', '--prefix', prefix, `git+${pathToFileURL(ROOT)}`);
    await expectWorking([join(prefix, 'bin', 'ringwave')], 'git');
  });

  it('from the tarball is lean, works, and offers the typed library', async () => {
    const paths = packed.files.map(({ path }) => path);
    expect(paths.filter((path) => /^(src-|test|bench|scripts)|(^|\/)\.|\.map$/.test(path))).toEqual([]);
    expect(packed.size).toBeLessThan(8 * MIB);
    const project = folder('tarball');
    fs.writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await npm(project, 'install', join(scratch, packed.filename));
    await expectWorking([join(project, 'node_modules', '.bin', 'ringwave')], 'tarball');

    const program = (problem) => `import { solve } from 'ringwave';
      console.log(JSON.stringify(await solve(${JSON.stringify(problem)})));`;
    fs.writeFileSync(join(project, 'right.ts'), program(SPHERE));
    fs.writeFileSync(join(project, 'wrong.ts'), program({ ...SPHERE, tolerance: 'tight' }));
    const compile = (file) => run([tool('tsc'), '--strict', '--module', 'nodenext', file], { cwd: project });
    await expect(compile('wrong.ts')).rejects.toThrow("'string' is not assignable to type 'number'");
    await compile('right.ts');
    expectSphereResult(JSON.parse(await run([process.execPath, 'right.js'], { cwd: project })));
  });

  // electron-builder checks its configuration against its schema, and stages the app round an empty file in place of
  // Electron. The app's files are then run under Node.js.
  it.runIf(process.platform === 'linux')('as electron-builder stages it works from a read-only folder', async () => {
    fs.writeFileSync(join(folder('empty'), 'electron'), '');
    const output = folder('Programmes installés');
    const settings = [`-c.electronDist=${folder('empty')}`, `-c.directories.output=${output}`];
    await run([tool('electron-builder'), '--linux', '--dir', '--publish', 'never', ...settings], {
      env: { ...env, USE_HARD_LINKS: 'false' },
    });
    const unpacked = fs.readdirSync(output).find((name) => name.endsWith('unpacked'));
    const app = join(output, unpacked, 'resources', 'app');
    setAccess(output, 'read');

    expect(fs.readdirSync(join(app, 'node_modules'))).toEqual(['bindings', 'file-uri-to-path', 'sqlite3']);
    await expectWorking([process.execPath, join(app, 'dist', 'cli.js')], 'staged');
    const main = join(app, readJson(app, 'package.json').main);
    expect(fs.existsSync(join(dirname(main), '..', 'preload', 'index.cjs'))).toBe(true);
    await run([tool('vitest'), 'run', 'test/electron'], { env: { ...env, RINGWAVE_ELECTRON_MAIN: main } });
  });
});

// The machine fails under the built command line. Each time it must say why, and keep what it had stored.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { connect } from '../../src-main/store/sqlite';
import { commandLine, eventually, expectSphereResult, SLOW, SPHERE } from '../support/hosts';
import { setAccess, UNPRIVILEGED } from '../support/unprivileged';

const isLinux = process.platform === 'linux';
/** A small disk, in a namespace that ends with the command. */
const canMount = isLinux && spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

const SECOND = { ...SPHERE, name: 'Second', wavenumber: 2 };
const sweep = (from, count) => ({
  ...SPHERE,
  sweep: { wavenumber: Array.from({ length: count }, (_, i) => from + i / 64) },
});

async function withOneRun() {
  const cli = commandLine();
  await cli.json('solve', cli.write(SPHERE, 'first.json'));
  cli.write(SECOND, 'second.json');
  return cli;
}

/** Runs a shell script in which `ringwave` is the command line of the package in `root`. */
function shell(cli, script, { root = ROOT, wrapper = [], ...options } = {}) {
  const [command, ...args] = [...wrapper, 'sh', '-c', `ringwave() { "$NODE" "$CLI" "$@"; }; ${script}`];
  const env = { ...process.env, NODE: process.execPath, CLI: join(root, 'dist', 'cli.js'), RINGWAVE_HOME: cli.home };
  return spawnSync(command, args, { cwd: cli.folder, env, encoding: 'utf8', ...options });
}

async function expectFirstRunKept(cli) {
  const { document } = await cli.json('solve', 'first.json');
  expect(document.cached).toBe(true);
  expectSphereResult(document);
  const db = await connect(join(cli.home, 'history.sqlite'));
  expect(await db.query('PRAGMA integrity_check').finally(db.close)).toEqual([{ integrity_check: 'ok' }]);
}

function expectRows({ rows }, count) {
  expect(rows).toHaveLength(count);
  for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
}

describe.runIf(isLinux)('the command line', () => {
  it.runIf(canMount)(
    'on a full disk gives its answers, and keeps the history and the file it would replace',
    async () => {
      const cli = await withOneRun();
      cli.write(sweep(1.5, 2), 'study.json');
      mkdirSync(join(cli.folder, 'disk'));
      const { stdout, stderr } = shell(
        cli,
        `mount -t tmpfs -o size=1m none disk; cp -r home disk; echo earlier >disk/run.json; RINGWAVE_HOME=disk/home
       cat /dev/zero >disk/filler 2>/dev/null
       ringwave solve second.json --json --out disk/run.json >solved; echo $?
       ringwave study study.json --json >studied; echo $?
       rm -r home disk/filler; cp -r disk/. .`,
        { wrapper: ['unshare', '-rm'] },
      );
      const read = (name) => readFileSync(join(cli.folder, name), 'utf8');
      expect(stdout).toBe('1\n0\n');
      expect(stderr).toMatch(
        /disk is full.*runs are not kept[^]*run.json could not be written: no space[^]*rows are not kept/,
      );
      expectSphereResult(JSON.parse(read('solved')), 2);
      expectRows(JSON.parse(read('studied')), 2);
      expect(read('run.json')).toBe('earlier\n');
      expect(readdirSync(cli.folder).filter((name) => name.startsWith('.'))).toEqual([]);
      await expectFirstRunKept(cli);
    },
  );

  it('with a read-only data folder answers from the history, solves, and says that nothing is kept', async () => {
    const cli = await withOneRun();
    // The checkout may lie where the unprivileged user cannot go.
    const root = join(cli.folder, 'program');
    for (const path of [
      'package.json',
      'dist',
      ...[
        'sqlite3/package.json',
        'sqlite3/lib',
        'sqlite3/build/Release/node_sqlite3.node',
        'bindings',
        'file-uri-to-path',
      ].map((name) => join('node_modules', name)),
    ])
      cpSync(join(ROOT, path), join(root, path), { recursive: true });
    chmodSync(cli.folder, 0o755);
    setAccess(cli.home, 'read');
    const run = (script) => shell(cli, script, { root, ...UNPRIVILEGED });
    const [stored, solved, doctor] = ['solve first.json', 'solve second.json', 'doctor'].map((words) =>
      run(`ringwave ${words} --json`),
    );
    setAccess(cli.home, 'write');

    expect([stored.status, solved.status, doctor.status]).toEqual([0, 0, 1]);
    expect(JSON.parse(stored.stdout).cached).toBe(true);
    expectSphereResult(JSON.parse(solved.stdout), 2);
    expect(solved.stderr).toMatch(/^Warning: .*readonly.*RINGWAVE_HOME.*not kept\.\n$/);
    expect(JSON.parse(doctor.stdout).checks.filter(({ ok }) => !ok)).toMatchObject([{ name: 'Database' }]);
    await expectFirstRunKept(cli);
  });

  it('says so when the system has less memory than the budget promised', async () => {
    const cli = await withOneRun();
    cli.write({ ...SLOW, resolution: { panels: 16, ringPoints: 256 } }, 'large.json');
    const { status, stdout, stderr } = shell(
      cli,
      'ulimit -d 700000; ringwave solve large.json --memory 64 --threads 1',
    );
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^ringwave: .*memory.*--memory/m);
    await expectFirstRunKept(cli);
  });

  it('ends every row of a study whose solver is killed, and resumes a study that is killed itself', async () => {
    const cli = commandLine();
    const args = ['study', cli.write(sweep(1, 40)), '--json', '--threads', '1'];
    const { child, output, ended } = cli.start(args);
    const told = () => output.stderr.match(/^\[/gm)?.length ?? 0;
    await eventually(() => expect(told()).toBeGreaterThan(0));
    const [solver] = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').split(' ');
    expect(Number(solver)).toBeGreaterThan(1);
    process.kill(Number(solver), 'SIGKILL');
    // One more write may still bring rows of the solver that was killed.
    for (const before of [told, told]) {
      const count = before();
      await eventually(() => expect(told()).toBeGreaterThan(Math.min(count, 39)));
    }
    child.kill('SIGKILL');
    await ended;

    const { status, stdout } = await cli.start(args).ended;
    expect(status).toBe(0);
    expectRows(JSON.parse(stdout), 40);
    expect(output.stderr).not.toMatch(/failed/i);
    expect(JSON.parse(stdout).rows.filter(({ cached }) => cached).length).toBeGreaterThanOrEqual(told());
  });

  it('keeps all that two studies and a solve write at once', async () => {
    const cli = commandLine();
    const studies = [1, 1.125].map((from) => cli.write(sweep(from, 16), `${from}.json`));
    const commands = [...studies.map((file) => ['study', file]), ['solve', cli.write(SPHERE, 'first.json')]];
    for (const { status, stderr } of await Promise.all(commands.map((args) => cli.run(...args, '--threads', '1'))))
      expect({ status, warned: stderr.includes('Warning') }).toEqual({ status: 0, warned: false });
    const { document } = await cli.json('study', cli.write(sweep(1, 24)));
    expectRows(document, 24);
    expect(document.rows.every(({ cached }) => cached)).toBe(true);
    await expectFirstRunKept(cli);
  });
});

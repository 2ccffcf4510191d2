// A binary that was built for a newer system does not load. The sqlite3 here fetches such a one, and "compiles" by copying.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { scratchFolder } from '../support/hosts';

const BINARY = 'build/Release/node_sqlite3.node';

function installation() {
  const folder = scratchFolder();
  const sqlite = join(folder, 'node_modules', 'sqlite3');
  const copied = ['sqlite3/lib', 'bindings', 'file-uri-to-path'].map((name) => join('node_modules', name));
  for (const path of ['package.json', 'dist', 'scripts', ...copied])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  for (const path of ['src', 'build/Release']) mkdirSync(join(sqlite, path), { recursive: true });
  cpSync(join(ROOT, 'node_modules', 'sqlite3', BINARY), join(sqlite, 'compiled'));
  const scripts = {
    install: `echo fetch >>log; yes foreign | head -n 100 >${BINARY}`,
    rebuild: `echo compile >>log; cp compiled ${BINARY}`,
  };
  const manifest = { name: 'sqlite3', version: '6.0.1', main: 'lib/sqlite3', scripts };
  writeFileSync(join(sqlite, 'package.json'), JSON.stringify(manifest));

  const env = { ...process.env, RINGWAVE_HOME: join(folder, 'home') };
  const run = (command, args, cwd = folder) => spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  const setUp = `await (await import('./scripts/install.js')).installSqlite({ retry: false })`;
  return {
    sqlite,
    run,
    setUp: () => run(process.execPath, ['--input-type=module', '-e', setUp]).stderr,
    log: () => readFileSync(join(sqlite, 'log'), 'utf8'),
    check: () =>
      JSON.parse(run(process.execPath, ['dist/cli.js', 'doctor', '--json', '--threads', '1']).stdout).checks[2],
  };
}

describe.skipIf(process.platform === 'win32')('a fetched sqlite3 that does not load', () => {
  it('is compiled by the set-up, once', () => {
    const { setUp, log, check } = installation();
    expect([setUp(), setUp()]).toEqual(['Setting up SQLite for the history…\n', '']);
    expect(log()).toBe('fetch\ncompile\n');
    expect(check()).toMatchObject({ name: 'Database', ok: true });
  });

  it('is given up, aloud, if it cannot be compiled', () => {
    const { sqlite, setUp } = installation();
    rmSync(join(sqlite, 'compiled'));
    expect([setUp(), setUp()]).toEqual([expect.stringContaining('no history will be kept'), '']);
  });

  it('is named with its cause, and mended by the advice', () => {
    const { sqlite, run, check } = installation();
    run('npm', ['run', 'install'], sqlite);
    const [, cause, command, folder] = /does not load \((.*)\)\..* run "npm (.*)" in (.*), which/.exec(check().detail);
    expect(cause).toContain('node_sqlite3.node');
    run('npm', command.split(' '), folder);
    expect(check()).toMatchObject({ ok: true });
    const { scripts } = JSON.parse(readFileSync(join(ROOT, 'node_modules', 'sqlite3', 'package.json'), 'utf8'));
    expect(scripts.rebuild).toBe('node-gyp rebuild');
  });
});

import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { commandLine } from '../support/hosts';

it('passes a sound installation', async () => {
  const { status, stdout } = await commandLine().run('doctor', '--threads', '2');
  expect(stdout).toMatch(
    /ok {2}SIMD.*\nok {2}Threads: 2 .*\nok {2}Database.*\nok {2}Known answer.*\nThis installation works/,
  );
  expect(stdout).toContain(`(V8 ${process.versions.v8.split('.', 2).join('.')})`);
  expect(status).toBe(0);
});

it('names each part that is broken', () => {
  const { folder, home } = commandLine();
  // A copy without sqlite3, and with a worker that does not start.
  for (const path of ['package.json', 'dist']) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  writeFileSync(join(folder, 'dist', 'worker.js'), 'throw new Error("spoilt")');
  const env = { RINGWAVE_HOME: home };
  const ending = spawnSync(process.execPath, ['dist/cli.js', 'doctor', '--json', '--threads', '2'], {
    cwd: folder,
    env,
  });
  expect(JSON.parse(ending.stdout).checks.slice(0, 3)).toMatchObject([
    { name: 'SIMD', ok: true },
    { name: 'Threads', ok: false, detail: expect.stringContaining('spoilt') },
    { name: 'Database', ok: false, detail: expect.stringContaining('sqlite3') },
  ]);
  expect(ending.status).toBe(1);
});

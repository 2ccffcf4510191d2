import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatJson } from '../../src-main/formats/format-json';
import { writeWhole } from '../../src-main/platform/write-whole';
import { commandLine, scratchFolder, SPHERE } from '../support/hosts';

it('leaves the old file, and nothing beside it, when writing breaks off', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'result.json');
  fs.writeFileSync(path, 'old');
  function* breakingOff() {
    yield 'half';
    throw new Error('ENOSPC: no space left on device, write');
  }
  await expect(writeWhole(path, breakingOff())).rejects.toThrow('could not be written: no space left on device.');
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['result.json']);
});

it.skipIf(process.platform === 'win32')('writes through a link and keeps a private file private', async () => {
  const folder = scratchFolder();
  const [path, link] = ['file', 'link'].map((name) => join(folder, name));
  fs.writeFileSync(path, 'old', { mode: 0o600 });
  fs.symlinkSync(path, link);
  await writeWhole(link, 'new');
  expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['new', 0o600]);
});

it.skipIf(process.platform === 'win32')('does not take a short write for a whole one', async () => {
  const cli = commandLine();
  cli.write('old', 'run.json');
  const args = ['solve', cli.write(SPHERE), '--no-history', '--out', 'run.json'];
  const { stderr } = await cli.start(args, {}, ['sh', '-c', 'ulimit -f 1; exec "$@"', 'sh']).ended;
  expect(stderr).toContain('run.json could not be written: file too large');
  expect(cli.read('run.json')).toBe('old');
});

it('writes a file whose name is as long as a name may be', async () => {
  const path = join(scratchFolder(), 'a'.repeat(255));
  await writeWhole(path, 'new');
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
});

it('formats JSON without changing it, lists of numbers on one line', () => {
  expect(formatJson({ a: [1, -2e-9], b: '[\n 1,\n 2]' })).toBe('{\n  "a": [1, -2e-9],\n  "b": "[\\n 1,\\n 2]"\n}\n');
  fc.assert(
    fc.property(fc.jsonValue(), (value) => JSON.stringify(JSON.parse(formatJson(value))) === JSON.stringify(value)),
    { seed: 1 },
  );
});

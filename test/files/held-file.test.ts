// Renaming fails here as it does on Windows over a file that another program has open.
import * as fs from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { writeWhole } from '../../src-main/platform/write-whole';
import { scratchFolder } from '../support/hosts';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), rename: vi.fn() }));

function heldFile(code, refusals = Infinity, mode = 0o644) {
  const folder = scratchFolder();
  const path = join(folder, 'rows.xlsx');
  fs.writeFileSync(path, 'old', { mode });
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  rename.mockImplementation(async (from, to) => {
    if (refusals-- > 0) throw Object.assign(new Error(`${code}: not permitted, rename`), { code, syscall: 'rename' });
    fs.renameSync(from, to);
  });
  return { folder, path };
}

it.each(['EPERM', 'EBUSY'])('blames the program that holds the file on %s, and leaves it whole', async (code) => {
  const { folder, path } = heldFile(code);
  await expect(writeWhole(path, 'new')).rejects.toThrow(/rows.xlsx could not be written: another program has it open/);
  expect([fs.readdirSync(folder), fs.readFileSync(path, 'utf8')]).toEqual([['rows.xlsx'], 'old']);
});

it('waits for a file that is held for a moment', async () => {
  const { path } = heldFile('EPERM', 2);
  await writeWhole(path, 'new');
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
});

it('tells a read-only file from one that is held', async () => {
  await expect(writeWhole(heldFile('EPERM', Infinity, 0o444).path, 'new')).rejects.toThrow('it is read-only');
});

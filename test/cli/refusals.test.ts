import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CAVITY, commandLine, SLOW, SPHERE } from '../support/hosts';

const REFUSED: [string, unknown, RegExp][] = [
  ['slove case.json', SPHERE, /no command "slove"/],
  ['solve', SPHERE, /missing required argument/],
  ['solve missing.json', SPHERE, /missing\.json/],
  ['solve case.json', '{\n"frequency": 1,\n"bodies": [', /line 3/],
  ['solve case.json', { ...SPHERE, tolerence: 1e-3 }, /tolerence/],
  ['solve case.json --threads 0', SPHERE, /--threads.*whole number/],
  ['solve case.json --memory 2GB', SPHERE, /--memory.*without a unit/],
  ['solve case.json --memory 0.05 --no-history', SLOW, /wavelengths/],
  ['solve case.json --out result.docx', SLOW, /--out.*result\.docx.*\.json/],
  ['solve case.json --out nowhere/result.json', SLOW, /--out.*nowhere does not exist/],
  ['solve case.json --out folder.json', SLOW, /--out.*not a file/],
  ['solve case.json --out ./case.json', SLOW, /--out.*input file/],
  ['study case.json', SLOW, /sweep/],
  ['study case.json', { ...SLOW, sweep: { 'bodies.0.shape.radius': [1] } }, /sweep\.bodies\.0\.shape\.radius/],
  ['study case.json', { ...SLOW, tolerence: 1, sweep: { wavenumber: [6, 7] } }, /tolerence/],
  ['study case.json', { ...SLOW, sweep: { wavenumber: { from: 1, to: 2, count: 100_001 } } }, /100,001 rows.*100,000/],
  ['modes case.json --to 100', SPHERE, /domain.*interior/],
  ['modes case.json --from 200 --to 100', CAVITY, /to: must be above/],
  ['verify --surface cube --wavenumber 1 --operator S', SPHERE, /cube.*ellipsoid/],
  ['verify --surface bean --wavenumber 1 --operator S --source 1,2', SPHERE, /--source.*three numbers/],
];

it.each(REFUSED)('refuses "%s" (%#) in one message, before any work', async (command, content, message) => {
  const cli = commandLine();
  const path = join(cli.folder, cli.write(content));
  const before = readFileSync(path, 'utf8');
  mkdirSync(join(cli.folder, 'folder.json'));
  const { status, stdout, stderr } = await cli.run('--json', ...command.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)]);
  expect(readFileSync(path, 'utf8')).toBe(before);
  expect(existsSync(cli.home)).toBe(false);
});

it('explains itself with --help', async () => {
  const { status, stdout } = await commandLine().run('--help');
  expect(status).toBe(0);
  for (const word of ['solve', 'study', 'verify', 'history', '--browser', 'Exit status'])
    expect(stdout).toContain(word);
});

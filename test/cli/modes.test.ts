import { expect, it } from 'vitest';
import { CAVITY, commandLine } from '../support/hosts';

it('lists the resonances of a soft sphere, at the zeros of j₀ and j₁', async () => {
  const cli = commandLine();
  const { status, stdout } = await cli.run(
    'modes',
    cli.write(CAVITY),
    '--from',
    '150',
    '--to',
    '260',
    '--out',
    'modes.json',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/2 resonances from 150 Hz to 260 Hz[^]*171\.50* +3\.141/);
  const { modes } = JSON.parse(cli.read('modes.json'));
  expect(modes).toMatchObject([
    { wavenumber: expect.closeTo(Math.PI, 3), multiplicity: 1 },
    { wavenumber: expect.closeTo(4.493409, 3), multiplicity: 3 },
  ]);
});

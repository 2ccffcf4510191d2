import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine, eventually, expectSphereResult, SLOW, SPHERE, sphereSeries } from '../support/hosts';

describe('ringwave solve', () => {
  it('prints one JSON document, exports the same, and gives it from the history the second time', async () => {
    const cli = commandLine();
    const first = await cli.json('solve', cli.write(SPHERE), '--out', 'a.json', '--out', 'b.JSON');
    expect(first.status).toBe(0);
    expectSphereResult(first.document);
    expect(first.document).not.toHaveProperty('cached');
    for (const name of ['a.json', 'b.JSON']) expect(readFileSync(join(cli.folder, name), 'utf8')).toBe(first.stdout);

    expect((await cli.json('solve', 'case.json')).document).toEqual({ ...first.document, cached: true });
    expect((await cli.json('history')).document.runs).toMatchObject([{ name: SPHERE.name, converged: true }]);
    expect((await cli.run('history', '--search', 'SMALL')).stdout).toMatch(/yes +Small sphere/);
  });

  it('prints a summary, and with --no-history leaves the data folder alone', async () => {
    const cli = commandLine();
    const file = cli.write({ ...SPHERE, outputs: { points: [[0, 0, 0]] } });
    const { status, stdout } = await cli.run('solve', file, '--no-history', '--no-symmetry', '--threads', '1');
    const { re, im } = sphereSeries().farField([0, 0, -1]);
    expect(status).toBe(0);
    expect(Number(/Target strength +(\S+) dB/.exec(stdout)[1])).toBeCloseTo(20 * Math.log10(Math.hypot(re, im)), 1);
    expect(Number(/Scattering cross-section +(\S+) m²/.exec(stdout)[1])).toBeCloseTo(
      sphereSeries().crossSections().scattering,
      2,
    );
    for (const text of ['Converged: error estimate', 'exp(-iωt)', 'no fluid here']) expect(stdout).toContain(text);
    expect(existsSync(cli.home)).toBe(false);
  });

  it('exits 3 and still gives results when a fixed resolution is too coarse', async () => {
    const cli = commandLine();
    const coarse = { ...SPHERE, wavenumber: 12, tolerance: 1e-9, resolution: { panels: 1, ringPoints: 8 } };
    const { status, document, stderr } = await cli.json('solve', cli.write(coarse));
    expect(status).toBe(3);
    expect(document).toMatchObject({ converged: false, backscatter: { re: expect.any(Number) } });
    expect(stderr).toContain('NOT CONVERGED');
  });

  it.each([
    ['sqlite3 cannot load', () => ({ NODE_OPTIONS: '--no-addons' }), /Warning: .*sqlite3/],
    [
      'the data folder cannot be made',
      (cli) => ({ RINGWAVE_HOME: join(cli.folder, 'case.json', 'x') }),
      /Warning: .*RINGWAVE_HOME/,
    ],
  ])('solves, with one warning, when %s', async (_, environment, warning) => {
    const cli = commandLine();
    const { status, stdout, stderr } = await cli.start(['solve', cli.write(SPHERE), '--json'], environment(cli)).ended;
    expect(status).toBe(0);
    expectSphereResult(JSON.parse(stdout));
    expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(warning)]);
  });

  it('keeps the runs of commands that meet a damaged history at the same time', async () => {
    const cli = commandLine();
    await cli.run('history');
    const rubbish = 'not a database'.repeat(100);
    writeFileSync(join(cli.home, 'history.sqlite'), rubbish);
    const files = [0.5, 0.75, 1].map((wavenumber) => cli.write({ ...SPHERE, wavenumber }, `${wavenumber}.json`));
    const endings = await Promise.all(files.map((file) => cli.run('solve', file, '--threads', '1')));
    expect(endings.map(({ status }) => status)).toEqual([0, 0, 0]);
    expect(endings.map(({ stderr }) => stderr).join()).toContain('set aside');
    expect((await cli.json('history')).document.total).toBe(3);
    const aside = readdirSync(cli.home).filter((name) => name.includes('damaged'));
    expect(aside.map((name) => readFileSync(join(cli.home, name), 'utf8'))).toEqual([rubbish]);
  });

  it('is ended by Ctrl-C in the middle of a solve, and writes nothing', async () => {
    const cli = commandLine();
    const { child, output, ended } = cli.start(['solve', cli.write(SLOW), '--out', 'result.json', '--no-history']);
    await eventually(() => expect(output.stderr).toContain('Expecting about'));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ signal: 'SIGINT', stdout: '' });
    expect(readdirSync(cli.folder)).toEqual(['case.json']);
  });
});

describe('ringwave verify', () => {
  it('gives points that approximate the field of the source', async () => {
    const experiment = ['--surface', 'ellipsoid', '--wavenumber', '1', '--operator', 'K', '--source', '-5,4,3'];
    const { status, document } = await commandLine().json(
      'verify',
      ...experiment,
      '--panels',
      '2',
      '--ring-points',
      '24',
    );
    expect(status).toBe(0);
    expect(document.points.length).toBeGreaterThan(0);
    for (const { position, re, im } of document.points) {
      const r = Math.hypot(position[0] + 5, position[1] - 4, position[2] - 3);
      expect(Math.hypot(4 * Math.PI * r * re - Math.cos(r), 4 * Math.PI * r * im - Math.sin(r))).toBeLessThan(1e-3);
    }
  });
});

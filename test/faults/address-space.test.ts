// The built command line under `ulimit -v`, as clusters set it.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sphereShape } from '../support/exact-cases';
import { commandLine, eventually, expectSphereResult, SLOW, SPHERE, withinGibibytes } from '../support/hosts';
import { sphereStudy } from '../support/studies';

const UNEVEN = { ...SPHERE, wavenumber: 4, bodies: [{ ...SPHERE.bodies[0], shape: sphereShape(1, 'uneven') }] };

describe.runIf(process.platform === 'linux')('under a limit on address space', () => {
  it.each([
    [2, 'run.png', 'PNG'],
    [16, 'run.csv', ','],
  ])('of %i GiB, many threads solve, and %s is written', async (limit, out, mark) => {
    const cli = commandLine();
    const args = ['solve', cli.write(UNEVEN), '--json', '--no-symmetry', '--threads', '8', '--out', out];
    const { status, stdout, stderr } = await cli.start(args, {}, withinGibibytes(limit)).ended;
    expect(status, stderr).toBe(0);
    expectSphereResult(JSON.parse(stdout), 4);
    expect(cli.read(out)).toContain(mark);
  });

  it("a cluster's task solves its rows, though it is granted more", async () => {
    const cli = commandLine();
    await cli.run('study', cli.write(sphereStudy({ wavenumber: [1, 2] })), '--bundle', '--tasks', '1');
    const granted = { SLURM_CPUS_PER_TASK: '64', SLURM_MEM_PER_NODE: '65536' };
    const { status, stderr } = await cli.start(['task', 'case.slurm', '0'], granted, withinGibibytes(4)).ended;
    expect(status, stderr).toBe(0);
    const { rows } = (await cli.json('collect', 'case.slurm')).document;
    expect(rows).toHaveLength(2);
    for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  });

  it('a case that is too large is told the limit that binds', async () => {
    const cli = commandLine();
    const file = cli.write({ ...SLOW, resolution: { panels: 400, ringPoints: 800 } });
    const refusal = (...flags) => cli.start(['solve', file, ...flags], {}, withinGibibytes(4)).ended;
    const [limited, chosen] = [await refusal('--memory', '64'), await refusal('--memory', '0.5')];
    expect([limited.status, chosen.status]).toEqual([2, 2]);
    expect(limited.stderr).toMatch(/raise the limit of 4 GiB on address space \(ulimit -v\)/);
    expect(limited.stderr).not.toContain('--memory');
    expect(chosen.stderr).toMatch(/allow more with --memory/);
  });

  it('a solve that falls short for want of memory is told so too', async () => {
    const cli = commandLine();
    // The grid fits in the least budget, but the finer one that would check it does not.
    const file = cli.write({ ...SPHERE, resolution: { panels: 38, ringPoints: 8 } });
    const { status, stderr } = await cli.start(['solve', file, '--json'], {}, withinGibibytes(1.625)).ended;
    expect(status, stderr).toBe(3);
    expect(stderr).toMatch(/Warning: .*memory\. Raise the limit of 1.63 GiB on address space/);
  });

  it.each([
    ['SIGTERM', 'first', { status: 0 }],
    ['SIGKILL', 'first', { signal: 'SIGKILL' }],
    ['SIGABRT', 'second', { status: 1, stderr: expect.stringMatching(/SIGABRT.*4 GiB.*ulimit -v/) }],
  ])('%s to the %s process ends both', async (signal, which, ending) => {
    const cli = commandLine();
    const { child, output, ended } = cli.start(['--browser'], {}, withinGibibytes(4));
    await eventually(() => expect(output.stdout).toContain('http'));
    const second = parseInt(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8'));
    process.kill(which === 'first' ? child.pid : second, signal);
    // The pipes close only when both have ended. The browser host takes SIGTERM as its regular end.
    expect(await ended).toMatchObject(ending);
  });
});

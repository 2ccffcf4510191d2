import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { commandLine, expectSphereResult, withinGibibytes } from '../support/hosts';
import { expectSameRows, sphereStudy } from '../support/studies';

const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
const isInstalled = (name) => folders.some((folder) => existsSync(join(folder, name)));
const canStart = process.getuid?.() === 0 && ['munged', 'slurmctld', 'slurmd', 'sbatch'].every(isInstalled);
if (!canStart && process.env.RINGWAVE_REQUIRE_SLURM) throw new Error('Slurm is required, and cannot be started.');
if (!canStart)
  process.stderr.write('SKIPPED: studies on Slurm, which need root and slurmctld, slurmd, slurm-client and munge\n');

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => String(server.address().port));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

describe.skipIf(!canStart)('a study on real Slurm', () => {
  let folder, cluster;
  const slurm = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'ringwave-slurm-'));
    vi.stubEnv('SLURM_CONF', join(folder, 'slurm.conf'));
    const script = join(import.meta.dirname, 'start-slurm.sh');
    cluster = spawn('sh', [script, folder, ...(await freePorts(2))], { stdio: ['pipe', 'pipe', 'inherit'] });
    const [said] = await Promise.race([once(cluster.stdout, 'data'), once(cluster, 'exit')]);
    expect(String(said).trim()).toBe('ready');
  }, 120_000);

  afterAll(async () => {
    cluster.stdin.end();
    if (cluster.exitCode === null) await once(cluster, 'exit');
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }, 60_000);

  it('equals the local one after a task is cancelled and resubmitted', { timeout: 300_000 }, async () => {
    const cli = commandLine();
    const name = `=1+1 <script> $(touch spoilt) '"\n#SBATCH --hold`;
    const study = cli.write(
      sphereStudy({ wavenumber: [-1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4] }, { name }),
      "Jo's 100%a.json",
    );
    const bundle = "Jo's 100%a.slurm";

    const refused = await cli.run('study', study, '--slurm', '--tasks', '4', '--partition', 'absent');
    expect(refused.status).toBe(2);
    expect(refused.stderr).toMatch(/Slurm refused.*--partition/);

    // Nothing starts while the partition is down, so the task is cancelled for certain.
    slurm('scontrol', 'update', 'PartitionName=other', 'State=DOWN');
    const asked = ['--partition', 'other', '--time', '7', '--memory', '1.5', '--throttle', '2'];
    const { document: submitted } = await cli.json('study', study, '--slurm', ...asked);
    // MaxArraySize is 3, so four tasks take two arrays.
    const jobs = submitted.tasks.map(({ job }) => job);
    expect(jobs.map((job) => job.split('_')[1])).toEqual(['0', '1', '2', '0']);
    const shown = slurm('scontrol', 'show', 'job', jobs[0]);
    for (const part of ['Partition=other', 'TimeLimit=00:07:00', 'MinMemoryNode=1.50G', 'ArrayTaskThrottle=2'])
      expect(shown).toContain(part);
    expect(shown).toContain(`JobName=${name.replace('\n', ' ')}`);
    expect(slurm('scontrol', 'show', 'job', jobs[3])).toMatch(`Dependency=afterany:${jobs[0].split('_')[0]}`);
    // A filter in the user's profile must not make waiting tasks look lost.
    expect((await cli.start(['submit', bundle], { SQUEUE_PARTITION: 'main' }).ended).stderr).toContain(
      'Nothing to submit',
    );

    slurm('scancel', jobs[1]);
    slurm('scontrol', 'update', 'PartitionName=other', 'State=UP');
    await vi.waitFor(() => expect(slurm('squeue', '--noheader')).toBe(''), { timeout: 200_000, interval: 300 });
    const { document: status } = await cli.json('status', bundle);
    expect(status.tasks.map(({ state }) => state)).toEqual(['done', 'lost', 'done', 'done']);
    expect(status.rows).toEqual({ total: 9, converged: 6, unconverged: 0, failed: 1, missing: 2 });

    const collected = await cli.json('resubmit', bundle, '--wait');
    expect(collected.stderr).toMatch(/Submitted job \d+, with 1 task\./);
    expect(collected.status).toBe(3);
    expectSameRows(collected.document.rows, (await cli.json('study', study, '--no-history')).document.rows);
    const again = await cli.json('study', study);
    expect(again.document.rows.filter(({ cached }) => cached)).toHaveLength(8);
    expect(readdirSync(cli.folder, { recursive: true }).filter((path) => /spoilt/.test(path))).toEqual([]);
  });

  it('solves within the `ulimit -v` that a job inherits, and adds to the log of an earlier try', async () => {
    const cli = commandLine();
    slurm('scontrol', 'update', 'PartitionName=other', 'State=DOWN');
    const args = ['study', cli.write(sphereStudy({ wavenumber: [1, 2] })), '--slurm', '--tasks', '1'];
    const submitted = await cli.start([...args, '--partition', 'other', '--json'], {}, withinGibibytes(4)).ended;
    // A requeued task starts again under its old name.
    const log = join('case.slurm', 'logs', `${JSON.parse(submitted.stdout).tasks[0].job}.out`);
    writeFileSync(join(cli.folder, log), 'First try\n');
    slurm('scontrol', 'update', 'PartitionName=other', 'State=UP');
    await vi.waitFor(() => expect(slurm('squeue', '--noheader')).toBe(''), { timeout: 150_000, interval: 300 });

    expect(cli.read(log)).toMatch(/^First try\nTask 0, .*within the limit of 4 GiB/);
    const { rows } = (await cli.json('collect', 'case.slurm')).document;
    expect(rows).toHaveLength(2);
    for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  });
});

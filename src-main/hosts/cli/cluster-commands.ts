// The commands and options that run a study on a cluster.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { wholeNumber, type Options } from './options';

function timeLimit(text: string): string {
  if (/^(\d+-)?\d+(:\d+){0,2}$/.test(text)) return text;
  throw new InvalidArgumentError('Give minutes, hours:minutes:seconds, or days-hours, such as 90, 4:00:00 or 2-12.');
}

const withResources = (command: Command) =>
  command
    .option('--partition <name>', "Slurm's partition (default: the cluster's)")
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', "time limit of each task, such as 4:00:00 (default: the partition's)", timeLimit)
    .option('--throttle <n>', 'at most this many tasks at once', wholeNumber(1, 1e6))
    .option('--wait', 'wait for the tasks, and then collect');

/** Adds to `study` its cluster options, and to the program the commands that take a study's folder. */
export function addClusterCommands(program: Command, study: Command, finish: (status: number) => void): void {
  const options = () => program.opts<Options>();
  const cluster = () => import('./cluster');
  const onFolder = (name: string, description: string) =>
    program.command(name).description(description).argument('<folder>', 'made by study --slurm or --bundle');

  withResources(
    study
      .option('--slurm', 'run the rows as a Slurm job array; --threads and --memory are then those of each task')
      .addOption(new Option('--bundle', 'only write the folder, to carry to a cluster').conflicts(['slurm', 'wait']))
      .option('--folder <path>', "for the tasks and their results (default: the study file's name, with .slurm)")
      .option('--tasks <n>', 'split the rows into at most this many tasks (default: 100)', wholeNumber(1, 100_000)),
  );
  withResources(onFolder('submit', "submit to Slurm a study's tasks that are neither finished nor in the queue"))
    .alias('resubmit')
    .action(async (folder, own) => finish(await (await cluster()).submitCommand(folder, own, options())));
  onFolder('status', 'say how far a study on a cluster has come').action(async (folder) =>
    finish(await (await cluster()).statusCommand(folder, options())),
  );
  onFolder('collect', 'read the results of a study on a cluster into the history, and print them').action(
    async (folder) => finish(await (await cluster()).collectCommand(folder, options())),
  );
  onFolder('task', "run one task of a study's folder here, as Slurm's jobs do")
    .argument('<number>', 'counted from 0', wholeNumber(0, 1e9))
    .action(async (folder, task) => finish(await (await cluster()).taskCommand(folder, task, options())));
}

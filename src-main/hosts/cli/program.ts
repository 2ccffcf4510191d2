// The commands and their help. Each is loaded only when it is run.
import { Command, Option } from 'commander';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import { RING_METHODS, VERIFY_OPERATORS, VERIFY_SURFACES } from '../../../src-core/case/verify';
import { exportExtensions } from '../../reports';
import { version } from '../../platform/installation';
import { MOST_THREADS } from '../../solver/budget';
import { addClusterCommands } from './cluster-commands';
import { EXIT, numberFromZero, point, positiveNumber, wholeNumber, type Options } from './options';

const FOOTER = `
Exit status:
  0  done
  1  something other than the input went wrong
  2  the input was refused
  3  the tolerance was not met, or a row of a study failed; results are still given

RINGWAVE_HOME moves the data folder, which holds the history. The time factor is exp(-iωt).`;

const EXAMPLES = `
Examples:
  ringwave                              open the app
  ringwave solve case.json              print a summary
  ringwave solve case.json --json       print the whole result, for a script
  ringwave study study.json --out study.xlsx --out study.pdf
  ringwave modes cavity.json --to 500
  ringwave verify --surface bean --wavenumber 4 --operator Kp`;

/** Resolves to the exit status. */
export async function runProgram(argv: string[]): Promise<number> {
  let status: number = EXIT.done;
  const program = new Command('ringwave')
    .description('Acoustic scattering by smooth 3D bodies, to a stated tolerance. With no command, opens the app.')
    .version(version(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'ringwave:')) })
    .addHelpText('after', EXAMPLES)
    .addHelpText('afterAll', FOOTER)
    .option('--json', 'print one JSON document, and nothing else, on standard output')
    .option(
      '--out <file>',
      `also write the result, by extension (${exportExtensions('solve').join(' ')}); repeatable`,
      (path, paths: string[] = []) => [...paths, path],
    )
    .option('--threads <n>', 'threads to use (default: one for each core)', wholeNumber(1, MOST_THREADS))
    .option('--memory <GiB>', "memory to use at most (default: 70% of the machine's)", positiveNumber)
    .option('--no-history', 'neither read nor keep runs')
    .option('--no-symmetry', 'take the general path for bodies of revolution too')
    .option('--browser', 'serve the app to a browser, and print its address')
    .option('--port <n>', 'port for --browser (default: any free one)', wholeNumber(0, 65535));
  const options = () => program.opts<Options>();

  program
    .command('solve')
    .description('solve one case')
    .argument('<case>', 'case file (JSON)')
    .action(async (path) => void (status = await (await import('./solve')).solveCommand(path, options())));

  const study = program
    .command('study')
    .description('solve a case for every row of its sweep; rows in the history are not solved again')
    .argument('<study>', 'case file with a "sweep"')
    .action(async (path, cluster) => {
      if (Object.keys(cluster).length === 0) status = await (await import('./study')).studyCommand(path, options());
      else status = await (await import('./cluster')).clusterStudyCommand(path, cluster, options());
    });
  addClusterCommands(program, study, (result) => (status = result));

  program
    .command('modes')
    .description('find the resonances of a soft or hard cavity in a band of frequencies')
    .argument('<case>', 'case file with "domain": "interior"')
    .option('--from <Hz>', 'start of the band (default: 0)', numberFromZero)
    .requiredOption('--to <Hz>', 'end of the band', positiveNumber)
    .action(
      async (path, { from = 0, to }) =>
        void (status = await (await import('./modes')).modesCommand(path, { from, to }, options())),
    );

  program
    .command('verify')
    .description("run one of the paper's experiments, whose exact answer is known")
    .addOption(new Option('--surface <name>', 'the surface').choices(VERIFY_SURFACES).makeOptionMandatory())
    .requiredOption('--wavenumber <k>', 'the wavenumber', positiveNumber)
    .addOption(new Option('--operator <name>', 'the operator').choices(VERIFY_OPERATORS).makeOptionMandatory())
    .option('--panels <n>', 'panels of 16 rings (default: chosen to reach the target)', wholeNumber(1, 10_000))
    .option('--ring-points <n>', 'points on each ring (default: chosen likewise)', wholeNumber(4, 100_000))
    .addOption(new Option('--ring-method <name>', 'how ring integrals are computed').choices(RING_METHODS))
    .option('--source <x,y,z>', 'the point source, outside the surface', point)
    .action(async (request) => void (status = await (await import('./verify')).verifyCommand(request, options())));

  program
    .command('inspect')
    .description('fit a shape file, and print its size, volume, area and distance from the data')
    .argument('<file>', 'table, outline, VMEC input or mesh')
    .addOption(
      new Option('--unit <unit>', 'of a file that states none (default: m)').choices(Object.keys(METRES_PER_UNIT)),
    )
    .option('--name <name>', 'picks one of several shapes in the file')
    .option(
      '--fit-tolerance <share>',
      "distance allowed, over the body's size (default: the data's noise)",
      positiveNumber,
    )
    .action(
      async (path, request) =>
        void (status = await (await import('./inspect')).inspectCommand(path, request, options())),
    );

  program
    .command('history')
    .description('list past runs, newest first')
    .option('--search <words>', 'only runs whose name or shapes hold all these words')
    .option('--limit <n>', 'at most this many (default: 30, or all with --json or --out)', wholeNumber(1, 1e9))
    .action(async (query) => void (status = await (await import('./history')).historyCommand(query, options())));

  program
    .command('doctor')
    .description('test this installation: SIMD, threads, database and one known answer')
    .action(async () => void (status = await (await import('./doctor')).doctorCommand(options())));

  // Set last, since commands would inherit it: a stray word is then ours to explain.
  program.allowExcessArguments().helpCommand('help [command]', 'print the help of a command');
  program.action(async () => {
    const [word] = program.args;
    if (word === undefined) status = await (await import('./app')).appCommand(program.opts());
    else
      program.error(
        `error: there is no command "${word}". Use ${program.commands.map((command) => command.name()).join(', ')}, or see --help.`,
      );
  });

  await program.parseAsync(argv);
  return status;
}

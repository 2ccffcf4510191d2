// `npm run bench [-- NAME ARGUMENT…]` runs bench/NAME.ts, after the yardstick. `all` runs every one.
import { cpus } from 'node:os';
import { yardstick } from './yardstick';

const BENCHMARKS: Record<string, string> = {
  small: 'four small cases by stage; with --peer COMMAND, beside an outside solver',
  kernels: 'SIMD against its plain twin, two threads against one, and the rates of the hot loops',
  engines: 'the hard bean on each version of Node.js',
  large: 'an ellipsoid up to 30 wavelengths long, a sphere at ka = 150, predictions, --memory',
  cost: "the cost model's constants, beside the values that fit this machine",
  bodies: 'eight bodies against one',
  paper: "the paper's 57 cells, or with `largest` its largest grid",
  rings: "the paper's timing studies; with --plot, the manual's pictures",
  studies: 'sweeps of angle and frequency, and a study that is killed',
  import: 'fits and solves of the published shape files',
  window: 'launch, first solve and a slice in the app',
  'study-window': 'a study of 10,000 rows in the app',
  limits: 'refusals, and ten times the points, rows and history',
  series: 'spheres against their series',
  jech: 'the published target strengths',
  audit: 'the error promise on 2,000 random cases',
  'hard-answers': 'cases made to fool the error estimate',
  joints: 'the error that projected boundary values leave, against its fit',
  against: 'times and answers beside another checkout',
};
const QUICK = ['small', 'kernels'];

const args = process.argv.slice(2);
const name = args[0]?.startsWith('--') ? undefined : args.shift();
if (name && name !== 'all' && !Object.hasOwn(BENCHMARKS, name)) {
  console.error(`There is no benchmark "${name}". Name one of: all ${Object.keys(BENCHMARKS).join(' ')}.`);
  process.exit(2);
}
const unit = yardstick();
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log('seconds' in unit ? `yardstick: ${unit.seconds.toFixed(2)} s` : unit.refusal);
const chosen = name === 'all' ? Object.keys(BENCHMARKS) : name ? [name] : QUICK;
for (const each of chosen) {
  console.log(`\n${each}: ${BENCHMARKS[each]}`);
  const { run } = (await import(`./${each}.ts`)) as { run(args: string[]): Promise<void> };
  await run(chosen.length === 1 || each === 'small' ? args : []);
}
if (!name) {
  console.log('\nThe longer ones run by name, or with `all`:');
  for (const [each, what] of Object.entries(BENCHMARKS)) if (!QUICK.includes(each)) console.log(`  ${each}: ${what}`);
}

// The error promise on random cases with exact answers. `audit FIRST-LAST` picks the cases, by default 0-1999;
// a further word keeps only the families that have it in their names.
import { familyOf, randomTrial } from '../test/support/random-cases';
import { conclude, measure, type Measured, onOneThread, short } from './exact';
import { median } from './measure';

function summarize(results: Measured[]) {
  const converged = results.filter((result) => result.converged);
  const rounded = (value: number) => Number(value?.toPrecision(2));
  return {
    cases: results.length,
    converged: converged.length,
    missed: results.filter((result) => result.missed).length,
    'worst error/tolerance': rounded(Math.max(...converged.map(({ error, tolerance }) => error / tolerance))),
    'median estimate/error': rounded(median(converged.map(({ error, errorEstimate }) => errorEstimate / error))),
    'worst derived error/uncertainty': rounded(Math.max(...converged.map(({ derived }) => derived[1]))),
    'estimate below error': converged.filter(({ error, errorEstimate }) => errorEstimate < error).length,
    seconds: Math.round(results.reduce((sum, { seconds }) => sum + seconds, 0)),
  };
}

export async function run([range = '0-1999', word = '']: string[]): Promise<void> {
  const [first, last = first] = range.split('-').map(Number);
  const families = new Map<string, Measured[]>();
  await onOneThread(async (engine) => {
    for (let number = first; number <= last; number++) {
      if (!familyOf(number).match(word)) continue;
      const trial = randomTrial(number);
      const result = await measure(engine, trial);
      families.set(trial.family, [...(families.get(trial.family) ?? []), result]);
      if (first === last) console.log(JSON.stringify(trial.input));
      if (result.converged && !result.missed) continue;
      console.log(
        `case ${number} ${result.missed ? 'MISSED' : 'did not converge'}: tolerance ${short(result.tolerance)}, ` +
          `estimate ${short(result.errorEstimate)}, error ${short(result.error)}, ${result.derived[0]} ` +
          `${short(result.derived[1])} of its uncertainty. ${result.warnings.join(' ')}`,
      );
    }
  });
  const all = summarize([...families.values()].flat());
  console.table({ ...Object.fromEntries([...families].map(([name, results]) => [name, summarize(results)])), all });
  conclude(all.missed === 0, 'no converged case misses its tolerance');
  conclude(all.converged >= 0.98 * all.cases, 'at least 98% converge');
  conclude(all['median estimate/error'] <= 30, 'the median estimate is within 30 times the error');
}

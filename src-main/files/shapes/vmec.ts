// The boundary in a VMEC input, a Fortran namelist.
import { InputError } from '../../../src-core/case/errors';
import { quoted } from '../../../src-core/case/suggest';
import type { Harmonic } from '../../../src-core/geometry/fit/torus';
import { cutOff, lineAt, single, type ShapeFile } from './drawing';
import { plainNumber } from './numbers';

const SERIES = { RBC: 'radiusCos', RBS: 'radiusSin', ZBC: 'heightCos', ZBS: 'heightSin' } as const;
const MAX_INDEX = 200;

export function readVmec(source: string): ShapeFile {
  // Comments and quoted text are blanked, which keeps the line numbers.
  const text = source.replace(/'[^'\n]*'|"[^"\n]*"|!.*/g, ' ');
  const start = text.search(/[&$]indata\b/i);
  if (start < 0) throw new InputError('there is no &INDATA namelist outside comments.');
  const length = text.slice(start + 1).search(/\/|[&$]end\b/i);
  if (length < 0) throw cutOff('before the "/" that closes &INDATA');
  const body = text.slice(0, start + 1 + length);

  const harmonics = new Map<string, Harmonic>();
  let [periods, asymmetric] = [1, false];
  const keys = [...body.matchAll(/\b([a-z]\w{0,60})\s{0,99}(?:\(([^()=]{0,60})\)\s{0,99})?=/gi)].filter(
    (key) => key.index > start,
  );
  keys.forEach((key, i) => {
    const name = key[1].toUpperCase();
    const fault = (what: string) => new InputError(`line ${lineAt(body, key.index)}: ${name} ${what}`);
    const words = body.slice(key.index + key[0].length, keys[i + 1]?.index).split(/[\s,]+/).filter(Boolean); // prettier-ignore
    const numberOf = (word = '') => {
      if (Math.abs(plainNumber(word)) < 1e20) return plainNumber(word);
      throw fault(`needs a number, not ${quoted(word)}.`);
    };
    if (name === 'NFP') {
      periods = numberOf(words.join(' '));
      if (!Number.isInteger(periods) || periods < 1 || periods > MAX_INDEX)
        throw fault(`must be a whole number from 1 to ${MAX_INDEX}.`);
    } else if (name === 'LASYM') {
      if (!/^\.?[tf]/i.test(words[0] ?? '')) throw fault('must be T or F.');
      asymmetric = /^\.?t/i.test(words[0]);
    } else if (Object.hasOwn(SERIES, name)) {
      const indices = /^\s*([-+]?\d+)\s*(?::\s*([-+]?\d+)\s*)?,\s*\+?(\d+)\s*$/.exec(key[2] ?? '');
      if (!indices) throw fault(`needs two whole numbers, as in ${name}(n,m), with m not negative.`);
      const [first, last, m] = [indices[1], indices[2] ?? indices[1], indices[3]].map(Number);
      const values = words.flatMap((word) => {
        const [, times = 1, value = word] = /^(\d{1,3})\*(.*)/.exec(word) ?? [];
        return new Array<number>(Number(times)).fill(numberOf(value));
      });
      if (values.length !== last - first + 1)
        throw fault(`has ${values.length} values for ${last - first + 1}. Decimals take a point, not a comma.`);
      if (Math.max(-first, last, m) > MAX_INDEX) throw fault(`has an index beyond ${MAX_INDEX}.`);
      values.forEach((value, j) => {
        const n = first + j;
        const harmonic = harmonics.get(`${n} ${m}`) ?? { n, m, radiusCos: 0, radiusSin: 0, heightCos: 0, heightSin: 0 };
        harmonics.set(`${n} ${m}`, { ...harmonic, [SERIES[name as keyof typeof SERIES]]: value });
      });
    }
  });
  const listed = [...harmonics.values()];
  const ignored = !asymmetric && listed.some(({ radiusSin, heightCos }) => radiusSin || heightCos);
  const torus = { periods, harmonics: asymmetric ? listed : listed.map((h) => ({ ...h, radiusSin: 0, heightCos: 0 })) };
  const notes = ignored ? ['RBS and ZBC were left out, since LASYM is not true.'] : [];
  return single('VMEC input', { unit: 'm', parts: [{ geometry: { kind: 'torus', torus }, notes }] });
}

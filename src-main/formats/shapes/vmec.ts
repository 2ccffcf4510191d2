// The boundary in a VMEC input, a Fortran namelist.
import { InputError } from '../../../src-core/base/errors';
import { quoted } from '../../../src-core/base/quoted';
import type { Harmonic } from '../../../src-core/geometry/fit/torus';
import { counted, single, type ShapeFile } from './drawing';
import { elementsOf, readNamelist, valuesOf, type Assignment, type Bounds } from './namelist';
import { plainNumber } from './numbers';

const SERIES = { RBC: 'radiusCos', RBS: 'radiusSin', ZBC: 'heightCos', ZBS: 'heightSin' } as const;
const MAX_INDEX = 200;
/** VMEC declares RBC(-101:101, 0:100). That matters where a section leaves its bounds of n open. */
const DECLARED_N = 101;
/** Repeats let a short file ask for any number of values. */
const MOST_VALUES = 2_000_000;

function numberOf({ fault }: Assignment, word: string): number {
  if (Math.abs(plainNumber(word)) < 1e20) return plainNumber(word);
  throw fault(`needs a number, not ${word === '""' ? 'text' : quoted(word)}.`);
}

/** VMEC keeps m < MPOL and |n| ≤ NTOR. */
function truncationNote(harmonics: Harmonic[], sizes: Map<string, number>): string[] {
  const [poloidal = Infinity, toroidal = Infinity] = [sizes.get('MPOL'), sizes.get('NTOR')];
  const beyond = harmonics.filter(
    (h) => (h.m >= poloidal || Math.abs(h.n) > toroidal) && Object.values(SERIES).some((key) => h[key]),
  );
  if (beyond.length === 0) return [];
  const limits = [...sizes].map(([name, size]) => `${name} = ${size}`).join(' and ');
  return [
    `with ${limits}, VMEC drops ${counted(beyond.length, 'harmonic')} of this boundary, starting with ` +
      `(n, m) = (${beyond[0].n}, ${beyond[0].m}). Here all are kept.`,
  ];
}

export function readVmec(source: string): ShapeFile {
  const harmonics = new Map<string, Harmonic>();
  const sizes = new Map<string, number>();
  const notes = new Set<string>();
  let [periods, asymmetric, count] = [1, false, 0];
  for (const assignment of readNamelist(source, 'INDATA')) {
    const { name, subscripts = ':', fault } = assignment;
    if (name === 'NFP') {
      const [word] = valuesOf(assignment, 1);
      if (word) periods = numberOf(assignment, word);
      if (!Number.isInteger(periods) || periods < 1 || periods > MAX_INDEX)
        throw fault(`must be a whole number from 1 to ${MAX_INDEX}.`);
    } else if (name === 'MPOL' || name === 'NTOR') {
      const size = parseInt(assignment.text.replace(/^\s*1\*/, ''));
      if (size >= 0) sizes.set(name, size);
    } else if (name === 'LASYM') {
      const [word] = valuesOf(assignment, 1);
      if (word && !/^\.?[tf]/i.test(word)) throw fault('must be T or F.');
      if (word) asymmetric = /^\.?t/i.test(word);
    } else if (Object.hasOwn(SERIES, name)) {
      const range = subscripts.split(',')[0].split(':');
      const [least, greatest] = [range[0], range[1]].map((bound) => (bound?.trim() === '' ? DECLARED_N : MAX_INDEX));
      if (least === DECLARED_N)
        notes.add(`values with no first index were counted from n = -${DECLARED_N}, where VMEC's arrays start.`);
      const bounds: [Bounds, Bounds] = [
        [-least, greatest],
        [0, MAX_INDEX],
      ];
      for (const { indices, value } of elementsOf(assignment, bounds)) {
        if (++count > MOST_VALUES) throw new InputError(`the boundary has more than ${MOST_VALUES} values.`);
        const [n, m] = indices;
        const harmonic = harmonics.get(`${n} ${m}`) ?? { n, m, radiusCos: 0, radiusSin: 0, heightCos: 0, heightSin: 0 };
        harmonic[SERIES[name as keyof typeof SERIES]] = numberOf(assignment, value);
        harmonics.set(`${n} ${m}`, harmonic);
      }
    }
  }
  const listed = [...harmonics.values()];
  if (!asymmetric && listed.some(({ radiusSin, heightCos }) => radiusSin || heightCos))
    notes.add('RBS and ZBC were left out, since LASYM is not true.');
  const torus = { periods, harmonics: asymmetric ? listed : listed.map((h) => ({ ...h, radiusSin: 0, heightCos: 0 })) };
  for (const note of truncationNote(torus.harmonics, sizes)) notes.add(note);
  return single('VMEC input', { unit: 'm', parts: [{ geometry: { kind: 'torus', torus }, notes: [...notes] }] });
}

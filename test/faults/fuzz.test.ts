// Whatever they are given, the readers answer or refuse. Shape files, formulas and the keys of a case are fuzzed
// beside their other tests. SEED and RUNS in the environment widen the search.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson } from '../../src-main/formats/json';
import { worded } from '../../src-core/presentation/messages';
import { expandStudy } from '../support/cases';
import { decodeText } from '../../src-main/formats/text';
import { readMeasured } from '../../src-main/formats/measured';
import { SPHERE } from '../support/hosts';

const settings = { seed: Number(process.env.SEED ?? 8), numRuns: 500 * Number(process.env.RUNS ?? 1) };
const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((some) => some.join(''));

function answersOrRefuses(input, read, check) {
  const property = fc.property(input, (given) => {
    let answer;
    try {
      answer = read(given);
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      expect(worded(error).message).not.toMatch(/undefined|\[object/);
      return;
    }
    check(answer, given);
  });
  fc.assert(property, settings);
}

it('decodes any bytes to text with plain line ends', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    madeOf(...'\0\r\na\xff\xfe\xc3\xa9\xd8\x1a').map((text) => Buffer.from(text, 'latin1')),
  );
  fc.assert(
    fc.property(bytes, (given) => !decodeText(given).includes('\r')),
    settings,
  );
});

it("reads JSON as the engine's own parser does, unless it is nested too deep", () => {
  const json = fc.json({ maxDepth: 4, stringUnit: 'binary' });
  fc.assert(
    fc.property(json, (text) => void expect(parseJson(Buffer.from(text))).toEqual(JSON.parse(text))),
    settings,
  );
});

it('reads or refuses scraps of JSON', () => {
  const scraps = madeOf(
    ...'{}[],:"\\ \n-.e\u00a0\ufeff',
    '"a"',
    '"__proto__"',
    '1',
    '1e999',
    'null',
    '//',
    '/*',
    '*/',
    '\\u',
  );
  answersOrRefuses(
    scraps,
    (text) => parseJson(Buffer.from(text)),
    (value) => expect(value).not.toBeUndefined(),
  );
});

it('expands or refuses any sweep, and leaves the study and the prototypes as they were', () => {
  const word = fc.constantFrom(
    'bodies',
    'sources',
    '0',
    '1',
    '-1',
    '99999999999',
    'shape',
    'radius',
    'direction',
    'length',
    '__proto__',
    'constructor',
    '',
  );
  const key = fc.oneof(
    fc.constantFrom('frequency', 'wavenumber', 'sources.0.direction', 'bodies.0.shape.radius', 'bodies.0.rotation.1'),
    fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join('.')),
  );
  const value = fc.constantFrom(
    0,
    -1,
    1,
    2,
    7,
    0.25,
    5e-324,
    1e308,
    -1e308,
    Infinity,
    '3',
    null,
    true,
    [],
    {},
    'xz',
    'log',
  );
  const range = fc.record(
    Object.fromEntries(['from', 'to', 'step', 'count', 'scale', 'plane', 'adaptive'].map((name) => [name, value])),
    { requiredKeys: ['from', 'to'] },
  );
  const plain = fc.record({ from: value, to: value, step: value });
  const sweep = fc.dictionary(key, fc.oneof(range, plain, fc.array(value, { maxLength: 3 }), value), { maxKeys: 2 });
  const before = structuredClone(SPHERE);
  answersOrRefuses(
    sweep,
    (given) => expandStudy({ ...SPHERE, sweep: given }),
    (rows) => {
      expect(rows.length).toBeGreaterThan(0);
      expect(rows.flatMap(({ values }) => Object.values(values)).filter(Number.isNaN)).toEqual([]);
      expect([SPHERE, Object.keys(Object.prototype), Object.keys(Array.prototype)]).toEqual([before, [], []]);
    },
  );
});

it('reads or refuses scraps of a table of measurements', () => {
  const scraps = madeOf(
    ...',;\t "\n\n#-',
    '1',
    '2.5',
    '1e999',
    '3,4\n',
    '5,6\n',
    '7;8\n',
    'f (kHz)',
    'dB',
    'nan',
    'Total',
  );
  answersOrRefuses(
    scraps,
    (text) => readMeasured('table.csv', Buffer.from(text)),
    ({ columns }) => {
      expect(new Set(columns.map(({ values }) => values.length)).size).toBe(1);
      expect(
        columns.flatMap(({ values }) => values).filter((value) => value !== null && !Number.isFinite(value)),
      ).toEqual([]);
    },
  );
});

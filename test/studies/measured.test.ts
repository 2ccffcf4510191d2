import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readMeasured } from '../../src-main/formats/measured';

const read = (text, encoding = 'utf8') => readMeasured('tank.csv', Buffer.from(text, encoding)).columns;
const CURVE = [
  { title: 'Frequency', unit: 'Hz', values: [12100, 38000, 120500] },
  { title: 'TS', unit: 'dB', values: [-42.5, null, -45.25] },
];

it.each([
  ['plain', 'Frequency (kHz),TS (dB)\n12.1,-42.5\n38,\n120.5,-45.25\n'],
  ['semicolons', '\ufeffFrequency [kHz];TS [dB]\r\n12,1;-42,5\r\n38;NA\r\n120,5;-45,25\r\n;\r\n'],
  ['a title and a total', 'Tank 3, run 7\n\nFrequency_Hz,TS_dB\n12100,-42.5\n38000,NaN\n120500,-45.25\nMean,-43.9\n'],
  ['a row of units', 'Frequency\tTS\nkHz\tdB\n12.1\t−42.5\n38\t#N/A\n120.5\t−45.25'],
  ['spaces', '# Frequency (MHz)  TS (dB)\n0.0121  -42.5\n0.038  nan\n0.1205  -45.25\n'],
  ['an index and notes', ',Frequency in kHz,note,TS in dB\n0,12.1,ok,-42.5\n1,38,lost,\n2,120.5,ok,-45.25\n'],
  [
    'a rule and a long note',
    'Frequency（kHz）,TS（dB）,Note\n---,---,\n12.1,-42.5,"calm,\ncold"\n38,,\n120.5,-45.25,\n',
  ],
  ['a repeated heading', 'Frequency/kHz,TS/dB\n12.1,-42.5\n38,-\nFrequency/kHz,TS/dB\n120.5,-45.25\n'],
])('reads a curve saved with %s', (_, text) => {
  expect(read(text)).toEqual(CURVE);
  expect(read(text, 'utf16le')).toEqual(CURVE);
});

it('keeps a first row that has a gap, and takes numbers as the titles of columns', () => {
  expect(read('f,TS\nNaN,-40\n2,-41\n3,-42').map(({ values }) => values[0])).toEqual([null, -40]);
  expect(read('Angle,38,120\n0,-40,-50\n2,-41,-51').map(({ title }) => title)).toEqual(['Angle', '38', '120']);
});

it('gives back any numbers, with no heading', () => {
  const value = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 64);
  const rows = fc.array(fc.tuple(value, value, value), { minLength: 2, maxLength: 20 });
  const property = fc.property(rows, fc.constantFrom(',', ';', '\t', ' '), (table, delimiter) => {
    expect(read(table.map((row) => row.join(delimiter)).join('\n'))).toEqual(
      [0, 1, 2].map((i) => ({ title: `Column ${i + 1}`, unit: '', values: table.map((row) => row[i]) })),
    );
  });
  fc.assert(property, { seed: 7 });
});

it.each([
  ['', /tank\.csv: it holds no table/],
  ['f\n1\n2\n3', /no table/],
  ['f,TS\n1,-4O\n2,-41\n3,-42', /line 2: "-4O" in column 2/],
  ['f,TS\nabout 1,-40\n2,-41\n3,-42', /line 2: "about 1" in column 1/],
  ['f,TS\n1,-40\n2,-41\n3x,-42', /line 4: "3x" in column 1/],
  ['f,TS\n1,5,-40,2\n2,5,-41,3\n', /line 2 has more numbers.*semicolons/],
])('refuses %j, naming the place', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LIMITS } from '../../src-core/base/limits';
import { parseCase } from '../../src-core/case/parse';
import { parseJsonFile, readCaseFile } from '../../src-main/formats/case-file';
import { readInputFile } from '../../src-main/formats/input-file';
import { decodeText } from '../../src-main/formats/text';
import { caseWith, refusal } from '../support/cases';

const input = caseWith({ name: 'Bouée\u00a0à 20° // "nord"' });
const text = JSON.stringify(input, null, 2);
const read = (content) => parseCase(parseJsonFile('a.json', Buffer.from(content)));
const utf16 = (content) => Buffer.from(content, 'utf16le');
const utf32 = (content) => Buffer.from(Uint32Array.from(content, (character) => character.codePointAt(0)).buffer);

describe('case files', () => {
  it.each([
    ['UTF-8 with a mark', `\ufeff${text}`],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['UTF-16 without a mark', utf16(text)],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['big-endian UTF-16 without a mark', utf16(text).swap16()],
    ['UTF-32', utf32(`\ufeff${text}`)],
    ['big-endian UTF-32 without a mark', utf32(text).swap32()],
    ['a Western code page', Buffer.from(text, 'latin1')],
    ['CRLF and an end-of-file mark', `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['CR after a comment', `// note\n${text}`.replaceAll('\n', '\r')],
    ['comments and trailing commas', `/* a */ ${text.replace(/\n\}$/, ', // b\n}').replace('-1', '-1,')}`],
    ['no-break spaces', text.replaceAll('  ', '\u00a0\u00a0')],
  ])('read alike with %s', (_, content) => {
    expect(read(content)).toEqual(parseCase(input));
  });

  it('decode what Windows-1252 adds to Latin-1', () => {
    expect(decodeText(Uint8Array.of(0x80, 0x96, 0xb5, 0x0d, 0xe9))).toBe('€–µ\né');
  });

  it.each([
    ['Windows-1251', 'cfebe0e2e0f2e5ebfcedfbe920eff3e7fbf0fc', 'Плавательный пузырь'],
    ['Shift JIS', '8b9b82cc82a482ab82d482ad82eb', '魚のうきぶくろ'],
    ['GBK', 'c7f2cce5', '球体'],
    ['GBK', 'b0ebbeb6', '半径'],
    ['GBK', 'd3e3f7a7', '鱼鳔'],
    ['CP949', 'c5b8bff8c3bc', '타원체'],
    ['CP949', 'baceb7b9', '부레'],
    ['Big5', 'b279c5e9', '球體'],
    ['Shift JIS', '914491cc', '船体'],
    ['Windows-1251', 'd8e0f0', 'Шар'],
    ['Windows-1251', 'd0fbe1e0', 'Рыба'],
    ['Windows-1253', 'd3f6e1dff1e1', 'Σφαίρα'],
    ['Windows-1252', '4772f6df6520b1bd20e974e9', 'Größe ±½ été'],
    [
      'Windows-1251',
      'd0e0f1f1e5ffede8e520e7e2f3eae020ede020efebe0e2e0f2e5ebfcedeeec20eff3e7fbf0e520f2f0e5f1eae820eff0e820f7e0f1f2eef2e520fdf5eeebeef2e02c20d2c5d1d220edeeece5f020eee4e8ed',
      'Рассеяние звука на плавательном пузыре трески при частоте эхолота, ТЕСТ номер один',
    ],
    ['UTF-8 with a stray byte', '426f75c3a9652020c3a0203230b0', 'Bouée  à 20°'],
  ])('decode a name in %s', (_, hex, name) => {
    expect(decodeText(Buffer.concat([Buffer.from('{"name": "'), Buffer.from(hex, 'hex'), Buffer.from('"}')]))).toBe(
      `{"name": "${name}"}`,
    );
  });

  it('are known to be cut off, wherever the cut falls', () => {
    const bytes = Buffer.from(text);
    for (let length = 1; length < bytes.length; length++)
      expect(refusal(() => read(bytes.subarray(0, length)))).toMatch(/^a\.json: line \d+, column \d+: .*cut off/);
  });

  it.each([
    ['', /empty/],
    ['[]', /one JSON object/],
    ['{\n  "frequency": 1,\n  "frequency": 2\n}', /line 3, column 3: the key "frequency" is given twice/],
    ['{\r\n"frequency": 1,5}', /line 2, column 16: .*Decimals take a point/],
    ['{"name": "a" "frequency": 1}', /column 14: .*comma/],
    ['{"name": "C:\\data"}', /backslash/],
    ['{“name”: 1}', /straight double quotes/],
    ['{} {}', /already ended/],
    ['{"__proto__": {"frequency": 1}}', /^__proto__: unknown key/],
    ['['.repeat(100_000), /nested more than 32/],
    [`[${'0,'.repeat(LIMITS.values)}]`, /more than 1500000 values/],
    [Buffer.from('PK\x03\x04\x14\0\0\0\x08\x08 binary content'), /not text/],
    [Buffer.alloc(LIMITS.fileBytes + 1, ' '), /limit of 32 MiB/],
  ])('refuse content %#', (content, message) => {
    expect(refusal(() => read(content))).toMatch(message);
  });

  it('are read from disk, or say why not', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ringwave-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'a.json');
    expect(refusal(() => readInputFile(path))).toMatch(/a\.json: there is no such file/);
    expect(refusal(() => readInputFile(folder))).toMatch(/is a folder/);
    writeFileSync(path, text.padStart(2 ** 20 + 1));
    expect(await readCaseFile(path)).toEqual(parseCase(input));
    expect(refusal(() => readInputFile(path, 2 ** 20))).toMatch(/limit of 1 MiB/);
  });
});

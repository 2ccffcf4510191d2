import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatCase } from '../../src-core/case/format';
import { wordNotices } from '../../src-core/presentation/messages';
import { caseJsonSchema } from '../../src-core/case/json-schema';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { readCaseFile } from '../../src-main/formats/case-file';

describe('what is shipped', () => {
  it.each(readdirSync('resources/examples').filter((name) => name.endsWith('.json')))(
    '%s is a sound case',
    async (name) => {
      const problem = await readCaseFile(`resources/examples/${name}`);
      expect(wordNotices(buildScene(problem).notices)).toEqual([]);
      expect(problem.name && problem.description).toBeTruthy();
      expect(parseCase(JSON.parse(formatCase(problem)))).toEqual(problem);
    },
  );

  it('has a current JSON Schema (npx tsx scripts/generate-schema.ts)', () => {
    expect(JSON.parse(readFileSync('resources/case.schema.json', 'utf8'))).toEqual(caseJsonSchema());
  });

  it('has a valid case at the head of the manual', () => {
    const [, text] = /```json\n(.*?)```/s.exec(readFileSync('docs/case-format.md', 'utf8'));
    expect(wordNotices(buildScene(parseCase(JSON.parse(text))).notices)).toEqual([]);
  });
});

import { expect, it } from 'vitest';
import { commandLine } from '../support/hosts';
import { HEAP_CAP, PAST_LIMITS, writeExcess } from '../support/past-limits';

it.each(PAST_LIMITS)('refuses $what past the limit, within a small heap', async (excess) => {
  const cli = commandLine();
  const env = { NODE_OPTIONS: `--max-old-space-size=${HEAP_CAP}` };
  const { status, stdout, stderr } = await cli.start(writeExcess(cli.folder, excess), env).ended;
  expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.any(String)],
  });
  expect(stderr.replace(/(?<=\d),(?=\d)/g, '').replace(' million', '000000')).toMatch(
    new RegExp(`\\b${excess.limit}\\b`),
  );
  expect(stderr.length).toBeLessThan(500);
});

import { expect, it } from 'vitest';
import * as format from '../../src-main/hosts/cli/format';
import { progressLine } from '../../src-main/hosts/cli/terminal';

it("aligns a table, and keeps a name's control characters from the terminal", () => {
  const rows = [
    ['a\x1b[2J\nb', '1'],
    ['c', format.count(1234567)],
  ];
  expect(format.table(rows, 'lr')).toEqual(['a [2J b          1', 'c        1,234,567']);
});

it('draws progress as a bar with the stage and the latest estimate', () => {
  const progress = { stage: 'assembly', fraction: 0.25, unknowns: 1536, refinement: [{ errorEstimate: 3e-4 }] };
  expect(progressLine(progress)).toBe(`${'█'.repeat(6)}${'░'.repeat(18)}  25%  assembling 1,536 unknowns, error 3e-4`);
});

// Rewrites the shipped generalized Gaussian rules: npx tsx scripts/generate-rules.ts
import { writeFileSync } from 'node:fs';
import { generateLogRules } from '../src-core/numerics/log-rule-generator';

const DEGREES = [4, 6, 8, 10, 12, 16, 20, 24];
const DIGITS = [5, 8, 11, 14];

const tables = DEGREES.flatMap((degree) => generateLogRules(degree, DIGITS));
const lines = tables.map((table) => JSON.stringify(table));
writeFileSync(new URL('../resources/generated/log-rules.json', import.meta.url), `[\n${lines.join(',\n')}\n]\n`);
console.table(tables.map(({ degree, digits, nodes }) => ({ degree, digits, nodes: nodes.length, smallest: nodes[0] })));

// Rewrites resources/case.schema.json from the schema: npx tsx scripts/generate-schema.ts
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { caseJsonSchema } from '../src-core/case/json-schema';

const filepath = fileURLToPath(new URL('../resources/case.schema.json', import.meta.url));
const options = { ...(await resolveConfig(filepath)), filepath };
writeFileSync(filepath, await format(JSON.stringify(caseJsonSchema()), options));

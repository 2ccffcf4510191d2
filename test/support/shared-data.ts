// Reference data lives in ../shared, beside the repository. Use: it.skipIf(!hasShared('data/…'))(…).
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));

export const sharedPath = (...parts: string[]): string => join(SHARED, ...parts);

export const hasShared = (...parts: string[]): boolean => existsSync(sharedPath(...parts));

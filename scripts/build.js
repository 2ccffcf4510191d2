// Installs and builds whatever is missing or stale. With `core`, only what a solve needs.
import { prepare } from './prepare.js';

await prepare(process.argv[2] === 'core' ? { history: false, app: false } : { types: true, retry: true });

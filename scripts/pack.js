// Builds all that a package ships. npm runs it before packing, and when it installs from a git address.
import { undoGlobalLink } from './global-link.js';
import { prepare } from './prepare.js';
import { removeLeftovers } from './targets.js';

await prepare({ history: false, types: true });
removeLeftovers();
await undoGlobalLink();

#!/usr/bin/env node
// Entry of the command line. Solving commands never listen for SIGINT: a listener would wait for the hot loop under
// way, whereas the system ends the process at once.
import { fileURLToPath } from 'node:url';
import { CommanderError } from 'commander';
import { FailureError } from '../../contracts/failure';
import { failureOf } from '../../platform/failure-of';
import { startedWrongly } from '../../solver/node-options';
import { EXIT } from './options';
import { runProgram } from './program';
import { followParent, restart } from './restart';
import { clearProgress, flush, tell } from './terminal';

function statusOf(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.refused;
  const failure = failureOf(error);
  const { code } = failure;
  tell(`ringwave: ${new FailureError(failure).message}`);
  if (code === 'internal' && process.env.RINGWAVE_DEBUG) console.error(error);
  return code === 'input' ? EXIT.refused : EXIT.failed;
}

followParent();
const running = startedWrongly() ? restart(fileURLToPath(import.meta.url)) : runProgram(process.argv);
const status = await running.catch(statusOf);
clearProgress();
await flush();
// Also ends the solver's threads.
process.exit(status);

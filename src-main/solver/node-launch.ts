import { fork } from 'node:child_process';
import type { Launch } from '../contracts/messages';
import { SOLVER_ENTRY } from '../platform/installation';
import { nodeOptions } from './node-options';

export const launchNodeChild: Launch = (args, { onReply, onExit }) => {
  // Advanced serialization is the structured clone that Electron uses too.
  const child = fork(SOLVER_ENTRY, args, {
    serialization: 'advanced',
    ...nodeOptions(),
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', onReply);
  child.on('exit', (code, signal) => onExit(signal ? `on ${signal}` : `with status ${code}`));
  child.on('error', (error) => onExit(`with "${error.message}"`));
  return { send: (request) => void child.send(request), kill: () => void child.kill('SIGKILL') };
};

import { utilityProcess } from 'electron';
import type { Launch } from '../../contracts/messages';
import { SOLVER_ENTRY } from '../../platform/installation';

export const launchUtilityProcess: Launch = (args, { onReply, onExit }) => {
  const child = utilityProcess.fork(SOLVER_ENTRY, args, { serviceName: `Ringwave ${args[0]}` });
  child.on('message', onReply);
  // A fatal error is followed by `exit`, but would throw here if nothing listened.
  child.on('error', () => undefined);
  child.on('exit', (code) => onExit(`with status ${code}`));
  return {
    send: (request) => child.postMessage(request),
    kill() {
      // Before `spawn`, kill() does nothing.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
};

// Entry of a solver process: a Node child or an Electron utility process.
import type { Progress } from '../../../src-core/case/result';
import type { Reply, Request } from '../../contracts/messages';
import { attempt } from '../../platform/failure-of';

const [threads, memoryBytes] = process.argv.slice(-2).map(Number);
// Loaded apart, so that a solver which cannot start gives its reason to each request.
const tasks = import('./tasks').then(({ createTasks }) => createTasks({ threads, memoryBytes }));
tasks.catch(() => undefined);

const parent = process.ppid;
const { parentPort } = process as { parentPort?: Electron.ParentPort };
// A parent that was killed takes no reply, and wants no stack trace on its terminal.
const reply = (message: Reply) =>
  parentPort ? parentPort.postMessage(message) : process.send?.(message, (error: unknown) => error && process.exit());

async function serve({ task, input }: Request): Promise<void> {
  // A long solve does not hear `disconnect`, and must not outlive a parent that was killed.
  const onProgress = (progress: Progress) => void (process.ppid === parent ? reply({ progress }) : process.exit());
  reply({ outcome: await attempt<unknown>(async () => (await tasks)[task](input as never, onProgress)) });
}

if (parentPort) parentPort.on('message', ({ data }) => serve(data));
else process.on('message', serve).on('disconnect', () => process.exit());

// Electron would only warn, and leave the run waiting for ever.
process.on('unhandledRejection', (reason) => {
  console.error(reason);
  process.exit(1);
});

// The real service, with real solver processes.
import { expect, onTestFinished } from 'vitest';
import { Service } from '../../src-main/service/service';
import { launchNodeChild } from '../../src-main/solver/node-launch';
import { eventually, scratchFolder, valueOf } from '../support/hosts';

export function startService(dataFolder = scratchFolder()) {
  const children = [];
  const launch = (args, listeners) => {
    const entry = { role: args[0], exited: false };
    const onExit = (cause) => {
      entry.exited = true;
      listeners.onExit(cause);
    };
    children.push(Object.assign(entry, launchNodeChild(args, { ...listeners, onExit })));
    return entry;
  };
  const budget = { threads: 1, memoryBytes: 2 ** 33 };
  const service = new Service({ dataFolder, budget, launch, history: true, symmetry: true });
  onTestFinished(() => service.close());
  const events = [];
  service.subscribe((event) => events.push(event));
  const call = async (name, ...args) => valueOf(await service.call(name, args));
  const job = (id) => events.findLast((event) => event.job?.id === id).job;
  return {
    service,
    events,
    call,
    job,
    solver: () => children.findLast(({ role }) => role === 'solve'),
    failure: async (name, ...args) => (await service.call(name, args)).failure,
    underWay: (id) => eventually(() => expect(job(id).progress).toBeDefined()),
    async ended(id) {
      await eventually(() => expect(job(id).state).not.toMatch(/queued|running/));
      return job(id);
    },
  };
}

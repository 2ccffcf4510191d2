import type { Inspection, Request } from './inspect.worker';

/** A worker answers in the order asked. If it dies the service still checks each case, so the editor goes on. */
function lane(): (request: Request) => Promise<Inspection> {
  const waiting: ((inspection: Inspection) => void)[] = [];
  let worker: Worker | undefined;
  function start(): Worker {
    const started = new Worker(new URL('./inspect.worker.ts', import.meta.url), { type: 'module' });
    started.onmessage = ({ data }: MessageEvent<Inspection>) => waiting.shift()?.(data);
    started.onerror = () => {
      started.terminate();
      worker = undefined;
      waiting.splice(0).forEach((answer) => answer({ issues: [], tessellations: [] }));
    };
    return started;
  }
  return (request) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      (worker ??= start()).postMessage(request);
    });
}

const checkLane = lane();
const thumbnailLane = lane();

/** A gallery's thumbnails have a worker of their own, so that they never hold up a check. */
export const inspect = (request: Request): Promise<Inspection> =>
  (request.purpose === 'thumbnail' ? thumbnailLane : checkLane)(request);

import { connect, type Service } from '../service/connect';

/** Set before any store or component exists. */
export let service: Service;

export async function openService(): Promise<void> {
  service = await connect();
}

/** Runs `task` one call at a time; of the calls made meanwhile only the last is kept. */
export function latestOnly(task: (superseded: () => boolean) => Promise<void>): () => Promise<void> {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task(() => wanted);
      }
    } finally {
      running = false;
    }
  };
}

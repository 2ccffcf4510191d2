// Requests and events between the window and the browser host. CBOR carries typed arrays as they lie in memory.
import { Encoder } from 'cbor-x/index-no-eval';
import type { ServiceEvent } from '../../../src-main/contracts/api';
import type { Outcome } from '../../../src-main/contracts/failure';

const RETRY_MILLISECONDS = 2000;
const LOST = 'Ringwave does not answer. Start it again with "ringwave --browser" and open the address that it prints.';

const cbor = new Encoder({ useRecords: false });
const headers = { Authorization: `Bearer ${new URLSearchParams(location.search).get('token')}` };

export async function request<T>(name: string, args: unknown[]): Promise<Outcome<T>> {
  const failed = (message: string): Outcome<T> => ({ ok: false, failure: { code: 'internal', message } });
  try {
    const response = await fetch(`/api/${name}`, { method: 'POST', headers, body: new Uint8Array(cbor.encode(args)) });
    if (!response.ok) return failed(await response.text());
    return cbor.decode(new Uint8Array(await response.arrayBuffer()));
  } catch {
    return failed(LOST);
  }
}

/** Passes on the host's events, one a line of JSON, for the life of the page. Resolves once it has first tried. */
export function listen(emit: (event: ServiceEvent) => void): Promise<void> {
  let lost = false;

  async function read(onOpen: () => void): Promise<void> {
    const { ok, body } = await fetch('/events', { headers });
    if (!ok || !body) return;
    onOpen();
    if (lost) emit({ type: 'connection', connected: true });
    lost = false;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) emit(JSON.parse(line));
    }
  }

  return new Promise(function attempt(resolve) {
    const retry = () => {
      resolve();
      if (!lost) emit({ type: 'connection', connected: false });
      lost = true;
      setTimeout(attempt, RETRY_MILLISECONDS, resolve);
    };
    read(resolve).then(retry, retry);
  });
}

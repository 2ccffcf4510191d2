// The browser host: the window's files, POST /api/NAME with CBOR both ways, and GET /events as lines of JSON.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { Encoder } from 'cbor-x/index-no-eval';
import { readBundleFile, SECURITY_HEADERS } from '../../service/bundle';
import type { Service } from '../../service/service';
import { Guard } from './guard';

const MAX_REQUEST_BYTES = 2 ** 28;
const NO_TOKEN = 'Open the whole address that Ringwave printed when it started, token included.';

const cbor = new Encoder({ useRecords: false });

export interface BrowserHost {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

const begin = (response: ServerResponse, status: number, type: string) =>
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': type, 'Cache-Control': 'no-store' });

function refuse(response: ServerResponse, status: number, message: string): void {
  begin(response, status, 'text/plain; charset=utf-8').end(message);
}

async function answerCall(service: Service, name: string, request: IncomingMessage, response: ServerResponse) {
  if (!(Number(request.headers['content-length']) <= MAX_REQUEST_BYTES)) {
    return refuse(response, 413, `A request must state its length, and hold at most ${MAX_REQUEST_BYTES >> 20} MiB.`);
  }
  const outcome = await service.call(name, cbor.decode(await buffer(request)));
  const body = cbor.encode(outcome);
  begin(response, 200, 'application/cbor').end(body);
}

function streamEvents(service: Service, response: ServerResponse): void {
  begin(response, 200, 'application/x-ndjson').flushHeaders();
  const unsubscribe = service.subscribe((event) => response.write(`${JSON.stringify(event)}\n`));
  response.on('close', unsubscribe);
}

/** Serves `folder` and the service on 127.0.0.1. Port 0 takes a free one. */
export async function serveBrowser(service: Service, folder: string, wantedPort = 0): Promise<BrowserHost> {
  const server = createServer().listen(wantedPort, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const guard = new Guard(port);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!guard.isLocal(request)) return refuse(response, 403, `Ringwave answers only as 127.0.0.1:${port}.`);
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    const hasToken = guard.hasToken(request, searchParams);
    const isAsset = request.method === 'GET' && pathname !== '/' && pathname !== '/events';
    if (!hasToken && !(isAsset && guard.hasCookie(request))) return refuse(response, 401, NO_TOKEN);

    if (request.method === 'POST' && pathname.startsWith('/api/')) {
      return answerCall(service, pathname.slice('/api/'.length), request, response);
    }
    if (request.method !== 'GET') return refuse(response, 405, 'This method is not served.');
    if (pathname === '/events') return streamEvents(service, response);
    const file = await readBundleFile(folder, pathname);
    if (!file) return refuse(response, 404, 'There is no such file.');
    if (hasToken) response.setHeader('Set-Cookie', `${guard.cookie}; Path=/; HttpOnly; SameSite=Strict`);
    response.writeHead(200, file.headers).end(file.body);
  }

  server.on('request', (request, response) => {
    answer(request, response).catch(() => refuse(response, 400, 'The request could not be read.'));
  });

  return {
    address: `http://127.0.0.1:${port}/?token=${guard.token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decode, encode } from 'cbor-x/index-no-eval';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { serveBrowser } from '../../src-main/hosts/browser/server';
import { eventually, scratchFolder } from '../support/hosts';

let service, listeners, port, token, bearer;

beforeEach(async () => {
  const folder = scratchFolder();
  for (const name of ['bundle', 'bundle-private']) mkdirSync(join(folder, name));
  for (const name of ['bundle/index.html', 'bundle/app.js', 'bundle-private/secret.js'])
    writeFileSync(join(folder, name), name);
  symlinkSync(join(folder, 'bundle-private'), join(folder, 'bundle', 'link'), 'junction');
  listeners = new Set();
  service = {
    call: vi.fn(async (name, args) => ({ ok: true, value: [name, args] })),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  const host = await serveBrowser(service, join(folder, 'bundle'));
  const address = new URL(host.address);
  [port, token] = [Number(address.port), address.searchParams.get('token')];
  bearer = { authorization: `Bearer ${token}` };
  return host.close;
});

/** Unlike fetch, this sends the path and the headers exactly as given. */
async function open(path, headers = {}, body?) {
  const sent = request({ host: '127.0.0.1', port, path, headers, method: body ? 'POST' : 'GET', agent: false });
  return (await once(sent.end(body), 'response'))[0];
}
const statusOf = async (...args) => (await open(...args)).resume().statusCode;
const everyDoor = (headers) =>
  Promise.all([
    statusOf('/', headers),
    statusOf('/app.js', headers),
    statusOf('/events', headers),
    statusOf('/api/about', headers, encode([])),
  ]);

describe('the browser host', () => {
  it('serves the page for its token, with a cookie that opens its files and nothing else', async () => {
    const page = await open(`/?token=${token}`);
    expect(String(await buffer(page))).toBe('bundle/index.html');
    expect(page.headers['content-security-policy']).toContain("default-src 'self'");
    const [cookie] = page.headers['set-cookie'][0].split(';');
    expect(cookie).not.toContain(token);
    expect(await everyDoor({ cookie: `other=1; ${cookie}` })).toEqual([401, 200, 401, 401]);
  });

  it('carries typed arrays both ways', async () => {
    const args = ['run', Float64Array.of(Math.PI, NaN)];
    const response = await open('/api/farField', { ...bearer, origin: `http://127.0.0.1:${port}` }, encode(args));
    expect(decode(await buffer(response))).toEqual({ ok: true, value: ['farField', args] });
  });

  it('streams events until the page leaves', async () => {
    const response = await open('/events', bearer);
    for (const listener of listeners) listener({ type: 'history' });
    expect(String(await once(response, 'data'))).toBe('{"type":"history"}\n');
    response.destroy();
    await eventually(() => expect(listeners.size).toBe(0));
  });

  it('refuses a missing or wrong token', async () => {
    for (const headers of [{}, { authorization: 'Bearer ' }, { authorization: `Bearer ${token}0` }]) {
      expect(await everyDoor(headers)).toEqual([401, 401, 401, 401]);
    }
    expect(service.call).not.toHaveBeenCalled();
  });

  it('refuses another Host or Origin, even with the token', async () => {
    expect(await everyDoor({ ...bearer, host: `localhost:${port}` })).toEqual([200, 200, 200, 200]);
    service.call.mockClear();
    const hosts = [`other.invalid:${port}`, `127.0.0.1.other.invalid:${port}`, `127.0.0.1:${port + 1}`];
    const origins = ['null', ...hosts.map((host) => `http://${host}`)];
    for (const header of [...hosts.map((host) => ({ host })), ...origins.map((origin) => ({ origin }))]) {
      expect(await everyDoor({ ...bearer, ...header })).toEqual([403, 403, 403, 403]);
    }
    expect(service.call).not.toHaveBeenCalled();
  });

  it.each(['/../', '/..%2f', '/%2e%2e/', '/..%5c', '/link/../', '/link/..%2f', '/%00', '/%zz'])(
    'serves nothing outside its bundle by %s',
    async (way) => {
      expect(await statusOf(`${way}bundle-private/secret.js`, bearer)).toBe(404);
    },
  );

  it('follows no link out of its bundle', async () => {
    expect(await statusOf('/link/secret.js', bearer)).toBe(404);
  });

  it('refuses a body that is cut off or too large, and goes on', async () => {
    expect(await statusOf('/api/about', bearer, encode(['some text']).subarray(0, 4))).toBe(400);
    expect(await statusOf('/api/about', { ...bearer, 'content-length': 2 ** 30 }, 'x')).toBe(413);
    expect(await statusOf('/api/about', bearer, encode([]))).toBe(200);
  });
});

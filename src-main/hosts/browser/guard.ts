// Who may talk to the browser host. Other users of the machine can reach its port, and so can any web page.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const secret = () => randomBytes(24).toString('hex');
const digest = (text: string) => createHash('sha256').update(text).digest();
const matches = (given: string | null | undefined, expected: string) =>
  timingSafeEqual(digest(given ?? ''), digest(expected));

export class Guard {
  readonly token = secret();
  /** Browsers send a cookie to every port of a host, so it opens the window's files only, never the service. */
  readonly cookie: string;
  private readonly hosts: string[];

  constructor(port: number) {
    this.cookie = `ringwave-${port}=${secret()}`;
    this.hosts = [`127.0.0.1:${port}`, `localhost:${port}`];
  }

  /** Another Host is a rebound DNS name; another Origin is someone else's page. */
  isLocal({ headers: { host = '', origin } }: IncomingMessage): boolean {
    return this.hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
  }

  /** The page has the token in its address; its requests bear it in a header. */
  hasToken({ headers }: IncomingMessage, query: URLSearchParams): boolean {
    return matches(headers.authorization?.replace(/^Bearer /, '') ?? query.get('token'), this.token);
  }

  hasCookie({ headers }: IncomingMessage): boolean {
    return (headers.cookie ?? '').split(/; */).some((cookie) => matches(cookie, this.cookie));
  }
}

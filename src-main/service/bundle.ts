// The window's files, as both hosts serve them.
import { readFile, realpath } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SECURITY_HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export interface BundleFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The file at this path of a URL; nothing if there is none, or if the path or a link leads out of the folder. */
export async function readBundleFile(folder: string, urlPath: string): Promise<BundleFile | undefined> {
  try {
    const base = await realpath(folder);
    const path = await realpath(join(base, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath)));
    if (!path.startsWith(base + sep)) return undefined;
    const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    return { body: await readFile(path), headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
  } catch {
    return undefined;
  }
}

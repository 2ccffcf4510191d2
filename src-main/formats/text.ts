import { isUtf8 } from 'node:buffer';
import { decodeLegacy } from './code-pages';

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** From the byte-order mark, or else from where the zero bytes of mostly Latin text fall. */
function wideEncoding(bytes: Uint8Array): WideEncoding | undefined {
  const startsWith = (...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return 'utf-32le';
  if (startsWith(0, 0, 0xfe, 0xff)) return 'utf-32be';
  if (startsWith(0xff, 0xfe)) return 'utf-16le';
  if (startsWith(0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const [a, b, c, d] = [0, 1, 2, 3].map(
    (place) => head.filter((byte, i) => i % 4 === place && !byte).length > head.length / 8,
  );
  if (b && c && a !== d) return d ? 'utf-32le' : 'utf-32be';
  if (a === c && b === d && a !== b) return b ? 'utf-16le' : 'utf-16be';
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  }).join('');
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide === 'utf-32le' || wide === 'utf-32be') return decodeUtf32(bytes, wide === 'utf-32le');
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (isUtf8(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  try {
    // Streaming, so that a file cut off within a character is still UTF-8.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return decodeLegacy(bytes);
  }
}

/** A text file's content however it was saved, with \n line ends and no byte-order mark or end-of-file padding. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r\n|\r\n?/g, '\n');
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return text.slice(0, end);
}

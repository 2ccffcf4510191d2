// The XML parts of an XLSX archive, and the links between them.
import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import { unzipSync } from 'fflate';
import sax from 'sax';
import { decodeText } from '../text';
import { SHAPE_LIMITS } from './drawing';

type Attributes = Record<string, string | undefined>;

/** `path` holds the names of the open elements, the innermost last. All names are without their prefixes. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, path: string[]): void;
  text?(text: string, path: string[]): void;
  close?(name: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Throws where the archive is damaged or too large. */
export class WorkbookParts {
  private readonly files = new Map<string, Uint8Array>();

  constructor(bytes: Uint8Array) {
    let [entries, size] = [0, 0];
    const files = unzipSync(bytes, {
      filter({ name, originalSize }) {
        const wanted = /\.(xml|rels)$/i.test(name);
        if (wanted) size += originalSize;
        if (++entries > 10_000 || size > 4 * SHAPE_LIMITS.textBytes) throw new RangeError('too large');
        return wanted;
      },
    });
    // fflate heeds no checksum.
    const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const sum = Buffer.alloc(4);
    for (const [name, content] of Object.entries(files)) {
      sum.writeUInt32LE(crc32(content));
      if (!archive.includes(sum)) throw new RangeError('wrong checksum');
      this.files.set(posix.join('/', name.replaceAll('\\', '/')).toLowerCase(), content);
    }
  }

  has(part: string): boolean {
    return this.files.has(part.toLowerCase());
  }

  visit(part: string, visitor: XmlVisitor): void {
    const content = this.files.get(part.toLowerCase());
    if (!content) throw new RangeError(`no part ${part}`);
    const parser = sax.parser(true);
    const path: string[] = [];
    parser.onerror = (error) => {
      throw error;
    };
    parser.onopentag = ({ name, attributes }) => {
      const local: Attributes = {};
      for (const [key, value] of Object.entries(attributes)) local[localName(key)] = String(value);
      path.push(localName(name));
      visitor.open?.(localName(name), local, path);
    };
    parser.ontext = parser.oncdata = (text) => visitor.text?.(text, path);
    parser.onclosetag = (name) => {
      path.pop();
      visitor.close?.(localName(name));
    };
    parser.write(decodeText(content)).close();
  }

  /** The parts that one links to. Those of "/" are the archive's own. */
  links(part: string): { id?: string; type: string; part: string }[] {
    const { dir, base } = posix.parse(part);
    const list = posix.join(dir, '_rels', `${base}.rels`);
    const links: ReturnType<WorkbookParts['links']> = [];
    if (this.has(list))
      this.visit(list, {
        open(_, { Id, Type = '', Target }) {
          if (Target) links.push({ id: Id, type: posix.basename(Type), part: posix.resolve(dir, Target) });
        },
      });
    return links;
  }
}

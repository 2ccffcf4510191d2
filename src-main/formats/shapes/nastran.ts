// The grid points and the shell and solid elements of Nastran bulk data, in small, large or free fields.
import { InputError } from '../../../src-core/base/errors';
import { quoted } from '../../../src-core/base/quoted';
import { cutOff, unreadNote, type ShapeFile } from './drawing';
import { ElementMesh } from './element-mesh';
import { elementKind, type ElementKind, type ElementShape } from './elements';
import { plainNumber } from './numbers';

/** With the edges that have middle nodes, in Nastran's order. */
const ELEMENTS: { cards: RegExp; shape: ElementShape; edges?: string }[] = [
  { cards: /^CTRIA[3R]$/, shape: 'triangle' },
  { cards: /^CTRIA6$/, shape: 'triangle', edges: '01 12 20' },
  { cards: /^(CQUAD[4R]|CSHEAR)$/, shape: 'quadrilateral' },
  { cards: /^CQUAD[89]?$/, shape: 'quadrilateral', edges: '01 12 23 30' },
  { cards: /^CTETRA$/, shape: 'tetrahedron', edges: '01 12 20 03 13 23' },
  { cards: /^CPYRAM?$/, shape: 'pyramid', edges: '01 12 23 30 04 14 24 34' },
  { cards: /^CPENTA$/, shape: 'prism', edges: '01 12 20 03 14 25 34 45 53' },
  { cards: /^CHEXA$/, shape: 'hexahedron', edges: '01 12 23 30 04 15 26 37 45 56 67 74' },
];
/** Cards that start with C as elements do, but have no surface: frames, bars, springs, masses. */
const ANCILLARY = /^C(ORD|BAR|BEAM|BEND|ROD|ONROD|TUBE|ONM|MASS|ELAS|DAMP|VISC|BUSH|GAP|WELD|FAST|END$)/;

interface Card {
  name: string;
  line: number;
  fields: string[];
}

const TELLING_LINE =
  /^ *(BEGIN +BULK\b|(GRID|CTRIA[36]|CQUAD[48]|CTETRA|CHEXA)\*?[ \t,]+\d[-+.,\dED \t]{4,80}([+*$].*)?$)/gim;

/** One such line could be a table's title. */
export const isNastran = (head: string, extension: string): boolean =>
  (head.match(TELLING_LINE)?.length ?? 0) > 1 || /^\.(nas|bdf|nastran)$/.test(extension);

/** The first field, then the data fields, without the mark of continuation. */
function fieldsOf(line: string): string[] {
  const isFree = line.slice(0, 72).includes(',');
  const spread = line.replace(/([^\t]*)\t/g, (_, text: string) => text.padEnd(text.length + 8 - (text.length % 8)));
  const free = line.split(',');
  const first = isFree ? free[0] : spread.slice(0, 8);
  const width = first.includes('*') ? 16 : 8;
  const data = Array.from({ length: 64 / width }, (_, i) =>
    isFree ? (free[i + 1] ?? '') : spread.slice(8 + i * width, 8 + (i + 1) * width),
  );
  // A free line may run on where a fixed one would be continued.
  const rest = isFree ? free.slice(data.length + 1) : [];
  if (rest.length > 1 || /^\s*[-.\d]/.test(rest[0] ?? '')) data.push(...rest.slice(0, 100));
  return [first, ...data].map((field) => field.trim());
}

function* cardsOf(text: string): Generator<Card> {
  const lines = text.toUpperCase().split('\n');
  const begin = lines.findIndex((line) => /^\s*BEGIN\s+BULK/.test(line));
  let card: Card | undefined;
  let at = begin + 1;
  for (; at < lines.length && !/^\s*ENDDATA/.test(lines[at]); at++) {
    const line = lines[at].split('$')[0];
    if (!line.trim()) continue;
    const [first, ...fields] = fieldsOf(line);
    if (/^([+*]|$)/.test(first)) card?.fields.push(...fields);
    else {
      if (card) yield card;
      card = { name: first.replace(/\s*\*$/, ''), line: at + 1, fields };
    }
  }
  if (begin >= 0 && at === lines.length) throw cutOff('before ENDDATA');
  if (card) yield card;
}

export function readNastran(text: string): ShapeFile {
  const mesh = new ElementMesh();
  const unread = new Map<string, number>();
  const kinds = new Map<string, ElementKind>();
  for (const { name, line, fields } of cardsOf(text)) {
    const fault = (what: string) => new InputError(`line ${line}: ${what}`);
    const numberAt = (at: number, blank = NaN) => {
      // An exponent needs no E: 1.5-3 is 0.0015.
      const value = fields[at] ? plainNumber(fields[at].replace(/(?<=[\d.])(?=[-+]\d+$)/, 'e')) : blank;
      if (Number.isFinite(value)) return value;
      const given = fields[at] ? `has ${quoted(fields[at])} for a number` : 'lacks a number';
      throw fault(`this Nastran ${name} ${given}. Export the mesh again.`);
    };
    const element = ELEMENTS.find(({ cards }) => cards.test(name));
    if ((name === 'GRID' || name === 'GRDSET') && numberAt(1, 0) !== 0)
      throw fault(`this Nastran ${name} is in coordinate system ${fields[1]}. Export the mesh in the basic one.`);
    if (name.startsWith('INCLUDE')) throw fault("Nastran's INCLUDE is not followed. Export the mesh as one file.");
    if (name === 'GRID') mesh.addNode(numberAt(0), [numberAt(2, 0), numberAt(3, 0), numberAt(4, 0)]);
    else if (element) {
      const edges = element.edges?.split(' ') ?? [];
      const kind = kinds.get(name) ?? elementKind(element.shape, element.edges ? 2 : 1, false, element.edges);
      kinds.set(name, kind);
      const corners = Array.from({ length: kind.cornerCount }, (_, i) => numberAt(2 + i));
      // A middle node may be left out. A corner stands in for it, and the triangles that this flattens are dropped.
      const middles = edges.map((edge, i) => numberAt(2 + corners.length + i, 0) || corners[Number(edge[0])]);
      const group = `property ${numberAt(1, 0)}`;
      mesh.block(`${name} ${group}`, kind, fields[1] ? [group] : []).nodes.push(...corners, ...middles);
    } else if (/^(C|GRID|=)/.test(name) && !ANCILLARY.test(name)) unread.set(name, (unread.get(name) ?? 0) + 1);
  }
  mesh.notes.push(...unreadNote('cards', unread));
  return mesh.finish('Nastran');
}

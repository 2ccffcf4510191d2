// Fortran's namelist input: assignments to variables, elements and array sections, with repeats and null values.
import { InputError } from '../../../src-core/base/errors';
import { cutOff, lineAt } from './drawing';

export interface Assignment {
  /** In capitals. */
  name: string;
  /** What stands in the brackets. */
  subscripts?: string;
  /** What follows the equals sign. */
  text: string;
  fault(what: string): InputError;
}

/** The least and the greatest index of an array along one dimension. */
export type Bounds = [number, number];

const POINT = 'Decimals take a point, not a comma.';

export function readNamelist(source: string, group: string): Assignment[] {
  // Comments go and quoted text is emptied, which keeps the line numbers.
  const text = source.replace(/'[^'\n]*'|"[^"\n]*"|(!.*)/g, (_, comment) => (comment ? ' ' : '""'));
  const opening = text.search(new RegExp(`^[^\\S\\n]*[&$]${group}\\b`, 'im'));
  if (opening < 0) throw new InputError(`there is no &${group} namelist outside comments.`);
  const start = opening + text.slice(opening).search(/[&$]/) + 1 + group.length;
  const length = text.slice(start).search(/\/|[&$]end\b|\$(?!\w)/i);
  if (length < 0) throw cutOff(`before the "/" that closes &${group}`);
  const body = text.slice(start, start + length);
  const keys = [
    ...body.matchAll(/\b([a-z][\w%]{0,60})\s{0,99}(?:\(([^()=]{0,60})\)(?:\([\d: ]{1,20}\))?\s{0,99})?=/gi),
  ];
  return keys.map((key, i) => {
    const name = key[1].toUpperCase();
    return {
      name,
      subscripts: key[2],
      text: body.slice(key.index + key[0].length, keys[i + 1]?.index),
      fault: (what) => new InputError(`line ${lineAt(text, start + key.index)}: ${name} ${what}`),
    };
  });
}

/** With repeats written out. A null value, which leaves its element as it was, is an empty word. */
export function valuesOf({ text, fault }: Assignment, room: number): string[] {
  const values: string[] = [];
  for (const field of text.split(','))
    for (const word of field.trim().split(/\s+/)) {
      const [, digits = '1', value = word] = /^(0*[1-9]\d*)\*(.*)/.exec(word) ?? [];
      const times = Number(digits);
      if (value && values.length + times > room)
        throw fault(`has more than the ${room === 1 ? 'one value' : `${room} values`} that it takes. ${POINT}`);
      for (let i = 0; i < times && values.length < room; i++) values.push(value);
    }
  return values;
}

/** The values given to an array of two dimensions, each with its indices. The first index runs fastest. */
export function elementsOf(assignment: Assignment, bounds: [Bounds, Bounds]): { indices: number[]; value: string }[] {
  const { name, subscripts = ':,:', text, fault } = assignment;
  const triplets = subscripts.split(',').map((subscript) => subscript.split(':').map((part) => part.trim()));
  const isSound = (parts: string[]) =>
    parts.length <= 3 && parts.join(':') !== '' && parts.every((part) => /^([-+]?\d+)?$/.test(part));
  if (triplets.length !== 2 || !triplets.every(isSound))
    throw fault(`needs two whole numbers or ranges, as in ${name}(0,1) or ${name}(-2:2,1).`);
  const [rows, columns] = triplets.map((parts, dimension) => {
    const [least, greatest] = bounds[dimension];
    const first = Number(parts[0] || least);
    const last = parts.length === 1 ? first : Number(parts[1] || greatest);
    const stride = Number(parts[2] || 1);
    if (Math.min(first, last) < least || Math.max(first, last) > greatest)
      throw fault(`has its ${dimension ? 'second' : 'first'} index outside ${least} to ${greatest}.`);
    const count = Math.floor((last - first) / stride) + 1;
    if (stride === 0 || count < 1) throw fault(`has the empty range ${parts.join(':')}.`);
    return { first, stride, count };
  });
  // Compilers let values run on from a lone element. That cannot be told from a decimal comma, as in 3,5.
  const runsOn = !subscripts.includes(':') && !/(^|[\s,])[-+]?\d+,\d/.test(text);
  if (runsOn) rows.count = bounds[0][1] - rows.first + 1;
  return valuesOf(assignment, rows.count * columns.count).flatMap((value, at) => {
    const row = rows.first + rows.stride * (at % rows.count);
    const column = columns.first + columns.stride * Math.floor(at / rows.count);
    return value ? [{ indices: [row, column], value }] : [];
  });
}

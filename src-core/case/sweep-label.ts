// Dotted paths in the words and units of a chart's axis.
import { isRecord } from './schema-walk';
import { KEY_UNITS, LENGTH } from './schema';

const SINGULARS: Record<string, string> = {
  bodies: 'body',
  sources: 'source',
  points: 'point',
  directions: 'direction',
};
const COMPLEX_KEYS = ['amplitude', 'value', 'impedance', 'relativeImpedance'];
const SILENT_KEYS = ['shape', 'outputs'];

const inWords = (key: string) =>
  key === 'semiAxes' ? 'semi-axis' : key.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);

/** `bodies.0.shape.radius` is "Body 1 radius" in the case's length unit; the unit is empty where there is none. */
export function describeKey(path: string, problem: unknown): { label: string; unit: string } {
  const keys = path.split('.');
  const words: string[] = [];
  let unit = '';
  let node = problem;
  keys.forEach((key, depth) => {
    const before = keys[depth - 1];
    const type = isRecord(node) ? node.type : undefined;
    node = typeof node === 'object' && node ? (node as Record<string, unknown>)[key] : undefined;
    if (/^\d+$/.test(key)) {
      const parts = COMPLEX_KEYS.includes(before) ? ['real part', 'imaginary part'] : ['x', 'y', 'z'];
      words.push((!Object.hasOwn(SINGULARS, before) && parts[Number(key)]) || String(Number(key) + 1));
      return;
    }
    const isLast = depth === keys.length - 1;
    if (key === 'amplitude') unit = type === 'point' ? 'Pa·m' : 'Pa';
    else if (key === 'value' && type) unit = type === 'velocity' ? 'm/s' : 'Pa';
    else if (key !== 'value') unit = Object.hasOwn(KEY_UNITS, key) ? KEY_UNITS[key] : '';
    if (key === 'value' && typeof type === 'string') words.push(type);
    else if (isLast) words.push(inWords(key));
    else if (Object.hasOwn(SINGULARS, key)) words.push(SINGULARS[key]);
    else if (!SILENT_KEYS.includes(key) && (key !== 'boundary' || keys[depth + 1] === 'type')) words.push(inWords(key));
  });
  if (unit === LENGTH) unit = isRecord(problem) && typeof problem.lengthUnit === 'string' ? problem.lengthUnit : 'm';
  return { label: words.join(' ').replace(/^./, (first) => first.toUpperCase()), unit };
}

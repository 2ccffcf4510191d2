// A fitted surface as a case holds it.
import { parameterLength, type Surface } from './surface';
import { InputError } from '../base/errors';

/** The coefficients are little-endian doubles in base64: exact, and one line of a case file. */
export interface PackedSurface extends Omit<Surface, 'breaks' | 'coefficients'> {
  breaks: number[];
  coefficients: string;
}

export function packSurface({ topology, breaks, terms, modes, coefficients }: Surface): PackedSurface {
  const view = new DataView(new ArrayBuffer(8 * coefficients.length));
  coefficients.forEach((value, i) => view.setFloat64(8 * i, value, true));
  const text = Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join('');
  return { topology, breaks: Array.from(breaks), terms, modes, coefficients: btoa(text) };
}

export function unpackSurface({ topology, breaks, terms, modes, coefficients: packed }: PackedSurface): Surface {
  const damaged = (key: string) => new InputError({ code: 'surface-damaged' }, key);
  const end = parameterLength({ topology });
  const rising = breaks.every((t, i) => (i === 0 ? t === 0 : t > breaks[i - 1]));
  if (!rising || Math.abs(breaks[breaks.length - 1] - end) > 1e-12) throw damaged('breaks');
  const count = (breaks.length - 1) * terms * 3 * (2 * modes + 1);
  if (packed.length !== (32 * count) / 3 || /[^A-Za-z0-9+/]/.test(packed)) throw damaged('coefficients');
  const view = new DataView(Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0)).buffer);
  const coefficients = new Float64Array(count).map((_, i) => view.getFloat64(8 * i, true));
  if (!coefficients.every((value) => Math.abs(value) < 1e21)) throw damaged('coefficients');
  return { topology, breaks: Float64Array.from(breaks), terms, modes, coefficients };
}

// Reads a shown number as a person would, with none of the formatter's code.

const SHOWN = /^\(?(-?[\d.]+)(?: ([-+]) ([\d.]+)i)?(?: ± ([\d.]+))?\)?(?:e(-?\d+))?$/;

/** `unit` is what one in the last digit is worth. */
export function read(text) {
  const found = SHOWN.exec(text);
  if (!found) throw new Error(`Not a number: ${text}`);
  const [, re, sign = '+', im = '0', halfWidth, power = '0'] = found;
  // The zeros that end a whole half-width only hold places.
  const decimals = re.split('.')[1]?.length ?? halfWidth?.split('.')[1]?.length ?? 1 - (halfWidth?.length ?? 1);
  return {
    re: Number(`${re}e${power}`),
    im: Number(`${sign}${im}e${power}`),
    halfWidth: halfWidth && Number(`${halfWidth}e${power}`),
    unit: Number(`1e${Number(power) - decimals}`),
  };
}

/** Whether the text is true of a value: within its bound or half-width, or else 1 + √½ in the last digit. */
export function holds(text, { re, im = 0 }) {
  if (text.startsWith('< ')) return re <= Number(text.slice(2));
  const shown = read(text);
  return Math.hypot(shown.re - re, shown.im - im) <= (shown.halfWidth ?? (1 + Math.SQRT1_2) * shown.unit) * (1 + 1e-6);
}

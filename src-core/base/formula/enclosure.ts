// Affine arithmetic: what a quantity can be over a cell whose two coordinates, t and θ, are scaled to [-1, 1].

/** Stands for infinity, and keeps every product finite. */
export const HUGE = 1e150;

/** The quantity is centre + slopeT·t + slopeH·θ ± (restT + restH), and lies in [low, high]. H stands for θ. */
export interface Enclosure {
  centre: number;
  slopeT: number;
  slopeH: number;
  /** By the direction in which the cell must shrink to reduce it. */
  restT: number;
  restH: number;
  low: number;
  high: number;
  /** The height of what may lie between samples that resolve the cell's smooth functions; by direction likewise. */
  hiddenT: number;
  hiddenH: number;
}

const clamp = (value: number, otherwise: number): number =>
  Number.isNaN(value) ? otherwise : Math.max(-HUGE, Math.min(HUGE, value));

export const widthOf = ({ low, high }: Enclosure): number => high - low;
export const sizeOf = ({ low, high }: Enclosure): number => Math.max(-low, high);
const spreadT = (a: Enclosure): number => Math.abs(a.slopeT) + a.restT;
const spreadH = (a: Enclosure): number => Math.abs(a.slopeH) + a.restH;

/** The share of a quantity's variation that is along t. */
export function shareOfT(a: Enclosure): number {
  const whole = spreadT(a) + spreadH(a);
  return whole > 0 ? spreadT(a) / whole : 0.5;
}

/** Narrows the interval to what the affine form allows, and the hidden part to the interval. */
function tightened(a: Enclosure): Enclosure {
  const radius = spreadT(a) + spreadH(a);
  a.low = clamp(a.low, -HUGE);
  a.high = clamp(a.high, HUGE);
  if (Math.abs(a.centre) + radius < HUGE) {
    // Widened by the round-off of the sums.
    const reach = radius && radius + 2 * Number.EPSILON * (Math.abs(a.centre) + radius);
    a.low = Math.min(a.high, Math.max(a.low, a.centre - reach));
    a.high = Math.max(a.low, Math.min(a.high, a.centre + reach));
  } else {
    a.centre = (a.low + a.high) / 2;
    a.slopeT = a.slopeH = 0;
    a.restT = a.restH = widthOf(a) / 4;
  }
  const hidden = a.hiddenT + a.hiddenH;
  const kept = hidden > widthOf(a) ? widthOf(a) / hidden : 1;
  a.hiddenT = clamp(kept * a.hiddenT, HUGE);
  a.hiddenH = clamp(kept * a.hiddenH, HUGE);
  return a;
}

export const affine = (centre: number, slopeT = 0, slopeH = 0, restT = 0, restH = 0): Enclosure =>
  tightened({ centre, slopeT, slopeH, restT, restH, low: -HUGE, high: HUGE, hiddenT: 0, hiddenH: 0 });

export const constant = (value: number): Enclosure => affine(clamp(value, 0));

/** Anything between two values. `hidden` is the share of that which samples may miss. */
export function between(one: number, other: number, alongT: number, hidden = 1): Enclosure {
  const low = clamp(Math.min(one, other), -HUGE);
  const high = clamp(Math.max(one, other), HUGE);
  const [inT, inH] = [alongT * (high - low), (1 - alongT) * (high - low)];
  const [hiddenT, hiddenH] = [hidden * inT, hidden * inH];
  return {
    centre: (low + high) / 2,
    slopeT: 0,
    slopeH: 0,
    restT: inT / 2,
    restH: inH / 2,
    low,
    high,
    hiddenT,
    hiddenH,
  };
}

/** The same quantity where it is known to lie in [low, high]. */
export const limited = (a: Enclosure, low: number, high: number): Enclosure => ({
  ...a,
  low: Math.min(high, Math.max(a.low, low)),
  high: Math.max(low, Math.min(a.high, high)),
});

/** a + sign·b */
export const sumOf = (a: Enclosure, b: Enclosure, sign: 1 | -1 = 1): Enclosure =>
  tightened({
    centre: a.centre + sign * b.centre,
    slopeT: a.slopeT + sign * b.slopeT,
    slopeH: a.slopeH + sign * b.slopeH,
    restT: a.restT + b.restT,
    restH: a.restH + b.restH,
    low: a.low + (sign > 0 ? b.low : -b.high),
    high: a.high + (sign > 0 ? b.high : -b.low),
    hiddenT: a.hiddenT + b.hiddenT,
    hiddenH: a.hiddenH + b.hiddenH,
  });

export function productOf(a: Enclosure, b: Enclosure): Enclosure {
  const mixed = (spreadT(a) * spreadH(b) + spreadH(a) * spreadT(b)) / 2;
  const least = Math.min(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
  return tightened({
    centre: a.centre * b.centre,
    slopeT: a.centre * b.slopeT + b.centre * a.slopeT,
    slopeH: a.centre * b.slopeH + b.centre * a.slopeH,
    restT: Math.abs(a.centre) * b.restT + Math.abs(b.centre) * a.restT + spreadT(a) * spreadT(b) + mixed,
    restH: Math.abs(a.centre) * b.restH + Math.abs(b.centre) * a.restH + spreadH(a) * spreadH(b) + mixed,
    low: a === b ? Math.max(0, least) : least,
    high: Math.max(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high),
    hiddenT: sizeOf(a) * b.hiddenT + sizeOf(b) * a.hiddenT,
    hiddenH: sizeOf(a) * b.hiddenH + sizeOf(b) * a.hiddenH,
  });
}

const CHORD_SAMPLES = 8;
/** On what samples show of a function's distance from its chord, and of its slope. */
const [CHORD_MARGIN, SLOPE_MARGIN] = [1.3, 3];

/** f(a) within [low, high], for an f that a few samples resolve over a's interval: its chord, and the distance from that. */
export function alongChord(a: Enclosure, f: (x: number) => number, low: number, high: number): Enclosure {
  const step = widthOf(a) / CHORD_SAMPLES;
  const start = f(a.low);
  const slope = (f(a.high) - start) / widthOf(a);
  let [below, above, steepest, last] = [0, 0, 0, start];
  for (let i = 1; i <= CHORD_SAMPLES; i++) {
    const value = f(Math.min(a.high, a.low + i * step));
    below = Math.min(below, value - start - slope * i * step);
    above = Math.max(above, value - start - slope * i * step);
    steepest = Math.max(steepest, Math.abs(value - last) / step);
    last = value;
  }
  const rest = (CHORD_MARGIN * (above - below)) / 2;
  return tightened({
    centre: start + slope * (a.centre - a.low) + (above + below) / 2,
    slopeT: slope * a.slopeT,
    slopeH: slope * a.slopeH,
    restT: Math.abs(slope) * a.restT + rest * shareOfT(a),
    restH: Math.abs(slope) * a.restH + rest * (1 - shareOfT(a)),
    low,
    high,
    hiddenT: a.hiddenT && SLOPE_MARGIN * steepest * a.hiddenT,
    hiddenH: a.hiddenH && SLOPE_MARGIN * steepest * a.hiddenH,
  });
}

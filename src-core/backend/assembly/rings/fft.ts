// Stockham FFT of any length, X_m = Σ x_l exp(-2πi lm/count), on several complex sequences at once.
import { add, constant, isFloat32, madd, mul, nmadd, splat, sub } from '../simd';
import { circle, floatCircle } from './circle';

/** Stores (re + i im) times the conjugate of the circle's point. */
// @inline
function put<T>(at: usize, re: v128, im: v128, point: usize, turned: bool): void {
  if (turned) {
    const cos = constant<T>(point, 0);
    const sin = constant<T>(point, 1);
    v128.store(at, madd<T>(im, sin, mul<T>(re, cos)));
    v128.store(at, nmadd<T>(re, sin, mul<T>(im, cos)), 16);
  } else {
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}

// Each butterfly reads `gap` bytes apart and writes `run` bytes apart; `turn` is the offset of its first twiddle.

// @inline
function radix2<T>(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x);
  const ai = v128.load(x, 16);
  const br = v128.load(x + gap);
  const bi = v128.load(x + gap, 16);
  put<T>(y, add<T>(ar, br), add<T>(ai, bi), 0, false);
  put<T>(y + run, sub<T>(ar, br), sub<T>(ai, bi), points + turn, turned);
}

// @inline
function radix3<T>(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x);
  const ai = v128.load(x, 16);
  const br = v128.load(x + gap);
  const bi = v128.load(x + gap, 16);
  const cr = v128.load(x + 2 * gap);
  const ci = v128.load(x + 2 * gap, 16);
  const sr = add<T>(br, cr);
  const si = add<T>(bi, ci);
  const dr = sub<T>(br, cr);
  const di = sub<T>(bi, ci);
  const half = fraction<T>(0);
  const sin = fraction<T>(1);
  const mr = nmadd<T>(half, sr, ar);
  const mi = nmadd<T>(half, si, ai);
  put<T>(y, add<T>(ar, sr), add<T>(ai, si), 0, false);
  put<T>(y + run, madd<T>(sin, di, mr), nmadd<T>(sin, dr, mi), points + turn, turned);
  put<T>(y + 2 * run, nmadd<T>(sin, di, mr), madd<T>(sin, dr, mi), points + 2 * turn, turned);
}

// @inline
function radix4<T>(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x);
  const ai = v128.load(x, 16);
  const cr = v128.load(x + 2 * gap);
  const ci = v128.load(x + 2 * gap, 16);
  const er = add<T>(ar, cr);
  const ei = add<T>(ai, ci);
  const fr = sub<T>(ar, cr);
  const fi = sub<T>(ai, ci);
  const br = v128.load(x + gap);
  const bi = v128.load(x + gap, 16);
  const dr = v128.load(x + 3 * gap);
  const di = v128.load(x + 3 * gap, 16);
  const gr = add<T>(br, dr);
  const gi = add<T>(bi, di);
  const hr = sub<T>(br, dr);
  const hi = sub<T>(bi, di);
  put<T>(y, add<T>(er, gr), add<T>(ei, gi), 0, false);
  put<T>(y + run, add<T>(fr, hi), sub<T>(fi, hr), points + turn, turned);
  put<T>(y + 2 * run, sub<T>(er, gr), sub<T>(ei, gi), points + 2 * turn, turned);
  put<T>(y + 3 * run, sub<T>(fr, hi), add<T>(fi, hr), points + 3 * turn, turned);
}

// @inline
function radix5<T>(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const br = v128.load(x + gap);
  const bi = v128.load(x + gap, 16);
  const er = v128.load(x + 4 * gap);
  const ei = v128.load(x + 4 * gap, 16);
  const s1r = add<T>(br, er);
  const s1i = add<T>(bi, ei);
  const d1r = sub<T>(br, er);
  const d1i = sub<T>(bi, ei);
  const cr = v128.load(x + 2 * gap);
  const ci = v128.load(x + 2 * gap, 16);
  const dr = v128.load(x + 3 * gap);
  const di = v128.load(x + 3 * gap, 16);
  const s2r = add<T>(cr, dr);
  const s2i = add<T>(ci, di);
  const d2r = sub<T>(cr, dr);
  const d2i = sub<T>(ci, di);
  const ar = v128.load(x);
  const ai = v128.load(x, 16);
  put<T>(y, add<T>(ar, add<T>(s1r, s2r)), add<T>(ai, add<T>(s1i, s2i)), 0, false);
  const cos1 = fraction<T>(2);
  const cos2 = fraction<T>(3);
  const pr = madd<T>(cos1, s1r, madd<T>(cos2, s2r, ar));
  const pi = madd<T>(cos1, s1i, madd<T>(cos2, s2i, ai));
  const qr = madd<T>(cos2, s1r, madd<T>(cos1, s2r, ar));
  const qi = madd<T>(cos2, s1i, madd<T>(cos1, s2i, ai));
  const sin1 = fraction<T>(4);
  const sin2 = fraction<T>(5);
  const ur = madd<T>(sin1, d1r, mul<T>(sin2, d2r));
  const ui = madd<T>(sin1, d1i, mul<T>(sin2, d2i));
  put<T>(y + run, add<T>(pr, ui), sub<T>(pi, ur), points + turn, turned);
  put<T>(y + 4 * run, sub<T>(pr, ui), add<T>(pi, ur), points + 4 * turn, turned);
  const vr = nmadd<T>(sin1, d2r, mul<T>(sin2, d1r));
  const vi = nmadd<T>(sin1, d2i, mul<T>(sin2, d1i));
  put<T>(y + 2 * run, add<T>(qr, vi), sub<T>(qi, vr), points + 2 * turn, turned);
  put<T>(y + 3 * run, sub<T>(qr, vi), add<T>(qi, vr), points + 3 * turn, turned);
}

/** -cos and sin of 2π/3; cos of 2π/5 and 4π/5; sin of both. */
const FRACTIONS = memory.data<f64>([
  0.5, 0.8660254037844386, 0.30901699437494745, -0.8090169943749475, 0.9510565162951535, 0.5877852522924731,
]);
const FLOAT_FRACTIONS = memory.data<f32>([0.5, 0.866025404, 0.309016994, -0.809016994, 0.951056516, 0.587785252]);

// @inline
function fraction<T>(index: usize): v128 {
  return constant<T>(isFloat32<T>() ? FLOAT_FRACTIONS : FRACTIONS, index);
}

/** Any odd radix; outputs j and radix - j share their sums. `unit` is the offset of the point at 2π/radix. */
function oddRadix<T>(
  radix: usize,
  x: usize,
  y: usize,
  gap: usize,
  run: usize,
  points: usize,
  turn: usize,
  unit: usize,
): void {
  for (let j: usize = 0; j * 2 < radix; j++) {
    let er = v128.load(x);
    let ei = v128.load(x, 16);
    let or = splat(0);
    let oi = splat(0);
    for (let i: usize = 1, power = j; i * 2 < radix; i++) {
      const cos = constant<T>(points + power * unit, 0);
      const sin = constant<T>(points + power * unit, 1);
      const a = x + i * gap;
      const b = x + (radix - i) * gap;
      er = madd<T>(cos, add<T>(v128.load(a), v128.load(b)), er);
      ei = madd<T>(cos, add<T>(v128.load(a, 16), v128.load(b, 16)), ei);
      or = madd<T>(sin, sub<T>(v128.load(a), v128.load(b)), or);
      oi = madd<T>(sin, sub<T>(v128.load(a, 16), v128.load(b, 16)), oi);
      power += j;
      if (power >= radix) power -= radix;
    }
    put<T>(y + j * run, add<T>(er, oi), sub<T>(ei, or), points + j * turn, turn > 0);
    if (j) put<T>(y + (radix - j) * run, sub<T>(er, oi), add<T>(ei, or), points + (radix - j) * turn, turn > 0);
  }
}

// @inline
function pass<T>(radix: usize, from: usize, to: usize, bytes: usize, run: usize, points: usize, shift: usize): void {
  const gap: usize = bytes / radix;
  for (let q: usize = 0; q < run; q += 32) {
    if (radix === 4) radix4<T>(from + q, to + q, gap, run, 0, 0, false);
    else if (radix === 5) radix5<T>(from + q, to + q, gap, run, 0, 0, false);
    else if (radix === 3) radix3<T>(from + q, to + q, gap, run, 0, 0, false);
    else radix2<T>(from + q, to + q, gap, run, 0, 0, false);
  }
  for (let p = run; p < gap; p += run) {
    for (let x = from + p, y = to + radix * p, end = x + run; x < end; x += 32, y += 32) {
      if (radix === 4) radix4<T>(x, y, gap, run, points, p >> shift, true);
      else if (radix === 5) radix5<T>(x, y, gap, run, points, p >> shift, true);
      else if (radix === 3) radix3<T>(x, y, gap, run, points, p >> shift, true);
      else radix2<T>(x, y, gap, run, points, p >> shift, true);
    }
  }
}

/**
 * Overwrites both arrays, and returns the one that holds the transform.
 * @param width bytes of one x_l: 32 times a power of two, as vectors of real and of imaginary parts in turn
 */
export function fft<T>(count: i32, from: usize, to: usize, width: usize): usize {
  const points = isFloat32<T>() ? floatCircle(count) : circle(count);
  const bytes = <usize>count * width;
  const shift = ctz(width) - 5;
  for (let left = <usize>count, run = width; left > 1;) {
    let radix: usize = left % 4 === 0 ? 4 : 2;
    if (left & 1) for (radix = 3; left % radix;) radix += 2;
    if (radix === 4) pass<T>(4, from, to, bytes, run, points, shift);
    else if (radix === 3) pass<T>(3, from, to, bytes, run, points, shift);
    else if (radix === 5) pass<T>(5, from, to, bytes, run, points, shift);
    else if (radix === 2) pass<T>(2, from, to, bytes, run, points, shift);
    else {
      const gap: usize = bytes / radix;
      for (let p: usize = 0; p < gap; p += run) {
        for (let q: usize = 0; q < run; q += 32) {
          oddRadix<T>(radix, from + p + q, to + radix * p + q, gap, run, points, p >> shift, gap >> shift);
        }
      }
    }
    const written = to;
    to = from;
    from = written;
    left /= radix;
    run *= radix;
  }
  return from;
}

// Stockham FFT of any length, X_m = Σ x_l exp(-2πi lm/count), on four complex sequences at once.
import { add, madd, mul, nmadd, splat, sub } from './simd';
import { circle } from './trig';

/** Stores (re + i im) times the conjugate of the circle's point. */
// @inline
function put(at: usize, re: v128, im: v128, point: usize, turned: bool): void {
  if (turned) {
    const cos = v128.load64_splat(point);
    const sin = v128.load64_splat(point, 8);
    v128.store(at, madd(im, sin, mul(re, cos)));
    v128.store(at, nmadd(re, sin, mul(im, cos)), 16);
  } else {
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}

// Each butterfly reads `gap` bytes apart and writes `run` bytes apart; `turn` is the offset of its first twiddle.

// @inline
function radix2(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x), ai = v128.load(x, 16), br = v128.load(x + gap), bi = v128.load(x + gap, 16); // prettier-ignore
  put(y, add(ar, br), add(ai, bi), 0, false);
  put(y + run, sub(ar, br), sub(ai, bi), points + turn, turned);
}

// @inline
function radix3(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x), ai = v128.load(x, 16), br = v128.load(x + gap), bi = v128.load(x + gap, 16); // prettier-ignore
  const cr = v128.load(x + 2 * gap), ci = v128.load(x + 2 * gap, 16); // prettier-ignore
  const sr = add(br, cr), si = add(bi, ci), dr = sub(br, cr), di = sub(bi, ci); // prettier-ignore
  const half = v128.load64_splat(FRACTIONS), sin = v128.load64_splat(FRACTIONS, 8); // prettier-ignore
  const mr = nmadd(half, sr, ar), mi = nmadd(half, si, ai); // prettier-ignore
  put(y, add(ar, sr), add(ai, si), 0, false);
  put(y + run, madd(sin, di, mr), nmadd(sin, dr, mi), points + turn, turned);
  put(y + 2 * run, nmadd(sin, di, mr), madd(sin, dr, mi), points + 2 * turn, turned);
}

// @inline
function radix4(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const ar = v128.load(x), ai = v128.load(x, 16), cr = v128.load(x + 2 * gap), ci = v128.load(x + 2 * gap, 16); // prettier-ignore
  const er = add(ar, cr), ei = add(ai, ci), fr = sub(ar, cr), fi = sub(ai, ci); // prettier-ignore
  const br = v128.load(x + gap), bi = v128.load(x + gap, 16); // prettier-ignore
  const dr = v128.load(x + 3 * gap), di = v128.load(x + 3 * gap, 16); // prettier-ignore
  const gr = add(br, dr), gi = add(bi, di), hr = sub(br, dr), hi = sub(bi, di); // prettier-ignore
  put(y, add(er, gr), add(ei, gi), 0, false);
  put(y + run, add(fr, hi), sub(fi, hr), points + turn, turned);
  put(y + 2 * run, sub(er, gr), sub(ei, gi), points + 2 * turn, turned);
  put(y + 3 * run, sub(fr, hi), add(fi, hr), points + 3 * turn, turned);
}

// @inline
function radix5(x: usize, y: usize, gap: usize, run: usize, points: usize, turn: usize, turned: bool): void {
  const br = v128.load(x + gap), bi = v128.load(x + gap, 16), er = v128.load(x + 4 * gap), ei = v128.load(x + 4 * gap, 16); // prettier-ignore
  const s1r = add(br, er), s1i = add(bi, ei), d1r = sub(br, er), d1i = sub(bi, ei); // prettier-ignore
  const cr = v128.load(x + 2 * gap), ci = v128.load(x + 2 * gap, 16), dr = v128.load(x + 3 * gap), di = v128.load(x + 3 * gap, 16); // prettier-ignore
  const s2r = add(cr, dr), s2i = add(ci, di), d2r = sub(cr, dr), d2i = sub(ci, di); // prettier-ignore
  const ar = v128.load(x), ai = v128.load(x, 16); // prettier-ignore
  put(y, add(ar, add(s1r, s2r)), add(ai, add(s1i, s2i)), 0, false);
  const cos1 = v128.load64_splat(FRACTIONS, 16), cos2 = v128.load64_splat(FRACTIONS, 24); // prettier-ignore
  const pr = madd(cos1, s1r, madd(cos2, s2r, ar)), pi = madd(cos1, s1i, madd(cos2, s2i, ai)); // prettier-ignore
  const qr = madd(cos2, s1r, madd(cos1, s2r, ar)), qi = madd(cos2, s1i, madd(cos1, s2i, ai)); // prettier-ignore
  const sin1 = v128.load64_splat(FRACTIONS, 32), sin2 = v128.load64_splat(FRACTIONS, 40); // prettier-ignore
  const ur = madd(sin1, d1r, mul(sin2, d2r)), ui = madd(sin1, d1i, mul(sin2, d2i)); // prettier-ignore
  put(y + run, add(pr, ui), sub(pi, ur), points + turn, turned);
  put(y + 4 * run, sub(pr, ui), add(pi, ur), points + 4 * turn, turned);
  const vr = nmadd(sin1, d2r, mul(sin2, d1r)), vi = nmadd(sin1, d2i, mul(sin2, d1i)); // prettier-ignore
  put(y + 2 * run, add(qr, vi), sub(qi, vr), points + 2 * turn, turned);
  put(y + 3 * run, sub(qr, vi), add(qi, vr), points + 3 * turn, turned);
}

/** -cos and sin of 2π/3; cos of 2π/5 and 4π/5; sin of both. */
const FRACTIONS = memory.data<f64>([
  0.5, 0.8660254037844386, 0.30901699437494745, -0.8090169943749475, 0.9510565162951535, 0.5877852522924731,
]);

/** Any odd radix; outputs j and radix - j share their sums. `unit` is the offset of the point at 2π/radix. */
function oddRadix(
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
    let er = v128.load(x), ei = v128.load(x, 16), or = splat(0), oi = splat(0); // prettier-ignore
    for (let i: usize = 1, power = j; i * 2 < radix; i++) {
      const cos = v128.load64_splat(points + power * unit), sin = v128.load64_splat(points + power * unit, 8); // prettier-ignore
      const a = x + i * gap, b = x + (radix - i) * gap; // prettier-ignore
      er = madd(cos, add(v128.load(a), v128.load(b)), er);
      ei = madd(cos, add(v128.load(a, 16), v128.load(b, 16)), ei);
      or = madd(sin, sub(v128.load(a), v128.load(b)), or);
      oi = madd(sin, sub(v128.load(a, 16), v128.load(b, 16)), oi);
      power += j;
      if (power >= radix) power -= radix;
    }
    put(y + j * run, add(er, oi), sub(ei, or), points + j * turn, turn > 0);
    if (j) put(y + (radix - j) * run, sub(er, oi), add(ei, or), points + (radix - j) * turn, turn > 0);
  }
}

// @inline
function pass(radix: usize, from: usize, to: usize, bytes: usize, run: usize, points: usize): void {
  const gap: usize = bytes / radix;
  for (let q: usize = 0; q < run; q += 32) {
    if (radix === 4) radix4(from + q, to + q, gap, run, 0, 0, false);
    else if (radix === 5) radix5(from + q, to + q, gap, run, 0, 0, false);
    else if (radix === 3) radix3(from + q, to + q, gap, run, 0, 0, false);
    else radix2(from + q, to + q, gap, run, 0, 0, false);
  }
  for (let p = run; p < gap; p += run) {
    for (let x = from + p, y = to + radix * p, end = x + run; x < end; x += 32, y += 32) {
      if (radix === 4) radix4(x, y, gap, run, points, p >> 1, true);
      else if (radix === 5) radix5(x, y, gap, run, points, p >> 1, true);
      else if (radix === 3) radix3(x, y, gap, run, points, p >> 1, true);
      else radix2(x, y, gap, run, points, p >> 1, true);
    }
  }
}

/** Overwrites both arrays, and returns the one that holds the transform. */
export function fft(count: i32, from: usize, to: usize): usize {
  const points = circle(count);
  const bytes = <usize>count * 64;
  for (let left = <usize>count, run: usize = 64; left > 1;) {
    let radix: usize = left % 4 === 0 ? 4 : 2;
    if (left & 1) for (radix = 3; left % radix;) radix += 2;
    if (radix === 4) pass(4, from, to, bytes, run, points);
    else if (radix === 3) pass(3, from, to, bytes, run, points);
    else if (radix === 5) pass(5, from, to, bytes, run, points);
    else if (radix === 2) pass(2, from, to, bytes, run, points);
    else {
      const gap: usize = bytes / radix;
      for (let p: usize = 0; p < gap; p += run) {
        for (let q: usize = 0; q < run; q += 32) {
          oddRadix(radix, from + p + q, to + radix * p + q, gap, run, points, p >> 1, gap >> 1);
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

// The radial parts of the kernels, with z = kρ and E = exp(iz):
//   SINGLE E/ρ    DOUBLE (1 - iz)E/ρ³    HYPER_NORMALS ((1 - iz)E - 1)/ρ³    HYPER_TAUS ((3 - 3iz - z²)E - 3)/ρ⁵
// Their parts that are odd in ρ take the singular weights; the even parts are smooth and take none.
import { DOUBLE, HYPER_NORMALS, HYPER_TAUS, SINGLE, WEIGHT1, WEIGHT3 } from '../../rings/layout';
import { DISTANCE, field, fieldBytes, INVERSE } from './samples';
import { add, constant, madd, mul, nmadd, one, splat, sub } from '../simd';
import { cosine, floatCosPi, floatSinPi, reduceByPi, sinc } from '../trig';

/** From the sine and cosine of z/2, which give 1 - cos z without cancellation. `first` and `third` are the weights. */
// @inline
function storeRadial<T>(
  out: usize,
  step: usize,
  z: v128,
  halfSin: v128,
  halfCos: v128,
  inverse: v128,
  first: v128,
  third: v128,
  hypersingular: bool,
): void {
  const twice = add<T>(halfSin, halfSin);
  const sin = mul<T>(twice, halfCos);
  const versine = mul<T>(twice, halfSin);
  const cos = sub<T>(one<T>(), versine);
  const inverse2 = mul<T>(inverse, inverse);
  const cube = mul<T>(inverse, inverse2);
  const smooth = mul<T>(nmadd<T>(z, cos, sin), cube);
  v128.store(out, mul<T>(cos, first));
  v128.store(out, mul<T>(sin, inverse), 16);
  v128.store(out + (DOUBLE - SINGLE) * step, mul<T>(madd<T>(z, sin, cos), third));
  v128.store(out + (DOUBLE - SINGLE) * step, smooth, 16);
  if (hypersingular) {
    const singular = mul<T>(sub<T>(mul<T>(z, sin), versine), third);
    const three = splat<T>(3);
    const z2 = mul<T>(z, z);
    v128.store(out + (HYPER_NORMALS - SINGLE) * step, singular);
    v128.store(out + (HYPER_NORMALS - SINGLE) * step, smooth, 16);
    const odd = nmadd<T>(mul<T>(z2, cos), third, mul<T>(three, singular));
    const even = nmadd<T>(mul<T>(z2, sin), cube, mul<T>(three, smooth));
    v128.store(out + (HYPER_TAUS - SINGLE) * step, mul<T>(odd, inverse2));
    v128.store(out + (HYPER_TAUS - SINGLE) * step, mul<T>(even, inverse2), 16);
  }
}

/** k; then k/2π in two parts, so that no error of phase is common to all samples. */
const FLOAT_RATES = memory.data(12, 4);

/** For a real wavenumber under the trapezoid rule, in single precision. */
export function floatRadial(k: f64, hypersingular: bool): void {
  const step = fieldBytes;
  const rate = k / (2 * Math.PI);
  store<f32>(FLOAT_RATES, <f32>k);
  store<f32>(FLOAT_RATES, <f32>rate, 4);
  store<f32>(FLOAT_RATES, <f32>(rate - <f32>rate), 8);
  for (let at = field(WEIGHT1), end = at + step - 16, out = field(SINGLE); at < end; at += 16, out += 32) {
    const distance = v128.load(at + (DISTANCE - WEIGHT1) * step);
    const turns = mul<f32>(distance, constant<f32>(FLOAT_RATES, 1));
    const part = madd<f32>(distance, constant<f32>(FLOAT_RATES, 2), sub<f32>(turns, f32x4.nearest(turns)));
    const sin = floatSinPi(part);
    const cos = floatCosPi(part);
    const z = mul<f32>(distance, constant<f32>(FLOAT_RATES, 0));
    const inverse = v128.load(at);
    const cube = v128.load(at + (WEIGHT3 - WEIGHT1) * step);
    storeRadial<f32>(out, step, z, sin, cos, inverse, inverse, cube, hypersingular);
  }
}

/** For a real wavenumber. `bytes` of each real field are read. */
export function losslessRadial(k: f64, bytes: usize, hypersingular: bool): void {
  const step = fieldBytes;
  const halfK = splat(k / 2);
  for (let at = field(WEIGHT1), end = at + bytes, out = field(SINGLE); at < end; at += 16, out += 32) {
    const half = mul(halfK, v128.load(at + (DISTANCE - WEIGHT1) * step));
    const angle = reduceByPi(half);
    const square = mul(angle, angle);
    const sin = mul(angle, sinc(square));
    const cos = cosine(square);
    const inverse = v128.load(at + (INVERSE - WEIGHT1) * step);
    const third = v128.load(at + (WEIGHT3 - WEIGHT1) * step);
    storeRadial<f64>(out, step, add(half, half), sin, cos, inverse, v128.load(at), third, hypersingular);
  }
  if (bytes < step) return;
  // The sample at the root has no share in the trapezoid rule.
  for (let i = SINGLE; i <= HYPER_TAUS; i += 2) {
    v128.store(field(i + 2) - 48, splat(0));
    v128.store(field(i + 2) - 16, splat(0));
  }
}

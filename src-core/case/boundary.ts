import { recordTape } from '../base/formula/tape';
import { closureOf, type Term } from '../base/formula/term';
import { InputError, within } from '../base/errors';
import { readFormula } from '../base/formula/parse';
import type { Boundary, Medium, SurfaceFunction } from '../scene/scene';
import { type BoundaryInput, type Case, type ComplexFormula, type ImpedanceTable, KEY_UNITS, LENGTH } from './schema';
import type { Complex, Vector } from '../base/values';

export const BOUNDARY_VARIABLES = ['x', 'y', 'z', 'nx', 'ny', 'nz'];

const NEPERS_PER_DECIBEL = Math.LN10 / 20;

export const toComplex = (value: number | [number, number]): Complex =>
  typeof value === 'number' ? { re: value, im: 0 } : { re: value[0], im: value[1] };

export function buildMedium({ soundSpeed, density, attenuation }: Case['medium'], angularFrequency: number): Medium {
  return {
    soundSpeed,
    density,
    wavenumber: { re: angularFrequency / soundSpeed, im: attenuation * NEPERS_PER_DECIBEL },
  };
}

/** The parts of the inverse's conjugate. */
function inverted([real, imaginary]: Term[]): Term[] {
  if ('constant' in imaginary && imaginary.constant === 0) return [{ name: '/', inputs: [{ constant: 1 }, real] }];
  const square = { name: '+', inputs: [real, imaginary].map((part) => ({ name: '*', inputs: [part, part] })) };
  return [real, imaginary].map((part) => ({ name: '/', inputs: [part, square] }));
}

/**
 * The function refuses a value that is not finite wherever the solver meets one, so it carries its full path.
 * @param impedanceUnit in Pa·s/m, if the value is an impedance
 */
function surfaceFunction(value: ComplexFormula, path: string, impedanceUnit?: number): SurfaceFunction {
  const terms = Array.isArray(value)
    ? value.map((part, index) => within(`${path}.${index}`, () => readFormula(part, BOUNDARY_VARIABLES)))
    : [within(path, () => readFormula(value, BOUNDARY_VARIABLES)), { constant: 0 }];
  const [real, imaginary] = terms.map(closureOf);
  const factor = impedanceUnit ?? 1;
  const valueAt = (point: Vector, normal: Vector): Complex => {
    const values = [point[0], point[1], point[2], normal[0], normal[1], normal[2]];
    const re = factor * real(values);
    const im = factor * imaginary(values);
    if (Number.isFinite(re + im)) return { re, im };
    throw new InputError({ code: 'boundary-not-finite', point }, path);
  };
  return Object.assign(valueAt, { tape: recordTape(impedanceUnit ? inverted(terms) : terms) });
}

export const isTable = (value: ComplexFormula | ImpedanceTable): value is ImpedanceTable =>
  Array.isArray(value) && typeof value[0] === 'object';

/** Linear in the real and imaginary parts. The rows may come in any order. */
function interpolate(table: ImpedanceTable, frequency: number, path: string): [number, number] {
  const rows = table.toSorted((a, b) => a.frequency - b.frequency);
  const twice = rows.find((row, i) => i > 0 && row.frequency === rows[i - 1].frequency);
  if (twice) throw new InputError({ code: 'table-repeats', frequency: twice.frequency }, path);
  const [lowest, highest] = [rows[0].frequency, rows[rows.length - 1].frequency];
  // A frequency that went through a wavenumber or a sweep's steps may miss an end by round-off.
  if (frequency < lowest * (1 - 1e-12) || frequency > highest * (1 + 1e-12))
    throw new InputError({ code: 'table-misses-frequency', lowest, highest, frequency }, path);
  const below = rows.findLast((row) => row.frequency <= frequency) ?? rows[0];
  const above = rows.find((row) => row.frequency >= frequency) ?? below;
  const share = above === below ? 0 : (frequency - below.frequency) / (above.frequency - below.frequency);
  const [a, b] = [toComplex(below.value), toComplex(above.value)];
  return [a.re + share * (b.re - a.re), a.im + share * (b.im - a.im)];
}

/** A boundary of plain numbers, with its lengths in metres. */
function inMetres<Plain extends object>(input: Plain, metres: number): Plain {
  const entries = Object.entries(input).map(([key, value]) => [
    key,
    KEY_UNITS[key] === LENGTH ? metres * value : value,
  ]);
  return Object.fromEntries(entries);
}

interface Surroundings {
  /** The fluid that touches the surface, whose ρc a relative impedance is measured in. */
  wetting: Case['medium'];
  angularFrequency: number;
  /** In the case's length unit. */
  metres: number;
}

/** @param path of the boundary in the case */
export function buildBoundary(
  input: BoundaryInput,
  { wetting, angularFrequency, metres }: Surroundings,
  path: string,
): Boundary {
  switch (input.type) {
    case 'pressure':
    case 'velocity':
      return { type: input.type, value: surfaceFunction(input.value, `${path}.value`) };
    case 'fluid':
      return { type: 'fluid', medium: buildMedium(input, angularFrequency) };
    case 'impedance': {
      const relative = input.impedance === undefined;
      const key = `${path}.${relative ? 'relativeImpedance' : 'impedance'}`;
      const given = input.impedance ?? input.relativeImpedance;
      if (given === undefined) throw new InputError({ code: 'impedance-missing' }, path);
      const value = isTable(given) ? interpolate(given, angularFrequency / (2 * Math.PI), key) : given;
      return {
        type: 'impedance',
        value: surfaceFunction(value, key, relative ? wetting.density * wetting.soundSpeed : 1),
      };
    }
    default:
      return inMetres(input, metres);
  }
}

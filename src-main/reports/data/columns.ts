// The columns that runs and studies share, each with its unit.
import type { FarFieldValue, PointValue, Result } from '../../../src-core/case/result';
import type { Complex, Vector } from '../../../src-core/base/values';
import { levelError, POWER } from '../../../src-core/presentation/digits';
import { relativeTo } from '../../../src-core/presentation/uncertainty';
import { headingOf, type Units } from '../../../src-core/presentation/units';
import { ofPart, type Column } from './table';

const AXES = ['x', 'y', 'z'];

export const complexColumns = (symbol: string, unit?: string): Column<{ re: number | null; im: number | null }>[] => [
  [headingOf(`Re ${symbol}`, unit), ({ re }) => re],
  [headingOf(`Im ${symbol}`, unit), ({ im }) => im],
];

export const vectorColumns = (prefix: string, unit?: string): Column<Vector>[] =>
  AXES.map((axis, i) => [headingOf(prefix + axis, unit), (vector) => vector[i]]);

export const farFieldColumns = ({ farName, farLevel }: Units): Column<FarFieldValue>[] => [
  [headingOf(farName, farLevel), ({ targetStrength }) => targetStrength],
  ...complexColumns('f', 'Pa·m'),
];

export const pointColumns = ({ length, level }: Units): Column<PointValue>[] => [
  ...ofPart(vectorColumns('', length), ({ position }: PointValue) => position),
  [headingOf('Level', level), (point) => point.level],
  ...complexColumns('p', 'Pa'),
  ...AXES.flatMap((axis, i) => ofPart(complexColumns(`v${axis}`, 'm/s'), (point: PointValue) => point.velocity?.[i])),
];

export const FREQUENCY_COLUMNS: Column<Pick<Result, 'frequency' | 'wavenumber'>>[] = [
  ['Frequency (Hz)', ({ frequency }) => frequency],
  ['Wavenumber (rad/m)', ({ wavenumber }) => wavenumber],
];

export const POWER_COLUMNS: Column<Result>[] = [
  ['Scattering cross-section (m²)', ({ crossSections }) => crossSections?.scattering],
  ['Absorption cross-section (m²)', ({ crossSections }) => crossSections?.absorption],
  ['Extinction cross-section (m²)', ({ crossSections }) => crossSections?.extinction],
  ['Radiated power (W)', ({ radiation }) => radiation?.power],
  ['Power level (dB re 1 pW)', ({ radiation }) => radiation?.powerLevel],
  ['Directivity index (dB)', ({ radiation }) => radiation?.directivityIndex],
  ...ofPart(complexColumns('radiation impedance', 'Pa·s/m'), ({ radiation }: Result) => radiation?.impedance),
];

function powerLevelError({ radiation, uncertainty }: Result): number | null | undefined {
  if (!radiation || uncertainty?.power === undefined) return undefined;
  if (radiation.powerLevel === null || uncertainty.power === null) return null;
  return levelError(relativeTo(radiation.power, uncertainty.power), POWER);
}

/** They come after every column that version 0.1 wrote, for programs that count columns. */
export const UNCERTAINTY_COLUMNS: Column<Result>[] = [
  ['Uncertainty of scattering cross-section (m²)', ({ uncertainty }) => uncertainty?.scattering],
  ['Uncertainty of absorption cross-section (m²)', ({ uncertainty }) => uncertainty?.absorption],
  ['Uncertainty of extinction cross-section (m²)', ({ uncertainty }) => uncertainty?.extinction],
  ['Uncertainty of radiated power (W)', ({ uncertainty }) => uncertainty?.power],
  ['Uncertainty of power level (dB)', powerLevelError],
  ['Uncertainty of directivity index (dB)', ({ uncertainty }) => uncertainty?.directivityIndex],
  ['Uncertainty of radiation impedance (Pa·s/m)', ({ uncertainty }) => uncertainty?.impedance],
];

export const VERDICT_COLUMNS: Column<Result>[] = [
  ['Converged', ({ converged }) => converged],
  ['Error estimate (relative)', ({ errorEstimate }) => errorEstimate],
  ['Tolerance (relative)', ({ tolerance }) => tolerance],
];

export const COST_COLUMNS: Column<Pick<Result, 'unknowns' | 'seconds'>>[] = [
  ['Unknowns', ({ unknowns }) => unknowns],
  ['Solve time (s)', ({ seconds }) => seconds],
];

export const TIME_FACTOR: Column<Result> = ['Time factor', ({ timeConvention }) => timeConvention];

/** One value of a result, at a direction, a point or a node of a surface. */
export interface Output {
  kind: 'backscatter' | 'far field' | 'point' | 'surface';
  /** From 1, in the order of the case. */
  number?: number;
  far?: FarFieldValue & { direction?: Vector };
  point?: PointValue;
  node?: { body: string; position: Vector; pressure: Complex; velocity: Complex };
}

export function outputsOf({ backscatter, farField, points, surface = [] }: Result): Output[] {
  const pair = (values: number[], i: number) => ({ re: values[2 * i], im: values[2 * i + 1] });
  const nodes = surface.flatMap(({ name, positions, pressure, velocity }) =>
    Array.from({ length: positions.length / 3 }, (_, i): Output => {
      const position = positions.slice(3 * i, 3 * i + 3) as Vector;
      const node = { body: name, position, pressure: pair(pressure, i), velocity: pair(velocity, i) };
      return { kind: 'surface', number: i + 1, node };
    }),
  );
  return [
    ...(backscatter ? [{ kind: 'backscatter', far: backscatter } as const] : []),
    ...farField.map((far, i): Output => ({ kind: 'far field', number: i + 1, far })),
    ...points.map((point, i): Output => ({ kind: 'point', number: i + 1, point })),
    ...nodes,
  ];
}

export const outputColumns = (units: Units): Column<Output>[] => [
  ['Number', ({ number }) => number],
  ...ofPart(vectorColumns('Direction '), ({ far }: Output) => far?.direction),
  ...ofPart(farFieldColumns(units), ({ far }: Output) => far),
  ...ofPart(pointColumns(units), ({ point }: Output) => point),
  ['Body', ({ node }) => node?.body],
  ...ofPart(vectorColumns('Surface ', 'm'), ({ node }: Output) => node?.position),
  ...ofPart(complexColumns('surface p', 'Pa'), ({ node }: Output) => node?.pressure),
  ...ofPart(complexColumns('normal velocity', 'm/s'), ({ node }: Output) => node?.velocity),
];

/** The kinds of output that have a sheet of their own, with its title. */
export const OUTPUT_SHEETS = [
  ['far field', 'Far field'],
  ['point', 'Points'],
  ['surface', 'Surface'],
] as const;

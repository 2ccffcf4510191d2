// A result as titled lists of facts. What is new in a result needs only a line here.
import type { PointValue, Result, Stage } from '../../../src-core/case/result';
import type { Complex } from '../../../src-core/case/values';
import type { Run } from '../../../src-main/service/api';
import { STAGE_LABELS } from '../stores/jobs';
import * as text from '../text/format';
import { farFieldQuantity, pressureQuantity } from '../view/quantities';

export interface Fact {
  label: string;
  value: string;
  /** Further lines, in smaller type. */
  details?: string[];
}

export interface Section {
  title: string;
  note?: string;
  facts: Fact[];
  folded?: boolean;
  /** Every digit, for a spreadsheet: the headings, then the rows. */
  table?: (number | string | null)[][];
}

const fact = (label: string, value: string, ...details: string[]): Fact => ({ label, value, details });
const measure = (value: number, unit: string, digits = 5) => `${text.formatNumber(value, digits)} ${unit}`;

/** As many digits as the estimate vouches for, as far as the panel has room. */
export const digitsOf = ({ errorEstimate }: Pick<Result, 'errorEstimate'>) =>
  Math.max(3, Math.min(7, Math.ceil(-Math.log10(errorEstimate)) || 3));

function farFieldSections(run: Run): Section[] {
  const { backscatter, farField, timeConvention } = run.result;
  const { name, levelUnit } = farFieldQuantity(run);
  const amplitude = (value: Complex) => text.formatComplex(value, digitsOf(run.result));
  return [
    {
      title: 'Backscatter',
      note: `Levels in ${levelUnit}, f in Pa·m`,
      facts: backscatter
        ? [fact(name, text.formatLevel(backscatter.targetStrength)), fact('f', amplitude(backscatter))]
        : [],
    },
    {
      title: 'Far field',
      note: `Levels in ${levelUnit}, f in Pa·m`,
      folded: farField.length > 8,
      facts: farField.map((value) =>
        fact(text.formatVector(value.direction), text.formatLevel(value.targetStrength), amplitude(value)),
      ),
      table: [
        ['x', 'y', 'z', `re f (Pa·m, ${timeConvention})`, 'im f (Pa·m)', `${name} (${levelUnit})`],
        ...farField.map(({ direction, re, im, targetStrength }) => [...direction, re, im, targetStrength]),
      ],
    },
  ];
}

function pointSection(run: Run): Section {
  const { points, timeConvention } = run.result;
  const { levelUnit } = pressureQuantity(run, '');
  const { lengthUnit } = run.case;
  const describe = ({ position, re, im, level, velocity }: PointValue, index: number) => {
    const label = `P${index + 1} ${text.formatVector(position, 5)}`;
    if (re === null || im === null) return fact(label, 'No fluid here');
    const speed = Math.max(...(velocity ?? []).flatMap(({ re, im }) => [re, im]).map(Math.abs));
    const speeds = velocity?.map((part, axis) => `v${'xyz'[axis]} = ${text.formatComplex(part, 4, speed)} m/s`) ?? [];
    return fact(
      label,
      text.formatLevel(level),
      `${text.formatComplex({ re, im }, digitsOf(run.result))} Pa`,
      ...speeds,
    );
  };
  const speedHeadings = points.some(({ velocity }) => velocity)
    ? [...'xyz'].flatMap((axis) => [`re v${axis} (m/s)`, `im v${axis} (m/s)`])
    : [];
  return {
    title: 'Field points',
    note: `Total pressure; ${levelUnit}; positions in ${lengthUnit}`,
    folded: points.length > 8,
    facts: points.map(describe),
    table: [
      [
        ...[...'xyz'].map((axis) => `${axis} (${lengthUnit})`),
        `re p (Pa, ${timeConvention})`,
        'im p (Pa)',
        `Level (${levelUnit})`,
        ...speedHeadings,
      ],
      ...points.map(({ position, re, im, level, velocity }) => [
        ...position,
        re,
        im,
        level,
        ...(velocity ?? []).flatMap(({ re, im }) => [re, im]),
      ]),
    ],
  };
}

function powerSections(result: Result): Section[] {
  const { crossSections, radiation } = result;
  const digits = Math.min(5, digitsOf(result));
  return [
    {
      title: 'Cross-sections',
      facts: crossSections
        ? [
            fact('Scattering', measure(crossSections.scattering, 'm²', digits)),
            fact('Absorption', measure(crossSections.absorption, 'm²', digits)),
            fact('Extinction', measure(crossSections.extinction, 'm²', digits)),
          ]
        : [],
    },
    {
      title: 'Radiation',
      facts: radiation
        ? [
            fact('Sound power', measure(radiation.power, 'W', digits)),
            fact('Power level, re 1 pW', text.formatLevel(radiation.powerLevel)),
            fact('Directivity index', text.formatLevel(radiation.directivityIndex)),
            fact('Impedance', radiation.impedance ? `${text.formatComplex(radiation.impedance, 4)} Pa·s/m` : text.NONE),
          ]
        : [],
    },
  ];
}

const bodySections = ({ bodies, shapes = [] }: Result): Section[] =>
  bodies.map(({ name, volume, area, wavelengths, absorptionCoefficient }) => ({
    title: text.sentence(name),
    folded: bodies.length > 2,
    facts: [
      fact('Volume', measure(volume, 'm³')),
      fact('Area', measure(area, 'm²')),
      fact('Size', measure(wavelengths, 'wavelengths', 3)),
      ...shapes
        .filter((shape) => shape.name === name)
        .map(({ fitError }) => fact('Distance from its data', text.formatLength(fitError, 2))),
      ...(absorptionCoefficient === undefined
        ? []
        : [fact('Absorption coefficient', text.formatNumber(absorptionCoefficient))]),
    ],
  }));

export const stageFacts = (seconds: Record<Stage, number>): Fact[] =>
  Object.entries(STAGE_LABELS).map(([stage, label]) => fact(label, text.formatSeconds(seconds[stage as Stage])));

const solveSections = (result: Result): Section[] => [
  {
    title: 'Conventions',
    facts: [
      fact('Frequency', text.formatFrequency(result.frequency)),
      fact('Wavenumber', measure(result.wavenumber, 'rad/m')),
      fact('Time factor', result.timeConvention.replace('-', '−')),
      fact('Reference pressure', measure(1e6 * result.referencePressure, 'µPa')),
    ],
  },
  {
    title: 'Refinement',
    note: 'The error estimate on each grid',
    folded: true,
    facts: result.refinement.map(({ unknowns, errorEstimate, panels, ringPoints, residuals, seconds }) =>
      fact(
        text.counted(unknowns, 'unknown'),
        text.formatError(errorEstimate),
        `${text.counted(panels, 'panel')}, up to ${ringPoints} points a ring`,
        `${text.counted(residuals.length, 'iteration')}, ${text.formatSeconds(seconds)}`,
      ),
    ),
  },
  {
    title: 'Time and memory',
    folded: true,
    facts: [
      ...stageFacts(result.stageSeconds),
      fact('In all', text.formatSeconds(result.seconds)),
      fact('Expected time', text.formatSeconds(result.prediction.seconds)),
      fact('Expected memory', text.formatBytes(result.prediction.bytes)),
    ],
  },
];

export function sectionsOf(run: Run): Section[] {
  const { result } = run;
  const [backscatter, farField] = farFieldSections(run);
  const all = [
    backscatter,
    ...powerSections(result),
    pointSection(run),
    farField,
    ...bodySections(result),
    ...solveSections(result),
  ];
  return all.filter(({ facts }) => facts.length);
}

// A result as titled lists of facts. Its values are worded in src-core/presentation, and only laid out here.
import type { PointValue, Result, Stage } from '../../../src-core/case/result';
import * as wording from '../../../src-core/presentation/facts';
import type { Run } from '../../../src-main/contracts/records';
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
const measure = (value: number, unit: string) => `${text.formatNumber(value, 5)} ${unit}`;

function laidOut(own: wording.Fact): Fact {
  const details = own.estimate ? [text.typeset(wording.estimateText(own))] : [];
  return fact(own.shortLabel, text.formatValue(own.value, own.unit), ...details);
}

function farFieldSection(run: Run): Section {
  const { farField, timeConvention } = run.result;
  const { name, unit, levelUnit } = farFieldQuantity(run);
  const worded = wording.farFieldWording(run.result);
  return {
    title: 'Far field',
    note: `Levels in ${levelUnit}, f in ${unit}`,
    folded: farField.length > 8,
    facts: farField.map((value) => {
      const { level, amplitude } = worded(value);
      return fact(text.formatVector(value.direction), text.formatValue(level, 'dB'), text.typeset(amplitude));
    }),
    table: [
      ['x', 'y', 'z', `re f (${unit}, ${timeConvention})`, `im f (${unit})`, `${name} (${levelUnit})`],
      ...farField.map(({ direction, re, im, targetStrength }) => [...direction, re, im, targetStrength]),
    ],
  };
}

function pointSection(run: Run): Section {
  const { points, timeConvention } = run.result;
  const { levelUnit } = pressureQuantity(run, '');
  const { lengthUnit, medium } = run.case;
  const [pressure, motion] = [wording.pressureWording(run.result), wording.velocityWording(run.result, medium)];
  const describe = (point: PointValue, index: number) => {
    const label = `P${index + 1} ${text.formatVector(point.position, 5)}`;
    const { level, amplitude } = pressure(point);
    if (point.re === null) return fact(label, text.sentence(amplitude));
    const parts = point.velocity ? motion(point.velocity).parts : [];
    const speeds = parts.map((part, axis) => `v${'xyz'[axis]} = ${text.formatValue(part, 'm/s')}`);
    return fact(label, text.formatValue(level, 'dB'), text.formatValue(amplitude, 'Pa'), ...speeds);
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

const bodySections = (result: Result): Section[] =>
  result.bodies.map((body) => ({
    title: text.sentence(body.name),
    folded: result.bodies.length > 2,
    facts: Object.values(wording.bodyFacts(result, body)).map(laidOut),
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
  const all = [
    ...wording.findingsOf(result).map(({ title, facts }) => ({ title, facts: facts.map(laidOut) })),
    pointSection(run),
    farFieldSection(run),
    ...bodySections(result),
    ...solveSections(result),
  ];
  return all.filter(({ facts }) => facts.length);
}

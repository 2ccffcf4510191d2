// Where the cuts of a surveyed cell lie, and Gauss rules on the smooth parts between them.
import { gaussLegendre } from './gauss-legendre';
import {
  type Cell,
  type Chart,
  divided,
  type Interval,
  lengthOf,
  type Rectangle,
  within,
} from '../base/formula/survey';
import { type Tape, TapeRunner } from '../base/formula/tape';

/** A cut may graze the side of a cell, which is therefore searched in so many parts. */
const SIDE_PARTS = 24;
/** In radians: a few units in the last place. */
const BRACKET = 4e-15;

export type Direction = 't' | 'theta';

/** A rule for the integral along one line, with the line's own weight in the integral across. */
export interface Line {
  along: Direction;
  /** The other coordinate. */
  at: number;
  nodes: number[];
  weights: number[];
}

export const otherThan = (direction: Direction): Direction => (direction === 't' ? 'theta' : 't');

export const parametersOn = ({ along, at }: Pick<Line, 'along' | 'at'>, x: number): [t: number, theta: number] =>
  along === 't' ? [x, at] : [at, x];

/** Beside a singular cut, x = sin²(π/2·sin²(πs/2)) crowds the nodes toward both ends. */
function ruleOn(parts: Interval[], order: number, singular: boolean, weight: number): Pick<Line, 'nodes' | 'weights'> {
  const gauss = gaussLegendre(singular ? 3 * order : order);
  const rule = { nodes: [] as number[], weights: [] as number[] };
  for (const part of parts) {
    gauss.nodes.forEach((x, i) => {
      let share = (1 + x) / 2;
      let slope = 1;
      for (let turn = 0; singular && turn < 2; turn++) {
        slope *= (Math.PI / 2) * Math.sin(Math.PI * share);
        share = Math.sin((Math.PI / 2) * share) ** 2;
      }
      rule.nodes.push(within(part, share));
      rule.weights.push((weight * slope * gauss.weights[i] * lengthOf(part)) / 2);
    });
  }
  return rule;
}

export class Cutter {
  private readonly runner: TapeRunner;

  constructor(
    tape: Tape,
    private readonly chart: Chart,
  ) {
    this.runner = new TapeRunner(tape);
  }

  /** The smooth parts of a line through a cell. A cut lies in the tiny gap between each and the next. */
  partsOf({ cuts }: Cell, line: Pick<Line, 'along' | 'at'>, whole: Interval, searches = 1): Interval[] {
    let parts = [whole];
    for (const step of cuts) {
      const branchAt = (x: number) => this.runner.branch(this.chart.at(...parametersOn(line, x)), step);
      parts = parts.flatMap((part) => {
        const ends = divided(part, searches).flatMap((stretch) => bracket(branchAt, stretch));
        return Array.from({ length: ends.length / 2 + 1 }, (_, i): Interval => [
          ends[2 * i - 1] ?? part[0],
          ends[2 * i] ?? part[1],
        ]);
      });
    }
    return parts;
  }

  /** The rule along one line through a cell. */
  line(cell: Cell, along: Direction, at: number, whole: Interval, order: number, weight: number): Line {
    const parts = this.partsOf(cell, { along, at }, whole, along === cell.across ? 1 : SIDE_PARTS);
    return { along, at, ...ruleOn(parts.filter(isWide), order, cell.singular, weight) };
  }

  /** The rule over a part of a cell, with these orders along t and θ. */
  lines(cell: Cell, rectangle: Rectangle, orders: Record<Direction, number>): Line[] {
    const along = cell.across;
    const beside = otherThan(cell.across);
    // The integral along a line has a kink where a cut leaves through a side.
    const leaves = rectangle[along].flatMap((at) =>
      this.partsOf(cell, { along: beside, at }, rectangle[beside], SIDE_PARTS).map(([from]) => from),
    );
    const ends = [...leaves.sort((a, b) => a - b), rectangle[beside][1]];
    const parts = ends.slice(1).map((end, i): Interval => [ends[i], end]);
    const { nodes, weights } = ruleOn(parts.filter(isWide), orders[beside], cell.singular, 1);
    return nodes.map((at, i) => this.line(cell, along, at, rectangle[along], orders[along], weights[i]));
  }

  /** Points that see whatever a cell holds: one in each smooth part of three lines. */
  probes(cell: Cell): [t: number, theta: number][] {
    return [0.17, 0.5, 0.83].flatMap((share) => {
      const line = { along: cell.across, at: within(cell[otherThan(cell.across)], share) };
      const parts = this.partsOf(cell, line, cell[cell.across]).filter(isWide);
      return parts.map((part) => parametersOn(line, within(part, share)));
    });
  }
}

export const isWide = (part: Interval): boolean => lengthOf(part) > 25 * BRACKET;

/** The two sides of a change of branch; nothing if the ends agree. */
function bracket(branchAt: (x: number) => number, [from, to]: Interval): number[] {
  const first = branchAt(from);
  if (Object.is(first, branchAt(to))) return [];
  while (to - from > BRACKET) {
    const middle = (from + to) / 2;
    if (Object.is(branchAt(middle), first)) from = middle;
    else to = middle;
  }
  return [from, to];
}

// What a table means between its rows. A curve needs rows that show it; without them, rows are joined by straight lines.
import { bendAlike, bendAt, bendAtPole, fairness, isPole, type Bend, type Fairness } from './bends';
import { LONG_CHORD, STRAIGHT_TURN } from './curve';
import { between, mix, ringDistance, ringNorm, type Ring } from './rings';

/** No curve is read through a row that turns by more. */
export const SHARP_TURN = (61 * Math.PI) / 180;
/** Chords under this share of the size are dense: their rows say all there is to say. */
const DENSE = 1 / 400;
/** A level chord under this share of the size may be a pixel of a tracing. */
const FACE = 1 / 50;
/** So many fair bends in a row are no accident. */
const FAIR_STREAK = 3;
/** So many chords in a row with no straight one among them were traced from a curve, if roughly. */
const TRACED = 6;
/** Beside a straight run, a curve that would have to turn so many times faster than it does ends in a corner. */
const KINK_FACTOR = 2.5;
/** A curve carries on through two more rows that come ever closer and turn by less than this. */
const GENTLE_TURN = Math.PI / 6;
/** A chord so many times longer than those of the curve beside it is no part of that curve. */
const OUTSIZE = 2.2;

export interface Chord {
  from: Ring;
  to: Ring;
  length: number;
  /** `curve` where the rows show one; `guess` where one is drawn though they may as well mean a straight line. */
  course: 'dense' | 'straight' | 'curve' | 'guess';
  /** How far a smooth curve through the rows would lie from the chord. */
  sag: number;
  /** Taken as straight, though the rows may as well mean a curve. */
  doubted?: boolean;
}

export interface Reading {
  chords: Chord[];
  /** The rows, and one more halfway along each chord that only this reading finds straight. */
  rows: Ring[];
  corners: Set<Ring>;
  /** Rows from which a curve runs on into the corner beside them. */
  arcs: Set<Ring>;
}

export interface ReadingRules {
  closed: boolean;
  size: number;
  /** As a length: a sag below it is left to the fit. */
  slight: number;
  /** Rows known to be corners; by default those where a long cylinder or flat face turns sharply. */
  edges?: Set<Ring>;
}

/** The rows, chords and bends by any index: round and round if closed, undefined beyond the ends if not. */
function layOut(rings: Ring[], { closed, size, edges: known }: ReadingRules) {
  const last = rings.length - 1;
  const wrap = (i: number) => (closed ? (i + 8 * rings.length) % rings.length : i);
  const cached = <Value>(make: (i: number) => Value) => {
    const values = new Map<number, Value>();
    return (i: number): Value => {
      if (!values.has(wrap(i))) values.set(wrap(i), make(wrap(i)));
      return values.get(wrap(i)) as Value;
    };
  };
  const row = (i: number): Ring | undefined => rings[wrap(i)];
  const chords = rings.slice(0, closed ? undefined : -1).map((from, i): Chord => {
    const to = rings[wrap(i + 1)];
    return { from, to, length: ringDistance(from, to), course: 'dense', sag: 0 };
  });
  const chord = (i: number): Chord | undefined => chords[wrap(i)];
  const isEnd = (i: number) => !closed && (i <= 0 || i >= last);
  const bend = cached((i): Bend | undefined => {
    if (!isEnd(i)) return bendAt(rings[wrap(i - 1)], rings[i], rings[wrap(i + 1)]);
    const neighbour = rings[i ? last - 1 : 1];
    return rings[i] && isPole(rings[i], neighbour) ? bendAtPole(rings[i], neighbour) : undefined;
  });
  const turn = (i: number) => bend(i)?.turn ?? 0;
  const endsLevel = (i: number) => {
    const sides = [chord(i - 1), chord(i)].flatMap((side) => (side && side.length > FACE * size ? side : []));
    return sides.length === 2 && turn(i) > SHARP_TURN && sides.some(isLevel);
  };
  const edges = known ?? new Set(rings.filter((_, i) => endsLevel(i)));
  const isEdge = (i: number) => edges.has(rings[wrap(i)]);
  const fair = cached((i): Fairness => {
    const three = [i - 1, i, i + 1];
    const bends = three.flatMap((j) => bend(j) ?? []);
    if (bends.length < 3 || three.some((j) => isEdge(j) || turn(j) > SHARP_TURN)) return 'none';
    return fairness([i - 2, ...three, i + 2].map(row), bends);
  });
  return { chords, chord, row, bend, turn, fair, isEnd, isEdge, edges };
}

type Layout = ReturnType<typeof layOut>;

/** Whether the bends about row i show a curve beyond doubt. */
function showsCurve({ fair }: Layout, i: number): boolean {
  const streakFrom = (first: number) => Array.from({ length: FAIR_STREAK }, (_, j) => fair(first + j));
  const streaks = () => Array.from({ length: FAIR_STREAK }, (_, back) => streakFrom(i - back));
  return fair(i) === 'exact' || (fair(i) === 'fair' && streaks().some((streak) => !streak.includes('none')));
}

/** A chord of a cylinder, or of a flat face. */
function isLevel({ from, to, length }: Chord): boolean {
  const step = mix([1, to], [-1, from]);
  return step.length > 3 && Math.min(ringNorm(step.slice(0, 3)), ringNorm(step.fill(0, 0, 3))) < 1e-9 * length;
}

/** By the chord's own neighbourhood; `plain` if any interpolation keeps it straight. */
function firstSight(layout: Layout, i: number): 'plain' | 'straight' | 'curve' | 'guess' {
  const { chords, chord, bend, turn, fair, isEnd, isEdge } = layout;
  const own = chords[i];
  const ends = [i, i + 1];
  const [less, more] = ends.map((end) => (isEnd(end) ? turn(end) / 2 : turn(end))).sort((a, b) => a - b);
  const inLine = ends.every(bend) && (less < STRAIGHT_TURN * more || more < 1e-9);
  const isLong = (side: number) => own.length > LONG_CHORD * (chord(i + side)?.length ?? Infinity);
  if (isLong(-1) && isLong(1)) return 'plain';
  const shown = [i - 1, i, i + 1, i + 2].filter((centre) => showsCurve(layout, centre));
  const exact = shown.some((centre) => fair(centre) === 'exact');
  if (isLevel(own) && !exact) {
    // Over the crest of a curve, the bend goes on as it came.
    const curvature = (j: number) => bend(j)?.curvature ?? Infinity;
    const goesOn = curvature(i) > 0.7 * curvature(i - 1) && curvature(i + 1) > 0.7 * curvature(i + 2);
    if (!goesOn || ends.some((end) => fair(end) === 'none')) return inLine ? 'plain' : 'straight';
  }
  if (shown.length > 0 && !(inLine && ends.some(isEdge))) return 'curve';
  if (inLine || ends.some(isEdge)) return 'plain';
  return 'guess';
}

/** Rows crowd where a curve tightens, as towards a tip; its bends then change too fast to look fair. */
function carryCurvesOn({ chords, chord, turn }: Layout): void {
  const follows = (i: number, side: number) => {
    const other = chord(i + side);
    return other?.course === 'curve' && chords[i].length < other.length && turn(side < 0 ? i : i + 1) < GENTLE_TURN;
  };
  for (let pass = 0; pass < 2; pass++) {
    const next = chords.filter(({ course }, i) => course === 'guess' && (follows(i, -1) || follows(i, 1)));
    for (const own of next) own.course = 'curve';
  }
}

/** The stretches of chords that are not straight, as their indices, from one corner or straight run to the next. */
function stretchesOf({ chords, chord, turn }: Layout): number[][] {
  const bent = (i: number) => chord(i) !== undefined && chord(i)?.course !== 'straight';
  const outgrows = (own?: Chord, other?: Chord) =>
    own?.course === 'guess' && other?.course !== 'guess' && own.length > OUTSIZE * (other?.length ?? 0);
  const parted = (i: number) => outgrows(chord(i), chord(i - 1)) || outgrows(chord(i - 1), chord(i));
  const joined = (i: number) => bent(i - 1) && bent(i) && turn(i) <= SHARP_TURN && !parted(i);
  return [...chords.keys()]
    .filter((i) => bent(i) && !joined(i))
    .map((first) => {
      const stretch = [first];
      while (joined(first + stretch.length)) stretch.push(first + stretch.length);
      return stretch;
    });
}

/** Whether a stretch in which no curve shows is drawn as one all the same; `doubt` if it is not, but could be. */
function judgeStretch(layout: Layout, stretch: number[], hasEdges: boolean): 'curve' | 'doubt' | 'straight' {
  const { bend, turn, fair, isEnd } = layout;
  const inner = stretch.slice(1);
  if (stretch.length >= TRACED) return 'curve';
  const bends = inner.flatMap((i) => bend(i) ?? []);
  if (bends.length === 0 || bends.some((own, j) => j > 0 && !bendAlike(own, bends[j - 1])))
    return inner.length > 3 && inner.slice(1, -1).every((i) => fair(i) !== 'none') ? 'curve' : 'straight';
  const joints = [
    [stretch[0], inner[0]],
    [inner[inner.length - 1] + 1, inner[inner.length - 1]],
  ].filter(([joint]) => !isEnd(joint) && turn(joint) <= SHARP_TURN);
  // Where a curve flows into a straight run, it turns about half as much as at the row before, and the same way.
  const flowsOn = joints.every(([joint, beside]) => {
    const [own, other] = [bend(joint), bend(beside)];
    return own && other && bendAlike(own, other) && own.turn <= other.turn && own.turn > 0.15 * other.turn;
  });
  const least = joints.length === 0 ? 4 : hasEdges ? 3 : 2;
  return flowsOn && stretch.length >= least ? 'curve' : 'doubt';
}

/** L²κ/8, by the bends that belong to the chord's own curve; from a pole, the curve sets out square to the axis. */
function sagOf({ chords, chord, bend, turn, isEnd }: Layout, i: number): number {
  const { length } = chords[i];
  const sags = [i, i + 1].map((end, side) => {
    if (isEnd(end)) return (length * turn(end)) / 12;
    const apart = turn(end) > SHARP_TURN || chord(i + 2 * side - 1)?.course === 'straight';
    const kinked = apart && chords[i].course === 'curve';
    return kinked ? 0 : Math.min((length * turn(end)) / 4, (length ** 2 * (bend(end)?.curvature ?? 0)) / 8);
  });
  return Math.max(...sags);
}

export function readRows(rings: Ring[], rules: ReadingRules): Reading {
  const layout = layOut(rings, rules);
  const { chords, chord, bend, turn, isEnd, isEdge, edges } = layout;
  const halved = new Set<Chord>();
  const sights = chords.map(({ length }, i) => (length < DENSE * rules.size ? 'dense' : firstSight(layout, i)));
  sights.forEach((sight, i) => (chords[i].course = sight === 'plain' ? 'straight' : sight));
  sights.forEach((sight, i) => {
    if (sight !== 'dense') chords[i].sag = sagOf(layout, i);
    const atEnd = sight === 'plain' && (isEnd(i) || isEnd(i + 1)) && !isEdge(i) && !isEdge(i + 1);
    if ((sight === 'straight' || (atEnd && rings.length < 12)) && chords[i].sag > rules.slight) halved.add(chords[i]);
  });

  const hasEdges = edges.size > 0;
  carryCurvesOn(layout);
  const stretches = stretchesOf(layout);
  const guesses = (stretch: number[]) => stretch.filter((i) => chord(i)?.course === 'guess').length;
  const traced = !hasEdges && stretches.some((stretch) => guesses(stretch) >= TRACED);
  for (const stretch of traced ? [] : stretches) {
    const own = stretch.flatMap((i) => chord(i) ?? []);
    if (own.some(({ course }) => course === 'curve') || own.every(({ sag }) => sag <= rules.slight)) continue;
    const verdict = judgeStretch(layout, stretch, hasEdges);
    if (verdict === 'curve') continue;
    for (const each of own) halved.add(Object.assign(each, { course: 'straight', doubted: verdict === 'doubt' }));
  }

  const [corners, arcs] = [new Set(edges), new Set<Ring>()];
  chords.forEach((after, i) => {
    const before = chord(i - 1);
    if (!before) return;
    const sides = [before, after];
    const shorter = Math.min(before.length, after.length);
    const kinks = (curved: Chord, side: number) => {
      const expected = (curved.length * (bend(i + side)?.curvature ?? Infinity)) / 2;
      return curved.course === 'curve' && turn(i) > KINK_FACTOR * expected;
    };
    const straight = sides.map(({ course }) => course === 'straight');
    const isKink = straight.every(Boolean)
      ? sides.some((side) => halved.has(side))
      : (straight[0] && kinks(after, 1)) || (straight[1] && kinks(before, -1));
    if (isKink && (turn(i) * shorter) / 8 > rules.slight) corners.add(after.from);
    if (!corners.has(after.from)) return;
    if (before.course === 'curve') arcs.add(before.from);
    if (after.course === 'curve') arcs.add(after.to);
  });
  const rows = rings.flatMap((ring, i) => (halved.has(chords[i]) ? [ring, between(ring, chords[i].to, 0.5)] : [ring]));
  return { chords, rows, corners, arcs };
}

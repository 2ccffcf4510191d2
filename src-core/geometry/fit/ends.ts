// Closes the end of a row of sections, so that it starts at a pole.
import type { Vector } from '../../base/values';
import type { EndClosure } from '../../base/codes/fit';
import { add, cross, distance, dot, norm, normalize, scale, subtract } from '../../base/vector';
import { between, scaleRing, semiAxes, waveOf, type Ring } from './rings';

/** The most that the lid on a blunt end adds to a body, relative to its size. */
const LID_HEIGHT = 0.015;
/** A lid may be missed by this share of its rim's radius. */
const LID_SLACK = 0.1;

/** The radius of the tip that replaces a point, so that it keeps within a `fitTolerance`; both relative to the size. */
export const askedTip = (fitTolerance: number): number => Math.max(0.6 * fitTolerance, 2e-4);

/** A ring that the surface should pass through, give or take `slack` within `reach` of it. */
export interface Station {
  ring: Ring;
  slack?: number;
  reach?: number;
}

export interface EndRules {
  size: number;
  /** As lengths. */
  tolerance: number;
  tipRadius: number;
  corners: Set<Ring>;
}

const centreOf = (ring: Ring): Vector => waveOf(ring, 0);
const radiusOf = (ring: Ring): number => Math.sqrt(semiAxes(ring)[0] * semiAxes(ring)[1]);
const stationsOf = (rings: Ring[]): Station[] => rings.map((ring) => ({ ring }));

/** A rim that leaves the first section along the body's slope and curves into a flat top, or into a dome. */
function lid(rings: Ring[], { size, tolerance }: EndRules): { stations: Station[]; height: number; dome: boolean } {
  const [end] = rings;
  const [radius] = semiAxes(end);
  const most = Math.max(LID_HEIGHT * size, 2 * tolerance);
  const inner = rings.find((ring) => distance(centreOf(ring), centreOf(end)) > Math.min(radius, most)) ?? rings[1];
  const step = subtract(centreOf(end), centreOf(inner));
  const normal = normalize(cross(waveOf(end, 1), waveOf(end, 2)));
  const depth = Math.abs(dot(step, normal));
  const outward = depth > 0.7 * norm(step) ? scale(step, 1 / depth) : scale(normal, dot(step, normal) < 0 ? -1 : 1);
  const slope = Math.max(-0.8, Math.min(1.1, Math.atan2(semiAxes(inner)[0] - radius, depth)));
  const rim = Math.min(radius / Math.cos(slope), most / (1 - Math.sin(slope)));
  const station = (height: number, across: number): Station => ({
    ring: scaleRing(end, across / radius, add(centreOf(end), scale(outward, height))),
    slack: LID_SLACK * rim,
    reach: 1.5 * rim,
  });
  const height = rim * (1 - Math.sin(slope));
  const top = radius - rim * Math.cos(slope);
  const dome = top < 0.1 * rim;
  const stations = dome ? [station(height, 0)] : [0, 0.5, 1].map((share) => station(height, share * top));
  for (let i = 5; i >= 0; i--) {
    const angle = slope + ((Math.PI / 2 - slope) * i) / 6;
    stations.push(station(rim * (Math.sin(angle) - Math.sin(slope)), top + rim * Math.cos(angle)));
  }
  return { stations: [...stations, ...stationsOf(rings.slice(1))], height, dome };
}

/** Cuts a point off where it is as thick as the tip should be, and thickens a needle that stays thinner. */
function blunted(rings: Ring[], tipRadius: number): Ring[] {
  const depth = (ring: Ring) => distance(centreOf(ring), centreOf(rings[0]));
  const progress = (ring: Ring) => Math.max(radiusOf(ring) / tipRadius, depth(ring) / (2 * tipRadius));
  const beyond = rings.findIndex((ring) => progress(ring) > 1.3);
  const from = Math.max(1, beyond);
  const [before, after] = [progress(rings[from - 1]), progress(rings[from])];
  const cut = between(rings[from - 1], rings[from], Math.max(0, Math.min(0.8, (1 - before) / (after - before))));
  const left = [radiusOf(cut) > 0 ? cut : scaleRing(rings[from], 1, centreOf(cut)), ...rings.slice(from)];
  const thick = left.findIndex((ring) => radiusOf(ring) >= tipRadius);
  return left.map((ring, i) => (i < thick ? scaleRing(ring, tipRadius / radiusOf(ring)) : ring));
}

/** The stations from the pole on, and what was done to make the pole. */
export function closeEnd(rings: Ring[], rules: EndRules): { stations: Station[]; note?: EndClosure } {
  const { size, tolerance, tipRadius, corners } = rules;
  if (radiusOf(rings[0]) > tolerance) {
    const { stations, height, dome } = lid(rings, rules);
    return { stations, note: { code: dome ? 'end-domed' : 'end-lidded', share: height / size } };
  }
  // The conic r² = αx + βx² through two sections clear of the noise has the tip radius α/2.
  const apex = scaleRing(rings[1], 0, centreOf(rings[0]));
  const place = (ring: Ring) => ({ x: distance(centreOf(ring), centreOf(apex)), r: radiusOf(ring) });
  const firstOver = (radius: number, from: number) =>
    Math.max(
      from,
      rings.findIndex((ring, i) => i >= from && radiusOf(ring) > radius),
    );
  const near = Math.min(firstOver(4 * tolerance, 1), rings.length - 2);
  const [a, b] = [near, firstOver(1.3 * radiusOf(rings[near]), near + 1)].map((i) => place(rings[i]));
  const beta = (b.r ** 2 / b.x - a.r ** 2 / a.x) / (b.x - a.x);
  const alpha = a.r ** 2 / a.x - beta * a.x;
  const flat = a.x < 0.1 * a.r;
  if (!flat && (corners.has(rings[1]) || !(alpha > Math.max((0.25 * a.r ** 2) / a.x, tolerance)))) {
    const note = { code: 'end-rounded', share: tipRadius / size } as const;
    return { stations: lid(blunted(rings, tipRadius), rules).stations, note };
  }
  // The conic is trusted as far as it foretells the third section.
  const c = place(rings[Math.min(3, rings.length - 1)]);
  const doubt = Math.abs(Math.sqrt(Math.max(0, alpha * c.x + beta * c.x * c.x)) - c.r);
  const slack = Math.min(0.02 * a.x, rings.length > 4 ? doubt : Infinity);
  const guides = (flat || near > 1 ? [] : [1, 2, 3, 4, 5]).map((k): Station => {
    const x = a.x * (k / 6) ** 2;
    const centre = centreOf(between(apex, rings[1], x / a.x));
    return { ring: scaleRing(rings[1], Math.sqrt(alpha * x + beta * x * x) / a.r, centre), slack };
  });
  return { stations: [{ ring: apex }, ...guides, ...stationsOf(rings.slice(1))] };
}

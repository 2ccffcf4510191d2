// Where things go in the view of a case: its markers, the slice, and what the camera frames.
import type { Case } from '../../../src-core/case/schema';
import type { Vector } from '../../../src-core/base/values';
import { distance, norm, normalize, scale } from '../../../src-core/base/vector';
import type { SliceRequest } from '../../../src-main/contracts/slice';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import { SOURCES } from '../../../src-core/presentation/sources';
import type { Cut, Marker } from './model';
import type { Bounds } from './orbit';
import { boxOf, vertexOf, type Box } from './tessellation';

const MOST_PROBES = 400;
const MOST_NUMBERED_PROBES = 12;
/** A source or point farther than this many sizes of the bodies is left out of the frame, lest they shrink to a dot. */
const FRAMED_SIZES = 4;
/** An upright slice is this much wider than high, as the view is. */
const WIDE = 1.3;

const isVector = (value: unknown): value is Vector =>
  Array.isArray(value) && value.every((part) => typeof part === 'number');

/** Leaves out whatever is half typed. */
export function markersOf({ sources, outputs, lengthUnit }: Case): Marker[] {
  const inMetres = (position: Vector) => scale(position, METRES_PER_UNIT[lengthUnit]);
  const ofSources = sources.flatMap((source, index): Marker[] => {
    const label = sources.length > 1 ? `Source ${index + 1}` : SOURCES[source.type]?.name;
    if (source.type === 'point')
      return isVector(source.position) ? [{ type: 'point', label, position: inMetres(source.position) }] : [];
    return isVector(source.direction) && norm(source.direction)
      ? [{ type: 'plane', label, direction: normalize(source.direction), aside: outputs.points.length > 0 }]
      : [];
  });
  const numbered = outputs.points.length <= MOST_NUMBERED_PROBES;
  const probes = outputs.points
    .slice(0, MOST_PROBES)
    .flatMap((point, index): Marker[] =>
      isVector(point) ? [{ type: 'probe', label: numbered ? `P${index + 1}` : '', position: inMetres(point) }] : [],
    );
  return [...ofSources, ...probes];
}

/** The bodies' vertices, with the point sources that are near them and their foot on the ground. */
export function sceneClouds(bodies: Float32Array[], markers: Marker[], ground: boolean): ArrayLike<number>[] {
  const { centre, half } = boxOf(bodies);
  const near = markers.flatMap((marker) =>
    marker.type === 'point' && distance(marker.position, centre) < 2 * FRAMED_SIZES * Math.max(...half)
      ? [marker.position]
      : [],
  );
  return [...bodies, ...near, ...(ground ? [centre.with(2, 0)] : [])];
}

export function boundsAround(clouds: ArrayLike<number>[], margin: number): Bounds {
  const { centre } = boxOf(clouds);
  let radius = 0;
  for (const cloud of clouds)
    for (let vertex = 0; 3 * vertex < cloud.length; vertex++)
      radius = Math.max(radius, distance(vertexOf(cloud, vertex), centre));
  return { centre, radius: margin * (radius || 1) };
}

/** The box that slices cross: that of a cavity, or else `width` times the bodies' size, kept above the ground. */
export function sliceRoom({ centre, half }: Box, bodies: Box, { domain, ground }: Case, width: number): Box {
  if (domain === 'interior') return { centre, half: scale(half, 1.01) };
  const reach = width * Math.max(...bodies.half, ...scale(half, 0.5));
  if (!ground) return { centre, half: [WIDE * reach, WIDE * reach, reach] };
  const top = centre[2] + reach;
  return { centre: [centre[0], centre[1], top / 2], half: [WIDE * reach, WIDE * reach, top / 2] };
}

export function sliceThrough({ centre, half }: Box, { axis, at }: Cut, samples: number): SliceRequest {
  const [u, v] = [0, 1, 2]
    .filter((other) => other !== axis)
    .map((other) => [0, 0, 0].with(other, 2 * half[other]) as Vector);
  const origin = centre.map((middle, other) => (other === axis ? at : middle - half[other])) as Vector;
  return { origin, u, v, columns: samples, rows: samples };
}

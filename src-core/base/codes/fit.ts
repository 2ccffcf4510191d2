// Of a surface that is fitted to data. Lengths are in the data's unit, and a `share` is of the body's size.
import type { Vector } from '../values';

/** On a profile the point is radius, 0, axial position. */
export interface DataPlace {
  point: Vector;
  isOnProfile?: boolean;
}

export type DataKind = 'rows' | 'vertices' | 'sections' | 'sectionPoints';

/** What keeps a surface from its data: their scatter, or a part that is rounded as tightly as it can be. */
export type MissCause = 'scatter' | 'edge' | 'manyEdges' | 'meshEdges' | 'end';

export type FitFault =
  | { code: 'fit-folds'; fitTolerance: number }
  | { code: 'fit-pinched' | 'centreline-stands-still' | 'sections-narrow-to-nothing'; point: Vector }
  | { code: 'fit-too-thin' | 'inclusion-outside' | 'inclusion-reaches-skin' }
  | { code: 'profile-without-length' | 'profile-disordered' | 'sections-without-size' | 'sections-too-few' }
  | ({ code: 'profile-crosses-itself' } & DataPlace)
  | { code: 'profile-changes-sign'; axial: number; radius: number }
  /** `fitTolerance` is one that would round the edge. */
  | ({ code: 'profile-edge'; degrees: number; fitTolerance: number } & DataPlace)
  | { code: 'section-too-few-points'; point: Vector; count: number }
  | { code: 'torus-without-section' | 'torus-reaches-axis' }
  | { code: 'torus-too-wavy'; most: number }
  | { code: 'mesh-folds' | 'mesh-empty' }
  | { code: 'mesh-edge'; point: Vector; degrees: number; fitTolerance: number }
  /** `fitTolerance`, if there is one, accepts the miss. */
  | { code: 'mesh-missed'; point: Vector; share: number; fitTolerance?: number }
  | { code: 'mesh-open'; point: Vector; edges: number }
  | { code: 'mesh-crowded-edge' | 'mesh-without-volume' | 'mesh-touches-itself' | 'mesh-one-sided'; point: Vector }
  | { code: 'mesh-genus'; point: Vector; genus: number }
  /** `vertex` counts from 1. The coordinate is text, since JSON has no NaN. */
  | { code: 'mesh-bad-vertex'; vertex: number; coordinate: string }
  | { code: 'mesh-too-many-pieces'; most: number };

/** How an end was closed: `share` is what a lid adds to the size, or the radius of a tip. */
export interface EndClosure {
  code: 'end-domed' | 'end-lidded' | 'end-rounded';
  share: number;
}

/** What was done to the data, or where the surface departs from them. */
export type FitRemark =
  | { code: 'profile-closed' | 'step-spread' | 'mesh-edges-rounded' }
  | { code: 'edges-rounded'; count: number }
  | (EndClosure & { point: Vector })
  | { code: 'triangles-turned'; turned: number; count: number }
  /** Both are shares. `poke` is how far it stood out of the body. */
  | { code: 'inclusion-shrunk'; poke: number; gap: number }
  | ({ code: 'fit-falls-short'; data: DataKind; share: number; fitTolerance: number; cause: MissCause } & DataPlace)
  /** `height` is positive outward. `guessedFrom`: the data that may mean a curve there. */
  | ({ code: 'fit-bulges'; data: DataKind; height: number; size: number; guessedFrom?: 'rows' | 'facets' } & DataPlace)
  | ({ code: 'joined-straight'; data: DataKind; sag: number; size: number } & DataPlace);

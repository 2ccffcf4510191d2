// Of bodies and sources in their places. A `body` is its name.
import type { LengthUnit } from '../length-units';
import type { Vector } from '../values';
import type { FitRemark } from './fit';

/** In m, to be shown in the case's own unit. */
export interface ScenePoint {
  point: Vector;
  lengthUnit: LengthUnit;
}

export type SceneFault =
  | { code: 'body-far-from-origin' | 'body-touches-ground'; body: string }
  /** `depth` in m. */
  | { code: 'body-below-ground'; body: string; depth: number; lengthUnit: LengthUnit }
  | ({ code: 'bodies-meet'; bodies: [string, string]; kind: 'cross' | 'touch' | 'coincide' } & ScenePoint)
  | { code: 'body-outside-wall'; body: string; wall: string }
  | { code: 'body-inside-solid'; body: string; holder: string; boundary: string }
  | ({ code: 'source-on-surface' | 'source-outside-wall'; body: string } & ScenePoint)
  /** `couldBeWall`: it is the first body, which an interior domain would fill. */
  | ({ code: 'source-inside-solid'; body: string; couldBeWall: boolean } & ScenePoint);

export type SceneNotice =
  | { code: 'undriven' }
  | { code: 'no-far-field' }
  /** `source` is its index. */
  | { code: 'source-on-soft-ground' | 'wave-grazes-soft-ground'; source: number }
  /** `point` in m, where the impedance varies. */
  | { code: 'active-impedance'; body: string; point?: Vector }
  /** An imported shape carries its remarks in the case, as sentences. */
  | { code: 'fit-remark'; body: string; remark: FitRemark | string }
  /** `share` is the distance over the body's size; `point` is in the shape's own coordinates. */
  | { code: 'smoothing-falls-short'; body: string; share: number; point: Vector; fitTolerance: number }
  /** `distance` in m and `phase` in radians. `improvable`: a smaller fitTolerance would bring the surface closer. */
  | {
      code: 'fit-shifts-echo';
      body: string;
      from: 'data' | 'shape';
      distance: number;
      phase: number;
      improvable: boolean;
    };

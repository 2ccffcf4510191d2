// Of bodies and sources in their places. A `body` is its name.
import type { Vector } from '../values';

export type SceneNotice =
  | { code: 'undriven' }
  | { code: 'no-far-field' }
  /** `source` is its index. */
  | { code: 'source-on-soft-ground' | 'wave-grazes-soft-ground'; source: number }
  /** `point` in m, where the impedance varies. */
  | { code: 'active-impedance'; body: string; point?: Vector }
  /** A sentence that a fitted shape carries in its case. */
  | { code: 'fit-remark'; body: string; remark: string }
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

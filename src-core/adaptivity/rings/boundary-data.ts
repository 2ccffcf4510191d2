// What a body's boundary condition gives on its panels: sampled at the nodes, or projected if it is rough.
import { scaled, times } from '../../base/complex';
import { toHarmonics, toValues } from '../../discretization/rings/fourier';
import { fluxScale, type Panels, sampleNodes, scaleRings } from '../../discretization/rings/panels';
import { project } from '../../discretization/rings/projection';
import type { BodyData } from '../../discretization/space';
import type { Frame } from '../../geometry/frame';
import type { RingModel } from './model';
import { onFrame } from './roughness';
import { type Misfits, unseenEnergy } from './unseen';

export type RingData = BodyData & Partial<Misfits>;

export function boundaryData({ conditions, data }: RingModel, body: number, panels: Panels, efolds: number): RingData {
  const { given } = conditions[body];
  if (!given) return {};
  const plain = onFrame(given);
  const valueAt = (frame: Frame) => times(given.factor, plain(frame));
  const [isFlux, isAdmittance] = [given.role !== 'pressure', given.role === 'admittance'];
  const { rough } = data[body];
  if (!rough) {
    const values = sampleNodes(panels, (frame, ring) =>
      scaled(valueAt(frame), isFlux ? frame.jacobian / fluxScale(panels, ring) : 1),
    );
    return isAdmittance ? { admittance: values } : { prescribed: toHarmonics(panels, values) };
  }
  const { harmonics, square, misfits } = project(rough.detail, panels, valueAt, { ...rough, efolds, isFlux });
  const held = isFlux ? scaleRings(panels, harmonics, (ring) => 1 / fluxScale(panels, ring)) : harmonics;
  const projected = {
    square,
    misfit: misfits.reduce((sum, own) => sum + own.square, 0),
    unseenEnergy: unseenEnergy(panels, { misfits, rough }),
    jumps: rough.detail.jumps,
  };
  return {
    projected,
    misfits,
    rough,
    ...(isAdmittance ? { admittance: toValues(panels, held) } : { prescribed: held }),
  };
}

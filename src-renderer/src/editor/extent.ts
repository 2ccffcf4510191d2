// Sizes for placing new bodies and sources sensibly, in the case's own length unit.
import { useChecks } from '../stores/checks';
import { useEditor } from '../stores/editor';
import { boxOf, type Box } from '../view/tessellation';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';

/** Of one body, or of them all. */
export function boxInCaseUnits(body?: number): Box {
  const { tessellations } = useChecks();
  const drawn = (body === undefined ? tessellations : [tessellations[body]]).flatMap((tessellation) =>
    tessellation ? [tessellation.positions] : [],
  );
  const unit = METRES_PER_UNIT[useEditor().problem.lengthUnit];
  return boxOf(drawn.map((positions) => positions.map((metres) => metres / unit)));
}

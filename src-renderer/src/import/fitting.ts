// The fit of one shape file, made anew when its shape or smoothing changes. The unit only scales it.
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import { scale } from '../../../src-core/base/vector';
import type { InspectedBody, Inspection } from '../../../src-main/contracts/inspection';
import { blankCase, plainBody } from '../editor/defaults';
import { inspect } from '../editor/inspect';
import { latestOnly, service } from '../stores/host';
import { sentence } from '../text/format';
import type { Tessellation } from '../view/tessellation';
import type { ImportRequest } from './shape-import';

const PAUSE_MILLISECONDS = 300;
const SMOOTHING = { least: 1e-8, most: 0.1 };

/** The fit's messages speak of the case file's key. */
export const inDialogWords = (message: string): string => sentence(message.replaceAll('fitTolerance', 'Smoothing'));

export interface FittedPart extends InspectedBody {
  /** In the file's own lengths, as are `points` and `distances`. */
  tessellation: Tessellation | null;
}

export function useFitting(file: ImportRequest) {
  /** Of one of the file's shapes; empty for all that it holds. */
  const name = ref('');
  /** As typed; blank leaves it to the data's noise. */
  const smoothing = ref<number | string>('');
  const chosenUnit = ref<Case['lengthUnit'] | null>(null);
  /** The last that succeeded: its format and names outlast a refusal. */
  const inspection = shallowRef<Inspection | null>(null);
  const fitted = shallowRef<FittedPart[]>([]);
  const failure = ref('');
  const busy = ref(true);

  const smoothingError = computed(() => {
    const { value } = smoothing;
    const valid = typeof value === 'number' ? value >= SMOOTHING.least && value <= SMOOTHING.most : !value.trim();
    return valid ? undefined : 'Enter a number from 1e-8 to 0.1, or leave it blank.';
  });

  let turn = 0;
  const fit = latestOnly(async () => {
    if (smoothingError.value) return void (busy.value = false);
    const mine = turn;
    const fitTolerance = typeof smoothing.value === 'number' ? smoothing.value : undefined;
    const outcome = await service.inspectShape(file.name, file.bytes, { name: name.value || undefined, fitTolerance });
    const bodies = outcome.ok ? outcome.value.bodies : [];
    const unscaled = bodies.map(({ shape }) => plainBody({ ...shape, unit: 'm' }));
    const { tessellations } = await inspect({ problem: { ...blankCase(), bodies: unscaled }, purpose: 'drawing' });
    if (mine !== turn) return;
    if (outcome.ok) inspection.value = outcome.value;
    fitted.value = bodies.map((body, index) => ({ ...body, tessellation: tessellations[index] ?? null }));
    failure.value = outcome.ok ? '' : inDialogWords(outcome.failure.message.replace(`${file.name}: `, ''));
    busy.value = false;
  });

  let timer: ReturnType<typeof setTimeout> | undefined;
  watch([name, smoothing], () => {
    turn++;
    busy.value = true;
    clearTimeout(timer);
    timer = setTimeout(fit, PAUSE_MILLISECONDS);
  });
  onScopeDispose(() => clearTimeout(timer));
  void fit();

  const unit = computed(() => (inspection.value?.unitFixed ? inspection.value.unit : chosenUnit.value));
  /** The parts in the chosen unit. While there is none, the file's numbers are taken for metres. */
  const parts = computed(() =>
    fitted.value.map((part): FittedPart => {
      if (!unit.value || inspection.value?.unitFixed) return part;
      const factor = METRES_PER_UNIT[unit.value];
      return {
        ...part,
        shape: { ...part.shape, unit: unit.value },
        size: part.size * factor,
        extents: scale(part.extents, factor),
        fitError: part.fitError * factor,
        area: part.area * factor ** 2,
        volume: part.volume * factor ** 3,
      };
    }),
  );

  return { name, smoothing, smoothingError, chosenUnit, unit, inspection, parts, failure, busy };
}

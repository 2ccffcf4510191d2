import { watch, type Ref } from 'vue';
import { isZeroOnAll } from '../../../src-core/presentation/boundaries';
import type { Run } from '../../../src-main/contracts/records';
import { useViewSettings } from './settings';

/** Where the field on show is zero on every body of a new run, shows the other. */
export function avoidZeroField(run: Readonly<Ref<Run | null>>): void {
  const settings = useViewSettings();
  /** The velocity is on show only because the pressure was zero. */
  let switched = false;
  watch(run, (next) => {
    if (!next) return;
    const { bodies } = next.case;
    if (isZeroOnAll(bodies, 'pressure')) {
      if (settings.surfaceField !== 'pressure') return;
      settings.surfaceField = 'velocity';
      switched = true;
    } else if (settings.surfaceField === 'velocity' && (switched || isZeroOnAll(bodies, 'velocity'))) {
      settings.surfaceField = 'pressure';
      switched = false;
    }
  });
}

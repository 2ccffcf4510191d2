import { nextTick } from 'vue';
import { isWithin } from './paths';

/** Unfolds and focuses the field that is nearest to a dotted path. Fields carry `data-path`. */
export async function revealField(path: string): Promise<void> {
  await nextTick();
  const [field] = [...document.querySelectorAll<HTMLElement>('[data-path]')]
    .filter((element) => isWithin(path, element.dataset.path ?? ''))
    .sort((a, b) => (b.dataset.path?.length ?? 0) - (a.dataset.path?.length ?? 0));
  if (!field) return;
  field.closest('details')?.setAttribute('open', '');
  const control =
    field.querySelector<HTMLElement>('[aria-invalid="true"]') ??
    field.querySelector<HTMLElement>('input, select, textarea, button');
  control?.focus({ preventScroll: true });
  (field.querySelector('[role="alert"]') ?? field).scrollIntoView({ block: 'center' });
}

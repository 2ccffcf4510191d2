import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowReactive, watch } from 'vue';
import { describeQuantity } from '../../../src-core/presentation/figures';
import type { Span } from '../../../src-core/presentation/charts/axis';
import { MOST_CURVES, rankedAxes, type RowState } from '../../../src-core/presentation/charts/study';
import { pickFile } from '../service/pick-file';
import { service } from '../stores/host';
import { useShell } from '../stores/shell';
import { measuredOf, type Overlay } from './measured';
import { sectionCurves, sectionMap, type Section } from './plot';
import { useStudies } from './studies';

export const VIEWS = { curves: 'Curves', map: 'Heat map', table: 'Table' };

/** What the user has chosen for one study; the rest follows from its axes. */
interface Choices {
  view?: keyof typeof VIEWS;
  quantity?: string;
  logarithmic?: boolean;
  along?: number;
  across?: number;
  held: Record<number, number>;
  zoom?: Span;
}

/** How the study on show is looked at. */
export const useStudyView = defineStore('studyView', () => {
  const shell = useShell();
  const studies = useStudies();
  const id = computed(() => studies.shown?.id ?? '');
  const chosen = reactive<Record<string, Choices>>({});
  const overlays = shallowReactive<Record<string, Overlay | undefined>>({});
  const listed = ref<RowState | 'all'>('all');
  watch(id, () => (listed.value = 'all'));

  const choices = computed<Choices>(() => chosen[id.value] ?? { held: {} });
  const choose = (changes: Partial<Choices>) => void (chosen[id.value] = { ...choices.value, ...changes });
  const axes = computed(() => studies.grid?.axes ?? []);
  const size = (axis: number) => axes.value[axis].values.length;
  const ranked = computed(() => (studies.grid ? rankedAxes(studies.grid) : []));
  const along = computed(() => choices.value.along ?? ranked.value[0]);
  const second = computed(() =>
    [choices.value.across, ...ranked.value].find((axis) => axis !== undefined && axis !== along.value),
  );
  const isCrowded = computed(() => second.value !== undefined && size(second.value) > MOST_CURVES);
  const view = computed(() => choices.value.view ?? (isCrowded.value ? 'map' : 'curves'));
  const quantity = computed(() => choices.value.quantity ?? studies.grid?.quantities[0] ?? 'ts');
  const mayBeLogarithmic = computed(() => !/^(dB|°)/.test(describeQuantity(quantity.value).unit));

  const section = computed<Section>(() => ({
    quantity: quantity.value,
    logarithmic: mayBeLogarithmic.value && (choices.value.logarithmic ?? quantity.value === 'error'),
    along: along.value,
    across: view.value === 'curves' && isCrowded.value ? undefined : second.value,
    held: axes.value.map((_, axis) => Math.min(choices.value.held[axis] ?? 0, size(axis) - 1)),
    zoom: choices.value.zoom,
  }));
  const overlay = computed(() => overlays[id.value]);
  const measured = computed(() => overlay.value && measuredOf(overlay.value));

  const plot = computed(() => {
    const { grid } = studies;
    const { across } = section.value;
    if (!grid || view.value === 'table') return null;
    if (view.value === 'map' && across !== undefined) return sectionMap(grid, section.value, across);
    return sectionCurves(grid, section.value, measured.value);
  });

  async function layOver(): Promise<void> {
    const study = id.value;
    const file = await pickFile('.csv,.tsv,.txt,.dat');
    if (!file) return;
    const bytes = await file.arrayBuffer().catch(() => null);
    if (!bytes) return shell.tell({ tone: 'error', message: `${file.name} cannot be read. Choose a CSV file.` });
    const outcome = await service.readMeasured(file.name, new Uint8Array(bytes));
    if (!shell.succeeded(outcome)) return;
    const table = outcome.value;
    const first = (wanted: (column: (typeof table.columns)[0], index: number) => boolean) =>
      table.columns.some(wanted) ? table.columns.findIndex(wanted) : undefined;
    const { unit: xUnit } = axes.value[along.value];
    const { label, unit } = describeQuantity(quantity.value);
    const x = first((column) => !!xUnit && column.unit === xUnit) ?? 0;
    const y =
      first(({ title }, index) => index !== x && title.toLowerCase().includes(label.toLowerCase())) ??
      first((column, index) => index !== x && !!column.unit && column.unit.split(' ')[0] === unit.split(' ')[0]) ??
      Number(x === 0);
    overlays[study] = { table, x, y };
    choose({ view: 'curves' });
  }

  function list(state: RowState): void {
    listed.value = state;
    choose({ view: 'table' });
  }

  return {
    view,
    section,
    second,
    mayBeLogarithmic,
    plot,
    overlay,
    measured,
    listed,
    choose,
    list,
    layOver,
    hold: (axis: number, index: number) => choose({ held: { ...choices.value.held, [axis]: index } }),
    setOverlay: (next?: Overlay) => void (overlays[id.value] = next),
  };
});

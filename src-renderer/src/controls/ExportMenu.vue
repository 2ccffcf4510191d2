<!-- Saves a run, a study, a verification or a list of resonances in any format that the service has for it. -->
<script setup lang="ts">
import { Download, LoaderCircle } from 'lucide-vue-next';
import { ref, shallowRef } from 'vue';
import type { ExportFormat, ExportKind } from '../../../src-main/contracts/api';
import { service } from '../stores/host';
import { useShell } from '../stores/shell';
import { sentence } from '../text/format';
import MenuButton from './MenuButton.vue';

/** Without an `id` there is nothing to export yet. */
const props = defineProps<{ kind: ExportKind; id?: string | null }>();
const shell = useShell();

const formats = shallowRef<ExportFormat[]>([]);
void service.exportFormats(props.kind).then((outcome) => shell.succeeded(outcome) && (formats.value = outcome.value));
const underWay = ref(0);

async function save({ extension }: ExportFormat): Promise<void> {
  if (!props.id) return;
  underWay.value++;
  const file = await service.exportFile(props.kind, props.id, extension);
  underWay.value--;
  if (!shell.succeeded(file)) return;
  const { name, bytes, warnings } = file.value;
  if (await shell.saveBytes(name, bytes))
    for (const warning of warnings) shell.tell({ tone: 'warning', message: sentence(warning) });
}
</script>

<template>
  <MenuButton label="Export" :items="formats" :width="220" :disabled="!id" @choose="save">
    <LoaderCircle v-if="underWay" class="turning" /><Download v-else /><span>Export</span>
  </MenuButton>
</template>

<!-- The panel of a result: its Export menu, its state, and in the slot its values. -->
<script setup lang="ts">
import type { ExportKind } from '../../../src-main/contracts/api';
import ExportMenu from '../controls/ExportMenu.vue';

defineProps<{ kind: ExportKind; exportId?: string | null }>();
</script>

<template>
  <section class="panel column" aria-label="Result">
    <div class="row bar">
      <h2 class="grow">Result</h2>
      <ExportMenu :id="exportId" :kind />
    </div>
    <div class="scroll column grow" tabindex="0" role="group" aria-label="Values">
      <div class="stack verdict" role="status"><slot name="status" /></div>
      <slot />
    </div>
  </section>
</template>

<style scoped>
.bar {
  padding-right: 6px;
}
.scroll {
  outline-offset: -2px;
}
.verdict {
  padding: 12px 14px;
}
</style>

<!-- A surface fitted to a file: it has nothing to edit, only its origin to tell. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Shape } from '../../../../src-core/case/schema';
import FieldRow from '../../controls/FieldRow.vue';
import { formatNumber } from '../../text/format';
import { useField } from '../fields/field';

const props = defineProps<{ path: string; unit: string }>();
const { value, issue } = useField(() => props.path);
const shape = computed(() => value.value as Extract<Shape, { type: 'fitted' }>);
</script>

<template>
  <FieldRow
    label="From"
    :error="issue?.path === path ? undefined : issue?.message"
    :hint="`Fitted to within ${formatNumber(shape.fitError, 2)} ${shape.unit ?? unit}`"
  >
    <span class="clip" :title="shape.source">{{ shape.source }}</span>
  </FieldRow>
</template>

<!-- A surface fitted to a file: it has nothing to edit, only its origin to tell. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Shape } from '../../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../../src-core/base/length-units';
import FieldRow from '../../controls/FieldRow.vue';
import { formatLength } from '../../text/format';
import { useField } from '../fields/field';
import type { PartProps } from '../fields/bound';

const props = defineProps<PartProps>();
const { value, issue } = useField(() => props.path);
const shape = computed(() => value.value as Extract<Shape, { type: 'fitted' }>);
</script>

<template>
  <FieldRow
    label="From"
    :error="issue?.path === path ? undefined : issue?.message"
    :hint="`Fitted to within ${formatLength(shape.fitError * METRES_PER_UNIT[shape.unit ?? unit], 2)}`"
  >
    <span class="clip" :title="shape.source">{{ shape.source }}</span>
  </FieldRow>
</template>

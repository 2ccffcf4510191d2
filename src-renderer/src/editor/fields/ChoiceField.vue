<!-- Shows the errors of `path` itself, not those of the fields below it. -->
<script setup lang="ts" generic="Value extends string">
import { computed } from 'vue';
import FieldRow from '../../controls/FieldRow.vue';
import SelectBox from '../../controls/SelectBox.vue';
import { useChecks } from '../../stores/checks';

const props = defineProps<{ path: string; label: string; options: Partial<Record<Value, string>>; hint?: string }>();
const value = defineModel<Value>({ required: true });

const checks = useChecks();
const error = computed(
  () => checks.issues.find(({ path }) => [props.path, `${props.path}.type`].includes(path))?.message,
);
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error :hint :data-path="path">
    <SelectBox v-model="value" class="grow" :label :options :aria-describedby="noteId" />
    <slot />
  </FieldRow>
</template>

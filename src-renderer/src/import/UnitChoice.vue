<!-- What the shape's size would be in each unit, so that a wrong one is seen at once. -->
<script setup lang="ts">
import { useId } from 'vue';
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import { LENGTH_UNITS } from '../editor/defaults';
import { formatNumber } from '../text/format';

/** `size` in the file's own lengths; `wavelength` in metres. */
defineProps<{ size: number; wavelength: number }>();
const chosen = defineModel<Case['lengthUnit'] | null>({ required: true });
const group = useId();
</script>

<template>
  <table class="choices">
    <thead>
      <tr>
        <th>The file is in</th>
        <th class="number">Size, m</th>
        <th class="number">Wavelengths</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(label, unit) in LENGTH_UNITS" :key="unit" :class="{ chosen: unit === chosen }" @click="chosen = unit">
        <th scope="row">
          <label class="row"><input v-model="chosen" type="radio" :name="group" :value="unit" />{{ label }}</label>
        </th>
        <td class="number">{{ formatNumber(size * METRES_PER_UNIT[unit], 3) }}</td>
        <td class="number">{{ formatNumber((size * METRES_PER_UNIT[unit]) / wavelength, 3) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 3px 6px;
}
label {
  cursor: pointer;
}
</style>

<script setup lang="ts">
import ChartDock from '../charts/ChartDock.vue';
import WorkBench from '../controls/WorkBench.vue';
import ResultPanel from '../result/ResultPanel.vue';
import CaseView from '../view/CaseView.vue';
import EditorPanel from './EditorPanel.vue';
</script>

<template>
  <WorkBench>
    <EditorPanel />
    <CaseView />
    <ChartDock />
    <ResultPanel />
  </WorkBench>
</template>

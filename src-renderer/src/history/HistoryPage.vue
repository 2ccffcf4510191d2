<script setup lang="ts">
import { DatabaseZap, History, SearchX } from 'lucide-vue-next';
import { onActivated, onMounted } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import { counted, sentence } from '../text/format';
import ComparePanel from './ComparePanel.vue';
import { useHistory } from './history';
import HistoryRow from './HistoryRow.vue';

const history = useHistory();
// Also on each return to the page: the command line may have added runs.
onMounted(history.refresh);
onActivated(history.refresh);
</script>

<template>
  <div class="page tiles">
    <section class="panel column" aria-label="Runs">
      <div class="row bar">
        <input v-model="history.search" type="search" aria-label="Search" placeholder="Search names and shapes" />
        <span class="grow" />
        <span v-if="history.runs" class="muted" role="status">{{ counted(history.total, 'run') }}</span>
      </div>
      <EmptyState v-if="history.failure" :icon="DatabaseZap" title="The history cannot be read">{{
        sentence(history.failure)
      }}</EmptyState>
      <div v-else-if="history.runs?.length" class="scroll">
        <table>
          <thead>
            <tr>
              <th class="tick"><span class="unseen">Compare</span></th>
              <th>Name</th>
              <th class="number narrow">Frequency</th>
              <th class="state">Result</th>
              <th class="number narrow">Backscatter</th>
              <th class="number narrow">Unknowns</th>
              <th class="actions"><span class="unseen">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            <HistoryRow v-for="run in history.runs" :key="run.id" :run />
          </tbody>
        </table>
        <button v-if="history.total > history.runs.length" class="link more" @click="history.showMore">
          Show older runs
        </button>
      </div>
      <EmptyState v-else-if="history.runs && history.search.trim()" :icon="SearchX" title="No run matches"
        >Every word must occur in a run’s name or among its shapes.</EmptyState
      >
      <EmptyState v-else-if="history.runs" :icon="History" title="No runs yet"
        >Each solve is kept here, from this window and from the command line alike.</EmptyState
      >
    </section>
    <ComparePanel />
  </div>
</template>

<style scoped>
.page {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 34vw, 680px);
}
input {
  width: 300px;
}
table {
  table-layout: fixed;
}
th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
}
.tick {
  width: 42px;
}
.narrow {
  width: 88px;
}
.state {
  width: 140px;
  padding-left: 20px;
}
.actions {
  width: 138px;
}
.more {
  margin: 10px;
}
</style>

<!-- The layout of a working page. Its four children are, in order: settings, view, charts and result. -->
<template>
  <div class="page tiles bench"><slot /></div>
</template>

<style scoped>
.bench {
  grid-template:
    'settings view result' minmax(0, 1fr)
    'settings charts result' clamp(200px, 33%, 330px)
    / clamp(340px, 27.5vw, 410px) minmax(0, 1fr) clamp(250px, 22.5vw, 370px);
}
.bench > :deep(:first-child) {
  grid-area: settings;
}
.bench > :deep(:last-child) {
  grid-area: result;
}
</style>

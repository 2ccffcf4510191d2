import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { listenForCommands } from './shell/commands';
import { keepDraft } from './stores/draft';
import { openService } from './stores/host';
import { useJobs } from './stores/jobs';
import { useShell } from './stores/shell';

async function start(): Promise<void> {
  const app = createApp(App).use(createPinia());
  await openService();
  const shell = useShell();
  app.config.errorHandler = (error) => {
    console.error(error);
    shell.tell({ tone: 'error', message: `The window met a fault: ${String(error)}. Your case is kept.` });
  };
  useJobs();
  await keepDraft();
  listenForCommands();
  app.mount('#app');
}

void start();

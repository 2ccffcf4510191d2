import { AudioWaveform, BadgeCheck, Box, ChartSpline, History } from 'lucide-vue-next';
import { defineAsyncComponent, type Component } from 'vue';
import CasePage from './editor/CasePage.vue';

export interface Page {
  id: string;
  label: string;
  icon: Component;
  /** Kept alive while another page shows. Its root element takes the class `page`. */
  component: Component;
}

/** The pages in the order of the top bar. A new page needs only an entry here. */
export const PAGES: Page[] = [
  { id: 'case', label: 'Case', icon: Box, component: CasePage },
  {
    id: 'studies',
    label: 'Studies',
    icon: ChartSpline,
    component: defineAsyncComponent(() => import('./studies/StudiesPage.vue')),
  },
  {
    id: 'resonances',
    label: 'Resonances',
    icon: AudioWaveform,
    component: defineAsyncComponent(() => import('./resonances/ResonancesPage.vue')),
  },
  {
    id: 'history',
    label: 'History',
    icon: History,
    component: defineAsyncComponent(() => import('./history/HistoryPage.vue')),
  },
  {
    id: 'verify',
    label: 'Verify',
    icon: BadgeCheck,
    component: defineAsyncComponent(() => import('./verify/VerifyPage.vue')),
  },
];

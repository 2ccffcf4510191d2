import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { ColourMap, Part } from './colours';

export const MODES = { surface: 'Surface', slice: 'Slice', lobe: 'Far field' };
export const SURFACE_FIELDS = { pressure: 'Pressure', velocity: 'Normal velocity', density: 'Density' };
export const SLICE_FIELDS = { total: 'Total field', scattered: 'Scattered field' };

/** How the 3D view shows a result. */
export const useViewSettings = defineStore('view', () => ({
  mode: ref<keyof typeof MODES>('surface'),
  surfaceField: ref<keyof typeof SURFACE_FIELDS>('pressure'),
  sliceField: ref<keyof typeof SLICE_FIELDS>('total'),
  surfacePart: ref<Part>('magnitude'),
  slicePart: ref<Part>('real'),
  colourMap: ref<ColourMap>('automatic'),
  showGrid: ref(false),
  showSources: ref(true),
  cutOpen: ref(true),
  playing: ref(false),
  /** The slice's normal, its place from −1 to 1 across the scene, and its width in widths of the scene. */
  sliceAxis: ref<'x' | 'y' | 'z'>('y'),
  sliceOffset: ref(0),
  sliceWidth: ref(3),
  /** The view on show saves its picture when this rises. */
  pictureRequests: ref(0),
}));

import type { Case } from '../../../src-core/case/schema';

export type Body = Case['bodies'][number];
export type Source = Case['sources'][number];

/** At 20 °C in air and fresh water; sea water at 13 °C and a salinity of 35. */
export const MEDIA = {
  Air: { soundSpeed: 343, density: 1.204 },
  'Fresh water': { soundSpeed: 1482, density: 998.2 },
  'Sea water': { soundSpeed: 1500, density: 1026 },
};

export const LENGTH_UNITS: Record<Case['lengthUnit'], string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  in: 'Inches',
  ft: 'Feet',
};

export const isGas = ({ density }: typeof MEDIA.Air): boolean => density < 100;

export const plainBody = (shape: Body['shape']): Body => ({
  shape,
  boundary: { type: 'hard' },
  scale: 1,
  rotation: [0, 0, 0],
  position: [0, 0, 0],
});

export const blankCase = (): Case => ({
  version: 1,
  medium: { ...MEDIA.Air, attenuation: 0 },
  frequency: 250,
  lengthUnit: 'm',
  domain: 'exterior',
  bodies: [plainBody({ type: 'sphere', radius: 0.5 })],
  sources: [{ type: 'plane', direction: [1, 0, 0], amplitude: 1 }],
  tolerance: 1e-6,
  outputs: { farField: { directions: [] }, points: [], velocity: false, surface: false },
});

export const bodyName = (body: Body, index: number): string => body.name?.trim() || `Body ${index + 1}`;

export const mediumName = ({ soundSpeed, density }: typeof MEDIA.Air): string =>
  Object.entries(MEDIA).find(([, fluid]) => fluid.soundSpeed === soundSpeed && fluid.density === density)?.[0] ??
  'Custom';

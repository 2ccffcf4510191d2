export const METRES_PER_UNIT = { m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048 };

export type LengthUnit = keyof typeof METRES_PER_UNIT;

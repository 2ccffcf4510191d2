export type Vector = [x: number, y: number, z: number];

/** Time factor exp(-iωt) throughout. */
export interface Complex {
  re: number;
  im: number;
}

export const TIME_CONVENTION = 'exp(-iωt)';

/** The order at which the spectrum of exp(ix cos θ) has fallen to exp(-efolds). */
export const waveBandwidth = (x: number, efolds: number): number => x + 1.04 * Math.cbrt(efolds * efolds * x);

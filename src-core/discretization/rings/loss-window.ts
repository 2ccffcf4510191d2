// Swapping splits exp(ikρ) into cos kρ and i sin kρ, which at a wavenumber k + iα both grow like exp(αρ). The growing wave
// is therefore multiplied by w = exp(-x) Σ x^j/j! over j < order, with x = (αρ/width)². As 1 - w vanishes like
// ρ^(2·order), both parts stay smooth. w falls like an error function about αρ = width·√order.

/** The growth that is allowed, in e-folds, is what round-off leaves of so many; but it stays within these bounds. */
const SPARE_EFOLDS = 33;
const LEAST_GROWTH = 6;
const MOST_GROWTH = 18;

export interface LossWindow {
  order: number;
  width: number;
  /** The window widens the spectrum of the wave by this times α. */
  spread: number;
}

/** The widest window, and so the one with the fewest samples, that is good to exp(-efolds). */
export function lossWindow(efolds: number): LossWindow {
  const growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, SPARE_EFOLDS - efolds));
  const order = Math.ceil(0.38 * efolds) + 1;
  // The largest w·exp(αρ) is about exp(width·√order + width²/8).
  const width = Math.sqrt(16 * order + 8 * growth) - 4 * Math.sqrt(order);
  // Its spectrum falls from there like exp(-(width·spread)²/8).
  return { order, width, spread: Math.sqrt(8 * (efolds + growth)) / width };
}

import type { Point } from '../../../src-core/presentation/charts/chart';

const STRETCHES = 700;

/** A long curve with only the lowest and highest point of each stretch, and its first gap: every peak stays. */
export function thinned(points: Point[]): Point[] {
  const size = Math.ceil(points.length / STRETCHES);
  if (size <= 3) return points;
  const kept: Point[] = [];
  for (let first = 0; first < points.length; first += size) {
    const stretch = points.slice(first, first + size);
    const sorted = stretch.filter(([, y]) => y !== null).sort((a, b) => Number(a[1]) - Number(b[1]));
    const chosen = [sorted[0], sorted.at(-1), stretch.find(([, y]) => y === null), points[0], points.at(-1)];
    kept.push(...stretch.filter((point) => chosen.includes(point)));
  }
  return kept;
}

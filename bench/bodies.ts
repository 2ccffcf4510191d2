// Eight bodies at the corners of a cube, each turned its own way, against one of them.
import { conclude } from './exact';
import { bestOf, byStage, figure, gibibytes, solveCase } from './measure';

const SCENES = [
  { shape: { type: 'ellipsoid', semiAxes: [1, 2, 3] }, boundary: { type: 'soft' }, wavenumber: 2, side: 12 },
  { shape: { type: 'bean' }, boundary: { type: 'hard' }, wavenumber: 4, side: 5 },
  { shape: { type: 'bean' }, boundary: { type: 'soft' }, wavenumber: 12, side: 5 },
];

export async function run(): Promise<void> {
  for (const { shape, boundary, wavenumber, side } of SCENES) {
    const bodies = Array.from({ length: 8 }, (_, i) => ({
      shape,
      boundary,
      position: [i & 1, (i >> 1) & 1, i >> 2].map((corner) => side * corner),
      rotation: [20 * i, 35 * i, 50 * i],
    }));
    const [one, eight] = [1, 8].map((count) =>
      bestOf(3, () =>
        solveCase({ wavenumber, bodies: bodies.slice(0, count), sources: [{ type: 'plane', direction: [1, 2, 2] }] }),
      ),
    );
    const ratio = eight.seconds / one.seconds;
    conclude(
      one.converged && eight.converged && ratio <= 12,
      `${boundary.type} ${shape.type}, k = ${wavenumber}, ${side} apart: one ${figure(one.seconds)} s, eight ` +
        `${figure(eight.seconds)} s (${byStage(eight)}) and ${gibibytes(eight.peakBytes)}, ratio ${figure(ratio)} (12 allowed)`,
    );
  }
}

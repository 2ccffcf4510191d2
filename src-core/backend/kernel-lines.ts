import type { Complex } from '../base/values';
import type { DenseMatrix } from './dense-matrix';
import { HEAP, POINTER } from './heap';
import { POINT_LENGTH } from './layout';
import type { Workspace } from './workspace';

/** The rows, or the columns, of a kernel between two sets of points that lie apart. G is exp(ikρ)/2πρ. */
export class KernelLines {
  private readonly coefficients: number;
  private readonly fixed: number;
  private readonly running: number;

  /** See layout.ts for the coefficients and the points. Each line has one `fixed` point and all the `running`, an even number. */
  constructor(
    private readonly workspace: Workspace,
    private readonly wavenumber: Complex,
    coefficients: Float64Array,
    fixed: Float64Array,
    running: Float64Array,
  ) {
    const heap = workspace[HEAP];
    this.coefficients = heap.put(coefficients);
    this.fixed = heap.put(fixed);
    this.running = heap.allocate(running.byteLength);
    const pairs = heap.view(this.running, running.length);
    for (let at = 0; at < running.length; at += 2 * POINT_LENGTH) {
      for (let i = 0; i < POINT_LENGTH; i++) {
        pairs[at + 2 * i] = running[at + i];
        pairs[at + 2 * i + 1] = running[at + POINT_LENGTH + i];
      }
    }
  }

  /** @param line one row, with a column for each running point */
  addTo(line: DenseMatrix, index: number): void {
    const { re, im } = this.wavenumber;
    const { loops } = this.workspace[HEAP];
    const point = this.fixed + 8 * POINT_LENGTH * index;
    loops.addKernelLine(point, this.running, line.columns / 2, re, im, this.coefficients, line[POINTER]);
  }
}

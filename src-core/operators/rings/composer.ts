// Writes the matrix of a system's rows within a subspace that its operators keep, or nearly keep, to itself.
import type { Complex } from '../../base/values';
import { DenseMatrix } from '../../backend/dense-matrix';
import { addScaled, ONE, times, timesEach } from '../../base/complex';
import { NODES } from '../../discretization/rings/panels';
import { indexInSlab, type SharedMatrix, slabOf } from './shared-matrix';
import type { Expression, Matrix } from '../system';
import type { System } from './system';

export interface Subspace {
  /** The indices in a body's vector of its entries. */
  members(body: number): Int32Array;
  /** An operator's entries there. */
  block(matrix: Matrix): SharedMatrix | undefined;
}

/** A diagonal matrix on one unknown. */
type Diagonal = [unknown: number, values: Float64Array];

const hasProduct = (expression: Expression): boolean =>
  'matrix' in expression || (expression.kind === 'sum' && expression.terms.some(([, term]) => hasProduct(term)));

export class Composer {
  /** First column of each unknown of the group. */
  readonly starts = new Map<number, number>();
  readonly size: number = 0;

  constructor(
    private readonly system: System,
    private readonly subspace: Subspace,
    group: number[],
  ) {
    for (const unknown of group) {
      this.starts.set(unknown, this.size);
      this.size += subspace.members(system.unknowns[unknown]).length;
    }
  }

  /** Adds the square matrix to `matrix`. */
  write(matrix: DenseMatrix): void {
    const { system, subspace, size } = this;
    for (const [unknown, start] of this.starts) {
      const row = system.rows[unknown];
      const out = matrix.slice(start, subspace.members(system.unknowns[unknown]).length);
      this.addProducts(out, ONE, row);
      for (const [column, values] of this.diagonals(row, ONE)) {
        out.access((entries) => {
          for (let i = 0, at = 2 * (this.starts.get(column) ?? 0); i < values.length; i += 2, at += 2 * size + 2) {
            entries[at] += values[i];
            entries[at + 1] += values[i + 1];
          }
        });
      }
    }
  }

  /** The part of an expression that has no product. */
  private diagonals(expression: Expression, factor: Complex): Diagonal[] {
    if (expression.kind === 'sum')
      return expression.terms.flatMap(([own, term]) => this.diagonals(term, times(factor, own)));
    if (expression.kind === 'multiply') {
      const means = this.ringMeans(expression.body, expression.values);
      return this.diagonals(expression.of, factor).map(([unknown, values]) => [unknown, timesEach(means, values)]);
    }
    if (expression.kind !== 'unknown' || !this.starts.has(expression.index)) return [];
    const values = new Float64Array(2 * this.subspace.members(this.system.unknowns[expression.index]).length);
    for (let i = 0; i < values.length; i++) values[i] = i % 2 ? factor.im : factor.re;
    return [[expression.index, values]];
  }

  /** A function of position is taken as its mean on each ring. Only unknowns are multiplied by one, never products. */
  private ringMeans(body: number, values: Float64Array): Float64Array {
    const { offsets, ringPoints } = this.system.bodies[body];
    const everywhere = new Float64Array(values.length);
    ringPoints.forEach((points, panel) => {
      const mean = new Float64Array(2 * NODES);
      const starts = Array.from({ length: points }, (_, j) => 2 * (offsets[panel] + NODES * j));
      for (const at of starts) addScaled(mean, { re: 1 / points, im: 0 }, values.subarray(at, at + 2 * NODES));
      for (const at of starts) everywhere.set(mean, at);
    });
    const members = this.subspace.members(body);
    return Float64Array.from({ length: 2 * members.length }, (_, i) => everywhere[2 * members[i >> 1] + (i & 1)]);
  }

  private addProducts(out: DenseMatrix, factor: Complex, expression: Expression): void {
    if (expression.kind === 'sum')
      for (const [own, term] of expression.terms) this.addProducts(out, times(factor, own), term);
    if (expression.kind === 'product') this.addProduct(out, factor, expression.matrix, expression.of, [1, 0, 0, 1]);
    if (expression.kind !== 'static') return;
    this.addProduct(out, factor, expression.matrix, expression.single, [1, 0, 0, 0]);
    this.addProduct(out, factor, expression.matrix, expression.double, [0, 1, 0, 0]);
  }

  /** @param part the real matrix, by rows, that takes an entry's re and im to those of the operator meant */
  private addProduct(out: DenseMatrix, factor: Complex, matrix: Matrix, right: Expression, part: number[]): void {
    const { size, subspace } = this;
    const { target, source } = this.system.interactions[matrix.interaction];
    const rows = subspace.members(target).length;
    const inner = subspace.members(source).length;
    const entries = subspace.block(matrix);
    if (!entries || !rows || !inner) return;
    for (const [unknown, values] of this.diagonals(right, factor)) {
      const first = 2 * (this.starts.get(unknown) ?? 0);
      out.access((sum) => addScaledColumns(sum.subarray(first), size, rows, entries, part, values));
    }
    if (!hasProduct(right)) return;
    const { workspace } = out;
    workspace.scope(() => {
      const left = DenseMatrix.zeros(workspace, rows, inner);
      const dense = DenseMatrix.zeros(workspace, inner, size);
      const ones = Float64Array.from({ length: 2 * inner }, (_, i) => 1 - (i % 2));
      left.access((sum) => addScaledColumns(sum, inner, rows, entries, part, ones));
      this.addProducts(dense, factor, right);
      out.addProduct(left, dense);
    });
  }
}

/** Adds a part of an operator, times a diagonal, to rows of `sum` that lie `stride` entries apart. */
function addScaledColumns(
  sum: Float64Array,
  stride: number,
  rows: number,
  operator: SharedMatrix,
  [a, b, c, d]: number[],
  diagonal: Float64Array,
): void {
  for (let row = 0; row < rows; row++) {
    const block = slabOf(operator, row);
    let from = indexInSlab(operator, row, 0);
    for (let i = 0, at = 2 * row * stride; i < diagonal.length; i += 2, from += 2, at += 2) {
      const re = a * block[from] + b * block[from + 1];
      const im = c * block[from] + d * block[from + 1];
      sum[at] += re * diagonal[i] - im * diagonal[i + 1];
      sum[at + 1] += re * diagonal[i + 1] + im * diagonal[i];
    }
  }
}

// Solves a system's part within each wave: exact for bodies of revolution, a preconditioner for the rest.
import type { Complex } from '../case/values';
import type { Heap } from '../kernels/heap';
import { addScaled, ONE, timesEach } from '../linear/complex';
import { forEachPanelOf, type ModeBlocks, waveLayout, type WaveLayout } from './mode-blocks';
import { entryCount, NODES } from './panels';
import type { Expression, Matrix, System } from './system';

/** An expression within one wave, as a matrix on a group's unknowns: a dense part, and a diagonal for some unknowns. */
interface WaveMatrix {
  rows: number;
  /** Heap pointer; 0 if there is none. */
  dense: number;
  diagonals: Map<number, Float64Array>;
}

/** Builds the matrix of one wave for a group of unknowns. Lives within a scope of its heap. */
class Composer {
  /** First column of each unknown. */
  readonly starts = new Map<number, number>();
  readonly size: number = 0;
  private readonly done = new Map<Expression, WaveMatrix | null>();

  constructor(
    private readonly heap: Heap,
    private readonly solver: Pick<ModeSolver, 'system' | 'layouts' | 'blocks'>,
    group: number[],
    private readonly wave: number,
  ) {
    for (const unknown of group) {
      this.starts.set(unknown, this.size);
      this.size += this.ringsOf(solver.system.unknowns[unknown]);
    }
  }

  /** Writes the square matrix to zeros at `pointer`. */
  write(pointer: number): void {
    for (const [unknown, start] of this.starts) {
      const row = this.compose(this.solver.system.rows[unknown]);
      if (!row) continue;
      const out = this.heap.view(pointer + 16 * start * this.size, 2 * row.rows * this.size);
      if (row.dense) out.set(this.heap.view(row.dense, out.length));
      for (const [column, diagonal] of row.diagonals) {
        for (let i = 0, at = 2 * (this.starts.get(column) ?? 0); i < diagonal.length; i += 2, at += 2 * this.size + 2) {
          out[at] += diagonal[i];
          out[at + 1] += diagonal[i + 1];
        }
      }
    }
  }

  private ringsOf(body: number): number {
    return this.solver.layouts[body].sizes[this.wave] ?? 0;
  }

  private compose(expression: Expression): WaveMatrix | null {
    if (!this.done.has(expression)) this.done.set(expression, this.build(expression));
    return this.done.get(expression) ?? null;
  }

  private build(expression: Expression): WaveMatrix | null {
    switch (expression.kind) {
      case 'known':
        return null;
      case 'unknown': {
        const rows = this.ringsOf(this.solver.system.unknowns[expression.index]);
        if (!rows || !this.starts.has(expression.index)) return null;
        const ones = Float64Array.from({ length: 2 * rows }, (_, i) => 1 - (i % 2));
        return { rows, dense: 0, diagonals: new Map([[expression.index, ones]]) };
      }
      case 'sum':
        return this.sum(expression.terms.map(([factor, term]) => [factor, this.compose(term)]));
      case 'product':
        return this.product(expression.matrix, this.compose(expression.of));
      case 'static':
        return this.sum([
          [ONE, this.product(expression.matrix, this.compose(expression.single), 0)],
          [ONE, this.product(expression.matrix, this.compose(expression.double), 1)],
        ]);
      case 'multiply':
        return this.multiply(expression.body, expression.values, this.compose(expression.of));
    }
  }

  private sum(terms: [Complex, WaveMatrix | null][]): WaveMatrix | null {
    const { heap } = this;
    let total: WaveMatrix | null = null;
    for (const [factor, term] of terms) {
      if (!term) continue;
      total ??= { rows: term.rows, dense: 0, diagonals: new Map() };
      for (const [unknown, diagonal] of term.diagonals) {
        const before = total.diagonals.get(unknown) ?? new Float64Array(diagonal.length);
        total.diagonals.set(unknown, addScaled(before, factor, diagonal));
      }
      if (!term.dense) continue;
      const length = 2 * term.rows * this.size;
      total.dense ||= heap.zeros(8 * length);
      addScaled(heap.view(total.dense, length), factor, heap.view(term.dense, length));
    }
    return total;
  }

  /** @param part 0 or 1 takes only the real or the imaginary part of the operator */
  private product({ pass, channel }: Matrix, right: WaveMatrix | null, part?: number): WaveMatrix | null {
    const { heap, size, wave } = this;
    const blocks = this.solver.blocks[pass]?.[channel];
    const rows = blocks?.rows.sizes[wave];
    if (!right || !blocks || !rows) return null;
    const inner = right.rows;
    const dense = heap.zeros(16 * rows * size);
    heap.scope(() => {
      const pointer = heap.put(blocks.entries.subarray(blocks.offsets[wave], blocks.offsets[wave + 1]));
      const left = heap.view(pointer, 2 * rows * inner);
      for (let i = 0; part !== undefined && i < left.length; i += 2) {
        left[i] = left[i + part];
        left[i + 1] = 0;
      }
      const out = heap.view(dense, 2 * rows * size);
      for (const [unknown, diagonal] of right.diagonals) {
        for (let row = 0, from = 0; row < rows; row++) {
          for (let i = 0, at = 2 * (row * size + (this.starts.get(unknown) ?? 0)); i < 2 * inner; i += 2, from += 2) {
            out[at + i] = left[from] * diagonal[i] - left[from + 1] * diagonal[i + 1];
            out[at + i + 1] = left[from] * diagonal[i + 1] + left[from + 1] * diagonal[i];
          }
        }
      }
      if (right.dense) heap.kernels.multiplyAdd(rows, size, inner, pointer, inner, right.dense, size, dense, size, 1);
    });
    return { rows, dense, diagonals: new Map() };
  }

  /** By the function's mean on each ring. Only unknowns are multiplied so, never products. */
  private multiply(body: number, values: Float64Array, right: WaveMatrix | null): WaveMatrix | null {
    if (!right) return null;
    const { offsets, ringPoints } = this.solver.system.bodies[body];
    const means = new Float64Array(2 * right.rows);
    this.solver.layouts[body].starts[this.wave].forEach((start, panel) => {
      for (let at = 2 * offsets[panel], i = 0; start >= 0 && at < 2 * offsets[panel + 1]; at++, i++) {
        means[2 * start + (i % (2 * NODES))] += values[at] / ringPoints[panel];
      }
    });
    const diagonals = new Map([...right.diagonals].map(([unknown, diagonal]) => [unknown, timesEach(means, diagonal)]));
    return { rows: right.rows, dense: 0, diagonals };
  }
}

/** Each body alone, or for bodies of revolution all together; a group's rings have this many waves. */
export function waveGroups(system: System): { unknowns: number[]; waves: number }[] {
  const all = system.unknowns.map((_, unknown) => unknown);
  const groups = system.revolution
    ? [all]
    : system.bodies.map((_, body) => all.filter((i) => system.unknowns[i] === body));
  return groups
    .filter((unknowns) => unknowns.length)
    .map((unknowns) => {
      const points = unknowns.flatMap((unknown) => system.bodies[system.unknowns[unknown]].ringPoints);
      return { unknowns, waves: (Math.max(...points) >> 1) + 1 };
    });
}

/** One thread's share of the factors, which stay in its heap. */
export class ModeSolver {
  readonly layouts: WaveLayout[];
  private readonly vectorStarts = [0];
  private readonly factors: { starts: Map<number, number>; size: number; wave: number; lu: number; pivots: number }[] =
    [];

  /** @param blocks for each pass and channel, where they were kept */
  constructor(
    private readonly heap: Heap,
    readonly system: System,
    readonly blocks: (ModeBlocks[] | undefined)[],
  ) {
    this.layouts = system.bodies.map(waveLayout);
    system.unknowns.forEach((body, i) =>
      this.vectorStarts.push(this.vectorStarts[i] + entryCount(system.bodies[body])),
    );
  }

  factor(group: number[], wave: number): void {
    const { heap } = this;
    const composer = new Composer(heap, this, group, wave);
    const { size, starts } = composer;
    const [lu, pivots] = [heap.zeros(16 * size * size), heap.allocate(4 * size)];
    heap.scope(() => composer.write(lu));
    const singular = heap.kernels.factorLu(size, lu, pivots) !== 0;
    this.factors.push({ starts, size, wave, lu: singular ? 0 : lu, pivots });
  }

  /** The solution in this thread's waves, and zero in the others. */
  solve(rhs: Float64Array): Float64Array {
    const { heap, system } = this;
    const solution = new Float64Array(rhs.length);
    for (const { starts, size, wave, lu, pivots } of this.factors) {
      for (let mode = Math.max(0, 2 * wave - 1); mode <= 2 * wave; mode++) {
        const top = heap.top;
        const pointer = heap.zeros(16 * size);
        const x = heap.view(pointer, 2 * size);
        const copy = (back: boolean) => {
          for (const [unknown, start] of starts) {
            const body = system.unknowns[unknown];
            forEachPanelOf(system.bodies[body], this.layouts[body], mode, (inVector, inBlock) => {
              const [at, here] = [2 * (this.vectorStarts[unknown] + inVector), 2 * (start + inBlock)];
              for (let i = 0; i < 2 * NODES; i++) {
                if (back) solution[at + i] = x[here + i];
                else x[here + i] = rhs[at + i];
              }
            });
          }
        };
        copy(false);
        if (lu) heap.kernels.solveLu(size, lu, pivots, pointer);
        copy(true);
        heap.top = top;
      }
    }
    return solution;
  }
}

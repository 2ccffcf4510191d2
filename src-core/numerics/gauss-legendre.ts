export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** P_0(x), …, P_{count-1}(x) */
export function legendreValues(x: number, count: number, out = new Float64Array(count)): Float64Array {
  for (let j = 0, last = 0, value = 1; j < count; j++) {
    out[j] = value;
    const next = ((2 * j + 1) * x * value - j * last) / (j + 1);
    last = value;
    value = next;
  }
  return out;
}

const rules = new Map<number, Rule>();

/** The rule on [-1, 1], nodes rising. Shared between callers: do not write to it. */
export function gaussLegendre(count: number): Rule {
  let rule = rules.get(count);
  if (rule) return rule;
  rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  const values = new Float64Array(count + 1);
  for (let i = 0; 2 * i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      legendreValues(x, count + 1, values);
      slope = (count * (values[count - 1] - x * values[count])) / (1 - x * x);
      x -= values[count] / slope;
    }
    rule.nodes[i] = x;
    rule.nodes[count - 1 - i] = -x;
    rule.weights[i] = rule.weights[count - 1 - i] = 2 / ((1 - x * x) * slope * slope);
  }
  rules.set(count, rule);
  return rule;
}

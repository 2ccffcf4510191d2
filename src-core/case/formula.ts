// Formulas are parsed to a tree and turned into closures; no text of the user's ever runs as code.
import jsep from 'jsep';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { quoted, suggestion } from './suggest';

/** Takes the variables' values in the order that `compileFormula` was given their names. */
export type Formula = (values: ArrayLike<number>) => number;

export const SHAPE_VARIABLES = ['t', 'theta'];

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));

const { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, exp, log, log2, log10 } = Math;
const { sqrt, cbrt, abs, sign, floor, ceil, round, atan2, pow, hypot, min, max } = Math;
// prettier-ignore
const FUNCTIONS = new Map<string, (...values: number[]) => number>(Object.entries({
  sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh, exp, log, ln: log, log2, log10,
  sqrt, cbrt, pow, hypot, abs, sign, floor, ceil, round, min, max,
}));
const TAKES_ANY_NUMBER = ['hypot', 'min', 'max'];

const FUNCTION_NAMES = [...FUNCTIONS.keys()];

// jsep binds a sign tighter than any binary operator, but -x^2 is -(x^2). So a power is read as part of its base's
// token, which also makes it right-associative. Numbers pass through the second hook only if the first reads them.
jsep.hooks.add('gobble-token', function (env) {
  if (/[\d.]/.test(this.char)) env.node = this.gobbleNumericLiteral();
});
jsep.hooks.add('after-token', function (env) {
  this.gobbleSpaces();
  const operator = ['^', '**'].find((symbol) => this.expr.startsWith(symbol, this.index));
  if (!env.node || !operator) return;
  this.index += operator.length;
  const right = this.gobbleToken() || this.throwError(`Expected an exponent after ${operator}`);
  env.node = { type: 'BinaryExpression', operator: '^', left: env.node, right };
});

const SYNTAX = 'Write it with numbers, names, brackets and + - * / ^, as in 2*sin(x)^2.';

function parse(source: string): jsep.Expression {
  if (source.length > LIMITS.formulaLength)
    throw new InputError(`the formula has ${source.length} characters; shorten it to ${LIMITS.formulaLength}.`);
  // As pasted from a document: typeset signs and spaces.
  const text = source.replace(/[−–]/g, '-').replace(/[×·⋅]/g, '*').replace(/\s/g, ' ');
  if (!text.trim()) throw new InputError('the formula is empty. Write a number or an expression.');
  const stray = /[^\p{L}\d_ .,()+\-*/^]/u.exec(text);
  if (stray)
    throw new InputError(`${quoted(stray[0])} at character ${stray.index + 1} has no meaning in a formula. ${SYNTAX}`);
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth > LIMITS.formulaDepth) break;
  }
  // Signs and powers nest without brackets.
  const chained = text.match(/\^|\*\*|[+-](?= *[+-])/g)?.length ?? 0;
  if (depth > LIMITS.formulaDepth || chained > 8 * LIMITS.formulaDepth)
    throw new InputError(
      `the formula is nested more than ${LIMITS.formulaDepth} deep, or has too many powers. Simplify it.`,
    );
  const product =
    /(?<![\p{L}\d_.])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+|(?![\d.]|e[+-]?\d)) *(?=[\p{L}(])|\) *(?=[\p{L}\d(])/iu.exec(text);
  if (product)
    throw new InputError(
      `an operator is missing after character ${product.index + product[0].trimEnd().length}. Write products with *, as in 2*pi.`,
    );
  try {
    return jsep(text);
  } catch (error) {
    const { description, index } = error as { description?: string; index?: number };
    const where = index === undefined || index >= text.length ? 'at its end' : `at character ${index + 1}`;
    throw new InputError(`the formula cannot be read ${where}${description ? ` (${description})` : ''}. ${SYNTAX}`);
  }
}

function compileCall({ callee, arguments: parts }: jsep.CallExpression, variables: readonly string[]): Formula {
  const name = callee.type === 'Identifier' ? (callee as jsep.Identifier).name : '';
  const apply = FUNCTIONS.get(name);
  if (!apply)
    throw new InputError(
      `unknown function ${quoted(name)}. ` +
        (variables.includes(name) || CONSTANTS.has(name)
          ? `For a product write ${name}*(…). `
          : suggestion(name, FUNCTION_NAMES)) +
        `The functions are ${FUNCTION_NAMES.join(', ')}.`,
    );
  const open = TAKES_ANY_NUMBER.includes(name);
  if (open ? parts.length < 2 : parts.length !== apply.length)
    throw new InputError(
      `${name} takes ${apply.length === 1 ? 'one argument' : open ? 'two or more arguments' : 'two arguments'}, ` +
        `not ${parts.length}. Commas separate arguments; decimals take a point.`,
    );
  const terms = parts.map((part) => compile(part, variables));
  const [first] = terms;
  return terms.length === 1
    ? (values) => apply(first(values))
    : (values) => apply(...terms.map((term) => term(values)));
}

function compileName(name: string, variables: readonly string[]): Formula {
  const index = variables.indexOf(name);
  if (index >= 0) return (values) => values[index];
  const constant = CONSTANTS.get(name);
  if (constant !== undefined) return () => constant;
  if (FUNCTIONS.has(name))
    throw new InputError(`${name} needs its argument in brackets, as in ${name}(${variables[0]}).`);
  const known = [...variables, ...CONSTANTS.keys()];
  const hint =
    name === 'i' || name === 'j' ? 'Formulas are real: a complex value is [re, im]. ' : suggestion(name, known);
  throw new InputError(`unknown name ${quoted(name)}. ${hint}The names here are ${known.join(', ')}.`);
}

function compile(expression: jsep.Expression, variables: readonly string[]): Formula {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Identifier') return compileName(node.name, variables);
  if (node.type === 'CallExpression') return compileCall(node, variables);
  if (node.type === 'Literal') {
    const { value } = node;
    return typeof value === 'number' ? () => value : compileName(node.raw, variables);
  }
  if (node.type === 'UnaryExpression') {
    const argument = compile(node.argument, variables);
    return node.operator === '-' ? (values) => -argument(values) : argument;
  }
  if (node.type === 'BinaryExpression') {
    const [a, b] = [compile(node.left, variables), compile(node.right, variables)];
    if (node.operator === '+') return (values) => a(values) + b(values);
    if (node.operator === '-') return (values) => a(values) - b(values);
    if (node.operator === '*') return (values) => a(values) * b(values);
    if (node.operator === '/') return (values) => a(values) / b(values);
    if (node.operator === '^') return (values) => a(values) ** b(values);
  }
  throw new InputError(
    `the formula is not one expression: an operator is missing, or a comma stands for a decimal point. ${SYNTAX}`,
  );
}

export function compileFormula(source: number | string, variables: readonly string[]): Formula {
  return typeof source === 'number' ? () => source : compile(parse(source), variables);
}

// Formulas are parsed to a tree and turned into closures; no text of the user's ever runs as code.
import jsep from 'jsep';
import { closureOf, type Formula, FUNCTIONS, type Term } from './term';
import { InputError } from '../errors';
import { LIMITS } from '../limits';

export const SHAPE_VARIABLES = ['t', 'theta'];

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));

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

function parse(source: string): jsep.Expression {
  if (source.length > LIMITS.formulaLength) throw new InputError({ code: 'formula-too-long', length: source.length });
  // As pasted from a document: typeset signs and spaces.
  const text = source.replace(/[−–]/g, '-').replace(/[×·⋅]/g, '*').replace(/\s/g, ' ');
  if (!text.trim()) throw new InputError({ code: 'formula-empty' });
  const stray = /[^\p{L}\d_ .,()+\-*/^]/u.exec(text);
  if (stray) throw new InputError({ code: 'formula-stray-sign', sign: stray[0], character: stray.index + 1 });
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth > LIMITS.formulaDepth) break;
  }
  // Signs and powers nest without brackets.
  const chained = text.match(/\^|\*\*|[+-](?= *[+-])/g)?.length ?? 0;
  if (depth > LIMITS.formulaDepth || chained > 8 * LIMITS.formulaDepth)
    throw new InputError({ code: 'formula-too-deep' });
  const product =
    /(?<![\p{L}\d_.])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+|(?![\d.]|e[+-]?\d)) *(?=[\p{L}(])|\) *(?=[\p{L}\d(])/iu.exec(text);
  if (product)
    throw new InputError({ code: 'formula-missing-operator', character: product.index + product[0].trimEnd().length });
  try {
    return jsep(text);
  } catch (error) {
    const { description, index } = error as { description?: string; index?: number };
    const character = index === undefined || index >= text.length ? undefined : index + 1;
    throw new InputError({ code: 'formula-unreadable', character, detail: description });
  }
}

function readCall({ callee, arguments: parts }: jsep.CallExpression, variables: readonly string[]): Term {
  const name = callee.type === 'Identifier' ? (callee as jsep.Identifier).name : '';
  const apply = FUNCTIONS.get(name);
  if (!apply)
    throw new InputError({
      code: 'formula-unknown-function',
      name,
      known: FUNCTION_NAMES,
      isValue: variables.includes(name) || CONSTANTS.has(name),
    });
  const open = TAKES_ANY_NUMBER.includes(name);
  if (open ? parts.length < 2 : parts.length !== apply.length)
    throw new InputError({
      code: 'formula-argument-count',
      name,
      given: parts.length,
      takes: apply.length,
      takesMore: open,
    });
  return { name, inputs: parts.map((part) => read(part, variables)) };
}

function readName(name: string, variables: readonly string[]): Term {
  const index = variables.indexOf(name);
  if (index >= 0) return { variable: index };
  const constant = CONSTANTS.get(name);
  if (constant !== undefined) return { constant };
  if (FUNCTIONS.has(name)) throw new InputError({ code: 'formula-missing-brackets', name, variable: variables[0] });
  throw new InputError({ code: 'formula-unknown-name', name, known: [...variables, ...CONSTANTS.keys()] });
}

function read(expression: jsep.Expression, variables: readonly string[]): Term {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Identifier') return readName(node.name, variables);
  if (node.type === 'CallExpression') return readCall(node, variables);
  if (node.type === 'Literal')
    return typeof node.value === 'number' ? { constant: node.value } : readName(node.raw, variables);
  if (node.type === 'UnaryExpression') {
    const argument = read(node.argument, variables);
    return node.operator === '-' ? { name: '*', inputs: [{ constant: -1 }, argument] } : argument;
  }
  if (node.type === 'BinaryExpression') {
    const inputs = [read(node.left, variables), read(node.right, variables)];
    if (['+', '-', '*', '/'].includes(node.operator)) return { name: node.operator, inputs };
    if (node.operator === '^') return { name: 'pow', inputs };
  }
  throw new InputError({ code: 'formula-not-one-expression' });
}

export const readFormula = (source: number | string, variables: readonly string[]): Term =>
  typeof source === 'number' ? { constant: source } : read(parse(source), variables);

export const compileFormula = (source: number | string, variables: readonly string[]): Formula =>
  closureOf(readFormula(source, variables));

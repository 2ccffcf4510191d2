// Declares a module's exports with every type spelt out. The compiler's own declarations would name zod's types,
// and users would have to install zod to read them.
import { format } from 'prettier';
import ts from 'typescript';

export function declare(entry) {
  const { config } = ts.readConfigFile('tsconfig.base.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: ['node'] }, '.');
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const isFunction = (symbol) => symbol.flags & ts.SymbolFlags.Function;
  const names = new Map(
    exported.filter((s) => !isFunction(s)).map((s) => [checker.getDeclaredTypeOfSymbol(s), s.name]),
  );

  function comment(symbol) {
    const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return text && `/** ${text.replaceAll('\n', '\n * ')} */\n`;
  }
  const member = (symbol, optional) =>
    `${symbol.name}${optional ? '?' : ''}: ${print(checker.getTypeOfSymbol(symbol))}`;
  const parameters = (signature) =>
    signature.parameters.map((symbol) => member(symbol, checker.isOptionalParameter(symbol.valueDeclaration))).join();
  const print = (type) => names.get(type) ?? expand(type);

  function expand(type) {
    if (type.isUnion()) {
      const given = type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
      return `(${given.map(print).join('|').replace('false|true', 'boolean')})`;
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
    const inner = () => checker.getTypeArguments(type).map(print).join();
    if (checker.isTupleType(type)) return `[${inner()}]`;
    if (checker.isArrayType(type)) return `${inner()}[]`;
    if (type.symbol?.name === 'Promise') return `Promise<${inner()}>`;
    if (type.symbol?.name === 'AbortSignal') return 'AbortSignal';
    const [signature] = type.getCallSignatures();
    if (signature) return `((${parameters(signature)}) => ${print(signature.getReturnType())})`;
    const members = type.getProperties().toSorted((a, b) => a.declarations[0].pos - b.declarations[0].pos);
    const lines = members.map((s) => comment(s) + member(s, s.flags & ts.SymbolFlags.Optional));
    return `{\n${lines.join(';\n')}}`;
  }

  function statement(symbol) {
    if (!isFunction(symbol)) return `export type ${symbol.name} = ${expand(checker.getDeclaredTypeOfSymbol(symbol))};`;
    const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    return `export function ${symbol.name}(${parameters(signature)}): ${print(signature.getReturnType())};`;
  }

  return format(exported.map((symbol) => comment(symbol) + statement(symbol)).join('\n\n'), { parser: 'typescript' });
}

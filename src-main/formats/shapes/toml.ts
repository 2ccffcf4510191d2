import { InputError } from '../../../src-core/base/errors';
import { ODD_SPACE } from '../json';

const TEXT_OR_ODD_SPACE = new RegExp(
  `"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\\\\n]|\\\\.){0,9999}"|'[^'\\n]*'|#.*|(${ODD_SPACE.source})`,
  'g',
);

export async function parseToml(text: string): Promise<unknown> {
  if (text.trimStart().startsWith('```'))
    throw new InputError('the TOML is wrapped in a Markdown fence. Remove the lines that start with ```.');
  const { parse, TomlError } = await import('smol-toml');
  try {
    return parse(text.replace(TEXT_OR_ODD_SPACE, (match, space) => (space ? ' ' : match)));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const fault = error.message.split('\n')[0].replace('Invalid TOML document: ', '');
    throw new InputError(
      `line ${error.line}: not valid TOML (${fault}). Correct it, or copy the file again if it is cut off.`,
    );
  }
}

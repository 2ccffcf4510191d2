// Follows each page of the manual from top to bottom, in a folder of its own.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { commandLine } from '../support/hosts';

const names = [...readdirSync(ROOT), ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const pages = names
  .filter((name) => name.endsWith('.md'))
  .map((name) => [name, readFileSync(join(ROOT, name), 'utf8')]);

const FENCE = /^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm;
const COMMAND = /^(ringwave|npm start (?:-s )?--|node(?= \w+\.mjs)) (.*?)(?: +#.*)?$/;

const wordsOf = (line) => [...line.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);

/** A `console` block has commands after `$`, each with its output; an `sh` block has commands alone. */
function commandsIn(language, text) {
  const entries = language === 'console' ? text.split(/^\$ /m) : language === 'sh' ? text.split('\n') : [];
  return entries.flatMap((entry) => {
    const [line, ...shown] = entry.trimEnd().split('\n');
    const [, program, rest] = COMMAND.exec(line) ?? [];
    return program ? [{ line, isNode: program === 'node', args: wordsOf(rest), shown }] : [];
  });
}

/** `…` stands for anything, and the width of a gap does not count. */
const patternOf = (shown) =>
  new RegExp(
    shown
      .join('\n')
      .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
      .replace(/ +/g, ' +')
      .replace(/\n?…\n?/g, '[^]*?'),
  );

async function expectKnownOptions(cli, { line, args }) {
  const { status, stdout } = await cli.run(...args.slice(0, 1).filter((word) => !word.startsWith('-')), '--help');
  expect(status, line).toBe(0);
  for (const option of args.filter((word) => word.startsWith('--')))
    expect(stdout.split(/[\s,]+/), line).toContain(option);
}

describe.each(pages)('%s', (name, page) => {
  const blocks = [...page.matchAll(FENCE)].map(([, language, title, text]) => ({
    title,
    text,
    commands: commandsIn(language, text),
  }));

  // The reference pages' examples are of real size, so they wait for `npm run test:long`.
  const isDue = blocks.some(({ title }) => title) !== (import.meta.env.MODE === 'long');
  if (isDue && blocks.some(({ commands }) => commands.length > 0))
    it('has examples that work', async () => {
      const cli = commandLine();
      const exists = (path) => existsSync(join(cli.folder, path));
      mkdirSync(join(cli.folder, 'node_modules'));
      symlinkSync(ROOT, join(cli.folder, 'node_modules', 'ringwave'), 'junction');
      symlinkSync(join(ROOT, 'resources'), join(cli.folder, 'resources'), 'junction');

      for (const { title, text, commands } of blocks) {
        if (title) writeFileSync(join(cli.folder, title), text);
        for (const command of commands) {
          const { line, isNode, args, shown } = command;
          const namesOwnFile = /^(?!-|resources\/).*\.\w+$/.test(args[1] ?? '') && !exists(args[1]);
          // The reader's own files, and the app, which does not end.
          if (shown.length === 0 && (namesOwnFile || args[0].startsWith('-'))) {
            await expectKnownOptions(cli, command);
            continue;
          }
          const ending = isNode
            ? await promisify(execFile)(process.execPath, args, { cwd: cli.folder })
            : await cli.run(...args);
          expect(ending.status ?? ending.signal ?? 0, `${line}\n${ending.stderr}`).toBe(0);
          expect(ending.stdout, line).toMatch(patternOf(shown));
          expect(
            args.filter((word, i) => args[i - 1] === '--out' && !exists(word)),
            line,
          ).toEqual([]);
        }
      }
    });

  it('names only files and headings that exist', () => {
    const prose = page.replace(FENCE, '');
    const anchorsOf = (path) =>
      [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-'),
      );
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const path = join(ROOT, file ? join(dirname(name), file) : name);
      return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
    });
    const paths = [...prose.matchAll(/`((?:src-\w+|test|scripts|bench|resources)\/[a-z\d/.-]+)`/g)].filter(
      ([, path]) => !existsSync(join(ROOT, path)),
    );
    expect([...links, ...paths].map(([text]) => text)).toEqual([]);
  });
});

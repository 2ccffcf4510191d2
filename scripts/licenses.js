// A bundle carries other people's code, and so must carry their licences.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent, root } from './tools.js';

/** @param inputs paths of the bundled files */
export function licensesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const sections = [...folders].sort().map((path) => {
    const folder = join(root, path);
    const { name, version, license } = JSON.parse(readIfPresent(join(folder, 'package.json')));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const texts = files.flatMap((file) => readIfPresent(join(folder, file))?.trim() ?? []);
    return [`## ${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
  });
  return `${['# Licences of the bundled packages', ...sections].join('\n\n')}\n`;
}

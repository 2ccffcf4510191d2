// A report as one HTML file: no script, and nothing to fetch.
import { FIGURE_WIDTH, FONT_FAMILY, INK } from '../figures/svg';
import { escaped, escapeInJson } from '../text';
import type { Block, Document, TableBlock } from './blocks';

/** A longer input is folded away. */
const OPEN_CHARACTERS = 4000;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = `
:root { color-scheme: light; }
body { max-width: ${FIGURE_WIDTH + 180}px; margin: 0 auto; padding: 40px 20px; background: #fff; color: ${INK.text};
  font: 15px/1.45 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0 0 6px; font-size: 28px; line-height: 1.2; text-align: left; }
h2 { margin: 36px 0 10px; font-size: 19px; break-after: avoid; }
p { margin: 8px 0; white-space: pre-line; text-align: left; }
.note, .caption, footer { color: ${INK.muted}; font-size: 13px; }
.banner { margin: 16px 0; padding: 10px 14px; border-left: 4px solid; print-color-adjust: exact; }
.banner ul { margin: 4px 0 0; padding-left: 20px; }
.good { border-color: ${INK.good}; background: ${INK.goodTint}; } .good strong { color: ${INK.good}; }
.bad { border-color: ${INK.bad}; background: ${INK.badTint}; } .bad strong { color: ${INK.bad}; }
.warn { border-color: ${INK.warning}; background: ${INK.warningTint}; } .warn strong { color: ${INK.warning}; }
dl { display: grid; grid-template-columns: 150px minmax(0, 1fr); gap: 4px 12px; margin: 12px 0; }
dt { color: ${INK.muted}; } dd { margin: 0; }
.table { margin: 16px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid ${INK.line}; text-align: left; vertical-align: top; white-space: pre-line; }
th { background: ${INK.tint}; font-size: 13px; font-weight: 600; vertical-align: bottom; }
td.long { overflow-wrap: anywhere; } .r { text-align: right; } td.r, .unit { white-space: nowrap; }
tr { break-inside: avoid; } tr.flag { color: ${INK.bad}; }
figure { margin: 24px 0; break-inside: avoid; } figcaption { margin-bottom: 8px; }
figcaption strong, .caption { display: block; }
svg { display: block; width: 100%; height: auto; }
pre { margin: 8px 0; padding: 12px; background: ${INK.tint}; font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
a { color: #0b63b6; } summary { cursor: pointer; }
footer { margin-top: 36px; padding-top: 8px; border-top: 1px solid ${INK.line}; }
@media (max-width: 520px) { dl { grid-template-columns: 100px minmax(0, 1fr); } }
@media print { body { padding: 0; font-size: 13px; } }`;

/** It may break before its unit, but not within it. */
const headingOf = (text: string) => escaped(text).replace(/\([^()]*\)$/, '<span class="unit">$&</span>');

function tableOf({ headings, rows, alignment, flags }: TableBlock): string {
  const classOf = (text: string, column: number) =>
    alignment[column] === 'r' ? ' class="r"' : /\S{30}/.test(text) ? ' class="long"' : '';
  const cells = (tag: string, texts: string[]) =>
    texts
      .map(
        (text, column) => `<${tag}${classOf(text, column)}>${tag === 'th' ? headingOf(text) : escaped(text)}</${tag}>`,
      )
      .join('');
  const lines = rows.map((row, i) => `<tr${flags?.[i] ? ' class="flag"' : ''}>${cells('td', row)}</tr>`);
  return `<div class="table"><table><thead><tr>${cells('th', headings)}</tr></thead><tbody>\n${lines.join('\n')}\n</tbody></table></div>`;
}

function blockOf(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `<h2>${escaped(block.text)}</h2>`;
    case 'note':
      return `<p class="note">${escaped(block.text)}</p>`;
    case 'facts':
      return `<dl>${block.rows.map(([name, value]) => `<dt>${escaped(name)}</dt><dd>${escaped(value)}</dd>`).join('\n')}</dl>`;
    case 'table':
      return tableOf(block);
    case 'figure': {
      const { title, caption, height, content } = block.figure;
      return [
        `<figure><figcaption><strong>${escaped(title)}</strong><span class="caption">${escaped(caption)}</span></figcaption>`,
        `<svg role="img" aria-label="${escaped(title)}" viewBox="0 0 ${FIGURE_WIDTH} ${height}" font-family="${FONT_FAMILY}">`,
        `${content}</svg></figure>`,
      ].join('\n');
    }
  }
}

function sourceOf({ heading, fileName, json, advice }: Document['source']): string {
  const link = `<a download="${fileName}" href="data:application/json;base64,${Buffer.from(json).toString('base64')}">Save ${fileName}</a>`;
  const listing = `<pre>${escaped(escapeInJson(json, () => true))}</pre>`;
  return [
    `<h2>${heading}</h2>`,
    `<p>${link}. ${escaped(advice)}</p>`,
    json.length > OPEN_CHARACTERS ? `<details><summary>Show the file</summary>${listing}</details>` : listing,
  ].join('\n');
}

export function htmlOf({ title, description, verdict, warnings, blocks, source, colophon }: Document): string {
  const items = warnings.map((warning) => `<li>${escaped(warning)}</li>`).join('');
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escaped(title)}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>\n<main>`,
    `<h1 dir="auto">${escaped(title)}</h1>`,
    description ? `<p dir="auto">${escaped(description)}</p>` : '',
    `<div class="banner ${verdict.isGood ? 'good' : 'bad'}"><strong>${escaped(verdict.title)}.</strong> ${escaped(verdict.text)}</div>`,
    items && `<div class="banner warn"><strong>Warnings</strong><ul>${items}</ul></div>`,
    ...blocks.map(blockOf),
    sourceOf(source),
    `</main>\n<footer>${escaped(colophon)}</footer>\n</body>\n</html>\n`,
  ].join('\n');
}

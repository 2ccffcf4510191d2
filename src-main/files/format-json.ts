/** Indented JSON with each list of numbers on one line. A string holds no raw line break, so none is touched. */
export function formatJson(value: unknown): string {
  const oneLine = (list: string) => `[${list.slice(1, -1).trim().replace(/\n */g, ' ')}]`;
  return `${JSON.stringify(value, null, 2).replace(/\[\n[-+\d.e, \n]+\]/g, oneLine)}\n`;
}

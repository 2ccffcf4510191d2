/** Indented JSON with each list of numbers on one line. A string holds no raw line break, so none is touched. */
export function formatJson(value: unknown): string {
  const oneLine = (list: string) => `[${list.slice(1, -1).trim().replace(/\n */g, ' ')}]`;
  try {
    return `${JSON.stringify(value, null, 2).replace(/\[\n[-+\d.e, \n]+\]/g, oneLine)}\n`;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new Error('The result is too long for one JSON document (512 MiB). Ask for fewer rows at a time.', { cause });
  }
}

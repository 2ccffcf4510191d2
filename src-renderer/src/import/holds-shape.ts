const SNIFFED_BYTES = 2 ** 20;

/** Cases and outlines can both be JSON, so there the keys decide. */
export async function holdsShape(file: File): Promise<boolean> {
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  // Without its zero bytes, UTF-16 reads well enough.
  const text = start.replaceAll('\0', '');
  if (!text || /"(bodies|sweep)"\s*:/.test(text)) return false;
  return !/\.(ringwave|jsonc?)$/i.test(file.name) || /"(shapes?|specimens|x_b|a)"\s*:\s*\[/.test(text);
}

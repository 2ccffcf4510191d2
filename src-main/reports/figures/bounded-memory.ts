const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const PAGE = 2 ** 16;

/** An unsigned LEB128 number, and where it ends. */
function readNumber(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0;
  for (let at = start; ; at++) {
    value += (bytes[at] & 127) * 128 ** (at - start);
    if (!(bytes[at] & 128)) return { value, end: at + 1 };
  }
}

/** Gives a WebAssembly module's one memory a maximum. Without it, V8 sets aside all the address space it can get, up to 4 GiB. */
export function withBoundedMemory(module: Uint8Array, bytes: number): Uint8Array {
  for (let start = HEADER_BYTES; start < module.length;) {
    const size = readNumber(module, start + 1);
    const end = size.end + size.value;
    const [count, hasMaximum, ...minimum] = module[start] === MEMORY_SECTION ? module.subarray(size.end, end) : [];
    if (count === 1 && !hasMaximum) {
      const pages = Math.min(PAGE, Math.floor(bytes / PAGE));
      const body = [1, 1, ...minimum, 128 | (pages & 127), 128 | ((pages >> 7) & 127), pages >> 14];
      const section = Uint8Array.of(MEMORY_SECTION, body.length, ...body);
      return Buffer.concat([module.subarray(0, start), section, module.subarray(end)]);
    }
    start = end;
  }
  return module;
}

/** A reusable buffer: each call gives at least `length` zeros, and spoils what the call before gave. */
export function scratch(): (length: number) => Float64Array {
  let buffer = new Float64Array(0);
  return (length) => (buffer.length < length ? (buffer = new Float64Array(2 * length)) : buffer.fill(0, 0, length));
}

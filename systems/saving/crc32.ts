// The CRC-32 of zip and PNG. It takes four bytes a step, by Kounavis and Berry's "slicing".
const POLYNOMIAL = 0xedb88320

let tables: Int32Array | undefined

/** Entry 256 n + b is the remainder of the byte b, followed by n zero bytes. */
function createTables(): Int32Array {
  const remainders = new Int32Array(4 * 256)
  for (let i = 0; i < remainders.length; i++) {
    let remainder = i < 256 ? i : remainders[i - 256]
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0)
    remainders[i] = remainder
  }
  return remainders
}

/** Of the first `length` bytes. */
export function crc32(view: DataView, length: number): number {
  const table = (tables ??= createTables())
  let crc = -1
  let at = 0
  for (; at + 4 <= length; at += 4) {
    crc ^= view.getInt32(at, true)
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24]
  }
  for (; at < length; at++) crc = table[(crc ^ view.getUint8(at)) & 255] ^ (crc >>> 8)
  return ~crc >>> 0
}

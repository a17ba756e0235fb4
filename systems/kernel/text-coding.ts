// The kernel's bytes as ASCII. Each becomes its rank in a list of the byte values by frequency, which comes first. A rank
// is a character for its low six bits, after a digit for its high two where they are not 0. So most bytes take one
// character and repeated bytes stay repeated text, which gzips almost a third smaller than base64.
const BYTE_VALUES = 256
const LOW_BITS = 6
const FIRST_DIGIT = 48
const FIRST_LOW = 63

export function bytesToText(bytes: Uint8Array): string {
  const counts = new Uint32Array(BYTE_VALUES)
  for (const byte of bytes) counts[byte]++
  const byFrequency = [...counts.keys()].sort((a, b) => counts[b] - counts[a])
  const ranks = Array.from(bytes, (byte) => byFrequency.indexOf(byte))
  return [...byFrequency, ...ranks]
    .map((code) => `${code >> LOW_BITS || ''}${String.fromCharCode(FIRST_LOW + (code % 2 ** LOW_BITS))}`)
    .join('')
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const codes = new Uint8Array(text.length)
  let length = 0
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i)
    if (char < FIRST_LOW) codes[length] = (char - FIRST_DIGIT) << LOW_BITS
    else codes[length++] |= char - FIRST_LOW
  }
  return codes.subarray(BYTE_VALUES, length).map((rank) => codes[rank])
}

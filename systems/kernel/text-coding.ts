// The kernel's bytes as ASCII. Each becomes its rank in a list of the byte values by frequency, which comes first. Most
// ranks take one character and repeated bytes stay repeated text, which gzips almost a third smaller than base64.
const BYTE_VALUES = 256

/** Roughly by their frequency in minified code, with which they share gzip's code table. None needs an escape. */
const CHARACTERS = 'etnr,ias().=ol hcufd:}{;mp0[]g&b1#vy23?w!>+|645k-8M9O*7xAC_SEPj/NIWBFRTUzLDGqHKVQYJX%Z^~@'

/** The characters from here on add a multiple of this to the rank that follows. */
const BASE = CHARACTERS.length - 2

export function bytesToText(bytes: Uint8Array): string {
  const counts = new Uint32Array(BYTE_VALUES)
  for (const byte of bytes) counts[byte]++
  const byFrequency = [...counts.keys()].sort((a, b) => counts[b] - counts[a])
  const ranks = Array.from(bytes, (byte) => byFrequency.indexOf(byte))
  return [...byFrequency, ...ranks]
    .map(
      (code) => (code < BASE ? '' : CHARACTERS[BASE - 1 + Math.floor(code / BASE)]) + CHARACTERS[code % BASE],
    )
    .join('')
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const codes = new Uint8Array(text.length)
  let length = 0
  for (let i = 0; i < text.length; i++) {
    const code = CHARACTERS.indexOf(text[i])
    if (code < BASE) codes[length++] += code
    else codes[length] = (code - BASE + 1) * BASE
  }
  return codes.subarray(BYTE_VALUES, length).map((rank) => codes[rank])
}

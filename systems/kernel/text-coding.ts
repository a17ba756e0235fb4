// The kernel's bytes as ASCII. Each becomes its rank in a list of the byte values by frequency, which comes first. Most
// ranks take one character and repeated bytes stay repeated text, which gzips almost a third smaller than base64.
const BYTE_VALUES = 256

/** Roughly by their frequency in minified code, with which they share gzip's code table. None needs an escape. */
const CHARACTERS = 'etnr,ias().=ol hcufd:}{;mp0[]g&b1#vy23?w!>+|645k-8M9O*7xAC_SEPj/NIWBFRTUzLDGqHKVQYJX%Z^~@'

/** The characters from here on add a multiple of this to the rank that follows. */
const BASE = CHARACTERS.length - 2

function bytesToText(bytes: Uint8Array): string {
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

function textToBytes(text: string): Uint8Array {
  const codes = new Uint8Array(text.length)
  let length = 0
  for (let i = 0; i < text.length; i++) {
    const code = CHARACTERS.indexOf(text[i])
    if (code < BASE) codes[length++] += code
    else codes[length] = (code - BASE + 1) * BASE
  }
  return codes.subarray(BYTE_VALUES, length).map((rank) => codes[rank])
}

// Inlined code repeats itself but for the numbers of its locals. With those kept apart, it gzips 8% smaller.
const SEPARATOR = '<'

/** `local.get`, `local.set` and `local.tee`. Where such a byte is no instruction, the next one just takes a detour. */
const namesLocal = (byte: number): boolean => byte >= 0x20 && byte <= 0x22

export function kernelToText(bytes: Uint8Array): string {
  const [code, locals]: number[][] = [[], []]
  for (let i = 0; i < bytes.length; i++) {
    code.push(bytes[i])
    if (namesLocal(bytes[i]) && ++i < bytes.length) locals.push(bytes[i])
  }
  return [code, locals].map((part) => bytesToText(Uint8Array.from(part))).join(SEPARATOR)
}

export function textToKernel(text: string): Uint8Array<ArrayBuffer> {
  const [code, locals] = text.split(SEPARATOR).map(textToBytes)
  const bytes = new Uint8Array(code.length + locals.length)
  for (let i = 0, at = 0; i < code.length; i++)
    if (namesLocal((bytes[at++] = code[i]))) bytes[at++] = locals[at - i - 2]
  return bytes
}

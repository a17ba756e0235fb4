// The kernel's bytes as ASCII: a character for a byte's low six bits, after a digit for its high two where they are
// not 0. Repeated bytes stay repeated text, so this gzips a quarter smaller than base64.
const LOW_BITS = 6
const FIRST_DIGIT = 48
const FIRST_LOW = 63

export function bytesToText(bytes: Uint8Array): string {
  const encode = (byte: number): string =>
    `${byte >> LOW_BITS || ''}${String.fromCharCode(FIRST_LOW + (byte % 2 ** LOW_BITS))}`
  return Array.from(bytes, encode).join('')
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length)
  let length = 0
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code < FIRST_LOW) bytes[length] = (code - FIRST_DIGIT) << LOW_BITS
    else bytes[length++] |= code - FIRST_LOW
  }
  return bytes.subarray(0, length)
}

import { type Place, refuseAt } from './palette.ts'

export const hasMark = (bytes: Uint8Array, mark: string, offset = 0): boolean =>
  mark.split('').every((letter, i) => bytes[offset + i] === letter.charCodeAt(0))

export const atOffset = (offset: number): Place => ({ describe: () => `offset ${offset}` })

/** Walks through a binary file, and refuses to step past its end. As a `Place` it is the value read last. */
export class ByteReader implements Place {
  readonly #bytes: Uint8Array
  readonly #view: DataView
  readonly #littleEndian: boolean
  #last = 0
  #offset = 0

  constructor(bytes: Uint8Array, order: 'big-endian' | 'little-endian') {
    this.#bytes = bytes
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.#littleEndian = order === 'little-endian'
  }

  get offset(): number {
    return this.#offset
  }

  describe(): string {
    return `offset ${this.#last}`
  }

  /** Steps over `length` bytes, and returns where they start. */
  skip(length: number): number {
    this.#last = this.#offset
    const left = this.#bytes.length - this.#offset
    if (length > left) refuseAt(this, `the file is cut off, with ${left} of the next ${length} bytes`)
    this.#offset += length
    return this.#last
  }

  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.skip(length), this.#offset)
  }

  u16(): number {
    return this.#view.getUint16(this.skip(2), this.#littleEndian)
  }

  u32(): number {
    return this.#view.getUint32(this.skip(4), this.#littleEndian)
  }

  f32(): number {
    return this.#view.getFloat32(this.skip(4), this.#littleEndian)
  }

  /** Four letters that name a kind of data. */
  tag(): string {
    return String.fromCharCode(...this.bytes(4))
  }

  /** `units` of big-endian UTF-16, up to the NUL that ends them. */
  name(units: number): string {
    return new TextDecoder('utf-16be').decode(this.bytes(units * 2)).split('\0', 1)[0]
  }
}
